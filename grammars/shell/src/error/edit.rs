//! Why an edit is refused.

use chainl::text::backquote;
use chainl::{Diagnostic, Span};

use crate::ast::HereDocument;
use crate::codes;

pub(crate) fn cuts(edit: Span, node: Span) -> Diagnostic {
    Diagnostic::error(
        codes::BAD_EDIT,
        format!("the edit of {edit:?} holds only a part of {node:?}"),
    )
    .with_label(edit, "text here would start and end under different quoting")
    .with_label(node, "replace all of this, or only what is inside it")
}

pub(crate) fn unquotable(edit: Span, why: &str) -> Diagnostic {
    Diagnostic::error(codes::BAD_EDIT, format!("the text cannot be written at {edit:?}: {why}"))
        .with_label(edit, "it would stand here")
}

pub(crate) fn after_backslash(edit: Span) -> Diagnostic {
    unquotable(edit, "in backquotes, the backslash before it would escape it")
        .with_help("replace that backslash too")
}

pub(crate) fn moves_here_document(document: &HereDocument<'_>) -> Diagnostic {
    let delimiter = backquote(document.delimiter);
    Diagnostic::error(
        codes::BAD_EDIT,
        "the edits make a here-document start or end at another line",
    )
    .with_label(
        document.span,
        format!("it runs from the line after its `<<` to the line {delimiter}"),
    )
    .with_help("to remove it, delete its lines and that delimiter too")
}

pub(crate) fn at_stand_in(edit: Span) -> Diagnostic {
    Diagnostic::error(codes::BAD_EDIT, "this part of the script is only known when it runs")
        .with_label(
            edit,
            "the edit would replace or copy an expansion of the word around the script",
        )
}

pub(crate) fn escaped_twice(string: Span) -> Diagnostic {
    Diagnostic::error(
        codes::BAD_EDIT,
        "a script cannot be edited in `$'...'` that has escapes for backquotes",
    )
    .with_label(string, "replace all of this")
}
