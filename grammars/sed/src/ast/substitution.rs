//! The parts of an `s` command.

use chainl::Span;

use super::{Regex, Text};

/// `s/regex/replacement/flags`
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Substitution {
    /// What to look for, with the flags `I` and `M`.
    pub regex: Regex,
    /// What to put in its place.
    pub replacement: Vec<Part>,
    /// Where the replacement stands, between its delimiters.
    pub replacement_span: Span,
    /// The flag `g`: later matches are replaced too.
    pub global: bool,
    /// A number as a flag: which match is the first to be replaced.
    pub occurrence: Option<u64>,
    /// The flag `p`: the result is printed.
    pub print: bool,
    /// The flag `e`: the result is run by a shell.
    pub execute: bool,
    /// The flag `w`: the result is written to this file.
    pub file: Option<Text>,
}

/// A part of a replacement.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Part {
    /// Where it stands.
    pub span: Span,
    /// What it puts in.
    #[cfg_attr(feature = "serde", serde(flatten))]
    pub kind: PartKind,
}

/// What a part of a replacement puts in.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(tag = "type"))]
#[non_exhaustive]
pub enum PartKind {
    /// Text that is the same for every match.
    #[non_exhaustive]
    Literal {
        /// The text, with its escapes decoded.
        text: Text,
    },
    /// `&`, or `\0` to `\9`
    #[non_exhaustive]
    Reference {
        /// 0 is the whole match.
        group: u8,
    },
    /// `\U` and its kin
    #[non_exhaustive]
    Convert {
        /// What becomes of the parts that follow.
        case: Case,
    },
}

/// A change of case in a replacement.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(rename_all = "kebab-case"))]
#[non_exhaustive]
pub enum Case {
    /// `\U`
    Upper,
    /// `\L`
    Lower,
    /// `\u`, for one character
    UpperNext,
    /// `\l`, for one character
    LowerNext,
    /// `\E`, which ends `\U` and `\L`
    Unchanged,
}
