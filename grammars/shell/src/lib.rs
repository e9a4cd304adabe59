//! A parser for bash and POSIX sh. One pass gives the whole tree, down to the parts of each word.
//!
//! ```
//! use chainl_shell::ast::Command;
//!
//! let tree = chainl_shell::parse("grep -r 'to do' src").into_result()?;
//! let [Command::Simple(grep)] = tree.script().body.commands else { panic!() };
//! assert_eq!(grep.words[2].static_value().as_deref(), Some(&b"to do"[..]));
//! # Ok::<(), chainl_shell::Diagnostic>(())
//! ```
//!
//! An input has an error exactly where `bash -O extglob -n` refuses it. What bash loads and fails
//! on later is a warning. The parser recovers, so there is a partial tree beside the errors:
//!
//! ```
//! let parsed = chainl_shell::parse("if true; then\n  echo yes\n");
//! assert_eq!(parsed.diagnostics()[0].code(), "shell::unclosed");
//! assert!(parsed.is_incomplete() && parsed.tree().is_some());
//! ```
//!
//! The [`visit`] module walks a tree, and `Display` and [`ToSource`] print it.

pub mod ast;
mod entry;
mod error;
mod odd_text;
mod options;
mod parse;
mod print;
mod tree;
pub mod visit;

pub use chainl::text::{OriginMap, SourceText};
pub use chainl::{Diagnostic, Limits, Parsed, Severity, Span};
pub use chainl_subst::ToSource;

pub use entry::{parse, parse_with};
pub use options::{Dialect, Options};
pub use tree::Tree;
