//! `--model FILE`, for the subcommands that read calls.

use std::io;
use std::path::{Path, PathBuf};

use chainl::{Diagnostic, Limits, Parsed};
use chainl_call::{Model, Options};
use clap::Args;

use crate::input::Input;
use crate::output::{self, Verdict};

/// The flag, to flatten into a subcommand's arguments.
#[derive(Debug, Args)]
pub(crate) struct ModelFiles {
    /// Add a program model, or replace a built-in one (may be repeated)
    #[arg(long = "model", value_name = "FILE")]
    pub(crate) files: Vec<PathBuf>,
}

/// A model file or help text with errors. Their spans point into `input`.
#[derive(Debug)]
pub(crate) struct BadModel {
    input: Input,
    diagnostics: Vec<Diagnostic>,
}

impl ModelFiles {
    /// The built-in models and those of the files, or the first file that has errors.
    pub(crate) fn load(&self, limits: Limits) -> io::Result<Result<Options, BadModel>> {
        self.add_to(Options::default().with_limits(limits), Options::with_model, limits)
    }

    /// Like [`load`](Self::load), for reading whole scripts.
    pub(crate) fn load_for_scripts(
        &self,
        limits: Limits,
    ) -> io::Result<Result<chainl_explain::Options, BadModel>> {
        let options = chainl_explain::Options::default().with_limits(limits);
        self.add_to(options, chainl_explain::Options::with_model, limits)
    }

    fn add_to<O>(
        &self,
        mut options: O,
        add: fn(O, Model) -> O,
        limits: Limits,
    ) -> io::Result<Result<O, BadModel>> {
        for path in &self.files {
            match read(path, limits, |text| Model::from_toml_with(text, limits))? {
                Ok(model) => options = add(options, model),
                Err(bad) => return Ok(Err(bad)),
            }
        }
        Ok(Ok(options))
    }
}

/// Reads a model from a file in any encoding that an editor may have saved it in.
pub(crate) fn read(
    path: &Path,
    limits: Limits,
    parse: impl FnOnce(&[u8]) -> Parsed<Model>,
) -> io::Result<Result<Model, BadModel>> {
    let mut input = Input::read(path, limits)?;
    let parsed = input.decode().map_or_else(Parsed::refused, |()| parse(&input.bytes));
    Ok(match parsed.into_parts() {
        (Some(model), _) => Ok(model),
        (None, diagnostics) => Err(BadModel { input, diagnostics }),
    })
}

impl BadModel {
    /// Draws the errors on standard error. For `--format json`, give the subcommand's keys with
    /// empty values as `json`: they are printed with the errors and the name of their `file`.
    pub(crate) fn report(&self, json: Option<serde_json::Value>) -> io::Result<Verdict> {
        let Some(mut body) = json else { return output::report(&self.input, &self.diagnostics) };
        body["file"] = self.input.name.as_str().into();
        output::print_json(&self.diagnostics, body)
    }
}
