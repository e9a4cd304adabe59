//! Settings.

use chainl::Limits;

/// Which shell's language to read.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(rename_all = "lowercase"))]
#[non_exhaustive]
pub enum Dialect {
    /// bash 5.2 with extglob, and the `${ commands; }` of bash 5.3.
    #[default]
    Bash,
    /// POSIX sh. A feature of bash is parsed all the same, and reported by name.
    Posix,
}

/// How to read a script.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Options {
    pub(crate) dialect: Dialect,
    pub(crate) limits: Limits,
}

impl Options {
    /// Sets the dialect.
    #[must_use]
    pub fn with_dialect(self, dialect: Dialect) -> Self {
        Self { dialect, ..self }
    }

    /// Sets the limits.
    #[must_use]
    pub fn with_limits(self, limits: Limits) -> Self {
        Self { limits, ..self }
    }
}
