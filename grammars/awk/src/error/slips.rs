//! The errors that stand for a mend. Each one's suggestion is the edit.

use chainl::codes::{EXTRA_TOKEN, MISSING_TOKEN, WRONG_TOKEN};
use chainl::text::backquote;
use chainl::{Diagnostic, Span};

pub(crate) fn spelling(written: &[u8], own: &str, span: Span) -> Diagnostic {
    let message = format!("expected {}, found {}", backquote(own), backquote(written));
    Diagnostic::error(WRONG_TOKEN, message).with_correction(span, own)
}

pub(crate) fn bare_condition(keyword: &str, condition: &str, span: Span) -> Diagnostic {
    Diagnostic::error(MISSING_TOKEN, format!("expected `(` after `{keyword}`"))
        .with_label(span, "put this in parentheses")
        .with_suggestion(format!("({condition})"))
}

pub(crate) fn missing_semicolon(found: &[u8], gap: Span) -> Diagnostic {
    let message = format!("expected `;` or the end of the line, found {}", backquote(found));
    Diagnostic::error(MISSING_TOKEN, message).with_label(gap, "add `;` here").with_suggestion(";")
}

pub(crate) fn extra_brace(span: Span) -> Diagnostic {
    Diagnostic::error(EXTRA_TOKEN, "`}` closes nothing")
        .with_label(span, "remove this")
        .with_suggestion("")
}

pub(crate) fn bare_statement(statement: &str, span: Span) -> Diagnostic {
    Diagnostic::error(MISSING_TOKEN, "expected a pattern or an action, found a statement")
        .with_label(span, "put this in braces")
        .with_suggestion(format!("{{ {statement} }}"))
}

pub(crate) fn stray_semicolons(span: Span) -> Diagnostic {
    Diagnostic::error(EXTRA_TOKEN, "`;` ends no rule")
        .with_label(span, "remove this")
        .with_suggestion("")
}
