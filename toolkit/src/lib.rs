//! Parser combinators on [`nom`] for text, argument vectors and tokens, with spans, recovery, and
//! errors that a person can act on.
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
//! Start with the [`tutorial`]. The parsers are in [`combinator`], and the usual leaves in
//! [`lexical`]. A [`Language`] runs a grammar and mends its faults. Tools move in its tree with
//! [`index`], and change its source with [`edit`].
//!
//! | Feature | Adds |
//! |---|---|
//! | `render` | `Parsed::render` and `Report::render`, which draw diagnostics with their source lines |
//! | `serde` | `Serialize` for spans, arguments and diagnostics |
//! | `arena` | The `arena` module: trees in an arena, and a type that owns both |
//! | `testing` | The `testing` module: snapshots, and checks of spans and suggestions |
//! | `trace` | Output from `trace`, which shows the parse |
//! | `stacker` | A stack that grows for deep input. It is on by default, and needs a C compiler. |

#[cfg(feature = "arena")]
pub mod arena;
mod catalogue;
pub mod codes;
pub mod combinator;
mod diagnostic;
mod display;
pub mod edit;
mod error;
pub mod index;
mod input;
mod language;
pub mod lexical;
mod limits;
mod location;
pub mod mend;
mod parsed;
mod recovery;
mod session;
mod sort;
mod span;
mod suggest;
#[cfg(feature = "testing")]
pub mod testing;
pub mod text;
mod tracker;
#[cfg(any(doc, doctest))]
pub mod tutorial;

pub use {miette, nom};

pub use catalogue::Code;
pub use diagnostic::{Diagnostic, Diagnostics, Label, Report, Severity};
pub use error::Error;
pub use input::{
    Args, Argument, Borrowed, CommandLine, Context, Cursor, Glance, OwnRules, Rules, Source,
    Spaced, Text, TextUnder, Token, Tokens, Verbatim,
};
pub use language::Language;
pub use limits::{Limits, grow_stack};
pub use mend::Completions;
pub use parsed::Parsed;
pub use recovery::{Blame, OpenBlock};
pub use session::{Session, parse, parse_args};
pub use span::{Span, Spanned};
pub use suggest::suggest;

/// What the macros expand to, and what our grammars share. It is not for users. Nothing may
/// leave it, since a released grammar can be built with a later toolkit.
#[doc(hidden)]
pub mod __private {
    #[cfg(feature = "arena")]
    pub use self_cell::self_cell;

    #[cfg(feature = "arena")]
    pub use crate::arena::storage::Storage;
    pub use crate::combinator::dispatch::{choose, jump, no_arm};
    pub use crate::combinator::inline::run_inline;
    pub use crate::sort::sort_by_pair;
}

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;

/// A parser that reads `I` and gives `O`. It is a short name for nom's `Parser` with our [`Error`],
/// for a function that takes or makes a parser.
///
/// ```
/// use chainl::prelude::*;
///
/// fn pair<'a, O>(item: impl Production<Text<'a>, O> + Copy) -> impl Production<Text<'a>, (O, O)> {
///     (terminated(item, token(",")), item)
/// }
/// assert!(!chainl::parse("x, x", |input| pair(token("x")).parse(input)).has_errors());
/// ```
pub trait Production<I, O>: nom::Parser<I, Output = O, Error = Error> {}

impl<I, O, P: nom::Parser<I, Output = O, Error = Error>> Production<I, O> for P {}

/// What a parser on any [`Source`] returns.
pub type ParseResult<I, O> = nom::IResult<I, O, Error>;

/// What a parser on [`Text`] returns.
pub type TextResult<'a, O, C = Spaced> = ParseResult<Text<'a, C>, O>;

/// What a parser on [`Args`] returns.
pub type ArgsResult<'a, O, C = Spaced> = ParseResult<Args<'a, C>, O>;

/// What a parser on [`Tokens`] returns.
pub type TokensResult<'a, O, K, C = Spaced> = ParseResult<Tokens<'a, K, C>, O>;

/// What nearly every grammar needs, for a glob import.
pub mod prelude {
    pub use nom::Parser;
    pub use nom::branch::alt;
    pub use nom::combinator::opt;
    pub use nom::multi::{many0, many1, separated_list0, separated_list1};
    pub use nom::sequence::{delimited, preceded, terminated};

    pub use crate::combinator::*;
    pub use crate::{
        Args, ArgsResult, Diagnostic, ParseResult, Production, Source, Span, Spanned, Text,
        TextResult, Tokens, TokensResult, dispatch,
    };
}
