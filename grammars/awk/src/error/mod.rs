//! Every diagnostic of this crate. Those about statements and expressions are here.

mod names;
mod regex;
mod slips;

use std::ops::RangeInclusive;

use chainl::text::backquote;
use chainl::{Diagnostic, Severity, Span};

pub(crate) use self::names::*;
pub(crate) use self::regex::*;
pub(crate) use self::slips::*;
use crate::builtin::Builtin;
use crate::codes;

pub(crate) fn extension(what: &str, span: Span) -> Diagnostic {
    Diagnostic::error(codes::OTHER_DIALECT, format!("POSIX awk does not allow {what}"))
        .with_label(span, "an extension of GNU awk")
}

pub(crate) fn bad_character(what: &str, span: Span) -> Diagnostic {
    Diagnostic::error(codes::BAD_CHARACTER, format!("a program cannot hold {what}"))
        .with_label(span, "write its code as an octal escape")
}

pub(crate) fn missing_action(keyword: &[u8], span: Span) -> Diagnostic {
    Diagnostic::error(codes::MISSING_ACTION, format!("{} has no action", backquote(keyword)))
        .with_label(span, "expected `{` after this, on the same line")
}

pub(crate) fn needs_parentheses(what: &str, found: String, span: Span) -> Diagnostic {
    Diagnostic::error(codes::MISPLACED_EXPRESSION, format!("{found} cannot follow {what}"))
        .with_label(span, "expected a comparison, a logical operator or the expression's end")
        .with_help(format!("to use its value, put {what} in parentheses"))
}

pub(crate) fn stray_list(span: Span) -> Diagnostic {
    Diagnostic::error(codes::MISPLACED_EXPRESSION, "expected one expression, found a list")
        .with_label(
            span,
            "a list in parentheses needs `in` after it, or must be all that is printed",
        )
        .with_help("in a call, no space may stand between the function's name and `(`")
}

pub(crate) fn chained_coprocess(span: Span) -> Diagnostic {
    Diagnostic::error(codes::MISPLACED_EXPRESSION, "two-way pipes cannot be chained")
        .with_label(span, "expected a command, found another `|&`")
}

pub(crate) fn outside(keyword: &str, home: &str, span: Span) -> Diagnostic {
    Diagnostic::error(codes::MISPLACED_STATEMENT, format!("`{keyword}` is outside {home}"))
        .with_label(span, format!("it is allowed only inside {home}"))
}

pub(crate) fn overlooked(error: Diagnostic) -> Diagnostic {
    error.with_severity(Severity::Warning).with_help("after a `do` loop, gawk fails to notice this")
}

pub(crate) fn not_in_rule(what: &str, rule: &[u8], span: Span, pattern: Span) -> Diagnostic {
    let message = format!("{what} cannot be used in the action of {}", backquote(rule));
    Diagnostic::error(codes::MISPLACED_STATEMENT, message)
        .with_label(span, "this acts on the input")
        .with_label(pattern, "no record is being read here")
}

pub(crate) fn not_assignable(written: &[u8], span: Span) -> Diagnostic {
    Diagnostic::error(codes::NOT_ASSIGNABLE, format!("cannot assign to {}", backquote(written)))
        .with_label(span, "expected a variable, an array's element or a field")
}

pub(crate) fn not_deletable(array: &str, span: Span) -> Diagnostic {
    Diagnostic::error(codes::NOT_ASSIGNABLE, format!("cannot delete from `{array}`"))
        .with_label(span, "gawk keeps this array itself")
}

pub(crate) fn argument_count(
    function: Builtin,
    allowed: RangeInclusive<usize>,
    found: usize,
    span: Span,
) -> Diagnostic {
    let expected = match allowed.into_inner() {
        (0, 0) => "no arguments".to_owned(),
        (1, 1) => "1 argument".to_owned(),
        (least, most) if least == most => format!("{least} arguments"),
        (least, most) if least + 1 == most => format!("{least} or {most} arguments"),
        (least, most) => format!("{least} to {most} arguments"),
    };
    let message = format!("`{}` takes {expected}, found {found}", function.name());
    Diagnostic::error(codes::ARGUMENT_COUNT, message)
        .with_label(span, format!("expected {expected}"))
}

pub(crate) fn regex_in_index(span: Span) -> Diagnostic {
    Diagnostic::error(codes::INVALID_ARGUMENT, "`index` looks for a string, found a regex")
        .with_label(span, "expected a string")
        .with_help("to look for a regex, use `match`")
}

pub(crate) fn division_by_zero(span: Span) -> Diagnostic {
    Diagnostic::error(codes::DIVISION_BY_ZERO, "division by zero").with_label(span, "this is zero")
}

pub(crate) fn duplicate(what: String, again: Span, first: Span) -> Diagnostic {
    Diagnostic::error(codes::DUPLICATE, format!("{what} comes twice"))
        .with_label(again, "the second one")
        .with_label(first, "the first one")
}
