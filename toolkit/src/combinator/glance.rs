//! A shortcut for the commonest forms of a construct.

use nom::Parser;

use super::inline::Inline;
use crate::error::Error;
use crate::input::{Context, Glance, Rules, Source, TextUnder};

/// What `scan` can tell from the next bytes alone, as the node that `build` makes of it.
///
/// It is a shortcut for the few forms that most input is made of, to stand before the full production
/// in an `alt`. `scan` gives a length, and a key that tells `build` which form it found. A length past
/// the end counts as all that is left. Where `scan` gives `None`, the parser is absent and notes no
/// failure. No trivia is skipped.
///
/// What the full production would have expected next is not noted either. So that no error changes,
/// `scan` should see a byte that surely ends the construct, and leave alone what is nested too deeply.
///
/// ```
/// use chainl::lexical::Quote;
/// use chainl::prelude::*;
/// use chainl::text::ByteSet;
///
/// const STRING: Quote = Quote::new("'").with_any_escape();
///
/// /// A string of letters in quotes.
/// fn word_in_quotes(text: &[u8]) -> Option<((), usize)> {
///     let length = ByteSet::LETTERS.run(text.strip_prefix(b"'")?);
///     (text.get(length + 1) == Some(&b'\'')).then_some(((), length + 2))
/// }
///
/// fn length(input: Text<'_>) -> TextResult<'_, usize> {
///     let common = at_a_glance(word_in_quotes, |(), text| text.within(1, 1).bytes().len());
///     alt((common, STRING.string().map(|text| text.len()))).parse(input)
/// }
///
/// assert_eq!(chainl::parse("'abc'", length).tree(), Some(&3));
/// assert_eq!(chainl::parse(r"'a\'c'", length).tree(), Some(&3));
/// ```
#[inline]
pub fn at_a_glance<'a, C: Context + 'a, R: Rules<C>, K, O>(
    mut scan: impl FnMut(&'a [u8]) -> Option<(K, usize)>,
    mut build: impl FnMut(K, Glance<'a, C, R>) -> O,
) -> impl Parser<TextUnder<'a, C, R>, Output = O, Error = Error> {
    Inline(
        #[inline(always)]
        move |input: TextUnder<'a, C, R>| {
            let text = input.bytes();
            let Some((key, length)) = scan(text) else { return input.mismatch() };
            let piece = Glance::new(input, &text[..length.min(text.len())]);
            Ok((piece.rest(), build(key, piece)))
        },
    )
}
