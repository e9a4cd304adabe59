//! The variables of `--set`, `--env-file` and the environment, and the names of `--only`.

use std::collections::BTreeMap;
use std::ffi::OsString;
use std::io;
use std::path::PathBuf;

use bstr::ByteSlice;
use chainl::text::Encoding;
use chainl::{Limits, Parsed};
use chainl_subst::embed::is_name;
use chainl_subst::{Environment, ExpandOptions, Value, Variables, dotenv};

use super::then_expand;
use crate::input::Input;
use crate::located::Checked;

/// One `--set`.
#[derive(Clone, Debug)]
pub(super) struct Setting {
    name: String,
    subscript: Option<Vec<u8>>,
    value: Vec<u8>,
}

impl Setting {
    pub(super) fn read(argument: OsString) -> Result<Self, &'static str> {
        let text = argument.as_encoded_bytes();
        let (name, rest) = text.split_at(text.find_byteset("[=").ok_or("expected NAME=VALUE")?);
        let (subscript, value) = match rest.strip_prefix(b"[") {
            None => (None, &rest[1..]),
            Some(inside) => match inside.split_once_str("]=") {
                Some((key @ [_, ..], value)) => (Some(key.to_vec()), value),
                _ => return Err("expected NAME[SUBSCRIPT]=VALUE"),
            },
        };
        let is_valid = match name {
            [b'?' | b'-' | b'$' | b'!'] => subscript.is_none(),
            [b'0'..=b'9', ..] => subscript.is_none() && number(name).is_some(),
            _ => is_name(name),
        };
        if !is_valid {
            return Err("NAME must be a variable's name, an element of an array or a number");
        }
        Ok(Self { name: name.to_str_lossy().into_owned(), subscript, value: value.to_vec() })
    }

    fn apply(&self, variables: &mut BTreeMap<String, Value>) {
        let variable = variables.entry(self.name.clone()).or_insert(Value::Indexed([].into()));
        let value = self.value.clone();
        match self.subscript.as_deref().map(|key| (key, number(key))) {
            None => *variable = value.into(),
            Some((_, Some(index))) => variable.set_index(index, value),
            Some((key, None)) => variable.set_key(key, value),
        }
    }
}

/// A natural number, written in the usual way.
fn number(text: &[u8]) -> Option<i64> {
    let number: i64 = text.to_str().ok()?.parse().ok()?;
    (number >= 0 && number.to_string().as_bytes() == text).then_some(number)
}

/// Checks the value of `--only`.
pub(super) fn name_or_prefix(text: &str) -> Result<String, &'static str> {
    let stem = text.strip_suffix('*').unwrap_or(text).as_bytes();
    match is_name(stem) || number(stem).is_some() || text == "*" {
        true => Ok(text.to_owned()),
        false => {
            Err("expected a name without its `$`, or a prefix and `*`; repeat the flag for more")
        }
    }
}

/// The variables, and what was found in each file. `--set` goes before the files, a later file before
/// an earlier one, and all of them before the environment. It stops at a file with an error.
pub(super) fn gather(
    settings: &[Setting],
    files: &[PathBuf],
    options: &ExpandOptions<'_>,
    limits: Limits,
) -> io::Result<(Option<impl Variables + use<>>, Vec<Checked>)> {
    let (mut set, mut from_files, mut checked) = (BTreeMap::new(), BTreeMap::new(), Vec::new());
    settings.iter().for_each(|setting| setting.apply(&mut set));
    // That flag is about the template. A file's own defaults must still apply.
    let options = &options.clone().with_keep_unset(false);
    for path in files {
        let mut input = Input::read(path, limits)?;
        // The grammar passes over a byte-order mark itself, so the spans are those of the file.
        let decoded = match Encoding::of(&input.bytes) {
            Encoding::Utf8WithMark => Ok(()),
            _ => input.decode(),
        };
        let parsed =
            decoded.map_or_else(Parsed::refused, |()| dotenv::parse_with(&input.bytes, limits));
        let inherited = (&from_files, Environment);
        let (values, diagnostics) =
            then_expand(parsed, limits, |file| file.values_with(&inherited, &set, options))
                .into_parts();
        checked.push(Checked { input, diagnostics });
        match values {
            Some(values) => from_files
                .extend(values.iter().map(|(key, text)| (key.to_owned(), Value::from(text)))),
            None => return Ok((None, checked)),
        }
    }
    Ok((Some((set, (from_files, Environment))), checked))
}
