//! Parser combinators on [`nom`] for text and argument vectors, with spans and errors that a
//! person can act on.
//!
//! ```
//! use chainl::nom::character::complete::i64 as integer;
//! use chainl::prelude::*;
//!
//! fn sum(input: Text<'_>) -> TextResult<'_, i64> {
//!     let number = label("a number", lexeme(integer));
//!     chain_left(number, token("+"), |left, _, right| left + right).parse(input)
//! }
//!
//! assert_eq!(chainl::parse("1 + 2", sum).tree(), Some(&3));
//! let error = chainl::parse("1 +", sum).into_result().unwrap_err();
//! assert_eq!(error.code(), "syntax::missing-operand");
//! ```
//!
//! Start with the [`tutorial`]. The parsers are in [`combinator`].
//!
//! | Feature | Adds |
//! |---|---|
//! | `render` | `Parsed::render` and `Report::render`, which draw diagnostics with their source lines |
//! | `serde` | `Serialize` for spans, arguments and diagnostics |

pub mod combinator;
mod diagnostic;
mod diagnostics;
mod display;
mod error;
mod input;
mod limits;
mod location;
mod parsed;
mod session;
mod span;
mod suggest;
pub mod text;
mod tracker;
#[cfg(any(doc, doctest))]
pub mod tutorial;

pub use {miette, nom};

pub use diagnostic::{Diagnostic, Label, Report, Severity};
pub use diagnostics::Diagnostics;
pub use error::Error;
pub use input::{Args, Argument, CommandLine, Context, Cursor, Source, Spaced, Text, Verbatim};
pub use limits::{Limits, grow_stack};
pub use parsed::Parsed;
pub use session::{Session, parse, parse_args};
pub use span::{Span, Spanned};
pub use suggest::suggest;

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;

/// What a parser on any [`Source`] returns.
pub type ParseResult<I, O> = nom::IResult<I, O, Error>;

/// What a parser on [`Text`] returns.
pub type TextResult<'a, O, C = Spaced> = ParseResult<Text<'a, C>, O>;

/// What a parser on [`Args`] returns.
pub type ArgsResult<'a, O, C = Spaced> = ParseResult<Args<'a, C>, O>;

/// What nearly every grammar needs, for a glob import.
pub mod prelude {
    pub use nom::Parser;
    pub use nom::branch::alt;
    pub use nom::combinator::opt;
    pub use nom::multi::{many0, many1, separated_list0, separated_list1};
    pub use nom::sequence::{delimited, preceded, terminated};

    pub use crate::combinator::*;
    pub use crate::{
        Args, ArgsResult, Diagnostic, ParseResult, Source, Span, Spanned, Text, TextResult,
    };
}
