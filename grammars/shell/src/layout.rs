//! The lines of a script, for the hints that rest on how it is laid out.

use bstr::ByteSlice;
use chainl::Span;
use chainl::lexical::{Step, find_closer};
use chainl::text::columns;

/// A line is not followed further than this, so that many questions about one stay cheap.
const LONGEST_LINE: usize = 2048;

pub(crate) fn is_blank(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t')
}

pub(crate) fn is_in_name(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_'
}

/// The span of `length` bytes at `start`.
pub(crate) fn span_of(start: u32, length: usize) -> Span {
    Span::new(start, start + length as u32)
}

/// The index of the first `close` in `text` that no `open` comes before.
pub(crate) fn unpaired(text: &[u8], open: u8, close: u8) -> Option<usize> {
    let step = |(): &mut (), rest: &[u8]| match rest[0] {
        byte if byte == open => Some(Step::Open(1, ())),
        byte if byte == close => Some(Step::Close(1)),
        _ => Some(Step::Pass(1)),
    };
    find_closer(text, (), usize::MAX, step)
}

/// A source. What lies outside it is empty, since a span may be that of text which a mend put in.
#[derive(Clone, Copy)]
pub(crate) struct Layout<'s>(pub(crate) &'s [u8]);

impl<'s> Layout<'s> {
    pub(crate) fn at(self, span: Span) -> &'s [u8] {
        self.0.get(span.range()).unwrap_or_default()
    }

    /// The text at `span`, if it can be a part of a suggestion.
    pub(crate) fn text(self, span: Span) -> Option<&'s str> {
        self.0.get(span.range())?.to_str().ok()
    }

    /// The byte at `offset`. A newline stands in outside the source.
    pub(crate) fn byte(self, offset: u32) -> u8 {
        self.0.get(offset as usize).copied().unwrap_or(b'\n')
    }

    pub(crate) fn byte_before(self, offset: u32) -> u8 {
        self.byte(offset.wrapping_sub(1))
    }

    /// The line up to `offset`.
    pub(crate) fn before(self, offset: u32) -> &'s [u8] {
        let near = self.at(Span::new(offset.saturating_sub(LONGEST_LINE as u32), offset));
        &near[near.rfind_byte(b'\n').map_or(0, |newline| newline + 1)..]
    }

    /// The line from `offset` on, without its newline.
    pub(crate) fn after(self, offset: u32) -> &'s [u8] {
        let rest = self.0.get(offset as usize..).unwrap_or_default();
        let near = &rest[..rest.len().min(LONGEST_LINE)];
        &near[..near.find_byte(b'\n').unwrap_or(near.len())]
    }

    /// The span of that.
    pub(crate) fn rest_of_line(self, offset: u32) -> Span {
        span_of(offset, self.after(offset).len())
    }

    /// The whole line that `offset` is in.
    pub(crate) fn line(self, offset: u32) -> Span {
        let start = offset - self.before(offset).len() as u32;
        Span::new(start, offset + self.after(offset).len() as u32)
    }

    /// `span` without the white space at its ends.
    pub(crate) fn trimmed(self, span: Span) -> Span {
        let text = self.at(span);
        let start = span.start + (text.len() - text.trim_ascii_start().len()) as u32;
        span_of(start, text.trim_ascii().len())
    }

    /// The lines after that of `offset`, trimmed. Blank ones are left out.
    pub(crate) fn lines_after(self, offset: u32) -> impl Iterator<Item = Span> + Clone {
        let next = move |line: &Span| {
            let start = line.end + 1;
            ((start as usize) < self.0.len()).then(|| self.rest_of_line(start))
        };
        let lines = std::iter::successors(Some(self.line(offset)), next).skip(1);
        lines.map(move |line| self.trimmed(line)).filter(|line| !line.is_empty())
    }

    /// The runs of bytes between the white space in `span`.
    pub(crate) fn fields(self, span: Span) -> impl Iterator<Item = Span> + Clone {
        let fields =
            self.at(span).split(u8::is_ascii_whitespace).scan(span.start, |start, text| {
                let field = span_of(*start, text.len());
                *start = field.end + 1;
                Some(field)
            });
        fields.filter(|field| !field.is_empty())
    }

    /// The name or reserved word that starts at `offset`.
    pub(crate) fn name_at(self, offset: u32) -> &'s [u8] {
        let line = self.after(offset);
        &line[..line.iter().take_while(|&&byte| is_in_name(byte)).count()]
    }

    /// The name or reserved word that ends at `offset`.
    pub(crate) fn name_before(self, offset: u32) -> &'s [u8] {
        let line = self.before(offset);
        &line[line.len() - line.iter().rev().take_while(|&&byte| is_in_name(byte)).count()..]
    }

    /// The blanks that start the line of `offset`.
    pub(crate) fn margin(self, offset: u32) -> &'s str {
        let line = self.before(offset);
        line[..line.len() - line.trim_ascii_start().len()].to_str().unwrap_or_default()
    }

    pub(crate) fn indentation(self, offset: u32) -> usize {
        columns(self.margin(offset).as_bytes())
    }

    pub(crate) fn starts_line(self, offset: u32) -> bool {
        self.before(offset).iter().all(|&byte| is_blank(byte))
    }

    pub(crate) fn is_one_line(self, span: Span) -> bool {
        span.len() <= self.after(span.start).len()
    }
}
