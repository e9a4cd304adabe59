//! Blanks, operators and reserved words. A line continuation may fall anywhere in them.

use chainl::text::ByteSet;
use chainl::{Context, Source};

use super::state::{Closers, Input, Shell};
use crate::options::Dialect;

pub(super) static METACHARACTER: ByteSet = ByteSet::new(b" \t\n;&|<>()");
static BLANK: ByteSet = ByteSet::new(b" \t");
static IN_RESERVED_WORD: ByteSet = ByteSet::new(b"abcdefhilmnoprstuw{}[]!");

/// Longer ones come first.
const OPERATORS: [&str; 17] = [
    ";;&", "<<<", "<<-", "&>>", ";;", ";&", "&&", "||", "|&", "&>", "<<", ">>", "<&", ">&", "<>",
    ">|", "((",
];

#[inline(always)]
fn skip_continuations(mut text: &[u8]) -> &[u8] {
    while let [b'\\', b'\n', rest @ ..] = text {
        text = rest;
    }
    text
}

/// The length of the blanks and line continuations that `text` starts with.
#[inline]
pub(super) fn blanks(text: &[u8]) -> usize {
    let mut rest = &text[BLANK.run(text)..];
    while let [b'\\', b'\n', after @ ..] = rest {
        rest = &after[BLANK.run(after)..];
    }
    text.len() - rest.len()
}

impl Context for Shell<'_> {
    /// Comments are not trivia here: they are kept, and they end a command.
    #[inline(always)]
    fn trivia(&self, text: &[u8]) -> usize {
        match text {
            [b' ', b'!'..=b'[' | b']'..=u8::MAX, ..] => 1,
            [b' ' | b'\t' | b'\\', ..] => blanks(text),
            _ => 0,
        }
    }

    #[inline(always)]
    fn match_token(&self, text: &[u8], token: &str) -> Option<usize> {
        let (first, others) = token.as_bytes().split_first()?;
        let mut rest = text.strip_prefix(&[*first])?;
        for byte in others {
            rest = skip_continuations(rest).strip_prefix(&[*byte])?;
        }
        let is_whole = match (token, skip_continuations(rest)) {
            (_, []) => true,
            ("|", [b'|' | b'&', ..])
            | (";", [b';' | b'&', ..])
            | (";;", [b'&', ..])
            | ("&", [b'&' | b'>', ..]) => false,
            ("<" | ">", [b'<' | b'>' | b'&' | b'(' | b'|', ..]) => false,
            _ if METACHARACTER.contains(*first) => true,
            ("!", [b'(', ..]) => self.dialect == Dialect::Posix,
            (_, [b'<' | b'>', after @ ..]) => !skip_continuations(after).starts_with(b"("),
            (_, [next, ..]) => METACHARACTER.contains(*next),
        };
        is_whole.then_some(text.len() - rest.len())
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

/// A word that means something where a command starts.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Reserved {
    If,
    While,
    Until,
    For,
    Select,
    Case,
    Brace,
    Brackets,
    Function,
    Coproc,
    Bang,
    /// It ends a list. `in` and `]]` end none, but cannot start a command either.
    Closer(Closers),
}

impl Reserved {
    #[inline(always)]
    fn named(word: &[u8]) -> Option<Self> {
        Some(match word {
            b"if" => Self::If,
            b"while" => Self::While,
            b"until" => Self::Until,
            b"for" => Self::For,
            b"select" => Self::Select,
            b"case" => Self::Case,
            b"{" => Self::Brace,
            b"[[" => Self::Brackets,
            b"function" => Self::Function,
            b"coproc" => Self::Coproc,
            b"!" => Self::Bang,
            b"then" => Self::Closer(Closers::THEN),
            b"else" | b"elif" => Self::Closer(Closers::ELSE),
            b"fi" => Self::Closer(Closers::FI),
            b"do" => Self::Closer(Closers::DO),
            b"done" => Self::Closer(Closers::DONE),
            b"esac" => Self::Closer(Closers::ESAC),
            b"}" => Self::Closer(Closers::BRACE),
            b"in" | b"]]" => Self::Closer(Closers::NONE),
            _ => return None,
        })
    }
}

/// The reserved word at `input`, and the input after it.
#[inline(always)]
pub(super) fn reserved(input: Input<'_>) -> Option<(Input<'_>, Reserved)> {
    // The first two bytes turn away nearly every command's name.
    static FIRST: ByteSet = ByteSet::new(b"cdefistuw");
    static SECOND: ByteSet = ByteSet::new(b"aefhilnosu\\");
    static SYMBOL: ByteSet = ByteSet::new(b"{}]!");
    let may_be_reserved = match *input.bytes() {
        [first, second, ..] => {
            let is_bracket = (first == b'[') & (second != b' ');
            (FIRST.contains(first) & SECOND.contains(second)) | SYMBOL.contains(first) | is_bracket
        }
        _ => true,
    };
    if may_be_reserved { reserved_word(input) } else { None }
}

fn reserved_word(input: Input<'_>) -> Option<(Input<'_>, Reserved)> {
    let (word, after) = input.bytes().split_at(IN_RESERVED_WORD.run(input.bytes()));
    match after {
        [b' ' | b'\n' | b';' | b'\t', ..] | [] => {
            Some((input.advance(word.len()), Reserved::named(word)?))
        }
        [b'\\' | b'&' | b'|' | b'<' | b'>' | b'(' | b')', ..] if !word.is_empty() => {
            reserved_before_operator(input)
        }
        _ => None,
    }
}

fn reserved_before_operator(input: Input<'_>) -> Option<(Input<'_>, Reserved)> {
    let (mut word, mut length, mut text) = ([0; "function".len()], 0, input.bytes());
    while let [byte, rest @ ..] = skip_continuations(text)
        && IN_RESERVED_WORD.contains(*byte)
    {
        *word.get_mut(length)? = *byte;
        (length, text) = (length + 1, rest);
    }
    let meaning = Reserved::named(&word[..length])?;
    Some((input.strip_token(str::from_utf8(&word[..length]).ok()?)?, meaning))
}

/// The token at `input` if it ends lists, and the input after it.
#[inline]
pub(super) fn closer(input: Input<'_>) -> Option<(Input<'_>, Closers)> {
    match input.first()? {
        b')' => Some((input.advance(1), Closers::PARENTHESIS.or(Closers::PATTERN_END))),
        b';' => [";;", ";;&", ";&"]
            .iter()
            .find_map(|end| Some((input.strip_token(end)?, Closers::ITEM_END))),
        _ => match reserved(input)? {
            (rest, Reserved::Closer(closer)) => Some((rest, closer)),
            _ => None,
        },
    }
}

/// The input after any line continuations.
#[inline(always)]
pub(super) fn joined(input: Input<'_>) -> Input<'_> {
    input.advance(input.len() - skip_continuations(input.bytes()).len())
}

/// The text of a token without its line continuations.
pub(super) fn spelling(token: Input<'_>) -> std::borrow::Cow<'_, [u8]> {
    use bstr::ByteSlice;
    match token.bytes().contains(&b'\n') {
        true => token.bytes().replace("\\\n", "").into(),
        false => token.bytes().into(),
    }
}
