//! Where a sed script or an awk program comes from.

use std::ffi::OsString;
use std::io;
use std::path::{Path, PathBuf};

use chainl::{Limits, Parsed};
use clap::Args;
use serde::Serialize;

use crate::input::Input;
use crate::output::{self, Format, Verdict};

#[derive(Debug, Args)]
pub(crate) struct Program {
    /// How to print the result
    #[arg(long, value_enum, default_value_t)]
    format: Format,

    /// Read the script from this file, or from standard input for `-`
    #[arg(long, short, conflicts_with = "script")]
    file: Option<PathBuf>,

    /// The script [default: standard input]
    script: Option<OsString>,
}

impl Program {
    /// Prints what `parse` makes of it.
    pub(crate) fn print<T: Serialize>(
        self,
        limits: Limits,
        parse: impl FnOnce(&[u8]) -> Parsed<T>,
    ) -> io::Result<Verdict> {
        let input = match self.script.filter(|script| script != "-") {
            Some(script) => Input::text("script", script),
            None => Input::read(self.file.as_deref().unwrap_or(Path::new("-")), limits)?,
        };
        let parsed = input.too_large.clone().map_or_else(|| parse(&input.bytes), Parsed::refused);
        output::print_tree(self.format, &input, parsed.tree(), parsed.diagnostics())
    }
}
