//! The combinators. Each is an ordinary [`nom::Parser`], mixes with nom's own, and works on
//! [`Text`](crate::Text), [`Args`](crate::Args) and [`Tokens`](crate::Tokens) unless it says
//! otherwise.
//!
//! A parser has two ways to fail. *Absent* ([`nom::Err::Error`]) lets other alternatives be tried.
//! *Broken* ([`nom::Err::Failure`]) ends the parse, unless a list of [`items`] or [`recover`] is
//! around it.

mod adjacent;
mod awaiting;
mod balanced;
mod block;
mod build;
mod chain;
mod control;
pub(crate) mod dispatch;
mod glance;
pub(crate) mod inline;
mod inside;
mod items;
mod kind;
mod lookahead;
mod operators;
mod recovery;
mod repeat;
mod required;
mod slip;
mod state;
mod token;
mod trace;
mod unclosed;

pub use adjacent::{adjacent, adjacent_run, adjacent_symbol, measured, no_trivia, under};
pub use awaiting::{awaiting, awaiting_only};
pub use balanced::balanced;
pub use block::{Block, Closer, block, bracketed};
pub use build::{At, Build, borrowed};
pub use chain::{Links, chain_flat, chain_juxtaposed, chain_left, chain_right, non_associative};
pub use control::{commit, given, label, nested, only_if, spanned};
pub use dispatch::{next_byte, next_kind, next_token};
pub use glance::at_a_glance;
pub(crate) use inline::Inline;
#[cfg(feature = "arena")]
pub(crate) use inside::run_inside;
pub use inside::{Derived, inside};
pub use items::{BadItem, Items, SeriesOr, items, series, series_or};
pub use kind::{kind, select};
pub use lookahead::{ahead, not_ahead};
pub use operators::{Operators, Rank, operators};
pub use recovery::{attempt, lenient, lenient_if, quietly, recover, recover_until, unmended};
pub use repeat::{gather, repeatedly};
pub use required::{Required, fault, required, required_or};
pub use slip::Slip;
pub use state::{Undo, undoable, within};
pub use token::{
    argument, argument_if, end, keyword, lexeme, lookup, lookup_by, run_of, symbol, token,
};
#[cfg(all(feature = "trace", feature = "testing"))]
pub(crate) use trace::log;
pub use trace::trace;
