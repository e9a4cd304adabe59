#![doc = include_str!("../README.md")]

pub mod ast;
mod builtin;
mod check;
pub mod codes;
mod error;
mod options;
mod parse;
mod runs;
mod scan;
mod unread;
mod words;

pub use chainl;

pub use chainl::{Argument, Diagnostic, Label, Limits, Parsed, Report, Severity, Span};

pub use ast::Program;
pub use options::{Dialect, Options};
pub use runs::Run;

/// Parses a program as GNU awk does.
///
/// There is a tree even after an error, unless a limit was reached.
///
/// ```
/// use chainl_awk::ast::Item;
///
/// let program = chainl_awk::parse("function twice(n) { return 2 * n }").into_result()?;
/// assert!(matches!(&program.items[0], Item::Function(function) if function.name.text == "twice"));
/// # Ok::<(), chainl_awk::Diagnostic>(())
/// ```
pub fn parse(source: impl AsRef<[u8]>) -> Parsed<Program> {
    parse_with(source, &Options::default())
}

/// Like [`parse`](fn@parse), for another dialect or other limits.
///
/// ```
/// use chainl_awk::{Dialect, Options, codes, parse_with};
///
/// let parsed = parse_with("{ print 2 ** 8 }", &Options::default().with_dialect(Dialect::Posix));
/// assert_eq!(parsed.diagnostics()[0].code(), codes::OTHER_DIALECT);
/// ```
pub fn parse_with(source: impl AsRef<[u8]>, options: &Options) -> Parsed<Program> {
    check::run(parse::run(source.as_ref(), options), options.limits)
}
