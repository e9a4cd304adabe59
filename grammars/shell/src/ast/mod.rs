//! The tree of a script.
//!
//! Nodes borrow the source and an arena, so they are `Copy`. A lone command is not wrapped in a
//! [`Pipeline`] or an [`AndOr`]. The nodes of words are in [`word`].

/// `Debug`, `PartialEq` and `Serialize` as derived, for an enum that every level of nesting passes
/// through. They grow the stack, so that a raised limit cannot overflow it.
macro_rules! recursive_enum {
    ($name:ident: $($variant:ident)*) => {
        impl std::fmt::Debug for $name<'_> {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                let (name, node): (_, &dyn std::fmt::Debug) = match self {
                    $(Self::$variant(node) => (stringify!($variant), node),)*
                };
                chainl::grow_stack(|| f.debug_tuple(name).field(node).finish())
            }
        }

        impl PartialEq for $name<'_> {
            fn eq(&self, other: &Self) -> bool {
                chainl::grow_stack(|| match (self, other) {
                    $((Self::$variant(left), Self::$variant(right)) => left == right,)*
                    _ => false,
                })
            }
        }

        #[cfg(feature = "serde")]
        impl serde::Serialize for $name<'_> {
            fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                chainl::grow_stack(|| match self {
                    $(Self::$variant(node) => node.serialize(serializer),)*
                })
            }
        }
    };
}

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
/// A variable as the argument of `declare` or its kin.
pub type Declared<'a> = word::Declared<'a, List<'a>>;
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
