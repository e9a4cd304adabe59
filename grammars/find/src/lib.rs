#![doc = include_str!("../README.md")]

pub mod ast;
pub mod codes;
mod dialect;
mod error;
mod evaluate;
mod kind;
mod lint;
mod options;
mod parse;
mod portability;
mod print;
mod table;

pub use chainl;

pub use chainl::text::OriginMap;
pub use chainl::{
    Argument, CommandLine, Diagnostic, Label, Limits, Parsed, Report, Severity, Span,
};

pub use ast::{Command, Expr, Keyword, Primary};
pub use codes::OTHER_DIALECT;
pub use dialect::Dialect;
pub use evaluate::Outcome;
pub use options::Options;
pub use portability::Portability;

/// Parses the arguments of GNU find, without the program's name.
///
/// There is a tree even after an error, unless a limit was reached.
///
/// ```
/// use chainl_find::{CommandLine, Keyword};
///
/// let line = CommandLine::new(["/tmp", "-type", "f", "-exec", "rm", "{}", "+"]);
/// let command = chainl_find::parse(line.arguments()).into_result()?;
/// let keywords: Vec<Keyword> = command.primaries().map(|primary| primary.keyword).collect();
/// assert_eq!(keywords, [Keyword::Type, Keyword::Exec]);
///
/// let exec = command.primaries().find_map(|primary| primary.exec.as_ref()).unwrap();
/// assert_eq!(exec.arguments[0].text(), b"rm");
/// # Ok::<(), chainl_find::Diagnostic>(())
/// ```
pub fn parse(arguments: &[Argument<'_>]) -> Parsed<Command> {
    parse_with(arguments, &Options::default())
}

/// Like [`parse`](fn@parse), for another dialect or other limits.
///
/// ```
/// use chainl_find::{CommandLine, Dialect, OTHER_DIALECT, Options, parse, parse_with};
///
/// let line = CommandLine::new([".", "-flags", "uchg"]);
/// assert!(!parse_with(line.arguments(), &Options::default().with_dialect(Dialect::Bsd)).has_errors());
/// assert_eq!(parse(line.arguments()).diagnostics()[0].code(), OTHER_DIALECT);
/// ```
pub fn parse_with(arguments: &[Argument<'_>], options: &Options) -> Parsed<Command> {
    parse::run(arguments, options)
}
