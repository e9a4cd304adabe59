//! `chainl shell`

use std::io;
use std::path::Path;

use chainl::{Limits, Parsed};
use chainl_shell::Options;
use clap::{Args, ValueEnum};

use crate::output::{self, Format, Verdict};
use crate::script::Script;

/// Parse a shell script
#[derive(Debug, Args)]
#[command(after_help = "Example:\n  chainl shell -c 'for f in *.log; do gzip \"$f\"; done'")]
pub(crate) struct Shell {
    /// Which shell's language to read
    #[arg(long, value_enum, default_value_t)]
    dialect: Dialect,

    /// Parse in full, but print no tree
    #[arg(long, short)]
    quiet: bool,

    /// How to print the result
    #[arg(long, value_enum, default_value_t)]
    format: Format,

    #[command(flatten)]
    script: Script,
}

#[derive(Clone, Copy, Debug, Default, ValueEnum)]
enum Dialect {
    /// bash 5.2 with extglob
    #[default]
    Bash,
    /// POSIX sh: each feature of bash is reported
    Posix,
    /// bash with `@test`; also chosen by a `#!` line or a name that ends in `.bats`
    Bats,
}

impl Shell {
    pub(crate) fn run(self, limits: Limits) -> io::Result<Verdict> {
        let dialect = match self.dialect {
            Dialect::Bash => chainl_shell::Dialect::Bash,
            Dialect::Posix => chainl_shell::Dialect::Posix,
            Dialect::Bats => chainl_shell::Dialect::Bats,
        };
        let options = Options::default().with_dialect(dialect).with_limits(limits);
        let options = options.with_file_name(self.script.file().unwrap_or(Path::new("")));
        let input = self.script.read(limits)?;
        let parsed = match &input.too_large {
            Some(error) => Parsed::refused(error.clone()),
            None => chainl_shell::parse_with(&input.bytes, &options),
        };
        let tree = parsed.tree().filter(|_| !self.quiet);
        output::print_tree(self.format, &input, tree, parsed.diagnostics())
    }
}
