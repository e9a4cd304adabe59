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

pub(crate) fn moves_delimiter(document: &HereDocument<'_>) -> Diagnostic {
    let delimiter = backquote(document.delimiter);
    Diagnostic::error(codes::BAD_EDIT, "the edits make a here-document end at another line")
        .with_label(
            document.span,
            format!("no line here may be {delimiter}, and the last must end"),
        )
}

pub(crate) fn unknown_script(word: Span) -> Diagnostic {
    Diagnostic::error(codes::BAD_EDIT, "the script in this word is only known when it runs")
        .with_label(word, "an expansion supplies a part of it")
}

pub(crate) fn escaped_twice(string: Span) -> Diagnostic {
    Diagnostic::error(
        codes::BAD_EDIT,
        "a script cannot be edited in `$'...'` that has escapes for backquotes",
    )
    .with_label(string, "replace all of this")
}
