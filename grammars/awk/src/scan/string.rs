//! String constants and their escapes.

use std::ops::Range;

use super::escaped;
use crate::options::Dialect;

/// The length of the string that `text` starts with, if it is closed.
pub(crate) fn length(text: &[u8]) -> Option<usize> {
    let mut length = 1;
    loop {
        length += match text.get(length)? {
            b'"' => return Some(length + 1),
            b'\n' => return None,
            b'\\' => escaped(&text[length..])?.1,
            _ => 1,
        };
    }
}

/// A byte or an escape of a string.
pub(crate) struct Piece {
    pub(crate) range: Range<usize>,
    /// `None` for a line continuation.
    pub(crate) byte: Option<u8>,
    /// Whether every awk gives it this value.
    pub(crate) is_portable: bool,
}

/// The pieces of the string that `text` starts with, up to its closing quote.
pub(crate) fn pieces(text: &[u8], dialect: Dialect) -> impl Iterator<Item = Piece> {
    let mut end = 1;
    std::iter::from_fn(move || {
        let (start, rest) = (end, text.get(end..)?);
        let (byte, length, is_portable) = match *rest.first()? {
            b'"' => return None,
            b'\\' => match (escaped(rest)?, escape(rest, dialect)) {
                ((b'\n', length), _) => (None, length, false),
                (_, Some((byte, length))) => (
                    Some(byte),
                    length,
                    byte != 0 && !matches!(rest[1], b'x' | b'\r' | b'4'..=b'7'),
                ),
                // gawk drops the backslash of an unknown escape, and others keep it.
                ((byte, length), None) => (Some(byte), length, matches!(rest[1], b'"' | b'\\')),
            },
            byte => (Some(byte), 1, true),
        };
        end += length;
        Some(Piece { range: start..end, byte, is_portable })
    })
}

/// The byte that the escape at the start of `text` stands for, and the escape's length. It is
/// `None` where the backslash only quotes a character.
pub(crate) fn escape(text: &[u8], dialect: Dialect) -> Option<(u8, usize)> {
    let (letter, length) = escaped(text)?;
    let byte = match letter {
        b'a' => 0x07,
        b'b' => 0x08,
        b'f' => 0x0c,
        b'n' => b'\n',
        b'r' => b'\r',
        b't' => b'\t',
        b'v' => 0x0b,
        b'0'..=b'7' => return code(text, length - 1, 8, 3),
        b'x' if dialect == Dialect::Gnu => return code(text, length, 16, 2),
        _ => return None,
    };
    Some((byte, length))
}

/// The byte whose code starts at `start`, and where the digits end.
fn code(text: &[u8], start: usize, radix: u32, most: usize) -> Option<(u8, usize)> {
    let digits = text[start..].iter().take(most).map_while(|&it| char::from(it).to_digit(radix));
    let (value, end) = digits.fold((0, start), |(all, end), digit| (all * radix + digit, end + 1));
    (end > start).then_some((value as u8, end))
}
