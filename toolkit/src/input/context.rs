//! How a text grammar splits its input into tokens.

use bstr::ByteSlice;

use crate::text::ByteSet;

/// The lexical rules of a text grammar, and the place for its own state.
///
/// The defaults are those of [`Spaced`].
pub trait Context {
    /// Set it if [`trivia`](Self::trivia) depends on the text alone and leaves no trivia behind,
    /// and a token only matches text that starts with its first byte. An absent token then costs
    /// much less.
    const IS_REGULAR: bool = false;

    /// How messages name the end of the text.
    const END: &'static str = "the end of the input";

    /// The length of the white space and comments that `text` starts with. They are skipped before
    /// each token.
    #[inline]
    fn trivia(&self, text: &[u8]) -> usize {
        // No space and one space are both common, so no branch tells them apart.
        let guess = usize::from(text.first() == Some(&b' '));
        match text.get(guess) {
            Some(b'!'..) => guess,
            _ => text.iter().take_while(|byte| byte.is_ascii_whitespace()).count(),
        }
    }

    /// The length of `token` at the start of `text`, if it stands there. A token that ends in a
    /// letter, digit or `_` does not match the start of a longer word.
    #[inline(always)]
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

/// Tokens are too short for `memcmp` to pay.
#[inline(always)]
fn strip<'t>(text: &'t [u8], token: &str) -> Option<&'t [u8]> {
    let (head, after) = text.split_at_checked(token.len())?;
    head.iter().zip(token.bytes()).all(|(byte, wanted)| *byte == wanted).then_some(after)
}

#[inline(always)]
fn is_in_word(byte: &u8) -> bool {
    const ASCII: &ByteSet = &ByteSet::ALPHANUMERIC.with(b"_");
    ASCII.contains(*byte) || !byte.is_ascii()
}

/// The default [`Context`]: white space may stand between tokens.
#[derive(Clone, Copy, Debug, Default)]
pub struct Spaced;

impl Context for Spaced {
    const IS_REGULAR: bool = true;
}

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
