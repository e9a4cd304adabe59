#![doc = include_str!("../README.md")]

pub mod ast;
pub mod codes;
pub mod embed;
mod error;
#[cfg(feature = "serde")]
mod excerpt;
mod expand;
mod parse;
mod print;
mod reads;
mod spelling;
mod template;
mod value;
pub mod visit;

pub use chainl;

pub use chainl::text::{OriginMap, SourceText};
pub use chainl::{Diagnostic, Label, Limits, Parsed, Report, Severity, Span, Spanned};

pub use expand::{Environment, ExpandOptions, Expansion, Value, Variables};
pub use print::ToSource;
pub use template::{Options, Template, parse, parse_with};
