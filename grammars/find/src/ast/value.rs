//! What operands mean.

use chainl::Span;

/// The bytes in the unit of a size that has no suffix.
pub(crate) const BLOCK: u64 = 512;

/// The meaning of an operand.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(tag = "type"))]
#[non_exhaustive]
pub enum Value {
    /// A pattern, file, user, date or regular expression. Only the system can judge it. Also bfs's
    /// `-regextype help`, and a count or size below zero, like the `+-1` that BSD find takes.
    Text,
    /// It is only known at run time.
    Unknown,
    /// It was refused.
    Invalid,
    /// `N`, `+N` or `-N`. A depth and an exit status have no sign.
    #[non_exhaustive]
    Number {
        /// The sign.
        comparison: Comparison,
        /// The number.
        amount: u64,
    },
    /// The operand of `-size`.
    #[non_exhaustive]
    Size {
        /// The sign.
        comparison: Comparison,
        /// How many units. A file's size is rounded up to whole ones, except that BSD find
        /// compares bytes if there is a suffix.
        amount: u64,
        /// The bytes in one unit: 512 without a suffix.
        unit: u64,
    },
    /// The operand of `-mtime`, `-mmin` and their kin.
    #[non_exhaustive]
    Age {
        /// The sign.
        comparison: Comparison,
        /// How many units. Only GNU find takes a fraction.
        amount: f64,
        /// The unit.
        unit: TimeUnit,
    },
    /// The operand of `-perm`, octal or symbolic.
    #[non_exhaustive]
    Mode {
        /// The prefix.
        matching: ModeMatch,
        /// The permission bits.
        bits: u16,
        /// The bits for a directory, which differ after `X`.
        directory_bits: u16,
    },
    /// The operand of `-type` or `-xtype`.
    #[non_exhaustive]
    Types {
        /// The types, of which a file must have one.
        types: Vec<FileType>,
    },
    /// The format of `-printf` or `-fprintf`.
    #[non_exhaustive]
    Format {
        /// Its parts.
        segments: Vec<Segment>,
    },
    /// The operand of `-regextype`.
    #[non_exhaustive]
    RegexType {
        /// The syntax that it names.
        syntax: RegexSyntax,
    },
    /// The operand of `-newerXY`: a file or a date, which stays text.
    #[non_exhaustive]
    Reference {
        /// X: which time of each file is compared.
        time: Timestamp,
        /// Y: which time of the operand. `None` if the operand is a date.
        against: Option<Timestamp>,
    },
}

/// The sign before a number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub enum Comparison {
    /// `-N`
    Less,
    /// `N`
    Exactly,
    /// `+N`
    Greater,
}

/// The unit of an age.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub enum TimeUnit {
    /// `-mtime N`
    Days,
    /// `-mmin N`
    Minutes,
    /// The sum of a time with units, such as BSD's `-mtime 1h30m`.
    Seconds,
}

/// How a mode is compared with a file's.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub enum ModeMatch {
    /// `MODE`: just these bits.
    Exact,
    /// `-MODE`: at least these bits.
    All,
    /// `/MODE`, or BSD's `+MODE`: one of these bits.
    Any,
}

/// A letter of `-type`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub enum FileType {
    /// `f`
    File,
    /// `d`
    Directory,
    /// `l`
    Symlink,
    /// `b`
    BlockDevice,
    /// `c`
    CharacterDevice,
    /// `p`
    Fifo,
    /// `s`
    Socket,
    /// `D`
    Door,
    /// `w`
    Whiteout,
}

/// One of a file's times.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub enum Timestamp {
    /// `a`
    Access,
    /// `B`
    Birth,
    /// `c`
    Change,
    /// `m`
    Modification,
}

/// A syntax of regular expressions.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub enum RegexSyntax {
    /// `findutils-default`
    FindutilsDefault,
    /// `emacs`
    Emacs,
    /// `awk`
    Awk,
    /// `gnu-awk`
    GnuAwk,
    /// `posix-awk`
    PosixAwk,
    /// `grep`
    Grep,
    /// `egrep` or `posix-egrep`
    Egrep,
    /// `posix-basic`, `ed` or `sed`
    PosixBasic,
    /// `posix-extended`
    PosixExtended,
    /// `posix-minimal-basic`
    PosixMinimalBasic,
}

/// A part of a `-printf` format.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(tag = "type"))]
#[non_exhaustive]
pub enum Segment {
    /// Text, an escape such as `\n`, or `%%`.
    #[non_exhaustive]
    Literal {
        /// Where it stands.
        span: Span,
        /// What is printed.
        #[cfg_attr(feature = "serde", serde(serialize_with = "chainl::text::serialize_lossy"))]
        text: Vec<u8>,
    },
    /// `%p`, `%-10s`, `%TY` and so on.
    #[non_exhaustive]
    Directive {
        /// Where it stands.
        span: Span,
        /// Any of `-`, `+`, `#`, `0` and space.
        flags: String,
        /// The least width.
        width: Option<u32>,
        /// The number after `.`.
        precision: Option<u32>,
        /// The letter that says what is printed.
        conversion: char,
        /// The part of a time, like the `Y` of `%TY`.
        time_field: Option<char>,
    },
    /// `\c` and what follows it, which is not printed.
    #[non_exhaustive]
    Stop {
        /// Where it stands.
        span: Span,
    },
}
