//! Why a call is refused.

use std::fmt::Display;

use chainl::text::{backquote, one_of};
use chainl::{Diagnostic, Span};

use crate::codes;

/// An argument or an option of a call, as it was typed.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Typed<'a> {
    pub(crate) text: &'a [u8],
    pub(crate) span: Span,
}

/// The first few of `names`, as "`a`, `b` or `c`".
fn list(names: &[&str]) -> String {
    const SHOWN: usize = 8;
    let mut shown: Vec<String> = names.iter().take(SHOWN).map(backquote).collect();
    if names.len() > SHOWN {
        shown.push(format!("{} more", names.len() - SHOWN));
    }
    one_of(&shown)
}

/// `nearest` is a name, and the part of the call that it should replace.
pub(crate) fn unknown_option(option: Typed<'_>, nearest: Option<(&str, Span)>) -> Diagnostic {
    let message = format!("unknown option {}", backquote(option.text));
    let error = Diagnostic::error(codes::UNKNOWN_OPTION, message);
    match nearest {
        Some((name, span)) => error.with_correction(span, name),
        None => error
            .with_label(option.span, "no such option")
            .with_help("an operand that starts with a dash goes after `--`"),
    }
}

pub(crate) fn ambiguous_option(option: Typed<'_>, names: &[&str]) -> Diagnostic {
    let message = format!("{} is the start of several options", backquote(option.text));
    Diagnostic::error(codes::AMBIGUOUS_OPTION, message)
        .with_label(option.span, format!("it could be {}", list(names)))
}

pub(crate) fn unplaced_option(option: Typed<'_>) -> Diagnostic {
    let message = format!("no usage takes {}", backquote(option.text));
    Diagnostic::error(codes::UNPLACED_OPTION, message)
        .with_label(option.span, "it is only described")
}

pub(crate) fn missing_value(option: Typed<'_>) -> Diagnostic {
    Diagnostic::error(codes::MISSING_VALUE, format!("{} needs a value", backquote(option.text)))
        .with_label(option.span, "nothing follows it")
}

pub(crate) fn unexpected_value(name: &str, value: Span) -> Diagnostic {
    Diagnostic::error(codes::UNEXPECTED_VALUE, format!("{} takes no value", backquote(name)))
        .with_label(value, "remove this")
}

pub(crate) fn missing_operand(names: &[&str], last: Option<Span>) -> Diagnostic {
    let names = list(names);
    let error = Diagnostic::error(codes::MISSING_OPERAND, format!("missing operand {names}"));
    match last {
        Some(span) => error.with_label(span, format!("expected {names} after this")),
        None => error,
    }
}

pub(crate) fn missing_option(names: &[&str], needed_by: Option<Typed<'_>>) -> Diagnostic {
    let names = list(names);
    let message = match needed_by {
        Some(option) => format!("{} needs {names}", backquote(option.text)),
        None => format!("missing option {names}"),
    };
    let error = Diagnostic::error(codes::MISSING_OPTION, message);
    match needed_by {
        Some(option) => error.with_label(option.span, format!("only allowed with {names}")),
        None => error,
    }
}

pub(crate) fn missing_separator(before: Option<Span>) -> Diagnostic {
    let error = Diagnostic::error(codes::MISSING_SEPARATOR, "missing `--`");
    match before {
        Some(span) => error.with_label(span, "expected `--` before this"),
        None => error,
    }
}

pub(crate) fn conflict(second: Typed<'_>, first: Typed<'_>) -> Diagnostic {
    let message =
        format!("{} cannot be used with {}", backquote(second.text), backquote(first.text));
    Diagnostic::error(codes::CONFLICT, message)
        .with_label(second.span, "not allowed")
        .with_label(first.span, "together with this")
}

pub(crate) fn repeated_option(option: Typed<'_>, earlier: Span, times: usize) -> Diagnostic {
    let how_often = if times == 2 { "twice".to_owned() } else { format!("{times} times") };
    let message = format!("{} is given {how_often}", backquote(option.text));
    Diagnostic::error(codes::REPEATED_OPTION, message)
        .with_label(option.span, "once too often")
        .with_label(earlier, "already given here")
}

/// `side` is "before" or "after".
pub(crate) fn misplaced_option(option: Typed<'_>, side: &str, operand: Typed<'_>) -> Diagnostic {
    let message =
        format!("{} must come {side} {}", backquote(option.text), backquote(operand.text));
    Diagnostic::error(codes::MISPLACED_OPTION, message)
        .with_label(option.span, "move this")
        .with_label(operand.span, format!("{side} this"))
}

pub(crate) fn extra_operand(operand: Typed<'_>) -> Diagnostic {
    Diagnostic::error(codes::EXTRA_OPERAND, format!("extra operand {}", backquote(operand.text)))
        .with_label(operand.span, "no more operands are expected")
}

pub(crate) fn unknown_word(word: Typed<'_>, expected: &[&str]) -> Diagnostic {
    let message = format!("expected {}, found {}", list(expected), backquote(word.text));
    let error = Diagnostic::error(codes::UNKNOWN_WORD, message);
    match chainl::suggest(word.text, expected.iter().copied()) {
        Some(nearest) => error.with_correction(word.span, nearest),
        None => error.with_label(word.span, "not expected here"),
    }
}

pub(crate) fn no_match(call: Option<Span>) -> Diagnostic {
    let error = Diagnostic::error(codes::NO_MATCH, "the arguments fit no usage of the spec");
    match call {
        Some(span) => error.with_label(span, "these arguments"),
        None => error,
    }
}

pub(crate) fn invalid_value(value: Typed<'_>, name: &str, cause: &dyn Display) -> Diagnostic {
    let message = format!("{} is not a valid value for {}", backquote(value.text), backquote(name));
    Diagnostic::error(codes::INVALID_VALUE, message).with_label(value.span, cause.to_string())
}
