//! Turns the backquotes of a script into `$( )`, nested ones too. All other bytes stay.
//!
//! ```sh
//! cargo run -q -p chainl-shell --example backquotes < old.sh > new.sh
//! ```

use std::error::Error;
use std::io::{self, Read, Write};

use chainl_shell::ast::Part;
use chainl_shell::ast::word::SubstitutionForm;
use chainl_shell::codes::CRLF;
use chainl_shell::detail::is_misread;
use chainl_shell::index::{Index, Node, Place};
use chainl_shell::{Span, parse};

fn main() -> Result<(), Box<dyn Error>> {
    let mut source = Vec::new();
    io::stdin().read_to_end(&mut source)?;
    Ok(io::stdout().write_all(&modernize(&source)?)?)
}

/// Each round rewrites the outermost backquotes, which frees those in them of their backslashes.
pub(crate) fn modernize(source: &[u8]) -> Result<Vec<u8>, Box<dyn Error>> {
    let tree = parse(source).into_result().map_err(|error| error.with_source("input", source))?;
    let index = tree.index();
    let (mut editor, mut last) = (index.editor(), None::<Span>);
    for place in index.nodes() {
        if let Node::Part(part @ Part::Command(substitution)) = place.node()
            && substitution.form == SubstitutionForm::Backquotes
            && !last.is_some_and(|outer| outer.contains(place.span()))
            && !differs_in_dash(&index, place)
            && let Some(code) = with_dollar(&index, part)
        {
            editor.replace(place.span(), code)?;
            last = Some(place.span());
        }
    }
    let script = editor.apply()?;

    // bash finds the end of a pattern by counting brackets, and would count those in a `$( )` too.
    match (last, sizes(&script) == sizes(source)) {
        (None, _) => Ok(script),
        (_, true) => modernize(&script),
        (_, false) => Err("with `$( )`, what is around some backquotes would end elsewhere".into()),
    }
}

/// The numbers of nodes and of syntax faults.
fn sizes(source: &[u8]) -> (Option<usize>, usize) {
    let parsed = parse(source);
    let faults = parsed.diagnostics().iter().filter(|it| !is_misread(it) && it.code() != CRLF);
    (parsed.tree().map(|tree| tree.index().nodes().count()), faults.count())
}

/// In a here-document, dash drops the backslash of a `\"` in backquotes, and bash does not.
fn differs_in_dash(index: &Index<'_>, place: Place<'_, '_>) -> bool {
    place.ancestors().nth(2).is_some_and(|it| matches!(it.node(), Node::HereDocument(_)))
        && index.code(place.span()).windows(2).any(|pair| pair == br#"\""#)
}

/// The same commands in `$( )`, unless they would mean something else there.
fn with_dollar(index: &Index<'_>, backquotes: &Part<'_>) -> Option<Vec<u8>> {
    let body = index.code(index.inside(backquotes)?);
    // bash finds a fault in backquotes when it runs them, but in `$( )` when it loads the script.
    let (tree, faults) = parse(&body).into_parts();
    let tree = tree.filter(|_| faults.iter().all(is_misread))?;
    let script = tree.script();

    // `$((` would start arithmetic, and a comment or a delimiter must not share a line with the `)`.
    let open = if body.starts_with(b"(") { "$( " } else { "$(" };
    let ends_in_comment = script.comments.last().is_some_and(|it| it.span.end == script.span.end);
    let needs_line = ends_in_comment || !script.here_documents.is_empty() && !body.ends_with(b"\n");
    let code = [open.as_bytes(), &body, if needs_line { b"\n)" } else { b")" }].concat();

    let before = &index.tree().source()[..backquotes.span().start as usize];
    let follows_dollar = before.ends_with(b"$") || before.ends_with(b"$\\\n");
    (!follows_dollar && !parse(&code).has_errors()).then_some(code)
}
