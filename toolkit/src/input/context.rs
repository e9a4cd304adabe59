//! How a text grammar splits its input into tokens.

use bstr::ByteSlice;

/// The lexical rules of a text grammar, and the place for its own state.
///
/// The defaults are those of [`Spaced`].
pub trait Context {
    /// The length of the white space and comments that `text` starts with. They are skipped before
    /// each token.
    #[inline]
    fn trivia(&self, text: &[u8]) -> usize {
        match text {
            [b'!'..=u8::MAX, ..] => 0,
            [b' ', b'!'..=u8::MAX, ..] => 1,
            _ => text.iter().take_while(|byte| byte.is_ascii_whitespace()).count(),
        }
    }

    /// The length of `token` at the start of `text`, if it stands there. A token that ends in a
    /// letter, digit or `_` does not match the start of a longer word.
    #[inline]
    fn match_token(&self, text: &[u8], token: &str) -> Option<usize> {
        let after = strip(text, token)?;
        let splits_a_word = token.as_bytes().last().is_some_and(is_in_word)
            && after.first().is_some_and(is_in_word);
        (!splits_a_word).then_some(token.len())
    }

    /// The length of the token that `text` starts with, whatever it is: the piece that an error
    /// underlines and that recovery skips.
    fn token_len(&self, text: &[u8]) -> usize {
        match text.iter().take_while(|byte| is_in_word(byte)).count() {
            0 => text.char_indices().next().map_or(0, |(_, end, _)| end),
            word => word,
        }
    }
}

/// Most tokens differ in their first byte, and then no `memcmp` is called.
#[inline(always)]
fn strip<'t>(text: &'t [u8], token: &str) -> Option<&'t [u8]> {
    match token.as_bytes() {
        [] => Some(text),
        [first, others @ ..] => match text.split_first() {
            Some((byte, after)) if byte == first && others.is_empty() => Some(after),
            Some((byte, after)) if byte == first => after.strip_prefix(others),
            _ => None,
        },
    }
}

#[inline]
fn is_in_word(byte: &u8) -> bool {
    byte.is_ascii_alphanumeric() || *byte == b'_' || !byte.is_ascii()
}

/// The default [`Context`]: white space may stand between tokens.
#[derive(Clone, Copy, Debug, Default)]
pub struct Spaced;

impl Context for Spaced {}

/// The [`Context`] in which every byte counts and words have no boundaries.
#[derive(Clone, Copy, Debug, Default)]
pub struct Verbatim;

impl Context for Verbatim {
    #[inline]
    fn trivia(&self, _: &[u8]) -> usize {
        0
    }

    #[inline]
    fn match_token(&self, text: &[u8], token: &str) -> Option<usize> {
        strip(text, token).map(|_| token.len())
    }

    fn token_len(&self, text: &[u8]) -> usize {
        text.char_indices().next().map_or(0, |(_, end, _)| end)
    }
}
