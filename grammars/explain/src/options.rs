//! Settings.

use chainl::Limits;
use chainl_call::Model;
use chainl_shell::Dialect;

/// How to read a script. A clone shares the models.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Options {
    pub(crate) calls: chainl_call::Options,
    pub(crate) dialect: Option<Dialect>,
    pub(crate) limits: Limits,
}

impl Options {
    /// Adds a program's model. It replaces any other of that name.
    #[must_use]
    pub fn with_model(self, model: Model) -> Self {
        Self { calls: self.calls.with_model(model), ..self }
    }

    /// Sets the script's dialect. The default is that of its `#!` line, and bash without one.
    #[must_use]
    pub fn with_dialect(self, dialect: Dialect) -> Self {
        Self { dialect: Some(dialect), ..self }
    }

    /// Sets the limits. Each wrapper and each nested script is a level of nesting.
    #[must_use]
    pub fn with_limits(self, limits: Limits) -> Self {
        Self { calls: self.calls.with_limits(limits), limits, ..self }
    }
}
