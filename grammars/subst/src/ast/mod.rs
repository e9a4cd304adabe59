//! The tree of a word.
//!
//! Nodes borrow the source and an arena, so they are `Copy`. The parameter `C` is the body of a
//! command substitution: plain [`CommandText`] here, and parsed commands in a shell grammar.

mod arithmetic;
mod brace;
mod parameter;
mod word;

pub use arithmetic::*;
pub use brace::*;
pub use bstr::BStr;
pub use parameter::*;
pub use word::*;
