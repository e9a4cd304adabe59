//! Where the usage section and the options' descriptions stand in a docopt text.

use std::ops::Range;

use chainl::{Diagnostic, Span};

use crate::error;
use crate::parse::lines::{self, Line};

pub(super) struct Layout {
    /// The usages, from the program's name on.
    pub(super) usages: Range<usize>,
    pub(super) entries: Vec<Range<usize>>,
    /// A warning about a usage that a blank line has cut off.
    pub(super) doubt: Option<Diagnostic>,
}

impl Layout {
    pub(super) fn of(source: &[u8], start: usize) -> Result<Self, Diagnostic> {
        let all = lines::lines(source, start, true);
        let (mut entries, mut doubt) = (Vec::new(), None);
        let mut section: Option<(Span, Range<usize>)> = None;
        let mut rest = all.as_slice();
        while let Some((&line, after)) = rest.split_first() {
            let usage_heading = line.heading("usage:").filter(|_| !line.starts_with_option());
            let taken = match (usage_heading, line.options_heading(), &section) {
                (Some(length), _, None) => {
                    let heading = Span::from(line.start..line.start + length);
                    let (usages, count) = usages(line, length, after)
                        .ok_or_else(|| error::empty_usage_section(heading))?;
                    doubt = cut_off(&source[usages.clone()], after.get(count));
                    section = Some((heading, usages));
                    count
                }
                (Some(length), _, Some((first, _))) if is_heading(&line.text[..length]) => {
                    let heading = Span::from(line.start..line.start + length);
                    return Err(error::second_usage_section(heading, *first));
                }
                (_, Some(length), _) => {
                    let (found, count) = lines::section(line, length, after);
                    entries.extend(found);
                    count
                }
                // A description may also start on the next line.
                _ if line.is_entry() || is_only_names(line) => {
                    let (range, count) = lines::entry(line, after, line.column);
                    entries.push(range);
                    count
                }
                _ => 0,
            };
            rest = &after[taken..];
        }
        let first_line = || all.first().map_or(Span::at(0), |line| line.range().into());
        let (_, usages) = section.ok_or_else(|| error::no_usage_section(first_line()))?;
        Ok(Self { usages, entries, doubt })
    }
}

/// Whether a line is like `  --out FILE`.
fn is_only_names(line: Line<'_>) -> bool {
    line.column > 0
        && line.starts_with_option()
        && line.text.split(|byte| *byte == b' ').count() <= 3
}

/// Whether `usage:` starts its line, and so is not the end of a sentence or of `Example usage:`.
fn is_heading(text: &[u8]) -> bool {
    text.len() == "usage:".len()
}

/// The usages after a heading of `length` bytes, and how many of the lines `after` it they take.
fn usages(heading: Line<'_>, length: usize, after: &[Line<'_>]) -> Option<(Range<usize>, usize)> {
    let (first, skipped) = match heading.after(length) {
        Some(first) => (first, 0),
        None => (*after.first().filter(|line| line.options_heading().is_none())?, 1),
    };
    let goes_on = |line: &&Line<'_>| {
        let is_usage = line.first_word() == first.first_word();
        let is_other = || line.options_heading().is_some() || line.heading("usage:").is_some();
        let is_indented = line.column > heading.column && !is_other();
        let is_wrapped = line.column > first.column || !line.is_entry();
        !line.follows_blank && (is_usage || (is_indented && is_wrapped))
    };
    let count = skipped + after[skipped..].iter().take_while(goes_on).count();
    Some((first.start..after[..count].last().unwrap_or(&first).end(), count))
}

/// The warning for a `next` line that looks like one more of the `usages`.
fn cut_off(usages: &[u8], next: Option<&Line<'_>>) -> Option<Diagnostic> {
    let program = usages.split(u8::is_ascii_whitespace).next()?;
    let next = next.filter(|line| line.first_word() == program && !line.text.ends_with(b"."))?;
    Some(error::usage_after_blank(next.range().into()))
}
