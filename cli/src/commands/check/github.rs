//! `--format github`: the workflow commands that make annotations.

use std::io::{self, Write};

use chainl::Diagnostic;
use chainl::text::{escape, locate};

use crate::input::Input;

pub(super) fn write(
    out: &mut impl Write,
    input: &Input,
    diagnostic: &Diagnostic,
) -> io::Result<()> {
    let file = input.name.trim_start_matches("./");
    write!(out, "::{} file={}", diagnostic.severity(), property(file))?;
    if let Some(span) = diagnostic.span() {
        // An annotation's end is its last character.
        let last = span.end.saturating_sub(1).max(span.start);
        let (start, end) =
            (locate(&input.bytes, span.start as usize), locate(&input.bytes, last as usize));
        write!(out, ",line={},endLine={}", start.line, end.line)?;
        // GitHub takes columns only within one line.
        if start.line == end.line {
            let after = locate(&input.bytes, span.end as usize).column;
            write!(out, ",col={},endColumn={}", start.column, (after - 1).max(start.column))?;
        }
    }
    let label = diagnostic.labels().first().map(|label| label.message.as_str());
    let lines = [Some(diagnostic.message()), label, diagnostic.help()].into_iter().flatten();
    let message = Vec::from_iter(lines.filter(|line| !line.is_empty()).map(data)).join("%0A");
    writeln!(out, ",title={}::{message}", property(diagnostic.code()))
}

/// An annotation without a place. `level` is `error` or `notice`.
pub(super) fn write_plain(out: &mut impl Write, level: &str, message: &str) -> io::Result<()> {
    writeln!(out, "::{level} title=chainl::{}", data(message))
}

/// With no line break left, a user's text cannot start a command of its own.
fn data(text: &str) -> String {
    escape(text).replace('%', "%25")
}

fn property(text: &str) -> String {
    data(text).replace(':', "%3A").replace(',', "%2C")
}
