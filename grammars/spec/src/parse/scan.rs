//! Scanners for the words of a spec.

use chainl::Context;
use chainl::prelude::*;

/// How far a scanner looks for the end of something that may hold white space. Without a bound,
/// brackets that are left open would cost quadratic time.
pub(super) const REACH: usize = 256;

/// The bytes that `scanner` measures. It is absent if there are none.
pub(super) fn token_by<'a, C: Context + 'a>(
    scanner: impl Fn(&[u8]) -> usize,
) -> impl Production<Text<'a, C>, Text<'a, C>> {
    move |input: Text<'a, C>| match scanner(input.bytes()) {
        0 => input.mismatch(),
        length => measured(length).parse(input),
    }
}

/// The length of the `<text>` that `text` starts with.
pub(super) fn placeholder(text: &[u8]) -> Option<usize> {
    let inside = text.strip_prefix(b"<")?;
    let length = inside.iter().position(|byte| b"<>".contains(byte) || byte.is_ascii_control())?;
    (length > 0 && inside[length] == b'>').then_some(length + 2)
}

/// The name in `<name>`, or else the word as it is.
pub(super) fn without_angles(word: &str) -> &str {
    if placeholder(word.as_bytes()) == Some(word.len()) { &word[1..word.len() - 1] } else { word }
}

/// The length of a word with the brackets that are attached to it, as in `host[:port]`.
///
/// A `loose` word may also hold a range, as in `<a>..<b>`, and white space in its brackets.
pub(super) fn word(text: &[u8], loose: bool) -> usize {
    pieces(text, loose).last().unwrap_or(0)
}

/// The length of the brackets that `text` starts with, if they could be part of a [`word`].
pub(super) fn brackets(text: &[u8], loose: bool) -> usize {
    pieces(text, loose).next().unwrap_or(0)
}

/// The places in a word at which no bracket is open.
fn pieces(text: &[u8], loose: bool) -> impl Iterator<Item = usize> {
    let (mut index, mut depth) = (0, 0_usize);
    std::iter::from_fn(move || {
        loop {
            let (before, rest) = text.split_at(index);
            index += match rest {
                [b'<', ..] => placeholder(rest).unwrap_or(0),
                [b'.' | b' ', ..] if loose && range(before, rest) > 0 => range(before, rest),
                // `[.ss]` is a part of the word before it.
                [b'[', b'.', b'a'..=b'z' | b'A'..=b'Z' | b'<' | b']', ..] if loose => {
                    depth += 1;
                    1
                }
                // These open an ellipsis or an option of their own.
                [b'[', b'.' | b'-', ..] | [0xe2, 0x80, 0xa6, ..] if depth == 0 => 0,
                [b'[' | b'(' | b'{', ..] => {
                    depth += 1;
                    1
                }
                [b']' | b')' | b'}', ..] if depth > 0 => {
                    depth -= 1;
                    1
                }
                [b'|' | b'.', ..] if depth > 0 => 1,
                [b' ' | b'\n' | b'\r', ..] if loose && depth > 0 => {
                    usize::from(index < REACH && !before.ends_with(b"["))
                }
                [b'.', next, ..] => {
                    usize::from(next.is_ascii_alphanumeric() || b"/<".contains(next))
                }
                [] | [..=b' ' | 0x7f | b']' | b')' | b'}' | b'>' | b'|' | b'.' | b'\'', ..] => 0,
                _ => 1,
            };
            if text.len() - rest.len() == index {
                return None;
            }
            if depth == 0 {
                return Some(index);
            }
        }
    })
}

/// The length of dots that are a part of a word, as in the ranges `<a>...<b>`, `FROM..TO` or `0 .. 7`.
fn range(before: &[u8], rest: &[u8]) -> usize {
    match (before, rest) {
        ([.., b'>'], [b'.', b'.', b'.', b'<', ..]) => 3,
        // The ellipsis of `MODE[,MODE]...` repeats what is in the brackets.
        ([.., b']'], [b'.', b'.', b'.', ..])
            if before
                .rsplit(|byte| *byte == b'[')
                .next()
                .is_some_and(|last| last.starts_with(b",")) =>
        {
            3
        }
        ([_, ..], [b'.', b'.', next, ..]) if *next == b'<' || next.is_ascii_alphanumeric() => 2,
        ([.., b'0'..=b'9'], [b' ', b'.', b'.', b' ', b'0'..=b'9', ..]) => 4,
        _ => 0,
    }
}
