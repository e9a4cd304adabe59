//! Printing what `chainl check` finds.

use std::collections::BTreeSet;
use std::io::{self, Write};

use chainl::Span;
use chainl::text::{encode_like, escape, one_of};
use serde_json::json;

use super::examine::{Examined, Mode, PassedOver};
use super::{Format, github, patch, sarif};
use crate::limit_flags::with_flag;
use crate::located::{Located, located};
use crate::output::{self, Verdict};

#[derive(Default)]
pub(super) struct Report {
    format: Format,
    mode: Mode,
    files: usize,
    scripts: usize,
    errors: usize,
    warnings: usize,
    fixes: usize,
    passed_over: Vec<PassedOver>,
    /// Why files could not be read or written.
    failures: Vec<String>,
    for_json: Vec<Located>,
    for_sarif: sarif::Log,
}

impl Report {
    pub(super) fn new(format: Format, mode: Mode) -> Self {
        Self { format, mode, ..Self::default() }
    }

    /// Takes the next file, or the reason why it could not be read.
    pub(super) fn add(&mut self, file: Result<Examined, String>) -> io::Result<()> {
        let mut file = match file {
            Ok(file) => file,
            Err(reason) => return self.fail(reason),
        };
        let diagnostics = &file.findings.diagnostics;
        let errors = diagnostics.iter().filter(|diagnostic| diagnostic.is_error()).count();
        self.files += usize::from(file.findings.is_read);
        self.scripts += file.findings.scripts;
        self.errors += errors;
        self.warnings += diagnostics.len() - errors;
        self.fixes += file.fixes;
        // The other formats have a count of these.
        if self.format == Format::Short
            && file.is_named
            && !file.findings.is_read
            && diagnostics.is_empty()
        {
            output::note(&format!(
                "chainl: {} is no script for sh or bash, so it is not read",
                file.input.name
            ))?;
        }
        self.passed_over.append(&mut file.passed_over);
        file.unwritten.take().map_or(Ok(()), |reason| self.fail(reason))?;
        if file.findings.diagnostics.is_empty() { Ok(()) } else { self.print(file) }
    }

    fn fail(&mut self, reason: String) -> io::Result<()> {
        match self.format {
            Format::Github => output::print(|out| github::write_plain(out, "error", &reason))?,
            _ => output::note(&format!("chainl: {}", escape(&reason)))?,
        }
        self.failures.push(reason);
        Ok(())
    }

    fn print(&mut self, file: Examined) -> io::Result<()> {
        let Examined { path, input, saved, findings, patch, .. } = file;
        let mut flagged = findings.diagnostics.iter().map(with_flag);
        match self.format {
            Format::Human => {
                output::report(&input, &findings.diagnostics)?;
                let is_seen = io::IsTerminal::is_terminal(&io::stdout());
                let patch = if is_seen { patch::for_terminal(&patch) } else { patch };
                output::print(|out| out.write_all(&patch))?;
            }
            Format::Short => output::print(|out| {
                located(&input, findings.diagnostics).try_for_each(|each| write_short(out, &each))
            })?,
            Format::Json => {
                let all = located(&input, findings.diagnostics);
                self.for_json
                    .extend(all.map(|each| as_saved(each, &input.bytes, saved.as_deref())));
            }
            Format::Sarif => {
                flagged.try_for_each(|each| self.for_sarif.add(&path, &input.bytes, &each))?
            }
            Format::Github => {
                output::print(|out| flagged.try_for_each(|each| github::write(out, &input, &each)))?
            }
        }
        Ok(())
    }

    pub(super) fn finish(self, is_strict: bool) -> io::Result<Verdict> {
        let verdict = if !self.failures.is_empty() {
            Verdict::Unreadable
        } else if self.errors > 0 || (is_strict && self.warnings > 0) {
            Verdict::Refused
        } else {
            Verdict::Accepted
        };
        match self.format {
            Format::Human => output::note(&self.summary())?,
            Format::Short => {}
            Format::Json => {
                let mut body = json!({
                    "files": self.files, "scripts": self.scripts, "passed_over": self.passed_over,
                    "unreadable": self.failures,
                });
                if self.mode == Mode::Fix {
                    body["fixed"] = self.fixes.into();
                }
                output::print(|out| crate::json::write(out, &self.for_json, body))?;
            }
            Format::Sarif => {
                let log = self.for_sarif.finish(&self.failures, &self.passed_over);
                output::print(|out| crate::json::write_bare(out, &log))?;
            }
            Format::Github => {
                let notice = self.what_was_passed_over();
                output::print(|out| {
                    notice.map_or(Ok(()), |it| github::write_plain(out, "notice", &it))
                })?;
            }
        }
        Ok(verdict)
    }

    fn summary(&self) -> String {
        let (errors, warnings) = (count(self.errors, "error"), count(self.warnings, "warning"));
        let mut summary = format!("{errors} and {warnings} in {}", count(self.scripts, "script"));
        if self.files != self.scripts {
            summary += &format!(" of {}", count(self.files, "file"));
        }
        match self.mode {
            Mode::Report => {}
            Mode::Diff => {
                summary += &format!("; --fix would apply {}", count(self.fixes, "suggestion"))
            }
            Mode::Fix => summary += &format!("; applied {}", count(self.fixes, "suggestion")),
        }
        self.what_was_passed_over().into_iter().fold(summary, |all, more| format!("{all}; {more}"))
    }

    fn what_was_passed_over(&self) -> Option<String> {
        const MOST_NAMES: usize = 4;
        let names =
            BTreeSet::from_iter(self.passed_over.iter().map(|it| it.interpreter.as_deref()));
        let mut shown =
            Vec::from_iter(names.iter().flatten().take(MOST_NAMES).map(|it| format!("`{it}`")));
        shown
            .extend((shown.len() < names.len()).then(|| "some other shell or language".to_owned()));
        let scripts = count(self.passed_over.len(), "script");
        (!shown.is_empty()).then(|| format!("passed over {scripts} for {}", one_of(&shown)))
    }
}

fn count(count: usize, noun: &str) -> String {
    match count {
        0 => format!("no {noun}s"),
        1 => format!("1 {noun}"),
        _ => format!("{count} {noun}s"),
    }
}

/// Moves the spans from `text` to the bytes that it was decoded from.
fn as_saved(located: Located, text: &[u8], saved: Option<&[u8]>) -> Located {
    let Some(saved) = saved else { return located };
    let offset = |offset: u32| encode_like(&text[..offset as usize], saved).len();
    let diagnostic =
        located.diagnostic.map_spans(|it| Span::from(offset(it.start)..offset(it.end)));
    Located { diagnostic, ..located }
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
