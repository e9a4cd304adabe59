//! `chainl call`

mod ask;
mod tree;

use std::ffi::OsString;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use chainl::text::escape;
use chainl::{CommandLine, Limits};
use chainl_call::{Model, Nested, Options, Scheme};
use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, ValueEnum};
use serde::Serialize;
use serde_json::json;

use crate::input::Input;
use crate::models::{self, BadModel, ModelFiles};
use crate::output::{self, Verdict};

const EXAMPLES: &str = "Examples:
  chainl call -- tar -xzf a.tgz -C /tmp
  make --help | chainl call --help-text - -- make -sj4 all";

/// Tell options, values and operands apart in any program's arguments
#[derive(Debug, Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Call {
    #[command(flatten)]
    models: ModelFiles,

    /// Read the program's model from what it prints for --help (- for standard input)
    #[arg(long, value_name = "FILE")]
    help_text: Option<PathBuf>,

    /// The option styles that the program takes
    #[arg(long, value_name = "NAME", value_parser = scheme())]
    scheme: Option<Scheme>,

    /// Ask about each argument that stays ambiguous
    #[arg(long)]
    ask: bool,

    /// How to print the result
    #[arg(long, value_enum, default_value_t)]
    format: Format,

    /// The program and its arguments
    #[arg(last = true, required = true, value_name = "PROGRAM ARG")]
    arguments: Vec<OsString>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, ValueEnum)]
enum Format {
    /// An outline for people
    #[default]
    Tree,
    /// One JSON object
    Json,
    /// The program's model, as a file for --model
    Model,
}

fn scheme() -> impl TypedValueParser<Value = Scheme> {
    PossibleValuesParser::new(Scheme::PRESETS.iter().map(|(name, _)| name))
        .try_map(|name| Scheme::preset(&name).ok_or("no such scheme"))
}

#[derive(Serialize)]
struct Body<'a> {
    #[serde(flatten)]
    call: &'a chainl_call::Call<'a>,
    nested: Vec<Nested<'a>>,
}

impl Call {
    pub(crate) fn run(self, limits: Limits) -> io::Result<Verdict> {
        let line = CommandLine::from_os(&self.arguments);
        let no_call = json!({ "options": [], "operands": [], "tokens": [] });
        let options = match self.options(limits)? {
            Ok(options) => options,
            Err(bad) => return bad.report((self.format == Format::Json).then_some(no_call)),
        };
        if self.format == Format::Model {
            return print_model(&options, line.arguments()[0].text());
        }
        let parsed = if self.ask {
            let is_stdin_used =
                self.models.files.iter().chain(&self.help_text).any(|path| path == Path::new("-"));
            ask::parse(&line, &options, is_stdin_used)?
        } else {
            chainl_call::parse_with(line.arguments(), &options)
        };
        match (self.format, parsed.tree()) {
            (Format::Json, Some(call)) => {
                output::print_json(parsed.diagnostics(), Body { call, nested: call.nested() })
            }
            (Format::Json, None) => output::print_json(parsed.diagnostics(), no_call),
            (_, call) => {
                if let Some(call) = call.filter(|_| !parsed.has_errors()) {
                    output::print(|out| tree::write(out, call))?;
                }
                output::report(&Input::arguments(&line), parsed.diagnostics())
            }
        }
    }

    fn options(&self, limits: Limits) -> io::Result<Result<Options, BadModel>> {
        let mut options = match self.models.load(limits)? {
            Ok(options) => options,
            bad => return Ok(bad),
        };
        if let Some(scheme) = self.scheme {
            options = options.with_scheme(scheme);
        }
        let Some(path) = &self.help_text else { return Ok(Ok(options)) };
        let program = self.arguments[0].to_string_lossy();
        let learnt =
            models::read(path, limits, |text| Model::from_help_with(&program, text, limits))?;
        Ok(learnt.map(|model| options.with_model(model)))
    }
}

fn print_model(options: &Options, program: &[u8]) -> io::Result<Verdict> {
    let model = options.model(program).ok_or_else(|| {
        io::Error::other(format!("`{}` has no model: give --help-text or --model", escape(program)))
    })?;
    output::print(|out| write!(out, "{model}"))?;
    Ok(Verdict::Accepted)
}
