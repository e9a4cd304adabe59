//! Looking at what comes next, without reading it.

use nom::Parser;

use super::dispatch::no_arm;
use crate::error::Error;
use crate::input::Source;
use crate::recovery::look;

/// Gives the output of `parser`, and reads nothing. It is absent if `parser` fails in any way.
///
/// Use it for nom's `peek`, which lets what it looks for into the messages of later errors.
#[doc(alias = "peek")]
#[inline]
pub fn ahead<I: Source, P: Parser<I, Error = Error>>(
    mut parser: P,
) -> impl Parser<I, Output = P::Output, Error = Error> {
    move |input: I| match look(&mut parser, input)? {
        Some((_, value)) => Ok((input, value)),
        None => no_arm(input.skip_trivia()),
    }
}

/// Reads nothing, and is absent if `parser` matches here.
///
/// Use it for nom's `not`, which makes errors say that the very thing it refuses was expected.
///
/// ```
/// use chainl::lexical::identifier;
/// use chainl::prelude::*;
///
/// fn name(input: Text<'_>) -> TextResult<'_, String> {
///     preceded(not_ahead(token("end")), identifier).map(String::from).parse(input)
/// }
/// let parsed = chainl::parse("1", name);
/// assert_eq!(parsed.diagnostics()[0].message(), "expected a name, found `1`");
/// ```
#[doc(alias = "not")]
#[inline]
pub fn not_ahead<I: Source>(
    mut parser: impl Parser<I, Error = Error>,
) -> impl Parser<I, Output = (), Error = Error> {
    move |input: I| match look(&mut parser, input)? {
        Some(_) => no_arm(input.skip_trivia()),
        None => Ok((input, ())),
    }
}
