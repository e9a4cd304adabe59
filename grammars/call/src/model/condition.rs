//! An item of `with` or `without`: an option, and perhaps its value.

use std::fmt;

use crate::ast::CallOption;

/// `-W`, `-W=exec` or `-n!=1`
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Condition {
    pub(crate) name: String,
    /// A value, and whether the option must have it or another.
    value: Option<(String, bool)>,
}

impl Condition {
    /// No option has a `=` in its name, so all after one is the value.
    pub(crate) fn new(text: &str) -> Self {
        let Some((name, value)) = text.split_once('=') else {
            return Self { name: text.to_owned(), value: None };
        };
        let other = name.strip_suffix('!');
        Self {
            name: other.unwrap_or(name).to_owned(),
            value: Some((value.to_owned(), other.is_none())),
        }
    }

    pub(crate) fn has_value(&self) -> bool {
        self.value.is_some()
    }

    /// Whether this use of an option meets it. A value that is not known counts as another.
    pub(crate) fn is_met_by(&self, option: &CallOption<'_>) -> bool {
        let given = option.value().and_then(|value| value.known());
        // `-W exec=file` has the value `exec`, with an argument of its own.
        let key = given.and_then(|given| given.split(|&byte| byte == b'=').next());
        let fits = |(value, is_equal): &(String, bool)| {
            [given, key].contains(&Some(value.as_bytes())) == *is_equal
        };
        option.is(&self.name) && self.value.as_ref().is_none_or(fits)
    }
}

impl fmt::Display for Condition {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.value {
            Some((value, true)) => write!(f, "{}={value}", self.name),
            Some((value, false)) => write!(f, "{}!={value}", self.name),
            None => f.write_str(&self.name),
        }
    }
}
