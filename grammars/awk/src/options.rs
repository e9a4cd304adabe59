//! The settings of a parse.

use chainl::Limits;

/// Whose awk to follow.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(rename_all = "lowercase"))]
#[non_exhaustive]
pub enum Dialect {
    /// GNU awk 5.2.
    #[default]
    Gnu,
    /// POSIX, as `gawk --posix` reads it. GNU's keywords and functions are plain names.
    Posix,
}

/// The settings of a parse. The default is GNU awk with the default limits.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Options {
    pub(crate) dialect: Dialect,
    pub(crate) limits: Limits,
    pub(crate) is_read_once: bool,
}

impl Options {
    /// Sets whose awk to follow.
    #[must_use]
    pub fn with_dialect(self, dialect: Dialect) -> Self {
        Self { dialect, ..self }
    }

    /// Sets whether a faulty program is mended and parsed again to find the cause, as it is by
    /// default. Without that the verdict is the same, and errors stand where the parse stopped.
    #[must_use]
    pub fn with_mending(self, mends: bool) -> Self {
        Self { is_read_once: !mends, ..self }
    }

    /// Sets the limits.
    #[must_use]
    pub fn with_limits(self, limits: Limits) -> Self {
        Self { limits, ..self }
    }
}
