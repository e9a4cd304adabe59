//! The result of checking a file.

use chainl::{Diagnostic, Diagnostics, Span};

use crate::options::Options;
use crate::walk::{self, Outcome, Task};

/// What is wrong in a file, and how much of it was judged.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Findings {
    /// The errors and warnings, in source order.
    pub diagnostics: Vec<Diagnostic>,
    /// Whether the file was taken for a script to judge, or for one that may hold some.
    pub is_read: bool,
    /// How many scripts were judged. Those that they run in their turn do not count.
    pub scripts: usize,
    /// The scripts that were not, in source order.
    pub passed_over: Vec<PassedOver>,
}

/// A script for another shell or language.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct PassedOver {
    /// Where it stands.
    pub span: Span,
    /// The program that reads it, unless that is only decided at run time.
    pub interpreter: Option<String>,
}

/// Like [`check_with`](crate::check_with), and tells which scripts were judged.
///
/// ```
/// use chainl_explain::{Options, findings};
///
/// let file = "FROM debian\nRUN make\nRUN <<END\n#!/usr/bin/python3\nprint(1)\nEND\n";
/// let found = findings(file, &Options::default().with_file_name("Dockerfile"));
/// assert_eq!((found.scripts, found.passed_over[0].interpreter.as_deref()), (1, Some("python3")));
/// ```
pub fn findings(source: impl AsRef<[u8]>, options: &Options) -> Findings {
    let Outcome { faults, is_read, scripts, passed_over, .. } =
        walk::run(source.as_ref(), options, Task::Check);
    let mut diagnostics = Diagnostics::new(options.limits);
    diagnostics.extend(faults);
    Findings { diagnostics: diagnostics.into_vec(), is_read, scripts, passed_over }
}
