//! The lines of a text that has sections, and the options that are described in them.

use std::ops::Range;

use bstr::ByteSlice;
use chainl::text::columns;

/// A line that is not blank, or the end of one.
#[derive(Clone, Copy, Debug)]
pub(super) struct Line<'a> {
    /// It has no white space at either end.
    pub(super) text: &'a [u8],
    /// Where `text` starts in the whole text, and in which column.
    pub(super) start: usize,
    pub(super) column: usize,
    pub(super) follows_blank: bool,
}

/// The lines of `text` from the offset `start` on. They end at LF, and if `splits_at_cr`, at a lone CR.
pub(super) fn lines(text: &[u8], mut start: usize, splits_at_cr: bool) -> Vec<Line<'_>> {
    let ends = if splits_at_cr { "\r\n" } else { "\n" };
    let (mut all, mut follows_blank) = (Vec::new(), false);
    while start < text.len() {
        let rest = &text[start..];
        let length = rest.find_byteset(ends).unwrap_or(rest.len());
        let line = Line { text: &rest[..length], start, column: 0, follows_blank }.after(0);
        follows_blank = line.is_none();
        all.extend(line);
        start += length + if rest[length..].starts_with(b"\r\n") { 2 } else { 1 };
    }
    all
}

impl<'a> Line<'a> {
    /// What follows the first `length` bytes, unless that is blank.
    pub(super) fn after(self, length: usize) -> Option<Self> {
        let rest = self.text[length..].trim_ascii_start();
        let skipped = &self.text[..self.text.len() - rest.len()];
        let (start, column) = (self.start + skipped.len(), self.column + columns(skipped));
        (!rest.is_empty()).then_some(Self { text: rest.trim_ascii_end(), start, column, ..self })
    }

    pub(super) fn end(self) -> usize {
        self.start + self.text.len()
    }

    pub(super) fn range(self) -> Range<usize> {
        self.start..self.end()
    }

    pub(super) fn first_word(self) -> &'a [u8] {
        self.text.split(u8::is_ascii_whitespace).next().unwrap_or_default()
    }

    /// The length of the line up to the end of `heading`, which may be in any case.
    pub(super) fn heading(self, heading: &str) -> Option<usize> {
        let is_it = |part: &[u8]| part.eq_ignore_ascii_case(heading.as_bytes());
        self.text.windows(heading.len()).position(is_it).map(|start| start + heading.len())
    }

    /// The length of a heading like `Options:` or `global flags:`, if the line starts with one.
    pub(super) fn options_heading(self) -> Option<usize> {
        let length = self.heading("options:").or_else(|| self.heading("flags:"))?;
        let is_words = self.text[..length].find_byteset(b"[<|").is_none();
        (is_words && !self.starts_with_option()).then_some(length)
    }

    /// Whether it starts like `-a` or `--all`, and not like a bullet or a rule of dashes.
    pub(super) fn starts_with_option(self) -> bool {
        let ([b'-', b'-', first, ..] | [b'-', first, ..]) = self.text else { return false };
        !first.is_ascii_whitespace() && !b"-,=[<|".contains(first)
    }

    /// Whether it is laid out like `-a, --all  text`, so that no heading is needed to tell.
    pub(super) fn is_entry(self) -> bool {
        let (names, text) = self.text.split_at(gap(self.text));
        let is_prose = match text.trim_ascii_start() {
            [b'A'..=b'Z', b'a'..=b'z', ..] => true,
            words => words.first().is_some_and(u8::is_ascii_alphabetic) && !words.contains(&b'|'),
        };
        self.starts_with_option() && (is_prose || names.contains_str(", -"))
    }
}

/// Where the names of an entry end: at two spaces or a tab, unless a comma comes before those.
pub(super) fn gap(text: &[u8]) -> usize {
    let is_gap = |&at: &usize| match text[at..] {
        [b'\n' | b'\r', ..] => true,
        [b'\t', ..] | [b' ', b' ', ..] => {
            !text[..at].ends_with(b",") && !text[..at].ends_with(b" ")
        }
        _ => false,
    };
    (0..text.len()).find(is_gap).unwrap_or(text.len())
}

/// The entry that starts with `first`, and how many of the lines `after` it belong to it. They
/// are indented past `margin`.
pub(super) fn entry(first: Line<'_>, after: &[Line<'_>], margin: usize) -> (Range<usize>, usize) {
    let mut text_column = first.after(gap(first.text)).map(|text| text.column);
    let belongs = |line: &&Line<'_>| {
        // A sentence of the description may start with an option's name.
        let is_sentence = text_column.is_some_and(|column| line.column >= column)
            && !line.is_entry()
            && line.text.find_iter(" ").count() > 1;
        let is_text = !line.starts_with_option() || is_sentence;
        text_column.get_or_insert(line.column);
        is_text && line.column > margin && line.options_heading().is_none()
    };
    let count = after.iter().take_while(belongs).count();
    (first.start..after[..count].last().unwrap_or(&first).end(), count)
}

/// The entries under an options heading, which ends after `length` bytes of the line `heading`.
/// It also gives how many of the lines `after` that one belong to the section.
pub(super) fn section(
    heading: Line<'_>,
    length: usize,
    after: &[Line<'_>],
) -> (Vec<Range<usize>>, usize) {
    let is_inside = |line: &&Line<'_>| {
        (line.column > heading.column || line.is_entry()) && line.options_heading().is_none()
    };
    let body = &after[..after.iter().take_while(is_inside).count()];
    let (mut entries, mut next, mut line) = (Vec::new(), 0, heading.after(length));
    loop {
        if let Some(first) = line.filter(|line| line.starts_with_option()) {
            let (range, count) = entry(first, &body[next..], heading.column);
            entries.push(range);
            next += count;
        }
        line = body.get(next).copied();
        if line.is_none() {
            return (entries, body.len());
        }
        next += 1;
    }
}
