//! Files as editors save them.

use std::borrow::Cow;

use bstr::ByteSlice;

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
    /// UTF-32 after a byte-order mark, low byte first.
    Utf32Le,
    /// UTF-32 after a byte-order mark, high byte first.
    Utf32Be,
}

impl Encoding {
    /// Reads the byte-order mark, or the zeros of UTF-16 without one.
    #[inline]
    pub fn of(bytes: &[u8]) -> Self {
        match bytes {
            [0xef, 0xbb, 0xbf, ..] => Self::Utf8WithMark,
            [0xff, 0xfe, 0, 0, ..] => Self::Utf32Le,
            [0, 0, 0xfe, 0xff, ..] => Self::Utf32Be,
            [0xff, 0xfe, ..] | [1..=0xff, 0, 1..=0xff, 0, 1..=0xff, 0, ..] => Self::Utf16Le,
            [0xfe, 0xff, ..] | [0, 1..=0xff, 0, 1..=0xff, 0, 1..=0xff, ..] => Self::Utf16Be,
            _ => Self::Plain,
        }
    }
}

/// `text` as it would be saved in the encoding of `file`, with a byte-order mark if that has one. It
/// is the reverse of [`decode`].
///
/// ```
/// use chainl::text::encode_like;
///
/// assert_eq!(encode_like("é", b"\xff\xfea\0"), b"\xff\xfe\xe9\0");
/// assert_eq!(encode_like(b"\xe9", b"a"), b"\xe9");
/// ```
pub fn encode_like(text: impl AsRef<[u8]>, file: &[u8]) -> Vec<u8> {
    let (text, encoding) = (text.as_ref(), Encoding::of(file));
    let is_unmarked = matches!(file, [1..=0xff, 0, ..] | [0, 1..=0xff, ..]);
    let characters = || (!is_unmarked).then_some('\u{feff}').into_iter().chain(text.chars());
    let units = || String::from_iter(characters()).encode_utf16().collect::<Vec<_>>().into_iter();
    match encoding {
        Encoding::Plain => text.to_vec(),
        Encoding::Utf8WithMark => [&file[..3], text].concat(),
        Encoding::Utf16Le => units().flat_map(u16::to_le_bytes).collect(),
        Encoding::Utf16Be => units().flat_map(u16::to_be_bytes).collect(),
        Encoding::Utf32Le => characters().map(u32::from).flat_map(u32::to_le_bytes).collect(),
        Encoding::Utf32Be => characters().map(u32::from).flat_map(u32::to_be_bytes).collect(),
    }
}

/// A file's text without its byte-order mark, converted to UTF-8 if it is UTF-16 or UTF-32. Any
/// other file comes back unchanged.
///
/// # Errors
/// `input::encoding`, if the file starts as one of these and is not.
pub fn decode(bytes: &[u8]) -> Result<Cow<'_, [u8]>, Diagnostic> {
    match Encoding::of(bytes) {
        Encoding::Plain => Ok(Cow::Borrowed(bytes)),
        Encoding::Utf8WithMark => Ok(Cow::Borrowed(&bytes[3..])),
        Encoding::Utf16Le => from_utf16(bytes, u16::from_le_bytes),
        Encoding::Utf16Be => from_utf16(bytes, u16::from_be_bytes),
        Encoding::Utf32Le => from_utf32(&bytes[4..], u32::from_le_bytes),
        Encoding::Utf32Be => from_utf32(&bytes[4..], u32::from_be_bytes),
    }
}

fn from_utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> Result<Cow<'_, [u8]>, Diagnostic> {
    let (units, rest) = bytes.as_chunks();
    let text: Option<String> = units.iter().copied().map(unit).map(char::from_u32).collect();
    match text {
        Some(text) if rest.is_empty() => Ok(Cow::Owned(text.into())),
        _ => Err(error::not_text("damaged UTF-32", "save the file as UTF-8")),
    }
}

fn from_utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<Cow<'_, [u8]>, Diagnostic> {
    let (pairs, odd_byte) = bytes.as_chunks();
    let text: Result<String, _> = char::decode_utf16(pairs.iter().copied().map(unit)).collect();
    match text {
        Ok(text) if odd_byte.is_empty() => {
            Ok(Cow::Owned(text.strip_prefix('\u{feff}').unwrap_or(&text).into()))
        }
        _ => Err(error::not_text("damaged UTF-16", "save the file as UTF-8")),
    }
}
