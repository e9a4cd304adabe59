//! What a tool may rely on in the index of any script, and in an edit of it.

#[allow(dead_code)]
#[path = "../../../grammars/shell/examples/backquotes.rs"]
mod backquotes;

use bstr::{BStr, ByteSlice};
use chainl_shell::ast::word::SubstitutionForm;
use chainl_shell::ast::{BinaryTestOperator, Command, Condition, Part};
use chainl_shell::index::{Index, Node, Place};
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

/// The example's `$( )` give the same tree as the backquotes did, or else it refuses for a reason.
pub(super) fn check_backquotes(parsed: &Parsed<Tree<'_>>) {
    let Some(tree) = parsed.tree().filter(|it| it.source().contains(&b'`')) else { return };
    if !is_sound(parsed) {
        return;
    }
    let script = match modernize(tree.source()) {
        Ok(script) => script,
        Err(error) => return assert!(has_counted_backquotes(&tree.index()), "refused: {error}"),
    };
    let (again, shown) = (parse(&script), BStr::new(&script));
    // One line more or less can decide whether a carriage return draws a warning.
    let holds = is_sound(&again) || script.contains(&b'\r') && !again.has_errors();
    assert!(holds, "became {shown:?}: {:?}", again.diagnostics());
    let text = |tree| {
        let (body, comments) = shape(tree);
        (
            body.to_string().as_bytes().replace(r#""form":"Backquotes""#, r#""form":"Dollar""#),
            comments,
        )
    };
    assert!(again.tree().map(text) == Some(text(tree)), "became another tree: {shown:?}");
}

/// Whether backquotes stand in something whose end bash finds by its lines or by counting brackets.
fn has_counted_backquotes(index: &Index<'_>) -> bool {
    let counts = |place: Place<'_, '_>| match place.node() {
        Node::Part(part @ Part::Command(it)) => {
            matches!(it.form, SubstitutionForm::Braces | SubstitutionForm::Reply)
                || index.inside(part).is_some_and(|body| index.code(body).starts_with(b"("))
        }
        Node::Part(Part::Extglob(_) | Part::Malformed(_) | Part::Apostrophes(_)) => true,
        Node::Condition(Condition::Binary(it)) => it.operator == BinaryTestOperator::MatchesRegex,
        Node::Command(Command::Subshell(it)) => index.code(it.span).starts_with(b"(("),
        Node::Operation(_) | Node::Subscript(_) => index.code(place.span()).contains(&b'('),
        node => matches!(node, Node::Arithmetic(_) | Node::HereDocument(_)),
    };
    index.nodes().any(|place| {
        matches!(place.node(), Node::Part(Part::Command(it)) if it.form == SubstitutionForm::Backquotes)
            && place.ancestors().skip(1).any(counts)
    })
}
