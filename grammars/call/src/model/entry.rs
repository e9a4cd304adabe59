//! An entry of `[settings]` or `[variables]`: a name, and what its value runs.

use bstr::ByteSlice;

use super::{Filling, Role};

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Entry {
    /// A `*` stands for any text.
    pub(crate) pattern: String,
    /// Whether the name of a variable fits in any case, as the key of a setting always does.
    pub(crate) is_any_case: bool,
    pub(crate) description: String,
    /// Without one, the value is harmless.
    pub(crate) role: Option<Role>,
    pub(crate) filling: Filling,
    /// What the value must start with to have the role.
    pub(crate) prefix: String,
    /// The values that are harmless all the same.
    pub(crate) except: Vec<String>,
}

impl Entry {
    pub(super) const SETTING_ROLES: &[(&str, Role)] = Self::VARIABLE_ROLES.split_at(3).0;
    pub(super) const VARIABLE_ROLES: &[(&str, Role)] = &[
        ("script", Role::Script),
        ("program", Role::Program),
        ("code", Role::Code),
        ("split", Role::Split),
    ];

    pub(crate) fn is_for_variable(&self, name: &[u8]) -> bool {
        match self.is_any_case {
            true => self.is_for_setting(&name.to_ascii_lowercase()),
            false => fits(self.pattern.as_bytes(), name),
        }
    }

    /// `key` must be in lower case.
    pub(crate) fn is_for_setting(&self, key: &[u8]) -> bool {
        fits(self.pattern.to_ascii_lowercase().as_bytes(), key)
    }

    /// The role of this value, which is `None` if it is unknown.
    pub(crate) fn role_of(&self, value: Option<&[u8]>) -> Option<Role> {
        let is_off = value == Some(b"") && self.role != Some(Role::Code);
        self.role.filter(|_| !is_off && !is_excepted(value, &self.except))
    }
}

pub(crate) fn is_excepted(value: Option<&[u8]>, except: &[String]) -> bool {
    value.is_some_and(|value| except.iter().any(|own| own.as_bytes() == value))
}

fn fits(pattern: &[u8], name: &[u8]) -> bool {
    // Most names are ruled out by their first byte.
    if pattern.first().is_some_and(|first| *first != b'*' && Some(first) != name.first()) {
        return false;
    }
    let mut pieces = pattern.split(|&byte| byte == b'*');
    let Some(rest) = name.strip_prefix(pieces.next().unwrap_or_default()) else { return false };
    let Some(last) = pieces.next_back() else { return rest.is_empty() };
    pieces
        .try_fold(rest, |rest, piece| Some(&rest[rest.find(piece)? + piece.len()..]))
        .is_some_and(|rest| rest.ends_with(last))
}
