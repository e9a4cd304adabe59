//! The tree of a script.
//!
//! Nodes borrow the source and an arena, so they are `Copy`. A lone command is not wrapped in a
//! [`Pipeline`] or an [`AndOr`]. The nodes of words are in [`word`].

mod command;
mod compound;
mod condition;
mod redirect;

pub use bstr::BStr;
/// The nodes of words, from `chainl-subst`. In a script, their parameter `C` is [`List`].
pub use chainl_subst::ast as word;

pub use self::command::*;
pub use self::compound::*;
pub use self::condition::*;
pub use self::redirect::*;

/// A word whose command substitutions are parsed.
pub type Word<'a> = word::Word<'a, List<'a>>;
/// A part of a [`Word`].
pub type Part<'a> = word::Part<'a, List<'a>>;
/// `name=value`
pub type Assignment<'a> = word::Assignment<'a, List<'a>>;
/// Text that is evaluated as arithmetic.
pub type Arithmetic<'a> = word::Arithmetic<'a, List<'a>>;
/// An arithmetic expression.
pub type Expression<'a> = word::Expression<'a, List<'a>>;

// The size of these decides the parser's speed and memory.
#[cfg(target_pointer_width = "64")]
const _: () = {
    assert!(size_of::<Command<'_>>() == 16);
    assert!(size_of::<Word<'_>>() == 32);
    assert!(size_of::<Part<'_>>() == 32);
    assert!(size_of::<SimpleCommand<'_>>() == 56);
    assert!(size_of::<Assignment<'_>>() == 72);
    assert!(size_of::<Redirect<'_>>() == 72);
};
