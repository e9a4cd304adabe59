//! The combinators. Each is an ordinary [`nom::Parser`], mixes with nom's own, and works on both
//! [`Text`](crate::Text) and [`Args`](crate::Args) unless it says otherwise.
//!
//! A parser has two ways to fail. *Absent* ([`nom::Err::Error`]) lets other alternatives be tried.
//! *Broken* ([`nom::Err::Failure`]) ends the parse, or is caught by [`recover`].

mod chain;
mod control;
mod inline;
mod operators;
mod recovery;
mod token;

pub use chain::{Links, chain_flat, chain_juxtaposed, chain_left, chain_right, non_associative};
pub use control::{bracketed, commit, gather, label, nested, spanned};
pub use operators::{Operators, operators};
pub use recovery::{attempt, lenient, recover, recover_until};
pub use token::{argument, end, keyword, lexeme, lookup, run_of, symbol, token};
