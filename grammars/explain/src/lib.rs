#![doc = include_str!("../README.md")]

mod ast;
pub mod codes;
mod command;
mod error;
mod findings;
mod fix;
#[cfg(feature = "serde")]
mod json;
mod options;
mod outline;
mod shebang;
mod silence;
mod unresolved;
mod walk;

pub use {chainl, chainl_call, chainl_embedded, chainl_find};

pub use chainl::text::OriginMap;
pub use chainl::{Argument, Diagnostic, Label, Limits, Parsed, Report, Severity, Span};
pub use chainl_call::{Call, Model, Shell};
pub use chainl_find::Command as Find;
pub use chainl_shell::Dialect;
pub use chainl_shell::ast::RedirectOperator;

pub use ast::{Assignment, Explanation, Redirection};
pub use command::{Command, Via};
pub use findings::{Findings, PassedOver, findings};
pub use fix::{Fixed, fix};
pub use options::Options;
pub use outline::Outline;
pub use shebang::shebang;
pub use unresolved::{Doubt, Reason, Status, Unresolved};

use crate::walk::Task;

/// Finds what a script could run. There is always an explanation, also beside errors.
///
/// ```
/// let explanation = chainl_explain::parse(r#"ls | xargs -n1 /bin/r"m" -f"#).into_result()?;
/// let names: Vec<&[u8]> = explanation.commands().filter_map(|c| c.base_name()).collect();
/// assert_eq!(names, [&b"ls"[..], b"xargs", b"rm"]);
/// # Ok::<(), chainl_explain::Diagnostic>(())
/// ```
pub fn parse<S: AsRef<[u8]> + ?Sized>(source: &S) -> Parsed<Explanation<'_>> {
    parse_with(source, &Options::default())
}

/// Like [`parse`], with more models, another dialect or other limits.
///
/// ```
/// use chainl_explain::{Model, Options, parse_with};
///
/// let retry = "version = 1\nname = 'retry'\nstop-at-operand = 1\n[[runs]]\nkind = 'command'";
/// let options = Options::default().with_model(Model::from_toml(retry).into_result()?);
/// assert_eq!(parse_with("retry rm x", &options).into_result()?.commands().len(), 2);
/// # Ok::<(), chainl_explain::Diagnostic>(())
/// ```
pub fn parse_with<'s, S: AsRef<[u8]> + ?Sized>(
    source: &'s S,
    options: &Options,
) -> Parsed<Explanation<'s>> {
    let outcome = walk::run(source.as_ref(), options, Task::Explain);
    let mut diagnostics = chainl::Diagnostics::new(options.limits);
    diagnostics.extend(outcome.faults);
    Parsed::new(Some(outcome.explanation), diagnostics)
}

/// The diagnostics of all the grammars, in source order. Beyond those of [`parse`], it holds each
/// call's operands against the synopsis in its model. It leaves out what a comment such as
/// `# chainl: ignore=CODE` silences.
///
/// ```
/// let script = "sudo sh -c 'find / -nmae x'";
/// let faults = chainl_explain::check(script);
/// assert_eq!(&script[faults[0].span().unwrap().range()], "-nmae");
/// ```
pub fn check(source: impl AsRef<[u8]>) -> Vec<Diagnostic> {
    check_with(source, &Options::default())
}

/// Like [`check`], with more models, another dialect or other limits.
///
/// ```
/// use chainl_explain::{Dialect, Options, check_with};
///
/// let faults = check_with("names=(a b)", &Options::default().with_dialect(Dialect::Posix));
/// assert_eq!(faults[0].code(), "shell::bash-feature");
/// ```
pub fn check_with(source: impl AsRef<[u8]>, options: &Options) -> Vec<Diagnostic> {
    findings(source, options).diagnostics
}
