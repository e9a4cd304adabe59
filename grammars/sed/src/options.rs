//! The settings of a parse.

use chainl::Limits;

/// Whose sed to follow.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(rename_all = "lowercase"))]
#[non_exhaustive]
pub enum Dialect {
    /// GNU sed 4.9.
    #[default]
    Gnu,
    /// POSIX, as GNU sed 4.9 reads it with `--posix`.
    Posix,
}

/// The settings of a parse. The default is GNU sed, basic regular expressions and the default
/// limits.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Options {
    pub(crate) dialect: Dialect,
    pub(crate) extended_regex: bool,
    pub(crate) limits: Limits,
}

impl Options {
    /// Sets whose sed to follow.
    #[must_use]
    pub fn with_dialect(self, dialect: Dialect) -> Self {
        Self { dialect, ..self }
    }

    /// Says whether regular expressions are extended, as with `sed -E`.
    #[must_use]
    pub fn with_extended_regex(self, extended_regex: bool) -> Self {
        Self { extended_regex, ..self }
    }

    /// Sets the limits.
    #[must_use]
    pub fn with_limits(self, limits: Limits) -> Self {
        Self { limits, ..self }
    }
}
