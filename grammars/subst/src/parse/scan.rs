//! The smallest pieces: marks and names, with a line continuation allowed anywhere.

use bstr::BStr;
use chainl::nom::Parser;
use chainl::text::ByteSet;
use chainl::{Error, Source, Text, TextResult};

use super::host::Host;
use crate::error;

pub(crate) static NAME_START: ByteSet = ByteSet::LETTERS.with(b"_");
pub(crate) static NAME: ByteSet = ByteSet::ALPHANUMERIC.with(b"_");

/// Whether all of `text` is the name of a variable.
pub fn is_name(text: &[u8]) -> bool {
    text.first().is_some_and(|&first| NAME_START.contains(first)) && NAME.run(text) == text.len()
}

/// The length of the line continuation at `input`. A template's lines may end in CRLF, while to a
/// shell the backslash quotes the carriage return.
#[inline]
pub(super) fn continuation<'a, H: Host<'a>>(input: Text<'a, H>) -> Option<usize> {
    match input.bytes() {
        [b'\\', b'\n', ..] => Some(2),
        [b'\\', b'\r', b'\n', ..] if !input.context().syntax().is_script() => Some(3),
        _ => None,
    }
}

/// The input after any line continuations.
#[inline]
pub(super) fn joined<'a, H: Host<'a>>(mut input: Text<'a, H>) -> Text<'a, H> {
    while let Some(length) = continuation(input) {
        input = input.advance(length);
    }
    input
}

/// The next byte that counts.
#[inline]
pub(super) fn peek<'a, H: Host<'a>>(input: Text<'a, H>) -> Option<u8> {
    joined(input).first()
}

/// The input after `byte`, if that is next.
#[inline]
pub(super) fn strip<'a, H: Host<'a>>(input: Text<'a, H>, byte: u8) -> Option<Text<'a, H>> {
    let input = joined(input);
    (input.first() == Some(byte)).then(|| input.advance(1))
}

/// The input after `text`, if that is next.
#[inline]
pub(super) fn strip_all<'a, H: Host<'a>>(input: Text<'a, H>, text: &str) -> Option<Text<'a, H>> {
    text.bytes().try_fold(input, strip)
}

/// The value of the first mark of `table` that is next. Unlike the toolkit's `symbol`, it skips
/// none of the host's blanks.
#[inline]
pub(super) fn mark<'a, H: Host<'a>, V: Copy>(
    table: &[(&str, V)],
) -> impl Parser<Text<'a, H>, Output = V, Error = Error> {
    move |input: Text<'a, H>| {
        let found = table.iter().find_map(|(text, value)| Some((strip_all(input, text)?, *value)));
        found.map_or_else(|| input.mismatch(), Ok)
    }
}

/// The `close` that ends a construct whose `open` stands at `start`.
#[inline]
pub(super) fn closing<'a, H: Host<'a>>(
    start: Text<'a, H>,
    open: &str,
    input: Text<'a, H>,
    close: &str,
) -> TextResult<'a, (), H> {
    match strip_all(input, close) {
        Some(rest) => Ok((rest, ())),
        None => not_closed(start, open, input, close),
    }
}

#[cold]
pub(super) fn not_closed<'a, H: Host<'a>, O>(
    start: Text<'a, H>,
    open: &str,
    input: Text<'a, H>,
    close: &str,
) -> TextResult<'a, O, H> {
    let opener = start.span_to(strip_all(start, open).unwrap_or(start.advance(1)));
    input.fail(match joined(input).is_empty() {
        true => error::unclosed(open, opener, close),
        false => {
            error::not_closed_here(open, opener, close, &input.describe_token(), input.token_span())
        }
    })
}

/// `name = (letter | "_") { letter | digit | "_" }`
#[inline]
pub(super) fn name<'a, H: Host<'a>>(input: Text<'a, H>) -> TextResult<'a, &'a BStr, H> {
    let input = joined(input);
    match input.first() {
        Some(first) if NAME_START.contains(first) => Ok(run(input, &NAME)),
        _ => input.mismatch(),
    }
}

/// The longest run of bytes in `set`.
#[inline(always)]
pub(super) fn run<'a, H: Host<'a>>(input: Text<'a, H>, set: &ByteSet) -> (Text<'a, H>, &'a BStr) {
    let rest = input.skip_while(set);
    match rest.first() {
        Some(b'\\') => run_across_lines(input, set),
        _ => (rest, BStr::new(input.up_to(rest).bytes())),
    }
}

#[cold]
fn run_across_lines<'a, H: Host<'a>>(
    mut input: Text<'a, H>,
    set: &ByteSet,
) -> (Text<'a, H>, &'a BStr) {
    let mut text = Vec::new();
    while let Some(byte) = peek(input).filter(|&byte| set.contains(byte)) {
        text.push(byte);
        input = joined(input).advance(1);
    }
    (input, BStr::new(input.context().arena().alloc_slice_copy(&text)))
}
