//! An explanation as a tree for people.
//!
//! Each thing worth a line becomes a row with a span, and a row goes under the one that holds it.

mod find;
mod gather;
mod nest;
mod row;
mod text;

use std::fmt::{self, Write};

use bstr::ByteSlice;
use chainl::Span;
use unicode_width::UnicodeWidthStr;

use self::nest::Line;
use self::row::{Row, Style};
use crate::ast::Explanation;
use crate::unresolved::Status;

/// Descriptions start no further right than this, whatever the longest line is.
const WIDEST: usize = 48;

const BOLD: &str = "\x1b[1m";
const DIM: &str = "\x1b[2m";
const CYAN: &str = "\x1b[36m";
const YELLOW: &str = "\x1b[33m";

/// An [`Explanation`] as a tree for people, through `Display`. Its layout may change.
#[derive(Clone, Copy, Debug)]
pub struct Outline<'e> {
    explanation: &'e Explanation<'e>,
    has_color: bool,
}

impl Explanation<'_> {
    /// The tree that `chainl explain` prints.
    ///
    /// ```
    /// let explanation = chainl_explain::parse("nice gzip -9 log").into_result()?;
    /// assert!(explanation.outline().to_string().contains("└─ gzip"));
    /// # Ok::<(), chainl_explain::Diagnostic>(())
    /// ```
    pub fn outline(&self) -> Outline<'_> {
        Outline { explanation: self, has_color: false }
    }
}

impl Outline<'_> {
    /// Says whether to use a terminal's colour codes. The default is not to.
    #[must_use]
    pub fn with_color(self, has_color: bool) -> Self {
        Self { has_color, ..self }
    }

    fn paint(&self, out: &mut impl Write, color: &str, text: &str) -> fmt::Result {
        match self.has_color && !color.is_empty() && !text.is_empty() {
            true => write!(out, "{color}{text}\x1b[0m"),
            false => out.write_str(text),
        }
    }

    fn write_row(&self, out: &mut impl Write, row: &Row, padding: usize) -> fmt::Result {
        let color = match row.style {
            _ if row.doubt.is_some() => YELLOW,
            Style::Command | Style::Function => BOLD,
            Style::Option => CYAN,
            _ => "",
        };
        self.paint(out, color, &row.text)?;
        out.write_str(&row.arguments)?;
        if row.doubt.is_some() || !row.about.is_empty() {
            write!(out, "{:padding$}  ", "")?;
        }
        match row.doubt {
            Some((Status::Doubted, reason)) => self.paint(out, YELLOW, &format!("! {reason}"))?,
            Some((_, reason)) => self.paint(out, YELLOW, &format!("? {reason}"))?,
            None => self.paint(out, DIM, &row.about)?,
        }
        writeln!(out)
    }

    fn write_summary(&self, out: &mut impl Write) -> fmt::Result {
        let count = |count: usize, noun: &str| match count {
            1 => format!("1 {noun}"),
            _ => format!("{count} {noun}s"),
        };
        let commands = count(self.explanation.commands().len(), "command");
        let places = count(self.explanation.unresolved().len(), "unresolved place") + " (?)";
        let doubts = count(self.explanation.doubts().len(), "doubt") + " (!)";
        let open = match (self.explanation.unresolved(), self.explanation.doubts()) {
            ([], []) => None,
            (_, []) => Some(format!(" and {places}")),
            ([], _) => Some(format!(" and {doubts}")),
            _ => Some(format!(", {places} and {doubts}")),
        };
        match open {
            None => self.paint(out, DIM, &format!("{commands}, understood"))?,
            Some(open) => self.paint(out, YELLOW, &format!("{commands}{open}: it may run more"))?,
        }
        writeln!(out)
    }
}

impl fmt::Display for Outline<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut rows = gather::rows(self.explanation);
        let lines = nest::lines(&mut rows);
        let places = places(self.explanation.source, &rows, &lines);
        let gutter = places.iter().map(String::len).max().unwrap_or_default();
        let width = |line: &Line| {
            3 * line.depth + rows[line.row].text.width() + rows[line.row].arguments.width()
        };
        let described = lines.iter().filter(|line| rows[line.row].has_note());
        let column = described.map(width).filter(|&width| width <= WIDEST).max().unwrap_or(0);
        let mut trunks: Vec<&str> = Vec::new();
        for (line, place) in lines.iter().zip(&places) {
            let mut margin = format!("{place:>gutter$}  ");
            trunks.truncate(line.depth.saturating_sub(1));
            if line.depth > 0 {
                margin.extend(trunks.iter().copied());
                margin.push_str(if line.is_last { "└─ " } else { "├─ " });
                trunks.push(if line.is_last { "   " } else { "│  " });
            }
            self.paint(f, DIM, &margin)?;
            self.write_row(f, &rows[line.row], column.saturating_sub(width(line)))?;
        }
        if !lines.is_empty() {
            writeln!(f)?;
        }
        self.write_summary(f)
    }
}

/// Where each line's command stands: a range of bytes in a one-liner, or else a line and a column.
fn places(source: &[u8], rows: &[Row], lines: &[Line]) -> Vec<String> {
    let is_placed = |line: &&Line| line.depth == 0 || rows[line.row].style == Style::Command;
    let mut placed: Vec<(Span, usize)> = (0..lines.len())
        .filter(|&index| is_placed(&&lines[index]))
        .map(|index| (rows[lines[index].row].span, index))
        .collect();
    placed.sort_unstable();
    let is_one_line = !source.trim_ascii_end().contains(&b'\n');
    let mut places = vec![String::new(); lines.len()];
    let (mut offset, mut line, mut column) = (0, 1, 1);
    for (span, index) in placed {
        let start = (span.start as usize).min(source.len());
        for character in source[offset..start].chars() {
            (line, column) = if character == '\n' { (line + 1, 1) } else { (line, column + 1) };
        }
        offset = start;
        places[index] = if is_one_line { format!("{span:?}") } else { format!("{line}:{column}") };
    }
    places
}
