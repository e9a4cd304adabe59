//! `chainl spec`, and the arguments that `chainl match` shares with it.

use std::convert::Infallible;
use std::ffi::OsString;
use std::io::{self, Write};
use std::path::Path;

use chainl::{Limits, Parsed};
use chainl_spec::{Declaration, Options};
use clap::{Args, ValueEnum};

use crate::input::Input;
use crate::output::{self, Verdict};

/// Parse a usage string
#[derive(Debug, Args)]
#[command(after_help = "Example:\n  chainl spec --format dot '[-R [-H | -L]] SRC... DST'")]
pub(crate) struct Spec {
    #[command(flatten)]
    settings: Settings,

    /// How to print the result
    #[arg(long, value_enum, default_value_t)]
    format: Format,

    /// The usage string, or `-` for standard input
    #[arg(default_value = "-")]
    spec: OsString,
}

/// How a spec is read and compiled.
#[derive(Debug, Args)]
pub(super) struct Settings {
    /// The notation of the spec
    #[arg(long, value_enum, default_value_t)]
    dialect: Dialect,

    /// Declare aliases or a member of [OPTIONS]: `-f,--force`, `-o,--out=FILE`, `--color[=WHEN]`
    #[arg(long, value_name = "NAMES", allow_hyphen_values = true, value_parser = declaration)]
    declare: Vec<Declaration>,

    /// How many steps compiling or matching may take [default: 20000000]
    #[arg(long, value_name = "STEPS", help_heading = "Limits")]
    max_steps: Option<u32>,
}

#[derive(Clone, Copy, Debug, Default, ValueEnum)]
enum Dialect {
    /// mow.cli: `[-o=<file>] SRC... DST`
    #[default]
    Mow,
    /// Man pages: `cp [-o file] source ... target`
    Synopsis,
    /// A whole docopt text, with its `Usage:` and `Options:` sections
    Docopt,
}

#[derive(Clone, Copy, Debug, Default, ValueEnum)]
enum Format {
    /// An outline for people
    #[default]
    Tree,
    /// One JSON object
    Json,
    /// The automaton, for Graphviz
    Dot,
}

fn declaration(text: &str) -> Result<Declaration, Infallible> {
    let named = |names: &str| Declaration::new(names.split(',').map(str::trim));
    Ok(match (text.split_once("[="), text.split_once('=')) {
        (Some((names, _)), _) => named(names).with_optional_value(),
        (_, Some((names, _))) => named(names).with_value(),
        _ => named(text),
    })
}

impl Settings {
    pub(super) fn is_docopt(&self) -> bool {
        matches!(self.dialect, Dialect::Docopt)
    }

    pub(super) fn options(self, limits: Limits) -> Options {
        let dialect = match self.dialect {
            Dialect::Mow => chainl_spec::Dialect::Mow,
            Dialect::Synopsis => chainl_spec::Dialect::Synopsis,
            Dialect::Docopt => chainl_spec::Dialect::Docopt,
        };
        let mut options = Options::default().with_dialect(dialect).with_limits(limits);
        if let Some(steps) = self.max_steps {
            options = options.with_step_budget(steps as usize);
        }
        self.declare.into_iter().fold(options, Options::with_declaration)
    }
}

/// Applies `parse` to a spec, or to standard input for `-`, as UTF-8.
pub(super) fn read<T>(
    spec: OsString,
    limits: Limits,
    parse: impl FnOnce(&[u8]) -> Parsed<T>,
) -> io::Result<(Input, Parsed<T>)> {
    let mut input =
        if spec == "-" { Input::read(Path::new("-"), limits)? } else { Input::text("spec", spec) };
    let parsed = input.decode().map_or_else(Parsed::refused, |()| parse(&input.bytes));
    Ok((input, parsed))
}

impl Spec {
    pub(crate) fn run(self, limits: Limits) -> io::Result<Verdict> {
        let options = self.settings.options(limits);
        let format = match self.format {
            Format::Tree => output::Format::Tree,
            Format::Json => output::Format::Json,
            Format::Dot => {
                let (input, compiled) =
                    read(self.spec, limits, |text| chainl_spec::compile_with(text, &options))?;
                if let Some(matcher) = compiled.tree() {
                    output::print(|out| out.write_all(matcher.to_dot().as_bytes()))?;
                }
                return output::report(&input, compiled.diagnostics());
            }
        };
        let (input, parsed) =
            read(self.spec, limits, |text| chainl_spec::parse_with(text, &options))?;
        output::print_tree(format, &input, parsed.tree(), parsed.diagnostics())
    }
}
