//! `chainl awk`

use std::io;

use chainl::Limits;
use chainl_awk::Options;
use clap::{Args, ValueEnum};

use crate::output::Verdict;
use crate::program::Program;

/// Parse an awk program
#[derive(Debug, Args)]
#[command(after_help = "Example:\n  chainl awk '$3 > 100 { total += $3 } END { print total }'")]
pub(crate) struct Awk {
    /// Which awk's language to read
    #[arg(long, value_enum, default_value_t)]
    dialect: Dialect,

    #[command(flatten)]
    program: Program,
}

#[derive(Clone, Copy, Debug, Default, ValueEnum)]
enum Dialect {
    /// gawk 5.2
    #[default]
    Gnu,
    /// The same with `--posix`
    Posix,
}

impl Awk {
    pub(crate) fn run(self, limits: Limits) -> io::Result<Verdict> {
        let dialect = match self.dialect {
            Dialect::Gnu => chainl_awk::Dialect::Gnu,
            Dialect::Posix => chainl_awk::Dialect::Posix,
        };
        let options = Options::default().with_dialect(dialect).with_limits(limits);
        self.program.print(limits, |source| chainl_awk::parse_with(source, &options))
    }
}
