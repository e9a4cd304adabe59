//! Measuring lines and words as Docker does. Every line ends in an LF.

use bstr::ByteSlice;
use chainl::text::ByteSet;

pub(super) const BLANKS: &[u8] = b" \t\x0b\x0c\r";
pub(super) const BLANK: ByteSet = ByteSet::new(BLANKS);
pub(super) const NOT_BLANK: ByteSet = ByteSet::except(BLANKS);

/// The length of the line, without its end.
pub(super) fn line(text: &[u8]) -> usize {
    text.find_byte(b'\n').unwrap_or(text.len())
}

/// If the line goes on in the next, its length before the escape character. Blanks may follow that,
/// and a second one before it cancels it.
pub(super) fn continued(text: &[u8], escape: u8) -> Option<usize> {
    let line = text[..line(text)].trim_end_with(|it| matches!(it, ' ' | '\t' | '\r'));
    line.strip_suffix(&[escape]).filter(|before| !before.ends_with(&[escape])).map(<[u8]>::len)
}

/// The length of a word, in which quotes and backslashes protect blanks.
pub(super) fn quoted_word(text: &[u8]) -> usize {
    let (mut length, mut quote) = (0, None);
    while let Some(&byte) = text.get(length) {
        match (byte, quote) {
            (b'\\', None | Some(b'"')) => length += 1,
            (b'"' | b'\'', None) => quote = Some(byte),
            (_, Some(open)) if open == byte => quote = None,
            (_, None) if BLANK.contains(byte) => break,
            _ => {}
        }
        length += 1;
    }
    length.min(text.len())
}

/// A word without its quotes and backslashes, unless a quote is left open.
pub(super) fn unquoted(word: &[u8]) -> Option<Vec<u8>> {
    let (mut text, mut bytes, mut quote) = (Vec::new(), word.iter().copied(), None);
    while let Some(byte) = bytes.next() {
        match (byte, quote) {
            (b'\\', None) => text.extend(bytes.next()),
            (b'"' | b'\'', None) => quote = Some(byte),
            (_, Some(open)) if open == byte => quote = None,
            _ => text.push(byte),
        }
    }
    quote.is_none().then_some(text)
}
