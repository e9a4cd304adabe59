//! What a tool may rely on in the index of any script, and in an edit of it.

#[allow(dead_code)]
#[path = "../../../grammars/shell/examples/backquotes.rs"]
mod backquotes;

use bstr::{BStr, ByteSlice};
use chainl_shell::index::{Index, Node};
use chainl_shell::{Parsed, Tree, parse};
use serde_json::Value;

use self::backquotes::modernize;
use super::shell::{is_sound, shape};
use crate::assert_spans_nest;

/// Each offset's path leads from the script to the innermost node that covers it, each node is found
/// again, and the facts point into the source.
pub(super) fn check_index(tree: &Tree<'_>) {
    let (index, source) = (tree.index(), tree.source());
    let mut shortest = vec![usize::MAX; source.len()];
    for place in index.nodes() {
        let (span, found) = (place.span(), index.place(place.node()).expect("a node has a place"));
        assert_eq!(found.span(), span);
        assert!(place.children().all(|child| child.parent() == Some(place)));
        shortest[span.range()].iter_mut().for_each(|length| *length = span.len().min(*length));
    }
    for (offset, shortest) in (0..).zip(shortest) {
        let path = index.path_at(offset);
        let (first, last) = (path[0], path[path.len() - 1]);
        assert!(matches!(first.node(), Node::Script(_)));
        assert!(last.span().range().contains(&(offset as usize)), "at {offset}: {:?}", last.span());
        assert_eq!(last.span().len(), shortest, "at {offset}, a node within {:?}", last.span());
    }
    check_facts(&index);
}

fn check_facts(index: &Index<'_>) {
    let tree = index.tree();
    for found in index.variables().iter().chain(index.functions()) {
        let written = tree.text(found.span);
        let ends = |text: &[u8]| [text.first().copied(), text.last().copied()];
        assert_eq!(ends(written), ends(&found.name), "{found:?} is at {written:?}");
    }
    let Value::Object(keys) = serde_json::to_value(tree).expect("a tree serialises") else {
        panic!()
    };
    for table in ["commented", "declarations", "braces", "arithmetic"] {
        let rows = keys[table].as_array().expect("a table is a list");
        rows.iter().for_each(|row| assert_spans_nest(row, tree.source().len()));
    }
}

/// The example's `$( )` give the same tree as the backquotes did.
pub(super) fn check_backquotes(parsed: &Parsed<Tree<'_>>) {
    let Some(tree) = parsed.tree().filter(|it| it.source().contains(&b'`')) else { return };
    if !is_sound(parsed) {
        return;
    }
    let script = modernize(tree.source()).unwrap_or_else(|error| panic!("refused: {error}"));
    let (again, shown) = (parse(&script), BStr::new(&script));
    assert!(is_sound(&again), "became {shown:?}: {:?}", again.diagnostics());
    let text = |tree| {
        let (body, comments) = shape(tree);
        (
            body.to_string().as_bytes().replace(r#""form":"Backquotes""#, r#""form":"Dollar""#),
            comments,
        )
    };
    assert!(again.tree().map(text) == Some(text(tree)), "became another tree: {shown:?}");
}
