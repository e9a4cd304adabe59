//! What comes next: the keys by which the productions choose.

use chainl::prelude::*;
use chainl::text::ByteSet;

use super::bats::starts_test;
use super::tokens::METACHARACTER;
use crate::parse::state::Input;

/// It has all the small letters, since one range is scanned faster than several.
static IN_RESERVED_WORD: ByteSet = ByteSet::new(b"abcdefghijklmnopqrstuvwxyz{}[]!");

/// A reserved word or an operator that means something where a command could start.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Key {
    Other,
    If,
    /// `while` or `until`
    While,
    For,
    Select,
    Case,
    OpenBrace,
    OpenBrackets,
    OpenParenthesis,
    Function,
    Coproc,
    /// The `@test` of a Bats file
    Test,
    Bang,
    Then,
    /// `else` or `elif`
    Else,
    Fi,
    Do,
    Done,
    /// `;;`, `;&` or `;;&`
    ItemEnd,
    Esac,
    CloseBrace,
    CloseParenthesis,
    /// `in`, `]]` or the end of the input. They close no construct, and cannot start a command.
    NoCommand,
}

/// A kind of compound command, by the keywords that it has after its opener.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Construct {
    If,
    Loop,
    Case,
    Braces,
    Parentheses,
}

impl Construct {
    pub(crate) const COUNT: usize = Self::Parentheses as usize + 1;
}

impl Key {
    #[inline(always)]
    fn of_word(word: &[u8]) -> Self {
        match word {
            b"if" => Self::If,
            b"while" | b"until" => Self::While,
            b"for" => Self::For,
            b"select" => Self::Select,
            b"case" => Self::Case,
            b"{" => Self::OpenBrace,
            b"[[" => Self::OpenBrackets,
            b"function" => Self::Function,
            b"coproc" => Self::Coproc,
            b"!" => Self::Bang,
            b"then" => Self::Then,
            b"else" | b"elif" => Self::Else,
            b"fi" => Self::Fi,
            b"do" => Self::Do,
            b"done" => Self::Done,
            b"esac" => Self::Esac,
            b"}" => Self::CloseBrace,
            b"in" | b"]]" => Self::NoCommand,
            _ => Self::Other,
        }
    }

    /// Whether no command can start with it, so that it ends a list or is a stray.
    #[inline(always)]
    pub(crate) fn ends_list(self) -> bool {
        self == Self::NoCommand || self.belongs_to().is_some()
    }

    /// The construct in which it follows a list, and whether it closes that.
    #[inline(always)]
    pub(crate) fn belongs_to(self) -> Option<(Construct, bool)> {
        Some(match self {
            Self::Then | Self::Else | Self::Fi => (Construct::If, self == Self::Fi),
            Self::Do | Self::Done => (Construct::Loop, self == Self::Done),
            Self::ItemEnd | Self::Esac => (Construct::Case, self == Self::Esac),
            Self::CloseBrace => (Construct::Braces, true),
            Self::CloseParenthesis => (Construct::Parentheses, true),
            _ => return None,
        })
    }

    /// The construct whose closing keyword is to be expected after it.
    pub(crate) fn opens(self) -> Option<Construct> {
        Some(match self {
            Self::If | Self::Then => Construct::If,
            Self::While | Self::For | Self::Select | Self::Do => Construct::Loop,
            Self::Case => Construct::Case,
            Self::OpenBrace | Self::Test => Construct::Braces,
            _ => return None,
        })
    }
}

/// Whether `word` means something where a command starts, unless it is quoted.
pub(crate) fn is_reserved(word: &[u8]) -> bool {
    Key::of_word(word) != Key::Other || word == b"time"
}

#[inline(always)]
pub(crate) fn next_key(input: &Input<'_>) -> Key {
    // The first two bytes turn away nearly every command's name.
    static FIRST: ByteSet = ByteSet::new(b"cdefistuw");
    static SECOND: ByteSet = ByteSet::new(b"aefhilnosu\\");
    static SYMBOL: ByteSet = ByteSet::new(b"{}]!();@");
    let may_be_key = match *input.bytes() {
        [first, second, ..] => {
            let is_bracket = (first == b'[') & (second != b' ');
            (FIRST.contains(first) & SECOND.contains(second)) | SYMBOL.contains(first) | is_bracket
        }
        _ => true,
    };
    if may_be_key { key_at(*input) } else { Key::Other }
}

fn key_at(input: Input<'_>) -> Key {
    match input.bytes() {
        [] => Key::NoCommand,
        [b'(', ..] => Key::OpenParenthesis,
        [b')', ..] => Key::CloseParenthesis,
        [b'@', ..] if starts_test(input) => Key::Test,
        [b';', ..] if !is_next(&input, ";") => Key::ItemEnd,
        text => match text.split_at(IN_RESERVED_WORD.run(text)) {
            (word, [b' ' | b'\n' | b';' | b'\t', ..] | []) => Key::of_word(word),
            ([_, ..], [b'\\' | b'&' | b'|' | b'<' | b'>' | b'(' | b')', ..]) => {
                key_before_operator(input)
            }
            _ => Key::Other,
        },
    }
}

#[inline(never)]
fn key_before_operator(input: Input<'_>) -> Key {
    let word =
        adjacent_run(&IN_RESERVED_WORD).parse(input).map(|(_, word)| word).unwrap_or_default();
    let is_whole = str::from_utf8(&word).is_ok_and(|word| is_next(&input, word));
    if is_whole { Key::of_word(&word) } else { Key::Other }
}

#[inline(always)]
pub(crate) fn is_next(input: &Input<'_>, token: &str) -> bool {
    input.strip_token(token).is_some()
}

#[inline(always)]
pub(crate) fn ends_line(input: &Input<'_>) -> bool {
    matches!(input.first(), Some(b'\n' | b'#') | None)
}

/// Whether a statement may end here without a separator.
#[inline(never)]
pub(crate) fn ends_statement(input: &Input<'_>) -> bool {
    ends_line(input)
        || next_key(input).ends_list()
        || input.context().state.resumes_at.get() == Some(input.position())
}

pub(crate) fn lacks_pipeline(input: &Input<'_>) -> bool {
    ends_line(input) || is_next(input, ";")
}

/// Whether a lone word is the whole test.
#[inline]
pub(crate) fn ends_test(input: &Input<'_>) -> bool {
    let next = input.skip_trivia();
    is_next(&next, "]]") || is_next(&next, "&&") || is_next(&next, "||") || is_next(&next, ")")
}

/// A reserved word before a pipeline.
pub(crate) enum Prefix {
    Bang,
    Time,
}

#[inline(always)]
pub(crate) fn next_prefix(input: &Input<'_>) -> Option<Prefix> {
    match next_byte(input) {
        b'!' => is_next(input, "!").then_some(Prefix::Bang),
        b't' => is_next(input, "time").then_some(Prefix::Time),
        _ => None,
    }
}

/// What a piece of a simple command starts with.
pub(crate) enum Element {
    /// The operator of a redirection.
    Redirect,
    Word,
}

#[inline(always)]
pub(crate) fn next_element(input: &Input<'_>) -> Option<Element> {
    let second = || input.advance(1).skip_splices().first();
    static MAY_START_NO_WORD: ByteSet = ByteSet::new(b"\0\n;|()#&<>");
    match next_byte(input) {
        first if !MAY_START_NO_WORD.contains(first) => Some(Element::Word),
        b'&' => (second() == Some(b'>')).then_some(Element::Redirect),
        b'<' | b'>' if second() != Some(b'(') => Some(Element::Redirect),
        b'<' | b'>' | 0 if !input.is_empty() => Some(Element::Word),
        _ => None,
    }
}

/// The same after a compound command, where a word can only be a descriptor. Before the first
/// redirection it may also be a reserved word, which is left for the enclosing command.
#[inline(always)]
pub(crate) fn next_after_compound(input: &Input<'_>, is_first: bool) -> Option<Element> {
    match (next_element(input)?, input.first()?) {
        (Element::Redirect, _) => Some(Element::Redirect),
        (word, b'{' | b'0'..=b'9') => Some(word),
        (word, first) => (!is_first && !METACHARACTER.contains(first)).then_some(word),
    }
}

/// Whether the word after `coproc` can be its name.
pub(crate) fn may_name_coprocess(input: &Input<'_>) -> bool {
    matches!(next_element(input), Some(Element::Word)) && !next_byte(input).is_ascii_digit()
}
