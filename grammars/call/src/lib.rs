//! Tells options, values and operands apart in any program's arguments, and admits it where that
//! cannot be known.
//!
//! ```
//! let line = chainl_call::CommandLine::new(["tar", "-xzf", "a.tgz", "-C", "/tmp", "src"]);
//! let call = chainl_call::parse(line.arguments()).into_result()?;
//!
//! let names: Vec<&str> = call.options().iter().map(|option| option.name()).collect();
//! assert_eq!(names, ["-x", "-z", "-f", "-C"]);
//! assert_eq!(call.option("--file").and_then(|file| file.value()?.known()), Some(&b"a.tgz"[..]));
//! assert_eq!(call.operands().count(), 1);
//! # Ok::<(), chainl_call::Diagnostic>(())
//! ```
//!
//! A [`Model`] describes a program. Many are built in, and more come from a TOML file or from the
//! program's `--help`. Without one, each argument's shape and neighbours decide, and what they
//! leave open is [ambiguous](Call::ambiguous). [`Call::nested`] says what a wrapper such as `sudo`
//! or `sh -c` would run.

mod ast;
mod error;
mod help;
#[cfg(feature = "serde")]
mod json;
mod model;
mod nested;
mod options;
mod parse;
mod scheme;
mod token;

pub use chainl::{Argument, CommandLine, Diagnostic, Limits, Parsed, Span};

pub use ast::{Call, CallOption, Operand, Subcommand, Token, Value};
pub use model::{Arity, Model, OptionModel, Shell};
pub use nested::{Command, Nested, Reason, Unresolved};
pub use options::Options;
pub use parse::{parse, parse_with, parse_with_resolver};
pub use scheme::{Scheme, Style};
pub use token::{Binding, Candidates, ContextFreeType, PositionalModel, SemanticType};
