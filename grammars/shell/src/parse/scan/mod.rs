//! The scanners: all of this grammar that looks at bytes. They know no tree.

mod bats;
mod guesses;
mod here_document;
mod keys;
mod near_miss;
mod tokens;

pub(super) use self::bats::*;
pub(super) use self::guesses::*;
pub(super) use self::here_document::*;
pub(crate) use self::keys::*;
pub(crate) use self::near_miss::*;
pub(super) use self::tokens::*;
