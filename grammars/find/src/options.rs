//! The settings of a parse.

use chainl::Limits;

use crate::dialect::Dialect;

/// The settings of a parse. The default is GNU find with the default limits.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Options {
    pub(crate) dialect: Dialect,
    pub(crate) limits: Limits,
}

impl Options {
    /// Sets whose find to follow.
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
