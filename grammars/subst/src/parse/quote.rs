//! Escapes and quotes.

use bstr::{BStr, ByteSlice};
use chainl::combinator::attempt;
use chainl::nom::Parser;
use chainl::{Severity, Source, Text};

use super::balance::closing_quote;
use super::host::{Host, note_extension, report_late};
use super::mode::Mode;
use super::scan::{continuation, not_closed};
use super::word::{PartResult, malformed_part, parts_in};
use crate::ast::{AnsiQuoted, Apostrophes, DoubleQuoted, Escape, LocaleQuoted, Part, SingleQuoted};

/// `escape = "\" character`
pub(super) fn escape<'a, H: Host<'a>>(start: Text<'a, H>) -> PartResult<'a, H> {
    let escaped = start.advance(1);
    let character = escaped.bytes().char_indices().next().map_or(0, |(_, end, _)| end);
    let rest = start.advance(continuation(start).unwrap_or(1 + character));
    let text = match escaped.up_to(rest).bytes() {
        b"\n" | b"\r\n" => b"",
        character => character,
    };
    Ok((rest, Part::Escape(Escape { span: start.span_to(rest), text: BStr::new(text) })))
}

/// `single_quoted = "'" { character } "'"`
pub(super) fn single_quoted<'a, H: Host<'a>>(start: Text<'a, H>) -> PartResult<'a, H> {
    let inside = start.advance(1);
    let Some(length) = memchr::memchr(b'\'', inside.bytes()) else {
        return left_open(start, "'", "'");
    };
    let (rest, text) = (inside.advance(length + 1), BStr::new(&inside.bytes()[..length]));
    check_pairing(start, rest);
    Ok((rest, Part::SingleQuoted(SingleQuoted { span: start.span_to(rest), text })))
}

/// `ansi_quoted = "$'" { character | escape } "'"`
pub(super) fn ansi_quoted<'a, H: Host<'a>>(
    start: Text<'a, H>,
    inside: Text<'a, H>,
) -> PartResult<'a, H> {
    let Some(length) = closing_quote(inside.bytes(), b'\'') else {
        return left_open(start, "$'", "'");
    };
    let (rest, text) = (inside.advance(length + 1), BStr::new(&inside.bytes()[..length]));
    Ok((rest, Part::AnsiQuoted(AnsiQuoted { span: start.span_to(rest), text })))
}

/// `double_quoted = '"' { part } '"'`
pub(super) fn double_quoted<'a, H: Host<'a>>(start: Text<'a, H>) -> PartResult<'a, H> {
    let (end, parts) = parts_in(start.advance(1), &Mode::DOUBLE)?;
    if end.is_empty() {
        return left_open(start, "\"", "\"");
    }
    let rest = end.advance(1);
    check_pairing(start, rest);
    Ok((rest, Part::DoubleQuoted(DoubleQuoted { span: start.span_to(rest), parts })))
}

/// `locale_quoted = '$"' { part } '"'`
pub(super) fn locale_quoted<'a, H: Host<'a>>(
    start: Text<'a, H>,
    inside: Text<'a, H>,
) -> PartResult<'a, H> {
    let (end, parts) = parts_in(inside, &Mode::DOUBLE)?;
    if end.is_empty() {
        return left_open(start, "$\"", "\"");
    }
    note_extension(start, inside, "`$\"...\"`", Severity::Warning);
    let rest = end.advance(1);
    Ok((rest, Part::LocaleQuoted(LocaleQuoted { span: start.span_to(rest), parts })))
}

/// `apostrophes = "'" { part } "'"`. bash pairs them first and looks inside later.
pub(super) fn apostrophes<'a, H: Host<'a>>(start: Text<'a, H>) -> PartResult<'a, H> {
    let inside = start.advance(1);
    let Some(length) = memchr::memchr(b'\'', inside.bytes()) else {
        return left_open(start, "'", "'");
    };
    let (inside, rest) = (inside.up_to(inside.advance(length)), inside.advance(length + 1));
    let span = start.span_to(rest);
    match attempt(|input| parts_in(input, &Mode::APOSTROPHES)).parse_complete(inside)?.1 {
        Ok(parts) => Ok((rest, Part::Apostrophes(Apostrophes { span, parts }))),
        Err(fault) => {
            report_late(start, fault);
            Ok((rest, malformed_part(start.up_to(rest))))
        }
    }
}

#[cold]
pub(super) fn left_open<'a, H: Host<'a>>(
    start: Text<'a, H>,
    open: &str,
    close: &str,
) -> PartResult<'a, H> {
    not_closed(start, open, start.advance(start.len()), close)
}

/// After a quote is left open, each later opening quote closes instead, right before its text.
#[inline]
fn check_pairing<'a, H: Host<'a>>(start: Text<'a, H>, rest: Text<'a, H>) {
    let touches_text =
        rest.first().is_some_and(|next| next.is_ascii_alphanumeric() || b"$%-/.".contains(&next));
    if touches_text && memchr::memchr(b'\n', start.up_to(rest).bytes()).is_some() {
        start.context().suspicious_quotes(start.span_to(rest));
    }
}
