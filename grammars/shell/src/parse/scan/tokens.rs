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
        let rest = &text[length..];
        (matches!(rest, [b' ' | b'\n', ..]) || self.ends_before(token, rest)).then_some(length)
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

impl Shell<'_> {
    /// Whether `token` is whole where `rest` follows it.
    #[inline(never)]
    fn ends_before(&self, token: &str, rest: &[u8]) -> bool {
        match (token.as_bytes(), Self::LEXICON.skip_splices(rest)) {
            (_, [] | [b' ' | b'\n', ..]) => true,
            (b"|", [b'|' | b'&', ..])
            | (b";", [b';' | b'&', ..])
            | (b";;", [b'&', ..])
            | (b"&", [b'&' | b'>', ..])
            | (b"<" | b">", [b'<' | b'>' | b'&' | b'(' | b'|', ..]) => false,
            ([first, ..], _) if METACHARACTER.contains(*first) => true,
            // In bash `!(` starts a pattern.
            (b"!", [b'(', ..]) => self.dialect == Dialect::Posix,
            // `<(` and `>(` go on with the word.
            (_, [b'<' | b'>', after @ ..]) => !Self::LEXICON.skip_splices(after).starts_with(b"("),
            (_, [next, ..]) => METACHARACTER.contains(*next),
        }
    }
}

/// The length of the blanks and line continuations that `text` starts with.
#[inline(never)]
fn blanks_len(text: &[u8]) -> usize {
    static BLANK: ByteSet = ByteSet::new(b" \t");
    let mut length = BLANK.run(text);
    while let [b'\\', b'\n', after @ ..] = &text[length..] {
        length += 2 + BLANK.run(after);
    }
    length
}

/// The length of the newlines and blanks that `text` starts with, unless a comment or a line
/// continuation may follow.
#[inline(always)]
pub(crate) fn empty_lines(text: &[u8]) -> Option<((), usize)> {
    static SPACE: ByteSet = ByteSet::new(b" \t\n");
    let length = SPACE.run(text);
    (!matches!(text.get(length), Some(b'#' | b'\\'))).then_some(((), length))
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
