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
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Options {
    pub(crate) dialect: Dialect,
    pub(crate) limits: Limits,
    pub(crate) mends: bool,
}

impl Default for Options {
    fn default() -> Self {
        Self { dialect: Dialect::default(), limits: Limits::default(), mends: true }
    }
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

    /// Sets whether a faulty script is mended and parsed again to find the cause, as it is by
    /// default. Without that it is read once: the verdict is the same, errors stand where the parse
    /// stopped, and the tree has [`Invalid`](crate::ast::Invalid) commands for what was skipped.
    #[must_use]
    pub fn with_mending(self, mends: bool) -> Self {
        Self { mends, ..self }
    }
}
