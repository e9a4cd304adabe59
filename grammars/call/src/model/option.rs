//! What a model says of one option.

use super::{Filling, Role};

/// Whether an option takes a value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Arity {
    /// It is a switch.
    None,
    /// It may take a value. That must be attached, unless the model says otherwise.
    Optional,
    /// It takes the next argument, unless a value is attached.
    Required,
}

/// What a model says of one option.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct OptionModel {
    pub(crate) names: Vec<String>,
    pub(crate) arity: Arity,
    /// Whether an optional value may also be the next argument, if that has no dash.
    pub(crate) is_detached: bool,
    /// Whether a required value must be attached.
    pub(crate) is_attached: bool,
    /// A name of the option that this is a form of, with another kind of value.
    pub(crate) form_of: Option<String>,
    /// The names of all its forms, if it has several.
    pub(crate) all_names: Vec<String>,
    pub(crate) value_name: String,
    pub(crate) description: String,
    pub(crate) role: Option<Role>,
    /// If there are any, the role is that of the rest of a value that starts with one of them.
    pub(crate) role_keys: Vec<String>,
    /// The values that have no role all the same.
    pub(crate) except: Vec<String>,
    pub(crate) filling: Filling,
}

impl OptionModel {
    pub(crate) fn new(names: Vec<String>, arity: Arity, value_name: String) -> Self {
        let (description, role, role_keys, form_of, all_names) = Default::default();
        let (is_detached, is_attached) = (false, false);
        Self {
            names,
            arity,
            is_detached,
            is_attached,
            form_of,
            all_names,
            value_name,
            description,
            role,
            role_keys,
            except: Vec::new(),
            filling: Filling::default(),
        }
    }

    pub(super) fn needs_version_2(&self) -> bool {
        self.is_attached
            || self.form_of.is_some()
            || self.role.is_some_and(Role::needs_version_2)
            || !self.except.is_empty()
            || self.filling != Filling::default()
    }

    /// Its names, with their dashes.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.names.iter().map(String::as_str)
    }

    /// Its names, with those of its forms with another kind of value: for the `-F` of `ls`,
    /// also `--classify`.
    pub fn aliases(&self) -> impl Iterator<Item = &str> {
        let all = if self.all_names.is_empty() { &self.names } else { &self.all_names };
        all.iter().map(String::as_str)
    }

    /// The one name that stands for all its aliases: the first long one, or else the first.
    pub fn canonical_name(&self) -> &str {
        let long = self.aliases().find(|name| name.starts_with("--"));
        long.or_else(|| self.aliases().next()).unwrap_or_default()
    }

    /// Whether it takes a value.
    pub fn arity(&self) -> Arity {
        self.arity
    }

    /// What its value is called, such as `FILE`.
    pub fn value_name(&self) -> Option<&str> {
        (self.arity != Arity::None).then_some(&self.value_name)
    }

    /// What it does, in a few words. It may be empty.
    pub fn description(&self) -> &str {
        &self.description
    }
}
