//! The kinds of flag and of primary, which the table and the tree both name.

/// Which flag this is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub enum FlagKind {
    /// `-H`
    FollowStartPoints,
    /// `-L`
    FollowAll,
    /// `-P`
    FollowNone,
    /// `-D topics`
    Debug,
    /// `-Olevel`
    Optimize,
    /// `-E`
    ExtendedRegex,
    /// `-X`
    SafeForXargs,
    /// `-d`
    DepthFirst,
    /// `-s`
    Sorted,
    /// `-x`
    SameDevice,
    /// `-f path`, a start point that may look like an expression.
    StartPoint,
    /// `-S strategy`
    Strategy,
    /// `--`
    EndOfFlags,
    /// `-jthreads`
    Threads,
}

impl FlagKind {
    pub(crate) fn takes_value(self) -> bool {
        self.joins_value() || matches!(self, Self::Debug | Self::Strategy | Self::StartPoint)
    }

    /// Whether its value must be in the same argument.
    pub(crate) fn joins_value(self) -> bool {
        matches!(self, Self::Optimize | Self::Threads)
    }
}

/// The three sorts of primary.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Role {
    /// Changes how the search runs, and is always true.
    Option,
    /// Says something about a file.
    Test,
    /// Has an effect.
    Action,
}
