//! What a script says beyond its syntax. The methods of [`Index`](crate::index::Index) give these.
//!
//! | Method | Gives |
//! |---|---|
//! | [`declaration`](crate::index::Index::declaration) | the flags and variables of `local`, `declare` and their kin |
//! | [`braces`](crate::index::Index::braces) | the brace expansions in a word |
//! | [`arithmetic`](crate::index::Index::arithmetic) | an argument of `let`, or an operand of `-eq`, as an expression |
//! | [`array_kind`](crate::index::Index::array_kind) | whether an array's subscripts are arithmetic or keys |
//! | [`comments`](crate::index::Index::comments) | the comments above and after a command |
//! | [`variables`](crate::index::Index::variables), [`functions`](crate::index::Index::functions) | where each is set and read |

mod attributes;
mod builtin;
mod comments;
mod declaration;
#[cfg(feature = "serde")]
mod json;
mod uses;
mod words;

use std::cell::OnceCell;

pub use self::attributes::ArrayKind;
pub use self::builtin::Flag;
pub use self::comments::Comments;
pub use self::declaration::{Declaration, Declarer};
pub use self::uses::{Access, By, Use};

/// The facts that take a pass over the whole script.
#[derive(Default)]
pub(crate) struct Known {
    attributes: OnceCell<attributes::Attributes>,
    uses: OnceCell<uses::Uses>,
}
