#![doc = include_str!("../README.md")]

pub mod ast;
pub mod codes;
mod decode;
mod error;
mod lint;
mod options;
mod parse;
mod runs;
mod scan;

pub use chainl;

pub use chainl::{Argument, Diagnostic, Label, Limits, Parsed, Report, Severity, Span};

pub use ast::{Action, Command, Script};
pub use options::{Dialect, Options};
pub use runs::Run;

/// Parses a script of GNU sed, with basic regular expressions. Join `-e` pieces by newlines.
///
/// There is a tree even after an error, unless a limit was reached.
///
/// ```
/// use chainl_sed::Action;
///
/// let script = chainl_sed::parse("/^#/d; s/a/b/g").into_result()?;
/// assert!(matches!(script.commands[0].action, Action::Delete));
/// assert!(matches!(&script.commands[1].action, Action::Substitute(it) if it.global));
/// # Ok::<(), chainl_sed::Diagnostic>(())
/// ```
pub fn parse(source: impl AsRef<[u8]>) -> Parsed<Script> {
    parse_with(source, &Options::default())
}

/// Like [`parse`](fn@parse), for extended regular expressions, another dialect or other limits.
///
/// ```
/// use chainl_sed::{Options, parse, parse_with};
///
/// assert!(parse(r"s/(a)/\1/").has_errors());
/// assert!(!parse_with(r"s/(a)/\1/", &Options::default().with_extended_regex(true)).has_errors());
/// ```
pub fn parse_with(source: impl AsRef<[u8]>, options: &Options) -> Parsed<Script> {
    parse::run(source.as_ref(), options)
}
