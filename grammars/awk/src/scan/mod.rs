//! The code that looks at bytes. It knows no tree.

pub(crate) mod around;
pub(crate) mod doubt;
pub(crate) mod number;
pub(crate) mod pattern;
pub(crate) mod regex;
pub(crate) mod string;

use bstr::ByteSlice;

use crate::options::Dialect;

pub(crate) fn starts_word(byte: u8) -> bool {
    byte.is_ascii_alphabetic() || byte == b'_'
}

pub(crate) fn is_in_word(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_'
}

pub(crate) fn is_identifier(text: &[u8]) -> bool {
    text.first().is_some_and(|&first| starts_word(first)) && text.bytes().all(is_in_word)
}

/// The word that `text` starts with, which may be empty. A `::` after a letter is a part of it.
pub(crate) fn word(text: &[u8]) -> &[u8] {
    if !text.first().is_some_and(|&first| starts_word(first)) {
        return &[];
    }
    let mut length = 0;
    while text.get(length).is_some_and(|&byte| is_in_word(byte)) {
        length += if text[length + 1..].starts_with(b"::") { 3 } else { 1 };
    }
    &text[..length]
}

/// The length of the word, number or operator that `text` starts with, or else of one character.
pub(crate) fn token_len(text: &[u8], dialect: Dialect) -> usize {
    match text {
        [b'*', b'*', b'=', ..] => 3,
        [b'+' | b'-' | b'*' | b'/' | b'%' | b'^' | b'<' | b'>' | b'=' | b'!', b'=', ..] => 2,
        [first @ (b'+' | b'-' | b'*' | b'&' | b'|' | b'>'), second, ..] if first == second => 2,
        [b'!', b'~', ..] | [b'|', b'&', ..] => 2,
        [b'0'..=b'9', ..] | [b'.', b'0'..=b'9', ..] => number::length(text, dialect),
        [first, ..] if starts_word(*first) => word(text).len(),
        _ => text.char_indices().next().map_or(0, |(_, end, _)| end),
    }
}

/// The length of the blanks, line continuations and comment that `text` starts with.
pub(crate) fn trivia(text: &[u8]) -> usize {
    let mut length = 0;
    loop {
        length += match &text[length..] {
            // gawk puts a newline after the text, so a last backslash continues the line too.
            [b' ' | b'\t' | b'\r', ..] | [b'\\'] => 1,
            [b'\\', b'\n', ..] | [b'\\', b'\r'] => 2,
            [b'\\', b'\r', b'\n', ..] => 3,
            comment @ [b'#', ..] => comment.find_byte(b'\n').unwrap_or(comment.len()),
            _ => return length,
        };
    }
}

/// What follows the backslash that `text` starts with, and the length of both. gawk passes over a
/// carriage return between them.
fn escaped(text: &[u8]) -> Option<(u8, usize)> {
    let length = if text.get(1) == Some(&b'\r') { 3 } else { 2 };
    Some((*text.get(length - 1)?, length))
}
