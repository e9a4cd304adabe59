//! The subcommands, one a file.

mod find;

use std::io;

use chainl::Limits;
use clap::Subcommand;

use crate::output::Verdict;

#[derive(Debug, Subcommand)]
pub(crate) enum Command {
    Find(find::Find),
}

impl Command {
    pub(crate) fn run(self, limits: Limits) -> io::Result<Verdict> {
        match self {
            Self::Find(find) => find.run(limits),
        }
    }
}
