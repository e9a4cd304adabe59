//! Other lexical rules for a stretch of the same text.

use super::{Context, Cursor};

/// Lexical rules that take the place of a [`Context`]'s for a while, as inside a shell word or a
/// string with interpolation. The text, the state and the diagnostics stay the same.
///
/// The defaults suit the inside of a token: nothing is trivia, and a token matches any text that
/// starts with it. [`under`](crate::combinator::under) changes from one set of rules to another.
///
/// ```
/// use chainl::lexical::identifier;
/// use chainl::nom::bytes::complete::take_till1;
/// use chainl::prelude::*;
/// use chainl::{Rules, Spaced, TextUnder};
///
/// struct InString;
///
/// impl Rules<Spaced> for InString {}
///
/// type Chars<'a> = TextUnder<'a, Spaced, InString>;
///
/// /// `pieces = { text | "{" name "}" }`. Spaces count in the text, and not around the name.
/// fn pieces(input: Chars<'_>) -> ParseResult<Chars<'_>, Vec<String>> {
///     let text = take_till1(|byte| b"{'".contains(&byte)).map(|text: Chars<'_>| text.to_str_lossy());
///     let name = preceded(token("{"), under(terminated(identifier, token("}"))));
///     many0(alt((text.map(String::from), name.map(str::to_uppercase)))).parse(input)
/// }
///
/// fn string(input: Text<'_>) -> TextResult<'_, Vec<String>> {
///     preceded(token("'"), under(terminated(pieces, token("'")))).parse(input)
/// }
/// assert_eq!(chainl::parse(" ' hi { you }' ", string).into_result().unwrap(), [" hi ", "YOU"]);
/// ```
pub trait Rules<C: Context> {
    /// Whether these are the context's own rules, whose answers the session may remember.
    #[doc(hidden)]
    const ARE_OWN: bool = false;

    /// As [`Context::trivia`].
    #[inline(always)]
    fn trivia(_context: &C, _text: &[u8]) -> usize {
        0
    }

    /// As [`Context::match_token`]. Line continuations may stand before the token and within it.
    #[inline(always)]
    fn match_token(context: &C, text: &[u8], token: &str) -> Option<usize> {
        spelling(text, token, |text| Self::splice(context, text))
    }

    /// As [`Context::token_len`].
    fn token_len(context: &C, text: &[u8]) -> usize {
        context.token_len(text)
    }

    /// As [`Context::splice`].
    #[inline(always)]
    fn splice(context: &C, text: &[u8]) -> usize {
        context.splice(text)
    }
}

/// The [`Rules`] that the context itself has.
#[derive(Clone, Copy, Debug)]
pub struct OwnRules;

impl<C: Context> Rules<C> for OwnRules {
    const ARE_OWN: bool = true;

    #[inline(always)]
    fn trivia(context: &C, text: &[u8]) -> usize {
        context.trivia(text)
    }

    #[inline(always)]
    fn match_token(context: &C, text: &[u8], token: &str) -> Option<usize> {
        context.match_token(text, token)
    }
}

/// [`Text`](crate::Text) that is read by the [`Rules`] `R`.
pub type TextUnder<'a, C, R> = Cursor<'a, u8, C, R>;

/// The length of `token` at the start of `text`, with the line continuations before it and in it.
#[inline(always)]
pub(crate) fn spelling(text: &[u8], token: &str, splice: impl Fn(&[u8]) -> usize) -> Option<usize> {
    #[cold]
    #[inline(never)]
    fn across_lines(text: &[u8], token: &str, splice: impl Fn(&[u8]) -> usize) -> Option<usize> {
        let next = |rest, wanted| after_splices(rest, &splice).strip_prefix(&[wanted]);
        Some(text.len() - token.bytes().try_fold(text, next)?.len())
    }

    for (index, wanted) in token.bytes().enumerate() {
        match text.get(index..)? {
            rest if splice(rest) > 0 => return across_lines(text, token, splice),
            [byte, ..] if *byte == wanted => {}
            _ => return None,
        }
    }
    Some(token.len())
}

/// `text` without the line continuations that it starts with.
#[inline(always)]
pub(crate) fn after_splices(text: &[u8], splice: impl Fn(&[u8]) -> usize) -> &[u8] {
    #[cold]
    #[inline(never)]
    fn after_all(mut text: &[u8], splice: impl Fn(&[u8]) -> usize) -> &[u8] {
        while let length @ 1.. = splice(text).min(text.len()) {
            text = &text[length..];
        }
        text
    }

    if splice(text) == 0 { text } else { after_all(text, splice) }
}
