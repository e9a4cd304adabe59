//! The diagnostics of strings and numbers.

use std::fmt::Display;

use crate::codes;
use crate::diagnostic::{Diagnostic, Severity};
use crate::display::{backquote, one_of};
use crate::span::Span;

pub(super) fn out_of_range(number: &[u8], span: Span, bound: &dyn Display) -> Diagnostic {
    let (size, most) =
        if number.starts_with(b"-") { ("small", "smallest") } else { ("large", "largest") };
    Diagnostic::error(codes::OVERFLOW, format!("the number {} is too {size}", backquote(number)))
        .with_label(span, format!("the {most} is {bound}"))
}

pub(super) fn leading_zeros(zeros: Span) -> Diagnostic {
    Diagnostic::error(codes::INVALID_VALUE, "a number cannot have a leading zero")
        .with_label(zeros, "remove this")
        .with_suggestion("")
}

pub(super) fn unknown_escape(
    escape: &[u8],
    span: Span,
    letters: impl Iterator<Item = char>,
) -> Diagnostic {
    let known: Vec<String> = letters.map(|letter| backquote(format!("\\{letter}"))).collect();
    let error =
        Diagnostic::error(codes::BAD_ESCAPE, format!("unknown escape {}", backquote(escape)))
            .with_label(span, "for a backslash, write two")
            .with_help(format!("an escape starts with {}", one_of(&known)));
    match str::from_utf8(escape) {
        Ok(text) if !text.contains(char::is_control) => error.with_suggestion(format!("\\{text}")),
        _ => error,
    }
}

pub(super) fn short_escape(escape: &[u8], span: Span, form: &str) -> Diagnostic {
    Diagnostic::error(codes::BAD_ESCAPE, format!("the escape {} lacks its code", backquote(escape)))
        .with_label(span, format!("expected `{form}`, where each H is a hexadecimal digit"))
}

pub(super) fn no_character(escape: &[u8], span: Span, is_allowed: bool) -> Diagnostic {
    let error =
        Diagnostic::error(codes::BAD_ESCAPE, format!("{} is no character", backquote(escape)));
    match is_allowed {
        true => error
            .with_label(span, "half of a surrogate pair, which is read as U+FFFD")
            .with_severity(Severity::Warning),
        false => error.with_label(span, "a code is at most 10FFFF, and not from D800 to DFFF"),
    }
}

pub(super) fn control_in_string(control: char, span: Span, escape: Option<String>) -> Diagnostic {
    let message =
        format!("a string cannot hold the control character U+{:04X}", u32::from(control));
    let error = Diagnostic::error(codes::BAD_CHARACTER, message);
    match escape {
        Some(escape) => error.with_label(span, format!("write `{escape}`")).with_suggestion(escape),
        None => error.with_label(span, "not allowed here"),
    }
}

pub(super) fn not_utf8(span: Span) -> Diagnostic {
    Diagnostic::error(codes::BAD_CHARACTER, "the string is not UTF-8")
        .with_label(span, "this is no character")
        .with_help("save the file as UTF-8")
}
