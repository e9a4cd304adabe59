//! Lines and indentation, as evidence of what the writer meant.

use crate::location::columns;

/// Looking further back would be quadratic in a line with many errors.
const LONGEST_LINE: usize = 1024;

fn is_blank(byte: &&u8) -> bool {
    matches!(byte, b' ' | b'\t')
}

/// The blanks that start the line that `offset` is in.
pub(crate) fn margin(text: &[u8], offset: u32) -> &[u8] {
    let before = text
        .get((offset as usize).saturating_sub(LONGEST_LINE)..offset as usize)
        .unwrap_or_default();
    let line = &before[memchr::memrchr(b'\n', before).map_or(0, |newline| newline + 1)..];
    &line[..line.iter().take_while(is_blank).count()]
}

/// The indentation of the line that `offset` is in.
pub(crate) fn indentation(text: &[u8], offset: u32) -> usize {
    columns(margin(text, offset))
}

/// The indentation of the token at `offset`, if it starts its line.
pub(crate) fn own_indentation(text: &[u8], offset: u32) -> Option<usize> {
    let before = text.get(..offset as usize)?;
    let blanks = before.iter().rev().take(LONGEST_LINE).take_while(is_blank).count();
    let (earlier, blanks) = before.split_at(before.len() - blanks);
    earlier.last().is_none_or(|&byte| byte == b'\n').then(|| columns(blanks))
}

/// A line that is indented no deeper than an opener's, or the end of the text.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Dedent {
    /// Where the text before it ends.
    pub(crate) after: u32,
    /// Where its own text starts.
    pub(crate) start: u32,
}

/// The dedents up to `until`, if the line after the opener at `opener` is indented under it.
pub(crate) fn dedents(text: &[u8], opener: u32, until: u32) -> impl Iterator<Item = Dedent> {
    let (level, until) = (indentation(text, opener), text.len().min(until as usize));
    let mut offset = opener as usize;
    let mut lines = std::iter::from_fn(move || {
        let newline = offset + memchr::memchr(b'\n', text.get(offset..until)?)?;
        let after = offset + text[offset..newline].trim_ascii_end().len();
        offset = text.len() - text[newline..].trim_ascii_start().len();
        let depth = if offset == text.len() { 0 } else { indentation(text, offset as u32) };
        (offset <= until).then_some((depth, Dedent { after: after as u32, start: offset as u32 }))
    });
    let is_indented = lines.next().is_some_and(|(depth, _)| depth > level);
    lines
        .take_while(move |_| is_indented)
        .filter(move |(depth, _)| *depth <= level)
        .map(|line| line.1)
}
