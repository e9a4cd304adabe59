//! The implementations of find.

use std::fmt;

/// Whose find to follow.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(rename_all = "lowercase"))]
#[non_exhaustive]
pub enum Dialect {
    /// GNU findutils 4.9.
    #[default]
    Gnu,
    /// POSIX.1-2024.
    Posix,
    /// FreeBSD and macOS.
    Bsd,
    /// bfs 2.6, which takes paths and flags anywhere.
    Bfs,
}

impl fmt::Display for Dialect {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Gnu => "GNU find",
            Self::Posix => "POSIX find",
            Self::Bsd => "BSD find",
            Self::Bfs => "bfs",
        })
    }
}

/// The dialects that have some feature.
pub(crate) type Dialects = &'static [Dialect];

// bfs takes nearly all that the others do, so it is in each set that does not say "only".
pub(crate) const ALL: Dialects = &[Dialect::Gnu, Dialect::Posix, Dialect::Bsd, Dialect::Bfs];
pub(crate) const GNU_BSD: Dialects = &[Dialect::Gnu, Dialect::Bsd, Dialect::Bfs];
pub(crate) const GNU: Dialects = &[Dialect::Gnu, Dialect::Bfs];
pub(crate) const BSD: Dialects = &[Dialect::Bsd, Dialect::Bfs];
pub(crate) const BFS: Dialects = &[Dialect::Bfs];
pub(crate) const GNU_ONLY: Dialects = &[Dialect::Gnu];
