//! The flags that every subcommand shares.

use chainl::Limits;
use clap::{Parser, value_parser};

use crate::commands::Command;

/// Parse command-line languages, and see what a command line would really run.
///
/// chainl never runs what it reads. It exits with 0 if the input has no error, with 1 if it has,
/// and with 2 on bad usage or a file that cannot be read.
#[derive(Debug, Parser)]
#[command(name = "chainl", version)]
pub(crate) struct Cli {
    #[command(subcommand)]
    pub(crate) command: Command,

    /// How deep constructs may nest [default: 256]
    #[arg(long, global = true, value_name = "LEVELS", help_heading = "Limits")]
    #[arg(value_parser = value_parser!(u32).range(..=100_000))]
    max_nesting: Option<u32>,

    /// The size of the largest input [default: 268435456]
    #[arg(long, global = true, value_name = "BYTES", help_heading = "Limits")]
    max_input: Option<u32>,

    /// How many diagnostics to show for one input [default: 100]
    #[arg(long, global = true, value_name = "COUNT", help_heading = "Limits")]
    max_diagnostics: Option<u32>,
}

impl Cli {
    pub(crate) fn limits(&self) -> Limits {
        let mut limits = Limits::default();
        if let Some(levels) = self.max_nesting {
            limits = limits.with_nesting(levels as usize);
        }
        if let Some(bytes) = self.max_input {
            limits = limits.with_input_size(bytes as usize);
        }
        if let Some(count) = self.max_diagnostics {
            limits = limits.with_diagnostics(count as usize);
        }
        limits
    }
}
