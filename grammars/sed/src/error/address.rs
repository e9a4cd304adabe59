//! Diagnostics about addresses.

use chainl::{Diagnostic, Span};

use super::missing;
use crate::codes;
use crate::parse::Input;

pub(crate) fn missing_address(place: Input<'_>) -> Diagnostic {
    missing(codes::INVALID_ADDRESS, "an address after `,`", place)
        .with_help("a range ends at a line number, at a `/regex/`, or at `$` for the last line")
}

pub(crate) fn needless_address(what: &str, addresses: Span) -> Diagnostic {
    Diagnostic::error(codes::INVALID_ADDRESS, format!("{what} takes no address"))
        .with_label(addresses, "remove this, or give it a command")
}

pub(crate) fn relative_first_address(span: Span) -> Diagnostic {
    Diagnostic::error(codes::INVALID_ADDRESS, "`+N` and `~N` can only end a range")
        .with_label(span, "expected an address and a `,` before this")
}

pub(crate) fn line_zero(span: Span) -> Diagnostic {
    Diagnostic::error(codes::INVALID_ADDRESS, "there is no line 0")
        .with_label(span, "the first line is 1")
        .with_help("GNU sed takes 0 only in `0,/regex/`, `0~step` and `0r file`")
        .with_suggestion("1")
}

pub(crate) fn range_to_quit(second: Span) -> Diagnostic {
    Diagnostic::error(codes::INVALID_ADDRESS, "`q` and `Q` take one address, not a range")
        .with_label(second, "sed would have stopped before it got here")
        .with_suggestion("")
}
