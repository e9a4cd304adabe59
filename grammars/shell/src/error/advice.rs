//! Labels that say what to type, each with that as its suggestion.

use chainl::text::backquote;
use chainl::{Diagnostic, Span};

pub(super) fn name(mark: &str) -> String {
    match mark.trim_matches([' ', ';']) {
        "`" => "a backquote".to_owned(),
        mark => backquote(mark),
    }
}

pub(super) fn adding(error: Diagnostic, missing: &str, place: Span) -> Diagnostic {
    let shown = if missing == "`" { name(missing) } else { backquote(missing.trim()) };
    error.with_label(place, format!("add {shown} here")).with_suggestion(missing)
}

pub(super) fn writing(error: Diagnostic, meant: impl Into<String>, span: Span) -> Diagnostic {
    let meant = meant.into();
    error.with_label(span, format!("write {}", backquote(meant.trim()))).with_suggestion(meant)
}

pub(super) fn removing(error: Diagnostic, span: Span) -> Diagnostic {
    error.with_label(span, "remove this").with_suggestion("")
}
