//! Tests of the public interface.

mod bats;
mod dialects;
mod edits;
mod embedding;
mod examples;
mod facts;
mod index;
mod limits;
mod mends;
mod misread;
mod odd_files;
mod recovery;
mod shortcuts;
mod snapshots;
mod uses;
mod verdicts;

use chainl_shell::{Diagnostic, Tree, parse};

fn tree(source: &str) -> Tree<'_> {
    parse(source).into_result().unwrap_or_else(|error| panic!("{source:?}: {error}"))
}

fn codes(source: impl AsRef<[u8]>) -> Vec<&'static str> {
    parse(source.as_ref()).diagnostics().iter().map(Diagnostic::code).collect()
}
