//! Printing what `chainl subst` makes of its input.

use std::io::{self, Write};

use bstr::ByteSlice;
use chainl::text::quote;
use chainl::{Diagnostic, Limits, Parsed};
use chainl_subst::{ExpandOptions, Options, Template, Variables};
use serde::Serialize;
use serde_json::json;

use super::then_expand;
use crate::input::Input;
use crate::json::{self, Ast, Each};
use crate::located::{Checked, located};
use crate::outline;
use crate::output::{self, Format, Verdict};

/// A longer result is not kept in memory. It is made again, once it is known to have no error.
const LONGEST_KEPT: usize = 8 << 20;

/// An input and its variables, both of which could be read.
#[derive(Clone, Copy)]
pub(super) struct Job<'a> {
    pub(super) source: &'a [u8],
    pub(super) options: &'a Options,
    pub(super) variables: &'a dyn Variables,
    pub(super) expand_options: &'a ExpandOptions<'a>,
}

impl<'a> Job<'a> {
    fn parse(self) -> Parsed<Template<'a>> {
        chainl_subst::parse_with(self.source, self.options)
    }

    fn fill(self, out: impl Write) -> io::Result<Parsed<()>> {
        chainl_subst::fill(self.source, self.options, self.variables, self.expand_options, out)
    }
}

/// Keeps what is written to it, unless that is more than there is room for.
struct Kept {
    text: Option<Vec<u8>>,
    room: usize,
}

impl Write for Kept {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.text.take_if(|text| text.len() + bytes.len() > self.room);
        self.text.iter_mut().for_each(|text| text.extend_from_slice(bytes));
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// Each method prints one kind of result. Without a job, it prints only why there is none.
pub(super) struct Printer<'a> {
    pub(super) format: Format,
    /// Whether each diagnostic in JSON says which file it is in.
    pub(super) names_files: bool,
    pub(super) env_files: Vec<Checked>,
    pub(super) input: &'a Input,
    /// What was found in the input before it was parsed.
    pub(super) early: Vec<Diagnostic>,
}

impl Printer<'_> {
    pub(super) fn expansion(self, job: Option<Job<'_>>, ending: &str) -> io::Result<Verdict> {
        let room = if self.format == Format::Json { usize::MAX } else { LONGEST_KEPT };
        let mut kept = Kept { text: Some(Vec::new()), room };
        let (done, faults) = parts(job.map(|job| job.fill(&mut kept)).transpose()?);
        if self.format == Format::Json {
            let text = done.and(kept.text.as_deref()).map(ByteSlice::to_str_lossy);
            return self.json(faults, json::field("output", text));
        }
        if let Some(job) = done.and(job) {
            output::print(|out| {
                match kept.text {
                    Some(text) => out.write_all(&text)?,
                    None => drop(job.fill(&mut *out)?),
                }
                out.write_all(ending.as_bytes())
            })?;
        }
        self.report(faults)
    }

    pub(super) fn fields(self, job: Option<Job<'_>>, limits: Limits) -> io::Result<Verdict> {
        let (fields, faults) = parts(job.map(|job| {
            then_expand(chainl_subst::parse_words_with(job.source, job.options), limits, |words| {
                words.expand_checked(job.variables, job.expand_options)
            })
        }));
        if self.format == Format::Json {
            let all = fields.as_ref().map(|all| all.as_slice());
            let texts = all.map(|all| Each(all.iter().map(|field| field.to_str_lossy())));
            return self.json(faults, json::field("fields", texts));
        }
        let mut all = fields.iter().flat_map(|all| all.as_slice());
        output::print(|out| all.try_for_each(|field| writeln!(out, "{}", quote(field))))?;
        self.report(faults)
    }

    pub(super) fn variables(self, job: Option<Job<'_>>) -> io::Result<Verdict> {
        let (template, faults) = parts(job.map(Job::parse));
        let sound = template.as_ref().filter(|_| Verdict::of(&faults) == Verdict::Accepted);
        let reads = sound.map(Template::variables).unwrap_or_default();
        if self.format == Format::Json {
            let list = reads.iter().map(|read| json!({ "name": read.value, "span": read.span }));
            return self.json(faults, json::field("variables", Each(list)));
        }
        output::print(|out| reads.iter().try_for_each(|read| writeln!(out, "{}", read.value)))?;
        self.report(faults)
    }

    pub(super) fn tree(self, job: Option<Job<'_>>) -> io::Result<Verdict> {
        let (template, faults) = parts(job.map(Job::parse));
        if self.format == Format::Json {
            return self.json(faults, Ast { ast: template });
        }
        if let Some(template) = template.filter(|_| Verdict::of(&faults) == Verdict::Accepted) {
            output::print(|out| outline::write(out, &template))?;
        }
        self.report(faults)
    }

    /// Each input with its diagnostics. `faults` are those of the template.
    fn findings(&self, faults: Vec<Diagnostic>) -> impl Iterator<Item = (&Input, Vec<Diagnostic>)> {
        let env_files = self.env_files.iter().map(|file| (&file.input, file.diagnostics.clone()));
        env_files.chain([(self.input, [self.early.clone(), faults].concat())])
    }

    fn report(self, faults: Vec<Diagnostic>) -> io::Result<Verdict> {
        self.findings(faults).try_fold(Verdict::Accepted, |verdict, (input, diagnostics)| {
            Ok(verdict.max(output::report(input, &diagnostics)?))
        })
    }

    fn json(self, faults: Vec<Diagnostic>, body: impl Serialize) -> io::Result<Verdict> {
        if !self.names_files {
            return output::print_json(&[self.early, faults].concat(), body);
        }
        let (mut verdict, mut all) = (Verdict::Accepted, Vec::new());
        for (input, diagnostics) in self.findings(faults) {
            verdict = verdict.max(Verdict::of(&diagnostics));
            all.extend(located(input, diagnostics));
        }
        output::print(|out| json::write(out, &all, body)).map(|()| verdict)
    }
}

fn parts<T>(parsed: Option<Parsed<T>>) -> (Option<T>, Vec<Diagnostic>) {
    parsed.map(Parsed::into_parts).unwrap_or_default()
}
