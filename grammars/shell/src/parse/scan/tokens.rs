//! Blanks, operators and words. A line continuation may fall anywhere in them.

use bstr::ByteSlice;
use chainl::Context;
use chainl::lexical::Lexicon;
use chainl::prelude::*;
use chainl::text::ByteSet;
use chainl_subst::embed::is_name;

use crate::options::Dialect;
use crate::parse::state::{Input, Output, Shell};

pub(super) static METACHARACTER: ByteSet = ByteSet::new(b" \t\n;&|<>()");
static STARTS_TRIVIA: ByteSet = ByteSet::new(b" \t\\");

/// Longer ones come first.
const OPERATORS: [&str; 17] = [
    ";;&", "<<<", "<<-", "&>>", ";;", ";&", "&&", "||", "|&", "&>", "<<", ">>", "<&", ">&", "<>",
    ">|", "((",
];

impl Context for Shell<'_> {
    const LEXICON: Lexicon = Lexicon::new().with_splices(&["\\\n"]);
    const IS_REGULAR: bool = true;

    /// Comments are not trivia here: they are kept, and they end a command.
    #[inline(always)]
    fn trivia(&self, text: &[u8]) -> usize {
        match text {
            [first, ..] if !STARTS_TRIVIA.contains(*first) => 0,
            [b' ', second, ..] if !STARTS_TRIVIA.contains(*second) => 1,
            _ => blanks_len(text),
        }
    }

    #[inline(always)]
    fn match_token(&self, text: &[u8], token: &str) -> Option<usize> {
        let length = Self::LEXICON.spelling(text, token)?;
        let is_whole = match (token, Self::LEXICON.skip_splices(&text[length..])) {
            (_, [] | [b' ' | b'\n', ..]) => true,
            ("|", [b'|' | b'&', ..])
            | (";", [b';' | b'&', ..])
            | (";;", [b'&', ..])
            | ("&", [b'&' | b'>', ..])
            | ("<" | ">", [b'<' | b'>' | b'&' | b'(' | b'|', ..]) => false,
            _ if token.bytes().next().is_some_and(|first| METACHARACTER.contains(first)) => true,
            // In bash `!(` starts a pattern.
            ("!", [b'(', ..]) => self.dialect == Dialect::Posix,
            // `<(` and `>(` go on with the word.
            (_, [b'<' | b'>', after @ ..]) => !Self::LEXICON.skip_splices(after).starts_with(b"("),
            (_, [next, ..]) => METACHARACTER.contains(*next),
        };
        is_whole.then_some(length)
    }

    fn token_len(&self, text: &[u8]) -> usize {
        match text.iter().position(|&byte| METACHARACTER.contains(byte)) {
            Some(0) => OPERATORS
                .iter()
                .find(|operator| text.starts_with(operator.as_bytes()))
                .map_or(1, |operator| operator.len()),
            length => length.unwrap_or(text.len()),
        }
    }
}

/// The length of the blanks and line continuations that `text` starts with.
#[inline(never)]
fn blanks_len(text: &[u8]) -> usize {
    // Mostly it is one run, the indentation of a line.
    let mut rest =
        text.first().filter(|first| **first != b'\\').map_or(text, |it| after_run(text, *it));
    while rest.first().is_some_and(|&next| STARTS_TRIVIA.contains(next)) {
        rest = match rest {
            [b'\\', b'\n', after @ ..] => after,
            [blank @ (b' ' | b'\t'), ..] => after_run(rest, *blank),
            _ => break,
        };
    }
    text.len() - rest.len()
}

/// `text` without the copies of `byte` that it starts with, or without the first 16 of them.
#[inline(always)]
fn after_run(text: &[u8], byte: u8) -> &[u8] {
    let others = |chunk: &[u8; 16]| u128::from_le_bytes(*chunk) ^ u128::from_le_bytes([byte; 16]);
    &text[text.first_chunk().map_or(1, |chunk| others(chunk).trailing_zeros() as usize / 8)..]
}

/// Any blanks and line continuations.
#[inline(always)]
pub(crate) fn blanks<'a>() -> impl Production<Input<'a>, ()> {
    |input: Input<'a>| Ok((input.skip_trivia(), ()))
}

/// An operator, or all up to the next blank or operator.
pub(crate) fn any_token(input: Input<'_>) -> Output<'_, ()> {
    Ok((input.skip_token(), ()))
}

/// A comment up to the end of its line. It gives the text after the `#`.
#[inline]
pub(crate) fn comment_text(input: Input<'_>) -> Output<'_, &[u8]> {
    let rest = input.advance(memchr::memchr(b'\n', input.bytes()).unwrap_or(input.len()));
    Ok((rest, input.advance(1).up_to(rest).bytes()))
}

/// How the descriptor of a redirection is written.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum DescriptorForm {
    Number(u32),
    /// `{name}` or `{name[subscript]}`
    Variable,
}

/// The descriptor that `word` is, if `rest` starts with `<` or `>`.
#[inline(always)]
pub(crate) fn descriptor(word: Input<'_>, rest: Input<'_>) -> Option<DescriptorForm> {
    if matches!(rest.first(), Some(b'<' | b'>')) { descriptor_form(word) } else { None }
}

#[inline(never)]
fn descriptor_form(word: Input<'_>) -> Option<DescriptorForm> {
    match &*word.joined() {
        digits @ [b'0'..=b'9', ..] => {
            let number: i32 = str::from_utf8(digits).ok()?.parse().ok()?;
            Some(DescriptorForm::Number(number.unsigned_abs()))
        }
        [b'{', variable @ .., b'}'] => {
            let (name, subscript) =
                variable.split_at(variable.find_byte(b'[').unwrap_or(variable.len()));
            let is_variable = is_name(name) && matches!(subscript, [] | [b'[', _, .., b']']);
            is_variable.then_some(DescriptorForm::Variable)
        }
        _ => None,
    }
}
