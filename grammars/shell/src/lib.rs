#![doc = include_str!("../README.md")]

pub mod ast;
pub mod codes;
mod colour;
pub mod detail;
pub mod edit;
mod entry;
mod error;
pub mod facts;
pub mod index;
mod layout;
mod mend;
mod misread;
mod odd_text;
mod options;
mod parse;
mod print;
mod spelling;
mod tree;
mod typography;
pub mod visit;

pub use chainl;

pub use chainl::text::{OriginMap, SourceText};
pub use chainl::{Diagnostic, Label, Limits, Parsed, Report, Severity, Span};
pub use chainl_subst::ToSource;

pub use entry::{parse, parse_with};
pub use options::{Dialect, Options};
pub use tree::Tree;
