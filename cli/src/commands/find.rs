//! `chainl find`

use std::ffi::OsString;
use std::io::{self, Write};

use chainl::{CommandLine, Limits};
use chainl_find::Options;
use clap::{Args, ValueEnum};

use crate::input::Input;
use crate::output::{self, Verdict};

/// Parse the arguments of find(1)
#[derive(Debug, Args)]
#[command(after_help = "Example:\n  chainl find -- . -name '*.o' -o -empty -delete")]
pub(crate) struct Find {
    /// Whose find to follow
    #[arg(long, value_enum, default_value_t)]
    dialect: Dialect,

    /// How to print the result
    #[arg(long, value_enum, default_value_t)]
    format: Format,

    /// The arguments, without the word `find`
    #[arg(last = true, value_name = "ARG")]
    arguments: Vec<OsString>,
}

#[derive(Clone, Copy, Debug, Default, ValueEnum)]
enum Dialect {
    /// GNU findutils 4.9
    #[default]
    Gnu,
    /// POSIX.1-2024
    Posix,
    /// FreeBSD and macOS
    Bsd,
    /// bfs, which takes paths and flags anywhere
    Bfs,
}

#[derive(Clone, Copy, Debug, Default, ValueEnum)]
enum Format {
    /// An outline for people
    #[default]
    Tree,
    /// One JSON object
    Json,
    /// The expression on one line
    Sexpr,
}

impl Find {
    pub(crate) fn run(self, limits: Limits) -> io::Result<Verdict> {
        let dialect = match self.dialect {
            Dialect::Gnu => chainl_find::Dialect::Gnu,
            Dialect::Posix => chainl_find::Dialect::Posix,
            Dialect::Bsd => chainl_find::Dialect::Bsd,
            Dialect::Bfs => chainl_find::Dialect::Bfs,
        };
        let line = CommandLine::from_os(self.arguments);
        let options = Options::default().with_dialect(dialect).with_limits(limits);
        let parsed = chainl_find::parse_with(line.arguments(), &options);
        let input = Input::arguments(&line);
        let format = match self.format {
            Format::Tree => output::Format::Tree,
            Format::Json => output::Format::Json,
            Format::Sexpr => {
                if let Some(command) = parsed.tree().filter(|_| !parsed.has_errors()) {
                    output::print(|out| writeln!(out, "{}", command.expression.sexpr()))?;
                }
                return output::report(&input, parsed.diagnostics());
            }
        };
        output::print_tree(format, &input, parsed.tree(), parsed.diagnostics())
    }
}
