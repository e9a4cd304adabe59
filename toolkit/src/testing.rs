//! Helpers for a grammar's tests. They need the `testing` feature, so name it under
//! `[dev-dependencies]`. The tutorial's chapter on testing shows them at work.

use std::fmt::{Debug, Write};

use serde::Serialize;
use serde_json::Value;

use crate::diagnostic::Diagnostic;
use crate::display::backquote;
use crate::limits::grow_stack;
use crate::parsed::Parsed;

/// The tree and every diagnostic with its suggestion, as text for `insta::assert_snapshot!` or a
/// plain comparison. A tree that is short stands on one line.
pub fn snapshot<T: Debug>(parsed: &Parsed<T>, source: impl AsRef<[u8]>) -> String {
    let mut text = match parsed.tree().map(|tree| (format!("{tree:?}"), tree)) {
        None => "no tree\n".to_owned(),
        Some((line, _)) if line.len() <= 100 => line + "\n",
        Some((_, tree)) => format!("{tree:#?}\n"),
    };
    for diagnostic in parsed.diagnostics() {
        // Writing to a `String` cannot fail.
        let _ = write!(text, "\n{}", diagnostic.with_source("input", &source).render());
        if let Some(suggestion) = diagnostic.suggestion() {
            let _ = writeln!(text, "  suggestion: {}", backquote(suggestion));
        }
    }
    text
}

/// `source` with the suggestions of `diagnostics` applied. Of two that overlap, the first wins.
///
/// # Panics
/// If a label lies outside the source.
pub fn apply_suggestions(diagnostics: &[Diagnostic], source: impl AsRef<[u8]>) -> Vec<u8> {
    let mut edits: Vec<_> =
        diagnostics.iter().filter_map(|it| it.span().zip(it.suggestion())).collect();
    edits.sort_by_key(|(span, _)| *span);
    let (source, mut mended, mut done) = (source.as_ref(), Vec::new(), 0);
    for (span, text) in edits {
        if let Some(kept) = source.get(done..span.start as usize) {
            mended.extend_from_slice(kept);
            mended.extend_from_slice(text.as_bytes());
            done = span.end as usize;
        }
    }
    mended.extend_from_slice(&source[done..]);
    mended
}

/// Asserts that each node's span lies within its parent's and within the source, and that the nodes
/// of a list are in order and do not overlap.
///
/// A node is any struct or variant with a field named `span`, such as [`Spanned`](crate::Spanned).
///
/// # Panics
/// If one does not.
#[track_caller]
pub fn assert_spans_nest(tree: &impl Serialize, source_len: usize) {
    let tree = serde_json::to_value(tree).expect("the tree serialises");
    if let Err(fault) = check(&tree, (0, source_len as u64)) {
        panic!("{fault}");
    }
}

type Ends = (u64, u64);

/// Checks `node`, and gives the smallest span around the outermost nodes in it.
fn check(node: &Value, parent: Ends) -> Result<Option<Ends>, String> {
    let own = node["span"][0].as_u64().zip(node["span"][1].as_u64());
    if let Some(span) = own
        && !(parent.0 <= span.0 && span.0 <= span.1 && span.1 <= parent.1)
    {
        return Err(format!(
            "the span {}..{} is outside {}..{}",
            span.0, span.1, parent.0, parent.1
        ));
    }
    let children: Vec<&Value> = match node {
        Value::Object(fields) => fields.values().collect(),
        Value::Array(items) => items.iter().collect(),
        _ => return Ok(None),
    };
    let mut around: Option<Ends> = None;
    for child in children {
        let Some(span) = grow_stack(|| check(child, own.unwrap_or(parent)))? else { continue };
        around = Some(match around {
            Some((_, end)) if node.is_array() && span.0 < end => {
                return Err(format!(
                    "the span {}..{} follows one that ends at {end}",
                    span.0, span.1
                ));
            }
            Some((start, end)) => (start.min(span.0), end.max(span.1)),
            None => span,
        });
    }
    Ok(own.or(around))
}

/// Asserts that each label lies in the source, and that each diagnostic is drawn without control
/// characters.
///
/// # Panics
/// If one does not.
#[track_caller]
pub fn assert_diagnostics_render(diagnostics: &[Diagnostic], source: &[u8]) {
    for diagnostic in diagnostics {
        for label in diagnostic.labels() {
            let is_inside =
                label.span.start <= label.span.end && label.span.end as usize <= source.len();
            assert!(is_inside, "{diagnostic:?}");
        }
        let drawn = diagnostic.with_source("input", source).render();
        assert!(drawn.contains(diagnostic.code()), "{drawn}");
        assert!(diagnostic.labels().is_empty() || drawn.contains("[input:"), "{drawn}");
        assert!(!drawn.contains(|c: char| c.is_control() && c != '\n'), "{drawn:?}");
    }
}

/// Runs `parse`, and also gives the lines that [`trace`](crate::combinator::trace) wrote on this
/// thread meanwhile. It needs the `trace` feature too.
#[cfg(feature = "trace")]
pub fn traced<R>(parse: impl FnOnce() -> R) -> (R, String) {
    use crate::combinator::log::COLLECTED;

    let outer = COLLECTED.replace(Some(String::new()));
    let result = parse();
    (result, COLLECTED.replace(outer).unwrap_or_default())
}
