//! The scanners: all of this grammar that looks at bytes. They know no tree.

mod arithmetic;
mod backquotes;
mod braces;
mod closers;
mod commands;
pub(super) mod dotenv;
mod expansion;
mod glance;
mod guesses;
mod name;
mod part;
mod plain;
mod quoted;
mod simple;
mod words;

use std::ops::Range;

use chainl::prelude::*;
use chainl::text::ByteSet;

pub(super) use self::arithmetic::*;
pub(super) use self::backquotes::*;
pub(super) use self::braces::*;
pub(super) use self::closers::*;
pub(super) use self::expansion::*;
pub(super) use self::glance::{
    Common, common_argument, common_command_name, common_variable, common_word,
};
pub(super) use self::guesses::*;
pub use self::name::*;
pub(crate) use self::part::*;
pub(super) use self::plain::*;
pub(super) use self::quoted::*;
pub(super) use self::simple::*;
pub(super) use self::words::*;
use super::host::{Host, Syntax};
use super::input::{Input, Output};

pub(super) static BLANK: ByteSet = ByteSet::new(b" \t\n");

/// The length of the line continuation that `text` starts with, or 0. A template's lines may end in
/// CRLF, while to a shell the backslash quotes the carriage return. Plain text has none.
#[inline(always)]
pub(super) fn continuation(text: &[u8], syntax: Syntax) -> usize {
    match text {
        [b'\\', b'\n', ..] if !syntax.is_plain() => 2,
        [b'\\', b'\r', b'\n', ..] if !syntax.is_plain() && !syntax.is_loaded() => 3,
        _ => 0,
    }
}

/// Any number of line continuations.
#[inline(always)]
pub(super) fn splices<'a, H: Host<'a>>(input: Input<'a, H>) -> Output<'a, H, ()> {
    Ok((input.skip_splices(), ()))
}

/// The next byte after any line continuations, or 0.
#[inline(always)]
pub(super) fn next_mark<'a, H: Host<'a>>(input: &Input<'a, H>) -> u8 {
    match input.first() {
        Some(b'\\') => input.skip_splices().first().unwrap_or(0),
        next => next.unwrap_or(0),
    }
}

/// The same, for what follows the very next byte.
#[inline(always)]
pub(super) fn second_mark<'a, H: Host<'a>>(input: &Input<'a, H>) -> u8 {
    next_mark(&input.advance(1))
}

/// Reads what [`next_mark`] gives.
#[inline(always)]
pub(super) fn any_mark<'a, H: Host<'a>>(input: Input<'a, H>) -> Output<'a, H, u8> {
    let start = input.skip_splices();
    start.first().map_or_else(|| input.mismatch(), |mark| Ok((start.advance(1), mark)))
}

#[inline]
pub(super) fn slice<'a, H: Host<'a>>(text: Input<'a, H>, range: Range<usize>) -> Input<'a, H> {
    text.advance(range.start).up_to(text.advance(range.end))
}

/// The character at `place`. It is empty at the end.
#[inline]
pub(super) fn character_at<'a, H: Host<'a>>(place: Input<'a, H>) -> Input<'a, H> {
    slice(place, 0..bstr::decode_utf8(place.bytes()).1)
}

pub(super) fn blanks_at<'a, H: Host<'a>>(place: Input<'a, H>) -> Input<'a, H> {
    place.up_to(place.skip_while(&BLANK))
}

/// Where `byte` first stands in `text`.
pub(super) fn first_of<'a, H: Host<'a>>(text: Input<'a, H>, byte: u8) -> Span {
    character_at(text.advance(memchr::memchr(byte, text.bytes()).unwrap_or(0))).span()
}
