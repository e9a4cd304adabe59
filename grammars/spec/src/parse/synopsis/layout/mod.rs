//! Which lines of a synopsis make a usage, a rule or an option's description.

mod extent;

use std::ops::Range;

use bstr::ByteSlice;
use chainl::{Diagnostic, Span};
use rustc_hash::{FxHashMap, FxHashSet};

use super::{prose, scan};
use crate::error;
use crate::parse::lines::{self, Line};

type Warning = fn(Span) -> Diagnostic;

/// The parts of a synopsis, each list in source order.
#[derive(Default)]
pub(super) struct Layout<'a> {
    pub(super) usages: Vec<Range<usize>>,
    pub(super) rules: Vec<Range<usize>>,
    pub(super) entries: Vec<Range<usize>>,
    pub(super) first_prose: Option<Range<usize>>,
    /// The guesses that deserve a warning.
    pub(super) doubts: Vec<(Range<usize>, Warning)>,
    /// How many options are plainly a word after one dash, like `-no-del`. Others then are, too.
    pub(super) word_options: usize,
    /// The indices of the rules with each name.
    definitions: FxHashMap<&'a [u8], Vec<usize>>,
}

impl<'a> Layout<'a> {
    pub(super) fn of(text: &'a [u8], start: usize, guesses: bool) -> Self {
        let all = lines::lines(text, start, guesses);
        let first_heading =
            all.iter().find(|line| scan::heading(line.text) == Some("usage:".len()));
        let mut reader = Reader {
            text,
            guesses,
            rest: &all,
            layout: Self::default(),
            programs: FxHashSet::default(),
            first_heading: first_heading.map(|line| line.start),
            is_under_subheading: false,
        };
        while let Some(line) = reader.next_if(|_| true) {
            reader.read(line);
        }
        let mut layout = reader.layout;
        if guesses {
            let parts = layout.usages.iter().chain(&layout.rules);
            layout.word_options = parts.map(|part| scan::word_options(&text[part.clone()])).sum();
        }
        layout
    }

    /// The rule that `name` means at `position`: the next of that name, or else the last.
    pub(super) fn rule(&self, name: &str, position: usize) -> Option<usize> {
        let indices = self.definitions.get(name.as_bytes())?;
        let next = indices.partition_point(|&index| self.rules[index].end <= position);
        indices.get(next).or(indices.last()).copied()
    }
}

struct Reader<'a, 'l> {
    text: &'a [u8],
    guesses: bool,
    rest: &'l [Line<'a>],
    layout: Layout<'a>,
    programs: FxHashSet<&'a [u8]>,
    /// Where the first `usage:` stands. A text that has one is a help text, and mostly prose.
    first_heading: Option<usize>,
    is_under_subheading: bool,
}

impl<'a> Reader<'a, '_> {
    fn next_if(&mut self, test: impl FnOnce(Line<'a>) -> bool) -> Option<Line<'a>> {
        let (&next, rest) = self.rest.split_first().filter(|(next, _)| test(**next))?;
        self.rest = rest;
        Some(next)
    }

    /// Reads the part that starts with `line`.
    fn read(&mut self, mut line: Line<'a>) {
        let mut has_heading = false;
        while let Some(length) = scan::heading(line.text) {
            let Some(after) = line.after(length).or_else(|| self.next_if(|_| true)) else { return };
            (line, has_heading, self.is_under_subheading) = (after, true, false);
        }
        // A prompt before the first usage is no sign of an example.
        if self.guesses
            && self.programs.is_empty()
            && self.first_heading.is_none()
            && line.first_word() == b"$"
        {
            line = line.after(1).unwrap_or(line);
        }
        let is_own = || self.is_known(line);
        if !self.guesses {
            self.usage(line);
        } else if let Some((name, rule)) = scan::rule_head(line) {
            self.rule(name, rule);
        } else if let Some(length) =
            line.options_heading().filter(|_| !is_own() && !prose::is_prose(line))
        {
            let (entries, count) = lines::section(line, length, self.rest);
            self.layout.entries.extend(entries);
            self.rest = &self.rest[count..];
        } else if line.is_entry() && !self.programs.is_empty() {
            let (entry, count) = lines::entry(line, self.rest, line.column);
            self.layout.entries.push(entry);
            self.rest = &self.rest[count..];
        } else if !is_own() && prose::is_subheading(line, self.rest.first()) {
            self.subheading(line);
        } else if has_heading || self.is_usage(line) {
            self.usage(line);
        } else {
            self.prose(line);
        }
    }

    /// Whether `line` starts with the program of an earlier usage.
    fn is_known(&self, line: Line<'_>) -> bool {
        self.programs.contains(line.first_word())
    }

    fn is_usage(&self, line: Line<'a>) -> bool {
        let follows_usage = || {
            let last = self.layout.usages.last();
            last.is_some_and(|last| self.text[last.end..line.start].trim_ascii_end().is_empty())
        };
        let is_expected = match self.first_heading {
            Some(heading) if line.start < heading => false,
            // Further down, a call without brackets is an example.
            Some(_) if self.is_known(line) => {
                follows_usage() || line.text.find_byteset(b"[<").is_some()
            }
            Some(_) => line.column > 0 && !line.follows_blank && follows_usage(),
            None if self.is_under_subheading && !self.programs.is_empty() => {
                self.is_known(line) || line.text.contains(&b'[')
            }
            None => true,
        };
        is_expected && !prose::is_prose(line)
    }

    fn subheading(&mut self, line: Line<'a>) {
        self.is_under_subheading = true;
        self.layout.first_prose.get_or_insert(line.range());
        // An example is a call, and would read as a usage.
        if line.heading("example").is_some() {
            while self.next_if(|next| next.column > line.column).is_some() {}
        }
    }

    /// Passes over a paragraph.
    fn prose(&mut self, line: Line<'a>) {
        self.layout.first_prose.get_or_insert(line.range());
        let has_brackets = line.text.find_byteset(b"[{").is_some();
        let is_like_usage = match prose::is_prose(line) {
            true => self.is_known(line) && has_brackets,
            false => self.is_known(line) || has_brackets,
        };
        if is_like_usage && line.text[0].is_ascii_lowercase() && !line.text.ends_with(b".") {
            self.layout.doubts.push((line.range(), error::usage_as_prose));
        }
        while let Some(next) = self.rest.first().copied()
            && !next.follows_blank
            && !starts_part(next)
            && (!self.is_known(next) || prose::is_prose(next))
        {
            self.rest = &self.rest[1..];
        }
    }

    fn rule(&mut self, name: &'a [u8], line: Line<'a>) {
        let range = self.extent(line, None);
        let body = self.text[range.clone()].split_once_str(":=").unwrap_or_default().1;
        if prose::is_explanation(body) {
            return self.layout.doubts.push((range, error::rule_as_prose));
        }
        self.layout.definitions.entry(name).or_default().push(self.layout.rules.len());
        self.layout.rules.push(range);
    }

    fn usage(&mut self, line: Line<'a>) {
        let line = if self.guesses { self.after_pipe(line) } else { line };
        let program = scan::program(line.text, self.guesses);
        let Range { mut start, end } = match program {
            Some(program) => self.extent(line, Some(program)),
            None => line.start..self.bracketed(line, None).end(),
        };
        self.programs.extend(program);
        if !self.guesses {
            return self.layout.usages.push(start..end);
        }
        // `prog -a | prog -b` is two usages.
        let whole = start;
        for (bar, next) in scan::pipes(&self.text[start..end]) {
            if program.is_some() && scan::program(&self.text[whole + next..end], true) == program {
                self.layout.usages.push(start..whole + bar);
                self.layout.doubts.push((whole + bar..whole + bar + 1, error::guessed_usages));
                start = whole + next;
            }
        }
        let input = scan::tight_input(&self.text[start..end]);
        self.layout
            .doubts
            .extend(input.map(|at| (start + at..end, error::guessed_input as Warning)));
        self.layout.usages.push(start..input.map_or(end, |at| start + at));
    }

    /// The line without the `frontend |` that may feed its program.
    fn after_pipe(&mut self, line: Line<'a>) -> Line<'a> {
        let Some((bar, next)) = scan::pipes(line.text).next().filter(|_| !self.is_known(line))
        else {
            return line;
        };
        let fed = line.after(next).filter(|fed| scan::program(fed.text, true).is_some());
        match fed.map(|fed| Line { column: line.column, ..fed }) {
            Some(fed) if self.is_known(fed) => fed,
            Some(fed)
                if scan::is_feeder(line.text[..bar].trim_ascii_end())
                    && fed.text.contains(&b' ') =>
            {
                self.layout.doubts.push((line.start..line.start + bar + 1, error::guessed_pipe));
                fed
            }
            _ => line,
        }
    }
}

/// Whether a line is the start of something, whatever stands before it.
fn starts_part(line: Line<'_>) -> bool {
    scan::heading(line.text).is_some()
        || scan::rule_head(line).is_some()
        || line.options_heading().is_some()
        || line.is_entry()
}
