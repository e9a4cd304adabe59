//! Printing what `chainl check` finds.

use std::io::{self, Write};

use chainl::text::escape;
use serde_json::json;

use super::Format;
use crate::located::{Checked, Located, located};
use crate::output::{self, Verdict};

#[derive(Default)]
pub(super) struct Report {
    format: Format,
    files: usize,
    errors: usize,
    warnings: usize,
    unreadable: Vec<String>,
    for_json: Vec<Located>,
}

impl Report {
    pub(super) fn new(format: Format) -> Self {
        Self { format, ..Self::default() }
    }

    /// Takes the next file, or the reason why it could not be read.
    pub(super) fn add(&mut self, file: Result<Checked, String>) -> io::Result<()> {
        let Checked { input, diagnostics } = match file {
            Ok(checked) => checked,
            Err(reason) => {
                output::note(&format!("chainl: {reason}"))?;
                self.unreadable.push(reason);
                return Ok(());
            }
        };
        let errors = diagnostics.iter().filter(|diagnostic| diagnostic.is_error()).count();
        self.files += 1;
        self.errors += errors;
        self.warnings += diagnostics.len() - errors;
        match self.format {
            _ if diagnostics.is_empty() => {}
            Format::Human => drop(output::report(&input, &diagnostics)?),
            Format::Json => self.for_json.extend(located(&input, diagnostics)),
            Format::Short => output::print(|out| {
                located(&input, diagnostics).try_for_each(|each| write_short(out, &each))
            })?,
        }
        Ok(())
    }

    pub(super) fn finish(self, is_strict: bool) -> io::Result<Verdict> {
        let count = |count: usize, noun: &str| match count {
            0 => format!("no {noun}s"),
            1 => format!("1 {noun}"),
            _ => format!("{count} {noun}s"),
        };
        match self.format {
            Format::Human => output::note(&format!(
                "{} and {} in {}",
                count(self.errors, "error"),
                count(self.warnings, "warning"),
                count(self.files, "script"),
            ))?,
            Format::Short => {}
            Format::Json => {
                let body = json!({ "files": self.files, "unreadable": self.unreadable });
                output::print(|out| crate::json::write(out, &self.for_json, body))?;
            }
        }
        Ok(if !self.unreadable.is_empty() {
            Verdict::Unreadable
        } else if self.errors > 0 || (is_strict && self.warnings > 0) {
            Verdict::Refused
        } else {
            Verdict::Accepted
        })
    }
}

fn write_short(out: &mut impl Write, located: &Located) -> io::Result<()> {
    let Located { file, line, column, diagnostic } = located;
    let (severity, message) = (diagnostic.severity(), escape(diagnostic.message()));
    write!(out, "{file}:{line}:{column}: {severity}: {message}")?;
    if (diagnostic.is_limit() || diagnostic.is_summary())
        && let Some(remedy) = diagnostic.help()
    {
        write!(out, "; {}", escape(remedy))?;
    }
    writeln!(out, " [{}]", diagnostic.code())
}
