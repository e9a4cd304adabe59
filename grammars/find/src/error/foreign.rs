//! Errors about what only another dialect has.

use chainl::text::{one_of, snippet};
use chainl::{Argument, Diagnostic, Span};

use super::{code, portable};
use crate::ast::Value;
use crate::codes;
use crate::dialect::{Dialect, Dialects};
use crate::table::Entry;

/// What an argument is to the command.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Part {
    Primary,
    /// `-depth` before a number.
    Numbered,
    Operator,
    StartPoint,
    Flag,
    /// Several flags, or one with its value.
    Bundle,
}

fn other_dialect(
    what: &str,
    span: Span,
    chosen: Dialect,
    having: Dialects,
    help: Option<String>,
) -> Diagnostic {
    let names: Vec<String> = having.members().map(|dialect| dialect.to_string()).collect();
    let error = Diagnostic::error(codes::OTHER_DIALECT, format!("{chosen} does not have {what}"))
        .with_label(span, format!("this needs {}", one_of(&names)));
    help.into_iter().fold(error, Diagnostic::with_help)
}

/// `word` is a `part` that only the dialects in `having` take. `next` is the argument after it.
pub(crate) fn foreign_word(
    part: Part,
    word: &Argument<'_>,
    next: &[u8],
    chosen: Dialect,
    having: Dialects,
) -> Diagnostic {
    let text = word.text();
    let help = match part {
        Part::Numbered => portable::levels(next, chosen),
        Part::Flag => portable::word(&text[..2], next, chosen),
        Part::Bundle => portable::bundle(&text[1..], chosen),
        _ => portable::word(text, next, chosen),
    };
    let what = match part {
        Part::Primary => "primary",
        Part::Numbered => "numbered form of",
        Part::Operator => "operator",
        Part::StartPoint => "start point",
        Part::Flag => "flag",
        Part::Bundle => "bundle of flags",
    };
    other_dialect(&format!("the {what} {}", code(word)), word.span(), chosen, having, help)
}

/// `cause` says which part of the operand is wrong, and `value` is what it means to others.
pub(crate) fn foreign_operand(
    entry: &Entry,
    operand: &Argument<'_>,
    value: &Value,
    cause: &Diagnostic,
    chosen: Dialect,
    having: Dialects,
) -> Diagnostic {
    let help = portable::operand(entry.keyword, operand.text(), value, chosen);
    let what = format!("the form `{} {}`", entry.spelling, snippet(operand.text()));
    other_dialect(&what, cause.span().unwrap_or(operand.span()), chosen, having, help)
}
