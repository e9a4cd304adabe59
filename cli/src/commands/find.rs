//! `chainl find`

use std::ffi::OsString;
use std::io::{self, Write};

use chainl::{CommandLine, Limits};
use chainl_find::{Command, Options, Portability};
use clap::{Args, ValueEnum};
use serde::Serialize;

use crate::input::Input;
use crate::outline;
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
    /// What both FreeBSD and macOS take
    Bsd,
    /// FreeBSD 15
    Freebsd,
    /// macOS
    Macos,
    /// bfs 4.1, which takes paths and flags anywhere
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

#[derive(Serialize)]
struct Body<'a> {
    ast: Option<&'a Command>,
    #[serde(flatten)]
    portability: Portability,
}

impl Find {
    pub(crate) fn run(self, limits: Limits) -> io::Result<Verdict> {
        let dialect = match self.dialect {
            Dialect::Gnu => chainl_find::Dialect::Gnu,
            Dialect::Posix => chainl_find::Dialect::Posix,
            Dialect::Bsd => chainl_find::Dialect::Bsd,
            Dialect::Freebsd => chainl_find::Dialect::FreeBsd,
            Dialect::Macos => chainl_find::Dialect::MacOs,
            Dialect::Bfs => chainl_find::Dialect::Bfs,
        };
        let line = CommandLine::from_os(self.arguments);
        let options = Options::default().with_dialect(dialect).with_limits(limits);
        let parsed = chainl_find::parse_with(line.arguments(), &options);
        let input = Input::arguments(&line);
        let portability = || Portability::of(line.arguments(), &options);
        match (self.format, parsed.tree().filter(|_| !parsed.has_errors())) {
            (Format::Json, _) => {
                let body = Body { ast: parsed.tree(), portability: portability() };
                return output::print_json(parsed.diagnostics(), body);
            }
            (Format::Tree, Some(command)) => output::print(|out| {
                outline::write(out, command)?;
                write_dialects(out, &portability())
            })?,
            (Format::Sexpr, Some(command)) => {
                output::print(|out| writeln!(out, "{}", command.expression.sexpr()))?;
            }
            (_, None) => {}
        }
        output::report(&input, parsed.diagnostics())
    }
}

fn write_dialects(out: &mut impl Write, portability: &Portability) -> io::Result<()> {
    let (mut taking, mut refusing) = (Vec::new(), Vec::new());
    for &dialect in chainl_find::Dialect::ALL {
        match (portability.dialects().contains(&dialect), portability.objections(dialect)) {
            (true, []) => taking.push(dialect.name().to_owned()),
            (true, _) => taking.push(format!("{} (with a warning)", dialect.name())),
            (false, _) => refusing.push(dialect.name()),
        }
    }
    writeln!(out, "\ntaken by: {}", taking.join(", "))?;
    if !refusing.is_empty() {
        writeln!(out, "refused by: {} (`--dialect NAME` says why)", refusing.join(", "))?;
    }
    Ok(())
}
