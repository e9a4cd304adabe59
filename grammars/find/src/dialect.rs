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
    /// What both FreeBSD and macOS take.
    Bsd,
    /// bfs 4.1, which takes paths and flags anywhere.
    Bfs,
    /// FreeBSD 15.
    FreeBsd,
    /// macOS.
    MacOs,
}

impl Dialect {
    /// Every dialect. Later releases may have more.
    pub const ALL: &[Self] =
        &[Self::Gnu, Self::Posix, Self::Bsd, Self::FreeBsd, Self::MacOs, Self::Bfs];

    /// Its name in JSON and after `chainl find --dialect`, such as `macos`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Gnu => "gnu",
            Self::Posix => "posix",
            Self::Bsd => "bsd",
            Self::Bfs => "bfs",
            Self::FreeBsd => "freebsd",
            Self::MacOs => "macos",
        }
    }

    pub(crate) fn is_bsd(self) -> bool {
        matches!(self, Self::Bsd | Self::FreeBsd | Self::MacOs)
    }

    /// A bit for each program that it stands for.
    const fn programs(self) -> u8 {
        match self {
            Self::Bsd => Self::FreeBsd.programs() | Self::MacOs.programs(),
            _ => 1 << self as u8,
        }
    }
}

impl fmt::Display for Dialect {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Gnu => "GNU find",
            Self::Posix => "POSIX find",
            Self::Bsd => "BSD find",
            Self::Bfs => "bfs",
            Self::FreeBsd => "FreeBSD find",
            Self::MacOs => "macOS find",
        })
    }
}

/// The dialects that have some feature. `Bsd` has it if both FreeBSD and macOS do.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Dialects(u8);

impl Dialects {
    pub(crate) const fn with(self, dialect: Dialect) -> Self {
        Self(self.0 | dialect.programs())
    }

    pub(crate) fn shared_with(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }

    pub(crate) fn contains(self, dialect: Dialect) -> bool {
        self.0 & dialect.programs() == dialect.programs()
    }

    /// The members, with `Bsd` in place of FreeBSD and macOS if it has both.
    pub(crate) fn members(self) -> impl Iterator<Item = Dialect> {
        Dialect::ALL.iter().copied().filter(move |&dialect| {
            let is_covered =
                matches!(dialect, Dialect::FreeBsd | Dialect::MacOs) && self.contains(Dialect::Bsd);
            self.contains(dialect) && !is_covered
        })
    }
}

pub(crate) const NONE: Dialects = Dialects(0);
pub(crate) const GNU_ONLY: Dialects = NONE.with(Dialect::Gnu);
pub(crate) const BSD_ONLY: Dialects = NONE.with(Dialect::Bsd);

// bfs takes nearly all that the others do, so it is in each set that does not say "only".
pub(crate) const BFS: Dialects = NONE.with(Dialect::Bfs);
pub(crate) const GNU: Dialects = BFS.with(Dialect::Gnu);
pub(crate) const BSD: Dialects = BFS.with(Dialect::Bsd);
pub(crate) const GNU_FREEBSD: Dialects = GNU.with(Dialect::FreeBsd);
pub(crate) const GNU_BSD: Dialects = GNU.with(Dialect::Bsd);
pub(crate) const ALL: Dialects = GNU_BSD.with(Dialect::Posix);
