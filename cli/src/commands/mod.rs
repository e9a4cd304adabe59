//! The subcommands, one a file.

use std::io;

use chainl::Limits;
use clap::Subcommand;

use crate::output::Verdict;

#[derive(Debug, Subcommand)]
pub(crate) enum Command {}

impl Command {
    pub(crate) fn run(self, limits: Limits) -> io::Result<Verdict> {
        match self {}
    }
}
