//! Settings.

use chainl::Limits;

/// How to read a file.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Options {
    pub(crate) limits: Limits,
}

impl Options {
    /// Sets the limits. Each YAML sequence or mapping is a level of nesting.
    #[must_use]
    pub fn with_limits(self, limits: Limits) -> Self {
        Self { limits }
    }
}
