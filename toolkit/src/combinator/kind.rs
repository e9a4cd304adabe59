//! Tokens of a separate lexer, by their kind.

use nom::Parser;

use crate::error::Error;
use crate::input::{Context, Source, Tokens};
use crate::span::Spanned;

/// One token of the kind `wanted`, which errors call `name`. It gives the token's text, and works
/// on [`Tokens`] only.
///
/// Read keywords and punctuation with [`token`](super::token) instead: then errors spell them, and
/// a mend can put them in.
#[inline]
pub fn kind<'a, K: PartialEq + 'a, C: Context + 'a>(
    name: &'static str,
    wanted: K,
) -> impl Parser<Tokens<'a, K, C>, Output = Spanned<&'a str>, Error = Error> {
    select(name, move |kind, text| (*kind == wanted).then_some(text))
}

/// One token for which `value` gives something, from its kind and its text. Errors call it `name`.
/// It works on [`Tokens`] only.
///
/// ```
/// use chainl::prelude::*;
/// use chainl::{Session, Spaced, Token};
///
/// enum Kind { Number(u32), Plus }
///
/// let tokens = [(Kind::Number(1), 0..1), (Kind::Plus, 2..3), (Kind::Number(20), 4..6)]
///     .map(|(kind, span)| Token::new(kind, span));
/// let number = select("a number", |kind, _| match kind {
///     Kind::Number(value) => Some(*value),
///     Kind::Plus => None,
/// });
/// let session = Session::on_tokens("1 + 20", &tokens, Spaced);
/// let sum = chain_left(number.map(|it| it.value), token("+"), |left, _, right| left + right);
/// assert_eq!(session.run(sum).into_result(), Ok(21));
/// ```
#[inline]
pub fn select<'a, K: 'a, C: Context + 'a, O>(
    name: &'static str,
    mut value: impl FnMut(&'a K, &'a str) -> Option<O>,
) -> impl Parser<Tokens<'a, K, C>, Output = Spanned<O>, Error = Error> {
    move |input: Tokens<'a, K, C>| match super::next_kind(&input)
        .and_then(|kind| value(kind, input.first_text()))
    {
        Some(value) => Ok((input.advance(1), Spanned::new(value, input.token_span()))),
        None => input.expected(name),
    }
}
