#![doc = include_str!("../README.md")]

mod ast;
pub mod codes;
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

pub use chainl;

pub use chainl::text::OriginMap;
pub use chainl::{
    Argument, CommandLine, Diagnostic, Label, Limits, Parsed, Report, Severity, Span,
};

pub use ast::{Call, CallOption, Operand, Subcommand, Token, Value};
pub use model::{Arity, Model, OptionModel, Shell};
pub use nested::{Code, Command, Effects, Nested, Reason, Unresolved, is_system_program};
pub use options::Options;
pub use parse::{parse, parse_with, parse_with_resolver};
pub use scheme::{Scheme, Style};
pub use token::{Binding, Candidates, ContextFreeType, PositionalModel, SemanticType};
