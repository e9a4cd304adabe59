//! Single tokens.

use nom::Parser;

use crate::error::Error;
use crate::input::{Args, Argument, Source};
use crate::span::{Span, Spanned};
use crate::tracker::Expected;
use crate::{ArgsResult, ParseResult};

/// One exact token, after any trivia. It gives the token's span.
#[inline]
pub fn token<I: Source>(text: &'static str) -> impl Parser<I, Output = Span, Error = Error> + Copy {
    move |input: I| {
        let start = input.skip_trivia();
        match start.strip_token(text) {
            Some(rest) => Ok((rest, start.span_to(rest))),
            None => {
                start.tracker().expect(start.index(), Expected::Token(text));
                start.mismatch()
            }
        }
    }
}

/// The longest of several tokens. It gives the one that was found.
#[inline]
pub fn keyword<I: Source>(
    spellings: &'static [&'static str],
) -> impl Parser<I, Output = Spanned<&'static str>, Error = Error> + Copy {
    move |input: I| {
        let start = input.skip_trivia();
        longest(start, spellings.iter().map(|&text| (text, text))).map_or_else(
            || {
                start.tracker().expect(start.index(), Expected::Tokens(spellings));
                start.mismatch()
            },
            Ok,
        )
    }
}

/// The longest token of a table. It gives the value beside it.
///
/// ```
/// use chainl::prelude::*;
///
/// fn sign(input: Text<'_>) -> TextResult<'_, i8> {
///     symbol(&[("+", 1), ("-", -1)]).map(|sign| sign.value).parse(input)
/// }
/// assert_eq!(chainl::parse(" -", sign).tree(), Some(&-1));
/// ```
#[inline]
pub fn symbol<I: Source, V: Copy>(
    table: &[(&'static str, V)],
) -> impl Parser<I, Output = Spanned<V>, Error = Error> + Copy {
    move |input: I| {
        let start = input.skip_trivia();
        longest(start, table.iter().copied()).map_or_else(
            || {
                table.iter().for_each(|(text, _)| {
                    start.tracker().expect(start.index(), Expected::Token(text))
                });
                start.mismatch()
            },
            Ok,
        )
    }
}

#[inline]
fn longest<I: Source, V>(
    start: I,
    table: impl Iterator<Item = (&'static str, V)>,
) -> Option<(I, Spanned<V>)> {
    let mut best: Option<(I, V)> = None;
    for (text, value) in table {
        if let Some(rest) = start.strip_token(text)
            && best.as_ref().is_none_or(|(shorter, _)| shorter.index() < rest.index())
        {
            best = Some((rest, value));
        }
    }
    best.map(|(rest, value)| (rest, Spanned::new(value, start.span_to(rest))))
}

/// Makes a token of one of nom's parsers, by skipping trivia before it.
#[inline]
pub fn lexeme<I: Source, P: Parser<I, Error = Error>>(
    mut parser: P,
) -> impl Parser<I, Output = P::Output, Error = Error> {
    move |input: I| parser.parse_complete(input.skip_trivia())
}

/// Any one argument, known or not.
///
/// # Errors
/// Absent at the end of the arguments.
#[inline]
pub fn argument<C>(input: Args<'_, C>) -> ArgsResult<'_, &Argument<'_>, C> {
    match input.first() {
        Some(argument) => Ok((input.advance(1), argument)),
        None => input.expected("an argument"),
    }
}

/// The end of the input, after any trivia.
///
/// # Errors
/// Absent anywhere else.
#[inline]
pub fn end<I: Source>(input: I) -> ParseResult<I, ()> {
    let rest = input.skip_trivia();
    if rest.is_at_end() { Ok((rest, ())) } else { rest.expected("the end") }
}
