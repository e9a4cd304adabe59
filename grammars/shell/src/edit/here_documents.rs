//! A here-document stands apart from its command, so an edit of either can lose it unawares.

use std::collections::HashSet;

use chainl::edit::Edits;
use chainl::{Diagnostic, Span};

use crate::error::edit as error;
use crate::tree::Tree;

/// Checks that each here-document starts and ends at the same lines as before, unless an edit reaches
/// over its start or into its delimiter.
pub(super) fn check(tree: &Tree<'_>, edits: &Edits<'_>) -> Result<(), Diagnostic> {
    let documents = tree.script().here_documents;
    if documents.is_empty() || edits.is_empty() {
        return Ok(());
    }
    let script = edits.apply();
    let (new_tree, _) = crate::parse_with(&script, tree.options()).into_parts();
    let new_documents = new_tree.iter().flat_map(|tree| tree.script().here_documents);
    let bodies: HashSet<Span> = new_documents.map(|document| document.span).collect();

    // Each edit, and by how much the text has grown after it.
    let grown = Vec::from_iter(edits.iter().scan(0, |growth, (span, text)| {
        *growth += text.len() as i64 - span.len() as i64;
        Some((span, *growth))
    }));
    let moved = |offset: u32, edits_before: usize| {
        (i64::from(offset) + grown[..edits_before].last().map_or(0, |(_, growth)| *growth)) as u32
    };
    for document in documents {
        let Span { start, end } = document.span;
        let before = grown.partition_point(|(span, _)| span.end <= start && span.start < start);
        let within = grown.partition_point(|(span, _)| span.end <= end);
        let delimiter = end
            + 1
            + tree.source()[end as usize..].iter().take_while(|it| **it == b'\t').count() as u32;
        let starts_before = |index, offset| {
            grown.get(index).is_some_and(|(span, _): &(Span, _)| span.start < offset)
        };
        let is_meant = starts_before(before, start) || starts_before(within, delimiter);
        // One that the input ended before has no lines.
        let has_lines = tree.source()[..start as usize].ends_with(b"\n");
        if has_lines
            && !is_meant
            && !bodies.contains(&Span::new(moved(start, before), moved(end, within)))
        {
            return Err(error::moves_here_document(document));
        }
    }
    Ok(())
}
