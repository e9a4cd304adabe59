#![doc = include_str!("../README.md")]

pub mod ast;
pub mod codes;
pub mod dotenv;
pub mod embed;
mod error;
#[cfg(feature = "serde")]
mod excerpt;
mod expand;
mod options;
mod parse;
mod print;
mod reads;
mod spelling;
mod template;
mod value;
pub mod visit;
mod words;

pub use chainl;

pub use chainl::text::{OriginMap, SourceText};
pub use chainl::{Diagnostic, Label, Limits, Parsed, Report, Severity, Span, Spanned};

pub use expand::{Environment, ExpandOptions, Expansion, Fields, Value, Variables, fill};
pub use options::{Dialect, Options};
pub use print::ToSource;
pub use template::{Template, parse, parse_with};
pub use words::{Words, expand_words, parse_words, parse_words_with};
