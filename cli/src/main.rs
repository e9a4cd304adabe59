//! The `chainl` command: arguments, files and printing.

mod arguments;
mod commands;
mod input;
mod json;
mod limit_flags;
mod located;
mod models;
mod outline;
mod output;
mod program;
mod script;

use std::ffi::OsString;
use std::io::{self, Write};
use std::process::ExitCode;

use chainl::text::escape;
use clap::{CommandFactory, Parser};

use crate::arguments::Cli;
use crate::output::Verdict;

/// It asks for huge pages. With the system's allocator, a third of the time for a long script goes
/// to faults on small ones.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

/// Printing a tree recurses once a level, so the stack grows with `--max-nesting`.
const STACK_PER_LEVEL: usize = 16 << 10;
const BASE_STACK: usize = 8 << 20;

fn main() -> ExitCode {
    let cli = Cli::try_parse().unwrap_or_else(|error| harmless(error).exit());
    let limits = cli.limits();
    let stack = BASE_STACK + limits.nesting() * STACK_PER_LEVEL;
    match stacker::grow(stack, || cli.command.run(limits, Cli::command)) {
        Ok(Verdict::Accepted) => ExitCode::SUCCESS,
        Ok(Verdict::Refused) => ExitCode::from(1),
        Ok(Verdict::Unreadable) => ExitCode::from(2),
        Err(error) => {
            // Nowhere is left to report a failure to write this.
            let _ = writeln!(io::stderr(), "chainl: {}", escape(&error.to_string()));
            ExitCode::from(2)
        }
    }
}

/// clap repeats an argument as it is, so its error is made anew from escaped ones.
fn harmless(error: clap::Error) -> clap::Error {
    let escaped = |argument: OsString| escape(argument.as_encoded_bytes()).into_owned();
    Cli::try_parse_from(std::env::args_os().map(escaped)).err().unwrap_or(error)
}
