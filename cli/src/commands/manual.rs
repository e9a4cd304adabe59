//! `chainl completions` and `chainl man`: the command line described for shells and for man(1).

use std::io::{self, Write};
use std::path::PathBuf;

use clap::{Args, Command};

use crate::output::{self, Verdict};

/// Print the completion script for a shell
#[derive(Debug, Args)]
#[command(
    after_help = "Example:\n  chainl completions bash > ~/.local/share/bash-completion/completions/chainl"
)]
pub(crate) struct Completions {
    /// The shell
    shell: clap_complete::Shell,
}

impl Completions {
    pub(crate) fn run(self, mut command: Command) -> io::Result<Verdict> {
        // The generator panics on a closed pipe, so it writes to memory.
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut command, "chainl", &mut script);
        output::print(|out| out.write_all(&script))?;
        Ok(Verdict::Accepted)
    }
}

/// Print the man page, or write one for each subcommand
#[derive(Debug, Args)]
#[command(after_help = "Example:\n  chainl man --into ~/.local/share/man/man1")]
pub(crate) struct Man {
    /// Write chainl.1 and a page for each subcommand into this folder
    #[arg(long, value_name = "FOLDER")]
    into: Option<PathBuf>,
}

impl Man {
    pub(crate) fn run(self, command: Command) -> io::Result<Verdict> {
        match self.into {
            None => output::print(|out| clap_mangen::Man::new(command).render(out))?,
            Some(folder) => std::fs::create_dir_all(&folder)
                .and_then(|()| clap_mangen::generate_to(command, &folder))
                .map_err(|error| {
                    io::Error::other(format!("cannot write into {}: {error}", folder.display()))
                })?,
        }
        Ok(Verdict::Accepted)
    }
}
