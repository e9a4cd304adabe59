//! `~` for a directory.

use bstr::ByteSlice;

use super::word::{Context, Quotes};
use super::{Expander, Outcome};

impl Expander<'_> {
    /// If the unquoted `text` starts with a `~` that stands for a directory, adds that. It gives the
    /// text that is left. The name after the `~` must end within `text`, unless that `ends_word`.
    pub(super) fn tilde<'t>(
        &mut self,
        text: &'t [u8],
        ends_word: bool,
        context: Context,
        out: &mut Vec<u8>,
    ) -> Outcome<&'t [u8]> {
        let Some(after) = text.strip_prefix(b"~") else { return Ok(text) };
        let (name, rest) = after.split_at(after.find_byteset(b"/:").unwrap_or(after.len()));
        match (ends_word || !rest.is_empty()).then(|| self.directory(name)).flatten() {
            Some(directory) => {
                self.emit(&directory, context.within(Quotes::Double), out).map(|()| rest)
            }
            None => Ok(text),
        }
    }

    fn directory(&mut self, name: &[u8]) -> Option<Vec<u8>> {
        let variable = match name {
            b"" => "HOME",
            b"+" => "PWD",
            b"-" => "OLDPWD",
            user => return self.options.homes.as_ref()?(user),
        };
        Some(self.scope.get(variable)?.as_scalar().unwrap_or_default().to_vec())
    }
}
