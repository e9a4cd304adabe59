//! The built-in functions.

use std::ops::RangeInclusive;

use crate::options::Dialect;

/// gawk counts the arguments of these functions only when it calls them.
const ANY: usize = usize::MAX;

macro_rules! builtins {
    ($($variant:ident $name:literal $dialect:ident $arguments:expr,)*) => {
        /// A built-in function.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[cfg_attr(feature = "serde", derive(serde::Serialize), serde(rename_all = "lowercase"))]
        #[non_exhaustive]
        pub enum Builtin {
            $(#[doc = concat!("`", $name, "`")] $variant,)*
        }

        impl Builtin {
            pub(crate) const NAMES: &[&str] = &[$($name),*];

            pub(crate) fn named(name: &[u8]) -> Option<Self> {
                match str::from_utf8(name).ok()? {
                    $($name => Some(Self::$variant),)*
                    _ => None,
                }
            }

            /// Its name in a program.
            pub fn name(self) -> &'static str {
                Self::NAMES[self as usize]
            }

            pub(crate) fn is_gnu(self) -> bool {
                match self {
                    $(Self::$variant => Dialect::$dialect == Dialect::Gnu,)*
                }
            }

            /// How many arguments gawk lets a call have.
            pub(crate) fn arguments(self) -> RangeInclusive<usize> {
                match self {
                    $(Self::$variant => $arguments,)*
                }
            }
        }
    };
}

builtins! {
    And "and" Gnu 0..=ANY,
    Asort "asort" Gnu 1..=3,
    Asorti "asorti" Gnu 1..=3,
    Atan2 "atan2" Posix 2..=2,
    Bindtextdomain "bindtextdomain" Gnu 1..=2,
    Close "close" Posix 1..=2,
    Compl "compl" Gnu 1..=1,
    Cos "cos" Posix 1..=1,
    Dcgettext "dcgettext" Gnu 1..=3,
    Dcngettext "dcngettext" Gnu 1..=5,
    Exp "exp" Posix 1..=1,
    Fflush "fflush" Posix 0..=1,
    Gensub "gensub" Gnu 3..=4,
    Gsub "gsub" Posix 2..=3,
    Index "index" Posix 2..=2,
    Int "int" Posix 1..=1,
    Isarray "isarray" Gnu 1..=1,
    Length "length" Posix 0..=1,
    Log "log" Posix 1..=1,
    Lshift "lshift" Gnu 2..=2,
    Match "match" Posix 2..=3,
    Mkbool "mkbool" Gnu 1..=1,
    Mktime "mktime" Gnu 1..=2,
    Or "or" Gnu 0..=ANY,
    Patsplit "patsplit" Gnu 2..=4,
    Rand "rand" Posix 0..=0,
    Rshift "rshift" Gnu 2..=2,
    Sin "sin" Posix 1..=1,
    Split "split" Posix 2..=4,
    Sprintf "sprintf" Posix 0..=ANY,
    Sqrt "sqrt" Posix 1..=1,
    Srand "srand" Posix 0..=1,
    Strftime "strftime" Gnu 0..=3,
    Strtonum "strtonum" Gnu 1..=1,
    Sub "sub" Posix 2..=3,
    Substr "substr" Posix 2..=3,
    System "system" Posix 1..=1,
    Systime "systime" Gnu 0..=0,
    Tolower "tolower" Posix 1..=1,
    Toupper "toupper" Posix 1..=1,
    Typeof "typeof" Gnu 1..=2,
    Xor "xor" Gnu 0..=ANY,
}
