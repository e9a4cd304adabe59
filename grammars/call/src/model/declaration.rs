//! The keys of a model's `[options]`: `-o, --output=FILE`.

use std::fmt;

use chainl::nom::bytes::complete::{tag, take_while1};
use chainl::nom::combinator::{rest, success, verify};
use chainl::prelude::*;
use chainl::text::ByteSet;

use super::{Arity, OptionModel};

/// The bytes of an option's name.
static NAME: ByteSet = ByteSet::except(b" \t\r\n,=[]");

/// `declaration = name { "," name } [ value ]`
pub(super) fn declaration(input: Text<'_>) -> TextResult<'_, OptionModel> {
    (separated_list1(token(","), name), value)
        .map(|(names, (arity, value_name))| OptionModel::new(names, arity, value_name))
        .parse(input)
}

/// `name = "-" | "-" letter | "--" word | "-" word | "+" word | letter`
fn name(input: Text<'_>) -> TextResult<'_, String> {
    let is_name = |name: &Text<'_>| match name.bytes() {
        b"--" | b"+" => false,
        [b'-' | b'+', ..] | [_] => true,
        _ => false,
    };
    let name = verify(take_while1(|byte| NAME.contains(byte)), is_name);
    label("a name such as `-o` or `--output`", lexeme(name)).map(owned).parse(input)
}

/// `value = "=" text | "[=" text "]"`
fn value(input: Text<'_>) -> TextResult<'_, (Arity, String)> {
    let value_name =
        label("the name of the value", verify(rest, |rest: &Text<'_>| !rest.is_empty()));
    let required = preceded(token("="), commit(value_name));
    let optional = preceded(token("[="), commit(up_to_last_bracket));
    alt((
        required.map(|name| (Arity::Required, owned(name))),
        terminated(optional, tag("]")).map(|name| (Arity::Optional, owned(name))),
        success((Arity::None, String::new())),
    ))
    .parse(input)
}

fn up_to_last_bracket(input: Text<'_>) -> TextResult<'_, Text<'_>> {
    match input.bytes() {
        [_, .., b']'] => {
            let bracket = input.advance(input.len() - 1);
            Ok((bracket, input.up_to(bracket)))
        }
        _ => input.expected("the name of the value, and then `]`"),
    }
}

fn owned(text: Text<'_>) -> String {
    text.to_str_lossy().into_owned()
}

/// The option as a model file declares it: `-o, --output=FILE`.
impl fmt::Display for OptionModel {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.names.join(", "))?;
        match self.arity {
            Arity::None => Ok(()),
            Arity::Optional => write!(f, "[={}]", self.value_name),
            Arity::Required => write!(f, "={}", self.value_name),
        }
    }
}
