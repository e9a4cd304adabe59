//! The lines of a dotenv file, which may end in LF, CRLF or CR.

use bstr::ByteSlice;
use chainl::text::{OriginMap, plain_punctuation};

use super::*;
use crate::parse::standalone::{Alone, AloneResult};

static SPACE: ByteSet = ByteSet::new(b" \t");
static SPACE_OR_LINE_END: ByteSet = ByteSet::new(b" \t\r\n");
static IN_KEY: ByteSet = ByteSet::ALPHANUMERIC.with(b"_.-");
static IN_KEY_TEXT: ByteSet = ByteSet::except(b" \t\r\n=:");

fn line_len(text: &[u8]) -> usize {
    memchr::memchr2(b'\n', b'\r', text).unwrap_or(text.len())
}

pub(crate) fn has_line_end(text: Alone<'_>) -> bool {
    line_len(text.bytes()) < text.len()
}

pub(crate) fn rest_of_any_line(input: Alone<'_>) -> AloneResult<'_, Alone<'_>> {
    measured(line_len(input.bytes())).parse(input)
}

pub(crate) fn blanks(input: Alone<'_>) -> AloneResult<'_, ()> {
    Ok((input.skip_while(&SPACE), ()))
}

/// Any blanks, line ends and comments, and the byte-order marks of files that were joined.
pub(crate) fn gap(mut input: Alone<'_>) -> AloneResult<'_, ()> {
    loop {
        input = input.skip_while(&SPACE_OR_LINE_END);
        input = input.advance(match input.bytes() {
            comment @ [b'#', ..] => line_len(comment),
            [0xef, 0xbb, 0xbf, ..] => 3,
            _ => return Ok((input, ())),
        });
    }
}

pub(crate) fn ends_in_escaped_quote(line: Alone<'_>) -> bool {
    line.bytes()[..line_len(line.bytes())].trim_ascii_end().ends_with(b"\\\"")
}

fn ends_entry(place: Alone<'_>) -> bool {
    matches!(place.skip_while(&SPACE).first(), None | Some(b'#' | b'\r' | b'\n'))
}

/// Reads nothing, and is absent unless only blanks and a comment are left of the line.
pub(crate) fn at_end_of_entry(input: Alone<'_>) -> AloneResult<'_, ()> {
    if ends_entry(input) { Ok((input, ())) } else { input.mismatch() }
}

/// `export` and the blanks after it, unless it is the key itself.
pub(crate) fn export(input: Alone<'_>) -> AloneResult<'_, ()> {
    let (rest, _) = (adjacent("export"), adjacent_run(&SPACE)).parse(input)?;
    if rest.first() == Some(b'=') || ends_entry(rest) { input.mismatch() } else { Ok((rest, ())) }
}

/// What stands in the place of a key, whether or not it is one.
pub(crate) fn key_text(input: Alone<'_>) -> AloneResult<'_, Alone<'_>> {
    match input.is_empty() {
        true => input.mismatch(),
        false => measured(IN_KEY_TEXT.run(input.bytes()).max(1)).parse(input),
    }
}

pub(crate) fn is_key(text: &[u8]) -> bool {
    text.first().is_some_and(|first| starts_name(*first)) && IN_KEY.run(text) == text.len()
}

/// The first word or mark after any blanks, for an error.
pub(crate) fn stray_at(place: Alone<'_>) -> Alone<'_> {
    let start = place.skip_while(&SPACE);
    slice(start, 0..IN_KEY_TEXT.run(start.bytes()).max(1))
}

/// A value without quotes. Only after a blank does a `#` start a comment, as in a shell.
pub(crate) fn bare_text(input: Alone<'_>) -> AloneResult<'_, Alone<'_>> {
    let line = &input.bytes()[..line_len(input.bytes())];
    let is_after_blank = |at: &usize| matches!(input.advance(*at).behind(), [.., b' ' | b'\t']);
    let comment = memchr::memchr_iter(b'#', line).find(is_after_blank);
    measured(line[..comment.unwrap_or(line.len())].trim_ascii_end().len()).parse(input)
}

/// A typographic quote or blank where a plain one would be no part of the `value`, and that one.
pub(crate) fn lookalike_in(value: Alone<'_>) -> Option<(Alone<'_>, char)> {
    value.bytes().char_indices().find_map(|(start, end, character)| {
        let plain = plain_punctuation(character).filter(|plain| *plain != '-')?;
        let is_last_blank = plain == ' ' && matches!(value.byte(end), None | Some(b'#'));
        (start == 0 || is_last_blank).then(|| (slice(value, start..end), plain))
    })
}

/// All before the `'` that ends single quotes, or all that is left. A `\'` is an apostrophe, but not
/// at the end of the entry, as in `'C:\Users\'`.
pub(crate) fn until_closing_apostrophe(input: Alone<'_>) -> AloneResult<'_, Alone<'_>> {
    let text = input.bytes();
    let closes = |at: &usize| !text[..*at].ends_with(b"\\") || ends_entry(input.advance(at + 1));
    measured(memchr::memchr_iter(b'\'', text).find(closes).unwrap_or(text.len())).parse(input)
}

/// Which backslashes mean something. All others are text.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Escapes {
    Bare,
    Single,
    Double,
}

pub(crate) fn may_have_escapes(text: Alone<'_>) -> bool {
    memchr::memchr2(b'\\', b'\r', text.bytes()).is_some()
}

/// `text` with its escapes decoded and LF for each line end, and the way back to it. A `\$` becomes
/// `$$`, since the result is read as a plain template.
pub(crate) fn decoded(text: Alone<'_>, escapes: Escapes) -> (Vec<u8>, OriginMap) {
    let (mut value, mut origin, mut rest) = (Vec::new(), OriginMap::default(), text);
    while !rest.is_empty() {
        let (length, meaning): (_, &[u8]) = match (rest.bytes(), escapes) {
            ([b'\r', b'\n', ..], _) => (2, b"\n"),
            ([b'\r', ..], _) => (1, b"\n"),
            ([b'\\', b'\'', ..], Escapes::Single) => (2, b"'"),
            ([b'\\' | b'$', b'$', ..], Escapes::Bare | Escapes::Double) => (2, b"$$"),
            // This one is text, and must not pair with what the escape becomes.
            ([b'$', b'\\', ..], Escapes::Bare | Escapes::Double) => (1, b"$$"),
            ([b'\\', b'\r', b'\n', ..], Escapes::Double) => (3, b""),
            ([b'\\', b'\r' | b'\n', ..], Escapes::Double) => (2, b""),
            ([b'\\', b'n', ..], Escapes::Double) => (2, b"\n"),
            ([b'\\', b'r', ..], Escapes::Double) => (2, b"\r"),
            ([b'\\', b't', ..], Escapes::Double) => (2, b"\t"),
            ([b'\\', b'\\' | b'"' | b'`', ..], Escapes::Double) => (2, &rest.bytes()[1..2]),
            (other, _) => (1, &other[..1]),
        };
        value.extend_from_slice(meaning);
        origin.push(meaning.len(), slice(rest, 0..length).span());
        rest = rest.advance(length);
    }
    (value, origin)
}
