//! From offsets to an editor's lines and columns, and back.

use bstr::ByteSlice;

use crate::span::Span;

/// What a column counts. The Language Server Protocol's default is [`Utf16`](Self::Utf16).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Unit {
    /// Bytes, as spans do.
    Bytes,
    /// Characters, as Python's strings do.
    Chars,
    /// UTF-16 code units, as JavaScript's strings do.
    Utf16,
}

/// A line and a column, both counted from 0.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
pub struct Position {
    /// The line.
    pub line: u32,
    /// The column.
    pub column: u32,
}

/// The lines of a text, for many look-ups. Each takes logarithmic time, however long the line is.
///
/// A line ends at `\n`, `\r\n` or `\r`, as in the Language Server Protocol. Bytes that are not
/// UTF-8 count as the U+FFFD that they would be shown as. For one place in a message, there is
/// [`locate`](super::locate).
///
/// ```
/// use chainl::text::{LineIndex, Position, Unit};
///
/// let index = LineIndex::new("a\r\n🙂 = 1");
/// assert_eq!(index.position(8, Unit::Utf16), Position { line: 1, column: 3 });
/// assert_eq!(index.position(8, Unit::Chars), Position { line: 1, column: 2 });
/// assert_eq!(index.offset(Position { line: 1, column: 3 }, Unit::Utf16), Some(8));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LineIndex {
    /// Without their line breaks. There is always one.
    lines: Vec<Span>,
    wide: Vec<Wide>,
}

/// A character of several bytes, with its start and end in each unit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Wide([Span; 3]);

impl LineIndex {
    /// Indexes `text`, which must be under 4 GiB as any input is.
    pub fn new(text: impl AsRef<[u8]>) -> Self {
        let text = text.as_ref();
        let (mut lines, mut start) = (Vec::new(), 0);
        for end in memchr::memchr2_iter(b'\n', b'\r', text) {
            if end >= start {
                lines.push(Span::from(start..end));
                start = end + if text[end..].starts_with(b"\r\n") { 2 } else { 1 };
            }
        }
        lines.push(Span::from(start..text.len()));

        let (mut wide, mut done, mut chars, mut units) = (Vec::new(), 0, 0, 0);
        while let Some(ascii) = text[done..].find_non_ascii_byte() {
            let (character, length) = bstr::decode_utf8(&text[done + ascii..]);
            let width = character.map_or(1, char::len_utf16);
            let after = |count: &mut usize, length: usize| {
                *count += ascii + length;
                Span::from(*count - length..*count)
            };
            wide.push(Wide([
                after(&mut done, length),
                after(&mut chars, 1),
                after(&mut units, width),
            ]));
        }
        Self { lines, wide }
    }

    /// How many lines there are. A line break at the very end starts an empty one.
    pub fn line_count(&self) -> usize {
        self.lines.len()
    }

    /// The bytes of a line, without its line break.
    pub fn line(&self, line: u32) -> Option<Span> {
        self.lines.get(line as usize).copied()
    }

    /// The position of a byte offset. One inside a character counts as its start, and one inside a
    /// line break or past the text as the end of its line.
    pub fn position(&self, offset: u32, unit: Unit) -> Position {
        let line = self.lines.partition_point(|line| line.start <= offset) - 1;
        let Span { start, end } = self.lines[line];
        let count = |offset: u32| self.convert(offset, Unit::Bytes, unit);
        Position { line: line as u32, column: count(offset.min(end)) - count(start) }
    }

    /// The byte offset of a position, if there is such a line. A column past its end counts as the
    /// end, and one inside a character as its start.
    pub fn offset(&self, position: Position, unit: Unit) -> Option<u32> {
        let line = self.line(position.line)?;
        let count = |offset: u32| self.convert(offset, Unit::Bytes, unit);
        let wanted = count(line.start).saturating_add(position.column).min(count(line.end));
        Some(self.convert(wanted, unit, Unit::Bytes))
    }

    /// An offset from the start of the text in another unit, such as a span's for a JavaScript
    /// string. One inside a character counts as its start.
    pub fn convert(&self, offset: u32, from: Unit, to: Unit) -> u32 {
        let started = self.wide.partition_point(|wide| wide.0[from as usize].start <= offset);
        let Some(Wide(last)) = self.wide[..started].last() else { return offset };
        match offset.checked_sub(last[from as usize].end) {
            Some(ascii) => last[to as usize].end.saturating_add(ascii),
            None => last[to as usize].start,
        }
    }
}
