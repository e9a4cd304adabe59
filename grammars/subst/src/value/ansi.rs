//! The escapes of `$'...'`.

use std::ops::Range;

use crate::ast::AnsiQuoted;

impl AnsiQuoted<'_> {
    /// The text with its escapes decoded. As in bash, it ends at a NUL.
    pub fn value(&self) -> Vec<u8> {
        let mut value = Vec::new();
        decode(self.text, |bytes, _| value.extend_from_slice(bytes));
        value
    }
}

/// Hands each piece of the value to `emit`, with the range of `text` that it came from.
pub(crate) fn decode(text: &[u8], mut emit: impl FnMut(&[u8], Range<usize>)) {
    let mut start = 0;
    while start < text.len() {
        let rest = &text[start..];
        let mut buffer = [0; 4];
        let (bytes, length): (&[u8], usize) = match escape(rest) {
            Some((Decoded::Byte(0) | Decoded::Character('\0'), _)) => return,
            Some((Decoded::Byte(byte), length)) => (&[byte], length),
            Some((Decoded::Character(character), length)) => {
                (character.encode_utf8(&mut buffer).as_bytes(), length)
            }
            None => {
                let length =
                    memchr::memchr(b'\\', &rest[1..]).map_or(rest.len(), |index| index + 1);
                (&rest[..length], length)
            }
        };
        emit(bytes, start..start + length);
        start += length;
    }
}

enum Decoded {
    Byte(u8),
    Character(char),
}

/// The escape that `text` starts with, and its length.
fn escape(text: &[u8]) -> Option<(Decoded, usize)> {
    let byte = |value: u8, length: usize| Some((Decoded::Byte(value), length));
    match text.strip_prefix(b"\\")? {
        [b'a', ..] => byte(7, 2),
        [b'b', ..] => byte(8, 2),
        [b'e' | b'E', ..] => byte(27, 2),
        [b'f', ..] => byte(12, 2),
        [b'n', ..] => byte(b'\n', 2),
        [b'r', ..] => byte(b'\r', 2),
        [b't', ..] => byte(b'\t', 2),
        [b'v', ..] => byte(11, 2),
        [itself @ (b'\\' | b'\'' | b'"' | b'?'), ..] => byte(*itself, 2),
        [b'c', b'?', ..] => byte(127, 3),
        [b'c', b'\\', b'\\', ..] => byte(28, 4),
        [b'c', key, ..] => byte(key & 31, 3),
        [b'x', b'{', rest @ ..] => {
            let (value, length) = digits(rest, 16, usize::MAX).unwrap_or((0, 0));
            byte(value as u8, 3 + length + usize::from(rest.get(length) == Some(&b'}')))
        }
        [b'x', rest @ ..] => {
            digits(rest, 16, 2).and_then(|(value, length)| byte(value as u8, length + 2))
        }
        [letter @ (b'u' | b'U'), rest @ ..] => {
            let (value, length) = digits(rest, 16, if *letter == b'u' { 4 } else { 8 })?;
            Some((Decoded::Character(char::from_u32(value)?), length + 2))
        }
        rest => digits(rest, 8, 3).and_then(|(value, length)| byte(value as u8, length + 1)),
    }
}

/// The value and number of the digits, at least one and at most `most`, that `text` starts with.
fn digits(text: &[u8], radix: u32, most: usize) -> Option<(u32, usize)> {
    let digits = text.iter().take(most).map_while(|&byte| char::from(byte).to_digit(radix));
    let (value, length) = digits.fold((0_u32, 0), |(value, length), digit| {
        (value.wrapping_mul(radix).wrapping_add(digit), length + 1)
    });
    (length > 0).then_some((value, length))
}
