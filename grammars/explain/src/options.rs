//! Settings.

use std::path::Path;

use chainl::Limits;
use chainl_call::{Model, Shell};
use chainl_shell::Dialect;

use crate::shebang::shell_of_name;

/// How to read a script. A clone shares the models.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Options {
    pub(crate) calls: chainl_call::Options,
    pub(crate) dialect: Option<Dialect>,
    pub(crate) limits: Limits,
    /// The shell that the file's name stands for.
    pub(crate) shell_of_name: Option<Shell>,
    pub(crate) is_named_bats: bool,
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

    /// Tells the name of the script's file. Without a `#!` line, one such as `prompt.zsh` or
    /// `.kshrc` says that the script is for another shell. One that ends in `.bats` may have tests.
    #[must_use]
    pub fn with_file_name(self, path: impl AsRef<Path>) -> Self {
        let is_named_bats = path.as_ref().extension().is_some_and(|end| end == "bats");
        Self { shell_of_name: shell_of_name(path.as_ref()), is_named_bats, ..self }
    }

    /// Sets the limits. Each wrapper and each nested script is a level of nesting.
    #[must_use]
    pub fn with_limits(self, limits: Limits) -> Self {
        Self { calls: self.calls.with_limits(limits), limits, ..self }
    }
}
