//! Which lines a command is for.

use chainl::Span;

use super::Text;

/// One address.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Address {
    /// All of it, with any delimiters and flags.
    pub span: Span,
    /// What it matches.
    #[cfg_attr(feature = "serde", serde(flatten))]
    pub kind: AddressKind,
}

/// What an address matches. Numbers wrap around at 2⁶⁴, as in GNU sed.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(tag = "type"))]
#[non_exhaustive]
pub enum AddressKind {
    /// `5`
    #[non_exhaustive]
    Line {
        /// The first line is 1.
        number: u64,
    },
    /// `first~step`
    #[non_exhaustive]
    Step {
        /// The line to start at.
        first: u64,
        /// How far apart the lines are. With 0 only `first` matches.
        step: u64,
    },
    /// `$`
    Last,
    /// `/regex/` or `\%regex%`
    #[non_exhaustive]
    Match {
        /// What a line must hold.
        regex: Regex,
    },
    /// `+count`, as the end of a range
    #[non_exhaustive]
    Following {
        /// How many lines follow the first.
        count: u64,
    },
    /// `~divisor`, as the end of a range
    #[non_exhaustive]
    Multiple {
        /// The range ends at the next line whose number is a multiple of this.
        divisor: u64,
    },
}

/// A regular expression. It is checked, and kept as text.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(tag = "type"))]
#[non_exhaustive]
pub struct Regex {
    /// What stands between the delimiters.
    pub span: Span,
    /// What sed compiles: escapes such as `\t` and `\/` are decoded, and those such as `\(` stay.
    /// An empty one stands for the last that was used.
    pub pattern: Text,
    /// The flag `I`.
    pub ignore_case: bool,
    /// The flag `M`, with which `^` and `$` also match at a newline.
    pub multiline: bool,
    /// How many groups it has. That is unknown if it is empty or has an error.
    pub groups: Option<usize>,
}
