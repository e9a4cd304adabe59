#![doc = include_str!("../README.md")]

mod ast;
pub mod codes;
mod dockerfile;
mod error;
mod identify;
mod image;
mod interpreter;
mod options;
mod quote;
mod saved;
mod workflow;

pub use chainl;

pub use chainl::text::OriginMap;
pub use chainl::{Argument, Diagnostic, Label, Limits, Parsed, Report, Severity, Span};

pub use ast::{Body, Dialect, Document, STAND_IN, Script};
pub use identify::{Host, Kind, identify};
pub use interpreter::interpreter;
pub use options::Options;

use chainl::Diagnostics;

use crate::ast::Found;

/// Finds the scripts in a file. There is a document even after an error, unless the file is too
/// large or not UTF-8: convert UTF-16 with [`chainl::text::decode`] first.
///
/// ```
/// use chainl_embedded::{Dialect, Host, parse};
///
/// let file = "FROM debian\nRUN make\nSHELL [\"pwsh\", \"-c\"]\nRUN Get-Date\n";
/// let document = parse(file, Host::Dockerfile).into_result()?;
/// let dialects: Vec<Dialect> = document.scripts().iter().map(|script| script.dialect).collect();
/// assert_eq!(dialects, [Dialect::Posix, Dialect::Other]);
/// # Ok::<(), chainl_embedded::Diagnostic>(())
/// ```
pub fn parse<S: AsRef<[u8]> + ?Sized>(source: &S, host: Host) -> Parsed<Document<'_>> {
    parse_with(source, host, &Options::default())
}

/// Like [`parse`], with other limits.
///
/// ```
/// use chainl_embedded::{Host, Limits, Options, parse_with};
///
/// let options = Options::default().with_limits(Limits::default().with_nesting(2));
/// assert!(parse_with("jobs: [[[]]]", Host::Actions, &options).diagnostics()[0].is_limit());
/// ```
pub fn parse_with<'s, S: AsRef<[u8]> + ?Sized>(
    source: &'s S,
    host: Host,
    options: &Options,
) -> Parsed<Document<'s>> {
    let (source, limits) = (source.as_ref(), options.limits);
    let plain = match limits.admit(source.len()).and_then(|()| saved::plainly(source)) {
        Ok(plain) => plain,
        Err(refusal) => return Parsed::refused(refusal),
    };
    let found = match host {
        Host::Dockerfile => dockerfile::find(plain.text(), limits),
        Host::Actions => workflow::find(plain.text(), limits),
    };
    let (Found { scripts, comments, faults }, origin) = (found, plain.origin());
    let mut scripts = Vec::from_iter(scripts.into_iter().map(|script| script.through(&origin)));
    scripts.sort_by_key(|script| script.span);
    let mut comments = Vec::from_iter(comments.into_iter().map(|span| origin.map(span)));
    comments.sort_unstable();
    let mut diagnostics = Diagnostics::new(limits);
    diagnostics.extend(faults.into_iter().map(|fault| fault.map_spans(|span| origin.map(span))));
    Parsed::new(Some(Document { source, host, limits, scripts, comments }), diagnostics)
}
