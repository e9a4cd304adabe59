//! Which builtin a command calls, and its options as bash reads them.

use std::borrow::Cow;

use bstr::ByteSlice;
use chainl::Span;

use crate::ast::{Part, SimpleCommand, Word};

/// So many `builtin` and `command` are followed, and no builtin's name is written with more bytes.
/// Each argument may ask which builtin it belongs to, so the answer must be quick.
const WRAPPERS: usize = 4;
const LONGEST_NAME: usize = 64;

/// A letter among the options of a builtin: the `r` of `-rx`, or the `x` of `+x`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(tag = "type"))]
#[non_exhaustive]
pub struct Flag {
    /// Where the letter stands.
    pub span: Span,
    /// The letter.
    pub letter: char,
    /// Whether it follows a `+`, which turns an attribute off.
    pub is_off: bool,
}

/// The name of what `command` runs and its arguments, also behind `builtin` or `command`.
pub(super) fn called<'a>(command: &SimpleCommand<'a>) -> Option<(Cow<'a, [u8]>, &'a [Word<'a>])> {
    let short = |word: &Word<'a>| (word.span().len() <= LONGEST_NAME).then(|| word.unquoted())?;
    let mut words = command.words;
    for _ in 0..=WRAPPERS {
        let (name, rest) = words.split_first()?;
        let name = short(name)?;
        if !matches!(&*name, b"builtin" | b"command") {
            return Some((name, rest));
        }
        let is_option = |word: &&Word<'a>| matches!(short(word).as_deref(), Some(b"-p" | b"--"));
        words = &rest[rest.iter().take(2).take_while(is_option).count()..];
    }
    None
}

/// The value of an option: a word, less the bytes that the option's letters take of it.
pub(super) type Value<'a> = (&'a Word<'a>, usize);

pub(super) struct Call<'a> {
    pub(super) flags: Vec<Flag>,
    values: Vec<(u8, Value<'a>)>,
    pub(super) operands: &'a [Word<'a>],
}

impl<'a> Call<'a> {
    /// Reads the options that start with one of `signs`. The letters in `valued` take a value.
    pub(super) fn new(words: &'a [Word<'a>], signs: &[u8], valued: &[u8], source: &[u8]) -> Self {
        let mut call = Self { flags: Vec::new(), values: Vec::new(), operands: words };
        while let [word, rest @ ..] = call.operands {
            let mut text = Vec::new();
            let is_known = known_start(word.parts(), &mut text);
            if !text.first().is_some_and(|sign| signs.contains(sign)) || is_known && text.len() == 1
            {
                break;
            }
            call.operands = rest;
            if is_known && text == b"--" {
                break;
            }
            let origin = word.origin(source);
            for (start, end, letter) in text.char_indices().skip(1) {
                let span = origin.map((start..end).into());
                call.flags.push(Flag { span, letter, is_off: text[0] == b'+' });
                if valued.contains(&text[start]) {
                    let value = match is_known && end == text.len() {
                        true => call.operands.split_off_first().map(|next| (next, 0)),
                        false => Some((word, end)),
                    };
                    call.values.extend(value.map(|value| (text[start], value)));
                    break;
                }
            }
        }
        call
    }

    pub(super) fn has(&self, letter: char) -> bool {
        self.flags.iter().any(|flag| flag.letter == letter)
    }

    pub(super) fn value(&self, letter: u8) -> Option<Value<'a>> {
        self.values.iter().rfind(|(given, _)| *given == letter).map(|(_, value)| *value)
    }
}

/// Appends the unquoted text before the first expansion, and tells whether that is all.
fn known_start(parts: &[Part<'_>], text: &mut Vec<u8>) -> bool {
    parts.iter().all(|part| {
        match part {
            Part::Literal(it) => text.extend_from_slice(it.text),
            Part::Escape(it) => text.extend_from_slice(it.text),
            Part::SingleQuoted(it) => text.extend_from_slice(it.text),
            Part::AnsiQuoted(it) => text.extend_from_slice(&it.value()),
            Part::DoubleQuoted(it) => return known_start(it.parts, text),
            _ => return false,
        }
        true
    })
}
