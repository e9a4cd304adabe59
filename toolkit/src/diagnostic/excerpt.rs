//! The only source text that miette ever sees: the labelled lines, windowed and escaped.
//!
//! miette prints long lines whole, panics past column 65,535 and past the end of the input,
//! writes control characters raw and misplaces labels after invalid UTF-8.

use std::ops::Range;

use bstr::ByteSlice;
use miette::{MietteError, MietteSpanContents, SourceCode, SourceSpan, SpanContents};

use crate::display::escape;
use crate::location::{Location, locate};
use crate::sort::sort_by_pair;
use crate::span::Span;

/// A line up to this many bytes is shown whole.
const WHOLE_LINE: usize = 110;
/// The bytes shown on each side of a label's ends in a longer line.
const MARGIN: usize = 36;

#[derive(Clone, Debug)]
pub(super) struct Excerpt {
    name: String,
    text: String,
    rows: Vec<Row>,
    /// Each label's place in `text`, and in the source.
    labels: Vec<(Range<usize>, Location)>,
}

#[derive(Clone, Debug)]
struct Row {
    line: usize,
    text: Range<usize>,
}

/// A label cut down to its first line.
struct Target {
    label: usize,
    bytes: Range<usize>,
    line: Range<usize>,
}

impl Target {
    fn new(label: usize, span: Span, source: &[u8]) -> Self {
        // The end of the input is shown at the end of its last line.
        let last = source.strip_suffix(b"\n").unwrap_or(source).len();
        let start = (span.start as usize).min(last);
        let line_start = memchr::memrchr(b'\n', &source[..start]).map_or(0, |at| at + 1);
        let line_end =
            memchr::memchr(b'\n', &source[start..]).map_or(source.len(), |at| start + at);
        let end = (span.end as usize).clamp(start, line_end);
        Self { label, bytes: start..end, line: line_start..line_end }
    }
}

/// The parts of a line to show, in order: all of a short one, or what is near a label's ends.
fn windows(source: &[u8], line: &Range<usize>, targets: &[Target]) -> Vec<Range<usize>> {
    if line.len() <= WHOLE_LINE {
        return vec![line.clone()];
    }
    // A character has at most three bytes after its first.
    let character_start = |offset: usize| {
        let offset = offset.clamp(line.start, line.end);
        let mut candidates = (line.start..=offset).rev().take(4);
        candidates.find(|&at| !matches!(source.get(at), Some(0x80..0xc0))).unwrap_or(offset)
    };
    let mut ends: Vec<usize> =
        targets.iter().flat_map(|target| [target.bytes.start, target.bytes.end]).collect();
    sort_by_pair(&mut ends, |&end| (end as u32, 0));
    ends.chunk_by(|a, b| b - a <= 2 * MARGIN + 4)
        .map(|near| {
            character_start(near[0].saturating_sub(MARGIN))
                ..character_start(near[near.len() - 1] + MARGIN)
        })
        .collect()
}

impl Excerpt {
    pub(super) fn new(name: &str, source: &[u8], spans: impl Iterator<Item = Span>) -> Self {
        let mut targets: Vec<Target> =
            spans.enumerate().map(|(label, span)| Target::new(label, span, source)).collect();
        let labels =
            targets.iter().map(|target| (0..0, locate(source, target.bytes.start))).collect();
        let name = escape(name).into_owned();
        let mut excerpt = Self { name, text: String::new(), rows: Vec::new(), labels };
        sort_by_pair(&mut targets, |target| (target.bytes.start as u32, 0));
        for on_one_line in targets.chunk_by(|a, b| a.line == b.line) {
            excerpt.push_row(source, on_one_line);
        }
        excerpt
    }

    pub(super) fn label(&self, index: usize) -> Span {
        self.labels[index].0.clone().into()
    }

    /// `name:line:column` of the main label, or the name alone.
    pub(super) fn place(&self) -> String {
        match self.labels.first() {
            Some((_, location)) => format!("{}:{location}", self.name),
            None => self.name.clone(),
        }
    }

    fn push_row(&mut self, source: &[u8], targets: &[Target]) {
        let row_start = self.text.len();
        let mut line = targets[0].line.clone();
        if source[line.clone()].ends_with(b"\r") && targets.iter().all(|t| t.bytes.end < line.end) {
            line.end -= 1;
        }
        let mut shown_to = line.start;
        for window in windows(source, &line, targets) {
            if window.start > shown_to {
                self.text.push('…');
            }
            for (start, end, _) in source[window.clone()].char_indices() {
                let character = window.start + start..window.start + end;
                self.push_character(&source[character.clone()], character, targets);
            }
            shown_to = window.end;
        }
        if shown_to < line.end {
            self.text.push('…');
        }
        if targets.iter().any(|target| target.bytes.start == line.end) {
            self.push_character(b" ", line.end..line.end + 1, targets);
        }
        self.text.push('\n');
        let line = self.labels[targets[0].label].1.line;
        self.rows.push(Row { line, text: row_start..self.text.len() });
    }

    fn push_character(&mut self, bytes: &[u8], place: Range<usize>, targets: &[Target]) {
        let start = self.text.len();
        match bytes {
            b"\t" => self.text.push_str("    "),
            _ => self.text.push_str(&escape(bytes)),
        }
        for target in targets {
            let shown = &mut self.labels[target.label].0;
            if place.contains(&target.bytes.start) {
                *shown = start..self.text.len();
            } else if target.bytes.contains(&place.start) {
                shown.end = self.text.len();
            }
        }
    }
}

impl SourceCode for Excerpt {
    fn read_span<'a>(
        &'a self,
        span: &SourceSpan,
        _lines_before: usize,
        _lines_after: usize,
    ) -> Result<Box<dyn SpanContents<'a> + 'a>, MietteError> {
        let row_of = |offset: usize| {
            let row = self.rows.iter().find(|row| row.text.contains(&offset));
            row.ok_or(MietteError::OutOfBounds)
        };
        let first = row_of(span.offset())?;
        let last = row_of(span.offset() + span.len().saturating_sub(1))?;
        let shown = first.text.start..last.text.end;
        let label = self.labels.iter().find(|(range, _)| range.start == span.offset());
        Ok(Box::new(MietteSpanContents::new_named(
            self.name.clone(),
            self.text[shown.clone()].as_bytes(),
            shown.into(),
            first.line - 1,
            label.map_or(0, |(_, location)| location.column - 1),
            last.line - first.line + 1,
        )))
    }
}
