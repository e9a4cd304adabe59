//! `chainl sed`

use std::io;

use chainl::Limits;
use chainl_sed::Options;
use clap::{Args, ValueEnum};

use crate::output::Verdict;
use crate::program::Program;

/// Parse a sed script
#[derive(Debug, Args)]
#[command(after_help = "Example:\n  chainl sed '/^#/d; s/old/new/g'")]
pub(crate) struct Sed {
    /// Which sed's language to read
    #[arg(long, value_enum, default_value_t)]
    dialect: Dialect,

    /// Read regular expressions as extended ones
    #[arg(long, short = 'E')]
    regexp_extended: bool,

    #[command(flatten)]
    program: Program,
}

#[derive(Clone, Copy, Debug, Default, ValueEnum)]
enum Dialect {
    /// GNU sed 4.9
    #[default]
    Gnu,
    /// The same with `--posix`
    Posix,
}

impl Sed {
    pub(crate) fn run(self, limits: Limits) -> io::Result<Verdict> {
        let dialect = match self.dialect {
            Dialect::Gnu => chainl_sed::Dialect::Gnu,
            Dialect::Posix => chainl_sed::Dialect::Posix,
        };
        let options = Options::default()
            .with_dialect(dialect)
            .with_limits(limits)
            .with_extended_regex(self.regexp_extended);
        self.program.print(limits, |source| chainl_sed::parse_with(source, &options))
    }
}
