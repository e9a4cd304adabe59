//! Tests of the public interface.

mod dialects;
mod limits;
mod operands;
mod portability;
mod properties;
mod snapshots;
mod traps;
mod unknown;

use chainl_find::{Argument, Command, CommandLine, Dialect, Options, Parsed, parse_with};

/// Arguments separated by spaces, with `~` for a space inside one and `''` for an empty one.
fn line(text: &str) -> CommandLine {
    CommandLine::new(text.split_whitespace().map(|word| word.replace('~', " ").replace("''", "")))
}

/// Parses a [`line`], in which `"$x"` is unknown and `$x` may also split.
fn parse_in(dialect: Dialect, text: &str) -> Parsed<Command> {
    let line = line(text);
    let arguments = line.arguments().iter().map(|argument| match argument.text() {
        text @ [b'"', b'$', ..] => Argument::unknown(text, argument.span()),
        text @ [b'$', ..] => Argument::splitting(text, argument.span()),
        _ => argument.clone(),
    });
    parse_with(&arguments.collect::<Vec<_>>(), &Options::default().with_dialect(dialect))
}

fn codes_in(dialect: Dialect, text: &str) -> Vec<&'static str> {
    parse_in(dialect, text).diagnostics().iter().map(|diagnostic| diagnostic.code()).collect()
}

fn codes(text: &str) -> Vec<&'static str> {
    codes_in(Dialect::Gnu, text)
}

fn tree(text: &str) -> Command {
    parse_in(Dialect::Gnu, text).into_result().unwrap_or_else(|error| panic!("{text}: {error}"))
}

/// Asserts that none of `texts` gets an error or a warning.
fn assert_clean(dialect: Dialect, texts: &[&str]) {
    for text in texts {
        assert_eq!(codes_in(dialect, text), [""; 0], "{text}");
    }
}
