//! `${name@Q}` and its kin.

use bstr::ByteSlice;

use super::characters::{Character, Characters};
use super::edit::change_case;
use super::parameter::Strings;
use super::referent::Referent;
use super::scope::ARGUMENTS;
use super::{Expander, Outcome, Value};
use crate::ast::{LetterCase, TransformKind};
use crate::value::ansi;

impl Expander<'_> {
    pub(super) fn transform(
        &mut self,
        referent: &Referent<'_>,
        kind: TransformKind,
    ) -> Outcome<Strings> {
        let strings = self.required(referent)?;
        // Quoting can make four bytes of one.
        self.budget.spend(strings.iter().map(Vec::len).sum::<usize>().saturating_mul(2))?;
        let value = self.scope.get(&referent.name).filter(|_| referent.is_variable());
        let flag = match value.as_deref() {
            Some(Value::Indexed(_)) => "a",
            Some(Value::Associative(_)) => "A",
            _ => "",
        };
        let array = value.as_deref().filter(|_| referent.is_all() && !flag.is_empty());
        Ok(match (kind, array) {
            (TransformKind::Attributes, _) if referent.is_all() => vec![flag.into(); strings.len()],
            (TransformKind::Attributes, _) => vec![flag.into()],
            (TransformKind::Assignment, _) => vec![assignment(referent, flag, array, &strings)],
            (TransformKind::QuotedPairs, Some(array)) => vec![pairs(array, ["", " "])],
            (TransformKind::Pairs, Some(array)) => {
                array.keys().into_iter().zip(strings).flat_map(<[_; 2]>::from).collect()
            }
            _ => strings.iter().map(|text| self.convert(text, kind)).collect::<Outcome<_>>()?,
        })
    }

    fn convert(&mut self, text: &[u8], kind: TransformKind) -> Outcome<Vec<u8>> {
        let (case, all) = match kind {
            TransformKind::Upper => (LetterCase::Upper, true),
            TransformKind::Capitalize => (LetterCase::Upper, false),
            TransformKind::Lower => (LetterCase::Lower, true),
            TransformKind::Prompt => return self.prompt(text),
            TransformKind::Unescape => {
                let mut value = Vec::new();
                ansi::decode(text, |bytes, _| value.extend_from_slice(bytes));
                return Ok(value);
            }
            _ => return Ok(single_quoted(text)),
        };
        change_case(text, case, all, None, &mut self.budget)
    }
}

/// The command that would give `referent` its `strings`.
fn assignment(
    referent: &Referent<'_>,
    flag: &str,
    array: Option<&Value>,
    strings: &Strings,
) -> Vec<u8> {
    let name = &referent.name;
    let declared =
        if flag.is_empty() { name.to_string() } else { format!("declare -{flag} {name}") };
    match (array, strings.first()) {
        (Some(array), _) => [declared.as_bytes(), b"=(", &pairs(array, ["[", "]="]), b")"].concat(),
        (_, Some(_)) if name == ARGUMENTS => {
            let words: Strings = strings.iter().map(|text| single_quoted(text)).collect();
            [&b"set -- "[..], &words.join(&b' ')].concat()
        }
        (_, Some(text)) if referent.is_variable() => {
            [declared.as_bytes(), b"=", &single_quoted(text)].concat()
        }
        _ if flag.is_empty() => Vec::new(),
        _ => declared.into(),
    }
}

/// The keys, each between two marks, and the values of an array.
fn pairs(array: &Value, [before, after]: [&str; 2]) -> Vec<u8> {
    let mut out = Vec::new();
    for (key, text) in array.keys().into_iter().zip(array.elements()) {
        let is_bare = key.find_byteset(b" \t\n'\"\\|&;()<>!{}*[?]^$`").is_none()
            && !matches!(key.as_slice(), [b'#' | b'~', ..] | b"@")
            && is_printable(&key);
        let key = if is_bare { key } else { double_quoted(&key) };
        out.extend(
            [before.as_bytes(), &key, after.as_bytes(), &double_quoted(text), b" "].concat(),
        );
    }
    if matches!(array, Value::Indexed(_)) {
        out.pop();
    }
    out
}

fn is_printable(text: &[u8]) -> bool {
    str::from_utf8(text).is_ok_and(|text| !text.contains(char::is_control))
}

fn single_quoted(text: &[u8]) -> Vec<u8> {
    match text {
        b"'" => br"\'".to_vec(),
        _ if is_printable(text) => [b"'", text.replace("'", r"'\''").as_slice(), b"'"].concat(),
        _ => ansi_quoted(text),
    }
}

fn double_quoted(text: &[u8]) -> Vec<u8> {
    if !is_printable(text) {
        return ansi_quoted(text);
    }
    let mut out = vec![b'"'];
    for &byte in text {
        out.extend(b"\"\\$`".contains(&byte).then_some(b'\\'));
        out.push(byte);
    }
    out.push(b'"');
    out
}

fn ansi_quoted(text: &[u8]) -> Vec<u8> {
    let mut out = b"$'".to_vec();
    for character in Characters(text) {
        let mut bytes = Vec::new();
        match character {
            Character::Valid(c @ '\x07'..='\r') => out.extend([b'\\', b"abtnvfr"[c as usize - 7]]),
            Character::Valid('\x1b') => out.extend(br"\E"),
            Character::Valid(c @ ('\\' | '\'')) => out.extend([b'\\', c as u8]),
            Character::Valid(c) if !c.is_control() => character.write(&mut out),
            _ => character.write(&mut bytes),
        }
        for byte in bytes {
            out.extend([b'\\', b'0' + (byte >> 6), b'0' + (byte >> 3 & 7), b'0' + (byte & 7)]);
        }
    }
    out.push(b'\'');
    out
}
