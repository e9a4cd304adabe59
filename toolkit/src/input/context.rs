//! How a text grammar splits its input into tokens.

use bstr::ByteSlice;

use crate::lexical::{Lexicon, strip};

/// The lexical rules of a text grammar, and the place for its own state.
///
/// Most grammars only set the [`LEXICON`](Self::LEXICON), from which the methods take their
/// answers. The defaults are those of [`Spaced`].
pub trait Context {
    /// The language's white space, comments, strings, brackets and words.
    const LEXICON: Lexicon = Lexicon::SPACED;

    /// Set it if [`trivia`](Self::trivia) depends on the text alone and leaves no trivia behind,
    /// and a token only matches text that starts with its first byte. An absent token then costs
    /// much less. It is right for any context that overrides no method.
    const IS_REGULAR: bool = false;

    /// How messages name the end of the text.
    const END: &'static str = "the end of the input";

    /// The length of the white space and comments that `text` starts with. They are skipped before
    /// each token.
    #[inline(always)]
    fn trivia(&self, text: &[u8]) -> usize {
        Self::LEXICON.trivia(text, Self::IS_REGULAR)
    }

    /// The length of `token` at the start of `text`, if it stands there. A token that ends in a
    /// letter, digit or `_` does not match the start of a longer word.
    #[inline(always)]
    fn match_token(&self, text: &[u8], token: &str) -> Option<usize> {
        Self::LEXICON.match_token(text, token)
    }

    /// The length of the token that `text` starts with, whatever it is: the piece that an error
    /// underlines and that recovery skips. The lexicon's strings need not be handled here.
    fn token_len(&self, text: &[u8]) -> usize {
        Self::LEXICON.token_len(text)
    }

    /// The length of the line continuation that `text` starts with, or 0.
    /// [`adjacent`](crate::combinator::adjacent) and its kin see through it.
    #[inline(always)]
    fn splice(&self, text: &[u8]) -> usize {
        Self::LEXICON.splice(text)
    }
}

/// The default [`Context`]: white space may stand between tokens. Recovery takes `()`, `[]` and
/// `{}` for brackets, and `"..."` on one line for a string.
#[derive(Clone, Copy, Debug, Default)]
pub struct Spaced;

impl Context for Spaced {
    const IS_REGULAR: bool = true;
}

/// The [`Context`] in which every byte counts and words have no boundaries.
#[derive(Clone, Copy, Debug, Default)]
pub struct Verbatim;

impl Context for Verbatim {
    const LEXICON: Lexicon = Lexicon::new().with_spaces(b"").with_brackets(&[]);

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
