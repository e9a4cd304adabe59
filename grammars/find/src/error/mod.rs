//! Every diagnostic of this crate. Those about flags, start points and operators are here.

mod exec;
mod foreign;
mod logic;
mod operand;
mod pattern;
mod portable;

use bstr::ByteSlice;
use chainl::text::{backquote, plain_punctuation};
use chainl::{Argument, Diagnostic, Severity, Span};

pub(crate) use self::exec::*;
pub(crate) use self::foreign::*;
pub(crate) use self::logic::*;
pub(crate) use self::operand::*;
pub(crate) use self::pattern::*;
use crate::codes;
use crate::dialect::Dialect;
use crate::table;

fn code(argument: &Argument<'_>) -> String {
    backquote(argument.text())
}

pub(crate) fn unknown_primary(word: &Argument<'_>, nearest: Option<&str>) -> Diagnostic {
    let error =
        Diagnostic::error(codes::UNKNOWN_PRIMARY, format!("unknown primary {}", code(word)));
    let text = word.text();
    let is_separator =
        |character: char| matches!(plain_punctuation(character).unwrap_or(character), ' ' | '=');
    let head =
        text.char_indices().find(|found| is_separator(found.2)).map(|found| &text[..found.0]);
    let error = match nearest {
        Some(nearest) => error.with_correction(word.span(), nearest),
        None => error.with_label(word.span(), "not a test, action or option"),
    };
    match head.and_then(table::primary) {
        Some(entry) => error.with_help(format!(
            "`{}` and what follows it must be separate arguments, with a plain space between",
            entry.spelling
        )),
        None if text.len() == "-newerXY".len() && text.starts_with(b"-newer") => error.with_help(
            "in `-newerXY`, X and Y are each `a`, `B`, `c` or `m`, and Y may be `t` for a date",
        ),
        None => error,
    }
}

pub(crate) fn misplaced_flag(flag: &Argument<'_>) -> Diagnostic {
    Diagnostic::error(codes::MISPLACED_FLAG, format!("the flag {} comes too late", code(flag)))
        .with_label(flag.span(), "move it before the start points")
}

pub(crate) fn invalid_flag(letter: u8, span: Span, expected: &str) -> Diagnostic {
    Diagnostic::error(codes::INVALID_FLAG, format!("invalid value for `-{}`", char::from(letter)))
        .with_label(span, format!("expected {expected}"))
}

pub(crate) fn missing_start_point(dialect: Dialect, place: Span) -> Diagnostic {
    Diagnostic::error(codes::MISSING_START_POINT, format!("{dialect} needs a start point"))
        .with_label(place, "expected a path, such as `.`, before this")
        .with_help("write `find . ...` for the current folder, which only GNU find and bfs assume")
}

pub(crate) fn primary_as_flag(word: &Argument<'_>, path: &Argument<'_>, by: Dialect) -> Diagnostic {
    let message = format!("{by} reads {} as `-f` and the path {}", code(word), code(path));
    Diagnostic::warning(codes::READ_AS_FLAGS, message)
        .with_label(word.span(), "before the first path, this is a flag")
        .with_help("put a start point, such as `.`, before it")
}

pub(crate) fn expression_as_flags(word: &Argument<'_>, by: Dialect) -> Diagnostic {
    Diagnostic::warning(codes::READ_AS_FLAGS, format!("{by} reads {} as flags", code(word)))
        .with_label(word.span(), "the flags go on after the value of `-f`")
        .with_help("end them with `--` before the expression")
}

/// A primary or operator that a typographic dash or a blank has turned into a path.
fn disguise(word: &Argument<'_>) -> Option<Diagnostic> {
    if word.text().first()?.is_ascii_graphic() || word.text().len() > 64 {
        return None;
    }
    let text = word.text().to_str().ok()?;
    let plain: String =
        text.chars().map(|typed| plain_punctuation(typed).unwrap_or(typed)).collect();
    let meant = plain.trim();
    let has_dash = text.chars().any(|typed| plain_punctuation(typed) == Some('-'));
    let error = match has_dash {
        _ if !table::is_reserved(meant.as_bytes()) => return None,
        true => Diagnostic::error(
            codes::TYPOGRAPHIC,
            format!("{} starts with a typographic dash, so it is a path", code(word)),
        )
        .with_help("text pasted from a web page or word processor often has these; retype it"),
        false => Diagnostic::error(
            codes::LEADING_BLANK,
            format!("{} starts with a blank, so it is a path", code(word)),
        )
        .with_help("look for a backslash before a space, or a non-breaking space"),
    };
    Some(error.with_correction(word.span(), meant))
}

pub(crate) fn disguised_path(path: &Argument<'_>) -> Option<Diagnostic> {
    disguise(path)
        .map(|error| error.with_severity(Severity::Warning))
        .or_else(|| typographic_quote(path))
}

pub(crate) fn typographic_quote(word: &Argument<'_>) -> Option<Diagnostic> {
    let (_, end, first) = word.text().char_indices().next()?;
    let plain = plain_punctuation(first).filter(|plain| matches!(plain, '"' | '\''))?;
    let message = format!("{} starts with a typographic quote", code(word));
    Some(
        Diagnostic::warning(codes::TYPOGRAPHIC, message)
            .with_label(word.span_of(0..end), "the shell passes this on as text")
            .with_help(format!("retype the quotes as `{plain}`")),
    )
}

pub(crate) fn misplaced_path(
    word: &Argument<'_>,
    pattern: Option<(&str, &Argument<'_>)>,
) -> Diagnostic {
    if let Some(error) = disguise(word) {
        return error;
    }
    let message = format!("the path {} comes after the start of the expression", code(word));
    let error = Diagnostic::error(codes::MISPLACED_PATH, message);
    let dashed = table::primary(&[b"-", word.text()].concat());
    match (dashed, pattern) {
        _ if matches!(word.text(), b";" | b"+" | b"{}") => {
            error.with_label(word.span(), "no `-exec` is open here")
        }
        (_, Some((name, pattern))) => error
            .with_label(word.span(), "did the shell expand an unquoted pattern?")
            .with_label(pattern.span(), format!("`{name}` takes only this"))
            .with_help(format!("quote the pattern, as in `{name} '*.txt'`")),
        (Some(entry), _) => error.with_correction(word.span(), entry.spelling),
        _ => error
            .with_label(word.span(), "expected a primary or an operator")
            .with_help("start points go before the first primary"),
    }
}

pub(crate) fn missing_expression(operator: &Argument<'_>, side: &str) -> Diagnostic {
    let message = format!("expected an expression {side} {}", code(operator));
    Diagnostic::error(codes::MISSING_EXPRESSION, message)
        .with_label(operator.span(), "its operand is missing")
}

pub(crate) fn phantom_operand(option: &Argument<'_>) -> Diagnostic {
    let message = format!("{} cannot be the operand of an operator", code(option));
    Diagnostic::error(codes::MISSING_EXPRESSION, message)
        .with_label(option.span(), "GNU find leaves this option out of the expression")
}

pub(crate) fn empty_group(span: Span) -> Diagnostic {
    Diagnostic::error(codes::MISSING_EXPRESSION, "the parentheses are empty")
        .with_label(span, "expected an expression between them")
}

pub(crate) fn unclosed(opener: Span, place: Span) -> Diagnostic {
    Diagnostic::error(codes::UNCLOSED_GROUP, "`(` is not closed")
        .with_label(opener, "opened here")
        .with_label(place, "expected `)`, as an argument of its own")
        .with_incomplete(true)
}

pub(crate) fn unopened(close: &Argument<'_>) -> Diagnostic {
    Diagnostic::error(codes::UNOPENED_GROUP, "`)` closes nothing")
        .with_label(close.span(), "no `(` is open here")
}

pub(crate) fn missing_operand(name: &Argument<'_>, what: &str) -> Diagnostic {
    Diagnostic::error(codes::MISSING_OPERAND, format!("{} needs {what}", code(name)))
        .with_label(name.span(), format!("expected {what} after this"))
        .with_incomplete(true)
}
