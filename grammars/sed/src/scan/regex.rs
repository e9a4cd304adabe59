//! The tokens of a regular expression, which basic and extended ones spell differently.

use bstr::ByteSlice;

use super::character_length;
use crate::options::Dialect;

/// The names in `[[:alpha:]]` and its kin.
pub(crate) const CLASSES: &[&str] = &[
    "alnum", "alpha", "blank", "cntrl", "digit", "graph", "lower", "print", "punct", "space",
    "upper", "xdigit",
];

/// A token outside brackets.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Symbol {
    Character,
    /// What matches a place, and so cannot be repeated.
    Anchor,
    Reference(u8),
    Bracket,
    Open,
    Close,
    Or,
    Star,
    /// `+` or `?`.
    ShortRepetition,
    Interval,
    LoneBackslash,
    End,
}

/// The token that `text` starts with, and its length.
pub(crate) fn symbol(text: &[u8], is_extended: bool, dialect: Dialect) -> (Symbol, usize) {
    let (is_escaped, byte) = match *text {
        [] => return (Symbol::End, 0),
        [b'\\'] => return (Symbol::LoneBackslash, 1),
        [b'\\', byte, ..] => (true, byte),
        [byte, ..] => (false, byte),
    };
    let is_gnu = dialect == Dialect::Gnu;
    // A backslash makes these operators in a basic expression, and characters in an extended one.
    let is_operator = is_escaped != is_extended;
    let symbol = match byte {
        b'(' if is_operator => Symbol::Open,
        b')' if is_operator => Symbol::Close,
        b'{' if is_operator => Symbol::Interval,
        b'|' if is_operator && (is_extended || is_gnu) => Symbol::Or,
        b'+' | b'?' if is_operator && (is_extended || is_gnu) => Symbol::ShortRepetition,
        b'*' if !is_escaped => Symbol::Star,
        b'[' if !is_escaped => Symbol::Bracket,
        b'^' | b'$' if !is_escaped && is_extended => Symbol::Anchor,
        b'1'..=b'9' if is_escaped => Symbol::Reference(byte - b'0'),
        b'<' | b'>' | b'b' | b'B' | b'`' | b'\'' if is_escaped && is_gnu => Symbol::Anchor,
        _ => Symbol::Character,
    };
    let start = usize::from(is_escaped);
    (symbol, start + character_length(&text[start..]))
}

/// The length of the name that `text` starts with, if `mark` and a `]` end it.
pub(crate) fn name_length(text: &[u8], mark: u8) -> Option<usize> {
    text.find([mark, b']'])
}
