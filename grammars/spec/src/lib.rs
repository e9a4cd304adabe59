#![doc = include_str!("../README.md")]

pub mod ast;
mod automaton;
mod budget;
pub mod codes;
mod error;
mod matching;
mod name;
mod options;
mod parse;
mod print;

pub use chainl;

pub use chainl::text::OriginMap;
pub use chainl::{
    Argument, CommandLine, Diagnostic, Label, Limits, Parsed, Report, Severity, Span,
};

pub use ast::Spec;
pub use matching::{DocoptValue, Matcher, Matches, Occurrence, Value};
pub use options::{Declaration, Dialect, Options};

/// Parses a spec in the [`Dialect::Mow`] dialect.
///
/// ```
/// let spec = chainl_spec::parse("[-v]  SRC ... DST").into_result()?;
/// assert_eq!(spec.to_string(), "[-v] SRC... DST");
/// # Ok::<(), chainl_spec::Diagnostic>(())
/// ```
pub fn parse(source: impl AsRef<[u8]>) -> Parsed<Spec> {
    parse_with(source, &Options::default())
}

/// Parses a spec with the dialect and limits of `options`.
///
/// ```
/// use chainl_spec::{Dialect, Options};
///
/// let options = Options::default().with_dialect(Dialect::Synopsis);
/// let spec = chainl_spec::parse_with("sort [-o file] [file ...]", &options).into_result()?;
/// assert_eq!(spec.usages[0].program.as_deref(), Some("sort"));
/// # Ok::<(), chainl_spec::Diagnostic>(())
/// ```
pub fn parse_with(source: impl AsRef<[u8]>, options: &Options) -> Parsed<Spec> {
    parse::spec(source.as_ref(), options)
}

/// Parses a spec in the [`Dialect::Mow`] dialect and compiles it.
///
/// ```
/// let matcher = chainl_spec::compile("-f [-g] FILE").into_result()?;
/// let line = chainl_spec::CommandLine::new(["-g", "-f", "x"]);
/// assert!(matcher.matches(line.arguments()).is_ok());
/// # Ok::<(), chainl_spec::Diagnostic>(())
/// ```
pub fn compile(source: impl AsRef<[u8]>) -> Parsed<Matcher> {
    compile_with(source, &Options::default())
}

/// Parses a spec and compiles it: [`parse_with`], then [`Matcher::new`].
///
/// ```
/// use chainl_spec::{CommandLine, Declaration, Options};
///
/// let options = Options::default()
///     .with_declaration(Declaration::new(["-j", "--jobs"]).with_value())
///     .with_interspersed(true);
/// let make = chainl_spec::compile_with("[OPTIONS] TARGET...", &options).into_result()?;
/// let line = CommandLine::new(["all", "--jobs=4"]);
/// assert_eq!(make.matches(line.arguments())?.parse::<u8>("-j")?, Some(4));
/// # Ok::<(), chainl_spec::Diagnostic>(())
/// ```
pub fn compile_with(source: impl AsRef<[u8]>, options: &Options) -> Parsed<Matcher> {
    let parsed = parse_with(source, options);
    let compiled = match parsed.tree() {
        Some(spec) if !parsed.has_errors() => Matcher::new(spec, options),
        _ => return parsed.and_then(|_| None),
    };
    compiled.map_or_else(Parsed::refused, |matcher| parsed.map(|_| matcher))
}
