//! Where a regex constant ends.

use bstr::ByteSlice;

use super::escaped;

/// The length of the regex that `text` starts with. If it is not closed, the error is the length up
/// to the end of its line.
///
/// A `/` in brackets does not end it. gawk finds those by counting, and lets a stray `]` take the
/// count below zero.
pub(crate) fn length(text: &[u8]) -> Result<usize, usize> {
    let (mut length, mut depth) = (1, 0_isize);
    // How much of the open bracket expression has been read, and the last byte of that.
    let (mut read, mut last) = (0, b'/');
    loop {
        let (byte, width) = match &text[length..] {
            [] | [b'\n', ..] => return Err(length),
            [b'/', ..] if depth <= 0 => return Ok(length + 1),
            rest @ [b'\\', ..] => escaped(rest).ok_or(text.len())?,
            [byte, ..] => (*byte, 1),
        };
        length += width;
        match (byte, width) {
            (b'\n', _) => continue,
            (b'[', 1) if depth == 0 => (depth, read) = (1, 0),
            (b'[', 1) if text.get(length) == Some(&b':') => depth += 1,
            (b']', 1) if depth > 0 && (read == 1 || read == 2 && last == b'^') => {}
            (b']', 1) => depth -= 1,
            _ => {}
        }
        (read, last) = (read + width.min(2), byte);
    }
}

/// Whether every awk ends the regex right after `pattern`. Some know no brackets there, and the
/// others differ on a backslash or a `[` within them.
pub(crate) fn ends_alike(pattern: &[u8]) -> bool {
    let mut rest = pattern;
    loop {
        rest = match rest {
            [] => return true,
            [b'/', ..] | [b'\\', b'\n' | b'\r', ..] => return false,
            [b'\\', _, after @ ..] => after,
            [b'[', inside @ ..] => match after_plain_brackets(inside) {
                Some(after) => after,
                None => return false,
            },
            [_, after @ ..] => after,
        };
    }
}

/// What follows the bracket expression that `text` is the inside of, if all awks agree on that.
fn after_plain_brackets(text: &[u8]) -> Option<&[u8]> {
    let text = text.strip_prefix(b"^").unwrap_or(text);
    let mut rest = text.strip_prefix(b"]").unwrap_or(text);
    loop {
        rest = match rest {
            [b']', after @ ..] => return Some(after),
            [] | [b'/', ..] | [b'[', b'.' | b'=', ..] | [b'\\', b'\n' | b'\r', ..] => return None,
            [b'\\', b']', after @ ..] if after.first() != Some(&b']') => return None,
            [b'\\', b'[', b':' | b'.' | b'=', ..] => return None,
            [b'\\', _, after @ ..] => after,
            [b'[', b':', class @ ..] => class
                [class.bytes().take_while(u8::is_ascii_lowercase).count()..]
                .strip_prefix(b":]")?,
            [_, after @ ..] => after,
        };
    }
}
