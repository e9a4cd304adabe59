//! Scanners. They measure bytes, and know no tree.

pub(crate) mod delimited;
pub(crate) mod escape;
pub(crate) mod regex;

use bstr::ByteSlice;
use chainl::text::ByteSet;

/// What may stand between commands. Only here does sed take a CR or a form feed for white space.
pub(crate) const SEPARATORS: ByteSet = ByteSet::new(b"; \t\n\r\x0b\x0c");

/// What a label or a version is made of.
pub(crate) const LABEL: ByteSet = ByteSet::except(b" \t\n;}#");

/// What a comment or a file name is made of.
pub(crate) const IN_LINE: ByteSet = ByteSet::except(b"\n");

/// The length of the character that `text` starts with. A byte that is not UTF-8 counts as one.
pub(crate) fn character_length(text: &[u8]) -> usize {
    match bstr::decode_utf8(text) {
        (Some(_), length) => length,
        (None, length) => length.min(1),
    }
}

/// The number of characters in `text`.
pub(crate) fn count_characters(text: &[u8]) -> usize {
    text.utf8_chunks().map(|chunk| chunk.valid().chars().count() + chunk.invalid().len()).sum()
}

/// The value of decimal digits. It wraps around, as GNU sed's does.
pub(crate) fn decimal(digits: &[u8]) -> u64 {
    digits.iter().fold(0, |sum, digit| sum.wrapping_mul(10).wrapping_add(u64::from(digit - b'0')))
}

/// How far the text of `a`, `i`, `c` or `e` goes.
#[derive(Clone, Copy)]
pub(crate) struct Lines {
    pub(crate) length: usize,
    /// Whether a backslash at the very end of the script promises another line.
    pub(crate) is_cut_off: bool,
}

/// Measures up to the first newline that no backslash escapes. The first `verbatim` bytes escape
/// nothing.
pub(crate) fn continued_lines(text: &[u8], verbatim: usize) -> Lines {
    let mut length = verbatim;
    loop {
        match text[length..] {
            [] | [b'\n', ..] => return Lines { length, is_cut_off: false },
            [b'\\'] => return Lines { length, is_cut_off: true },
            [b'\\', ..] => length += 2,
            _ => length += 1,
        }
    }
}

/// Whether `version` sorts after 4.9. sed compares numbers by value, and all else by bytes.
pub(crate) fn is_newer_version(version: &[u8]) -> bool {
    let is_ten_or_more = |number: &[u8]| matches!(number, [b'1'..=b'9', b'0'..=b'9', ..]);
    is_ten_or_more(version)
        || version.strip_prefix(b"4.").is_some_and(is_ten_or_more)
        || version > b"4.9".as_slice()
}

/// Whether a `/` comes soon in the same command, as in the rest of a path. The look is short, so
/// that a line of many faults is not read again for each.
pub(crate) fn has_slash_ahead(text: &[u8]) -> bool {
    let near = &text[..text.len().min(200)];
    near.find_byteset(b"/;\n").is_some_and(|index| near[index] == b'/')
}

/// The length of what is left of a faulty command. In a block, a `}` ends it too.
pub(crate) fn rest_of_command(text: &[u8], is_in_block: bool) -> usize {
    let ends: &[u8] = if is_in_block { b";\n}" } else { b";\n" };
    text.find_byteset(ends).unwrap_or(text.len())
}
