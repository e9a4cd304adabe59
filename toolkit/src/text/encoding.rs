//! Files as editors save them.

use std::borrow::Cow;

use crate::diagnostic::Diagnostic;
use crate::error;

/// How a file is encoded, as far as its first bytes tell.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Encoding {
    /// No mark: UTF-8, or any other encoding that extends ASCII.
    Plain,
    /// UTF-8 after a byte-order mark.
    Utf8WithMark,
    /// UTF-16, low byte first.
    Utf16Le,
    /// UTF-16, high byte first.
    Utf16Be,
}

impl Encoding {
    /// Reads the byte-order mark, or the zeros of UTF-16 without one.
    #[inline]
    pub fn of(bytes: &[u8]) -> Self {
        match bytes {
            [0xef, 0xbb, 0xbf, ..] => Self::Utf8WithMark,
            [0xff, 0xfe, ..] | [1..=0x7e, 0, 1..=0x7e, 0, 1..=0x7e, 0, ..] => Self::Utf16Le,
            [0xfe, 0xff, ..] | [0, 1..=0x7e, 0, 1..=0x7e, 0, 1..=0x7e, ..] => Self::Utf16Be,
            _ => Self::Plain,
        }
    }
}

/// A file's text without its byte-order mark, converted to UTF-8 if it is UTF-16. Any other file
/// comes back unchanged.
///
/// # Errors
/// `input::encoding`, if the file starts as UTF-16 and is not.
pub fn decode(bytes: &[u8]) -> Result<Cow<'_, [u8]>, Diagnostic> {
    let unit: fn([u8; 2]) -> u16 = match Encoding::of(bytes) {
        Encoding::Plain => return Ok(Cow::Borrowed(bytes)),
        Encoding::Utf8WithMark => return Ok(Cow::Borrowed(&bytes[3..])),
        Encoding::Utf16Le => u16::from_le_bytes,
        Encoding::Utf16Be => u16::from_be_bytes,
    };
    let (pairs, odd_byte) = bytes.as_chunks();
    let text: Result<String, _> = char::decode_utf16(pairs.iter().copied().map(unit)).collect();
    match text {
        Ok(text) if odd_byte.is_empty() => {
            Ok(Cow::Owned(text.strip_prefix('\u{feff}').unwrap_or(&text).into()))
        }
        _ => Err(error::not_text("damaged UTF-16", "save the file as UTF-8")),
    }
}
