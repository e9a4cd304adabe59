//! The usual leaves of a text grammar, so that it needs no scanner of its own.
//!
//! | To read | Use |
//! |---|---|
//! | White space, comments and line continuations between tokens | a [`Lexicon`] with [`Comment`]s |
//! | Names that are not reserved words | [`identifier`] |
//! | Strings with escapes | [`Quote`] |
//! | Integers and fractions | [`Number`] |
//! | Operators, the longest first | [`token`](crate::combinator::token) and its kin, with [`Lexicon::with_operators`] |
//! | Free text | [`rest_of_line`], [`run_of`](crate::combinator::run_of) |
//! | The end of brackets and strings that hold each other | [`find_closer`] |
//! | Single characters, also outside ASCII | [`char_if`], [`char_in`], [`any_char`], [`chars_while`] |
//!
//! The tutorial's chapter on lexing shows them together.

mod character;
mod comment;
mod error;
mod lexicon;
mod nesting;
mod number;
mod quote;
mod scan;
mod string;
mod word;

pub use character::{any_char, char_if, char_in, chars_while};
pub use comment::Comment;
pub use lexicon::Lexicon;
pub(crate) use lexicon::strip;
pub use nesting::{Step, find_closer};
pub use number::{Integer, Number};
pub use quote::Quote;
pub use word::{identifier, rest_of_line};
