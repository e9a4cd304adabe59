//! The settings of a parse.

use std::collections::BTreeMap;
use std::sync::Arc;

use chainl::Limits;

use crate::model::Model;
use crate::scheme::Scheme;

/// The models to use, and other settings. A clone shares the models.
#[derive(Clone, Debug, PartialEq)]
pub struct Options {
    added: BTreeMap<String, Arc<Model>>,
    uses_built_in: bool,
    pub(crate) scheme: Option<Scheme>,
    pub(crate) names_operands: bool,
    pub(crate) limits: Limits,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            added: BTreeMap::new(),
            uses_built_in: true,
            scheme: None,
            names_operands: true,
            limits: Limits::default(),
        }
    }
}

impl Options {
    /// Adds a model. It replaces any other under its name and its aliases, built in or added.
    #[must_use]
    pub fn with_model(mut self, model: Model) -> Self {
        let model = Arc::new(model);
        self.added.extend(model.names().map(|name| (name.to_owned(), Arc::clone(&model))));
        self
    }

    /// Says whether to use the built-in models. The default is to use them.
    #[must_use]
    pub fn with_built_in_models(self, uses_built_in: bool) -> Self {
        Self { uses_built_in, ..self }
    }

    /// Sets the option styles, in place of the model's or the default.
    #[must_use]
    pub fn with_scheme(self, scheme: Scheme) -> Self {
        Self { scheme: Some(scheme), ..self }
    }

    /// Says whether to name the operands by the model's synopsis. That is the default, and takes
    /// longer than all the rest of a parse.
    #[must_use]
    pub fn with_operand_names(self, names_operands: bool) -> Self {
        Self { names_operands, ..self }
    }

    /// Sets the limits.
    #[must_use]
    pub fn with_limits(self, limits: Limits) -> Self {
        Self { limits, ..self }
    }

    /// The model for a program, by the last part of its path.
    pub fn model(&self, program: impl AsRef<[u8]>) -> Option<&Model> {
        let base = program.as_ref().rsplit(|&byte| byte == b'/').next()?;
        let name = str::from_utf8(base).ok()?;
        match self.added.get(name) {
            Some(model) => Some(model),
            None if self.uses_built_in => Model::built_in(name),
            None => None,
        }
    }
}
