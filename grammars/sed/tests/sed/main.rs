//! Tests of the public interface.

mod limits;
mod properties;
mod runs;
mod snapshots;
mod trees;
mod verdicts;

use chainl_sed::{Dialect, Options, Parsed, Script, parse_with};

/// A case is a script after an optional `-E ` or `--posix `, with `⏎` for LF and `␍` for CR.
fn case(line: &str) -> (String, Options) {
    let (script, options) = match line.split_once(' ') {
        Some(("-E", script)) => (script, Options::default().with_extended_regex(true)),
        Some(("--posix", script)) => (script, Options::default().with_dialect(Dialect::Posix)),
        _ => (line, Options::default()),
    };
    (script.replace('⏎', "\n").replace('␍', "\r"), options)
}

fn parsed(line: &str) -> Parsed<Script> {
    let (script, options) = case(line);
    parse_with(script, &options)
}

fn codes(line: &str) -> Vec<&'static str> {
    parsed(line).diagnostics().iter().map(|diagnostic| diagnostic.code()).collect()
}

fn tree(line: &str) -> Script {
    parsed(line).into_result().unwrap_or_else(|error| panic!("{line}: {error}"))
}
