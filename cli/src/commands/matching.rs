//! `chainl match`

use std::ffi::OsString;
use std::io::{self, Write};

use chainl::text::{escape, quote};
use chainl::{CommandLine, Diagnostic, Limits};
use chainl_spec::Matches;
use clap::Args;
use serde_json::json;

use super::spec::{self, Settings};
use crate::input::Input;
use crate::output::{self, Format, Stdout, Verdict};

/// Match arguments against a usage string
#[derive(Debug, Args)]
#[command(after_help = "Example:\n  chainl match --spec='[-R] SRC... DST' -- -R a b dir")]
pub(crate) struct Match {
    /// The usage string, or `-` for standard input
    #[arg(long, allow_hyphen_values = true)]
    spec: OsString,

    /// Let options stand anywhere among the operands, as in GNU programs
    #[arg(long)]
    interspersed: bool,

    /// End the options at the first operand, as for a program with subcommands
    #[arg(long, conflicts_with = "interspersed")]
    options_first: bool,

    /// How to print the result
    #[arg(long, value_enum, default_value_t)]
    format: Format,

    /// The arguments, without the program's name
    #[arg(last = true, value_name = "ARG")]
    arguments: Vec<OsString>,

    #[command(flatten)]
    settings: Settings,
}

impl Match {
    pub(crate) fn run(self, limits: Limits) -> io::Result<Verdict> {
        let mut nothing = json!({"arguments": {}, "options": {}, "literals": []});
        if self.settings.is_docopt() {
            nothing["docopt"] = json!({});
        }
        let refuse = |input: &Input, diagnostics: &[Diagnostic]| match self.format {
            Format::Tree => output::report(input, diagnostics),
            Format::Json => output::print_json(diagnostics, &nothing),
        };
        let options = self.settings.options(limits);
        let options =
            options.with_interspersed(self.interspersed).with_options_first(self.options_first);
        let (source, compiled) =
            spec::read(self.spec, limits, |text| chainl_spec::compile_with(text, &options))?;
        let Some(matcher) = compiled.tree() else {
            return refuse(&source, compiled.diagnostics());
        };
        // These stay out of the JSON, whose spans point into the arguments.
        output::report(&source, compiled.diagnostics())?;
        let line = CommandLine::from_os(self.arguments);
        match (matcher.matches(line.arguments()), self.format) {
            (Err(refusal), _) => refuse(&Input::arguments(&line), &[refusal]),
            (Ok(call), Format::Json) => output::print_json(&[], call),
            (Ok(call), Format::Tree) => {
                output::print(|out| write_bindings(out, &call)).map(|()| Verdict::Accepted)
            }
        }
    }
}

/// A line for each option, literal and operand, in the order of the call.
fn write_bindings(out: &mut Stdout, call: &Matches<'_>) -> io::Result<()> {
    let options = call.options().iter().map(|option| (option.span, option.name, option.value));
    let literals = call.literals().iter().map(|word| (word.span(), word.name(), None));
    let operands = call.operands().iter().map(|value| (value.span(), value.name(), Some(*value)));
    let mut lines: Vec<_> = options.chain(literals).chain(operands).collect();
    lines.sort_by_key(|(span, ..)| *span);
    lines.into_iter().try_for_each(|(_, name, value)| match value {
        Some(value) => writeln!(out, "{} = {}", escape(name), quote(value.text())),
        None => writeln!(out, "{}", escape(name)),
    })
}
