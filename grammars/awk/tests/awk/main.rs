//! The tests of `chainl-awk`. None of them needs an awk.

mod limits;
mod precedence;
mod properties;
mod runs;
mod snapshots;
mod unread;
mod verdicts;

use chainl_awk::{Dialect, Options, Parsed, Program, Span};

fn parse_in(dialect: Dialect, source: &str) -> Parsed<Program> {
    chainl_awk::parse_with(source, &Options::default().with_dialect(dialect))
}

/// The tree of a program that has no error.
#[track_caller]
fn sound(source: &str) -> Program {
    chainl_awk::parse(source).into_result().unwrap_or_else(|error| panic!("{source}: {error:?}"))
}

/// The programs of a case file. Each is a line, with `⏎` for a newline.
fn cases(file: &str) -> impl Iterator<Item = String> {
    file.lines().map(|line| line.replace('⏎', "\n"))
}

fn texts<'s>(source: &'s str, spans: &[Span]) -> Vec<&'s str> {
    spans.iter().map(|span| &source[span.range()]).collect()
}
