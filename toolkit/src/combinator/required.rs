//! A part that must be there, and a stand-in if it is not.

use std::fmt;

use nom::Parser;

use super::At;
use super::inline::parser_by;
use super::slip::{Slip, Wording, innermost_opener, word};
use crate::ParseResult;
use crate::diagnostic::Diagnostic;
use crate::error::Error;
use crate::input::Source;
use crate::recovery::{Caught, Standing, go_on, start_anew};

/// Reads `parser`. If it is absent, reports that and goes on as if it were there: nothing is read,
/// and the output is the type's default. A `parser` that is broken, or that fails after its first
/// token, makes it broken.
///
/// Like [`commit`](super::commit), it belongs after the token that tells which construct this is.
/// The parts of one [`block`](super::block) report one fault between them.
///
/// ```
/// use chainl::lexical::identifier;
/// use chainl::prelude::*;
///
/// fn alias(input: Text<'_>) -> TextResult<'_, String> {
///     preceded((identifier, required(token("="))), identifier).map(String::from).parse(input)
/// }
/// let parsed = chainl::parse("ll ls", alias);
/// assert_eq!(parsed.diagnostics()[0].message(), "expected `=`, found `ls`");
/// assert_eq!(parsed.tree().unwrap(), "ls");
/// ```
#[inline]
pub fn required<I: Source, P: Parser<I, Output: Default, Error = Error>>(
    parser: P,
) -> Required<I, P, impl FnMut(At<I>) -> P::Output> {
    required_or(parser, |_| P::Output::default())
}

/// Like [`required`], but `stand_in` makes the output for the empty place where `parser` is
/// missing.
#[inline]
pub fn required_or<I: Source, P: Parser<I, Error = Error>, F: FnMut(At<I>) -> P::Output>(
    parser: P,
    stand_in: F,
) -> Required<I, P, F> {
    Required { parser, stand_in, wording: None, skip: |input| Ok((input, ())) }
}

/// The parser that [`required`] and [`required_or`] make.
#[must_use]
pub struct Required<I, P, F, S = fn(I) -> ParseResult<I, ()>> {
    parser: P,
    stand_in: F,
    wording: Wording<I>,
    skip: S,
}

impl<I, P, F, S> fmt::Debug for Required<I, P, F, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Required").finish_non_exhaustive()
    }
}

impl<I, P, F, S> Required<I, P, F, S>
where
    I: Source,
    P: Parser<I, Error = Error>,
    F: FnMut(At<I>) -> P::Output,
    S: Parser<I, Error = Error>,
{
    /// Lets the grammar word the error.
    #[inline]
    pub fn worded(self, wording: fn(Slip<I>) -> Option<Diagnostic>) -> Self {
        Self { wording: Some(wording), ..self }
    }

    /// After the fault, passes over what `skip` reads, such as a wrong keyword in place of the
    /// right one. `skip` may be absent.
    #[inline]
    pub fn skipping<T: Parser<I, Error = Error>>(self, skip: T) -> Required<I, P, F, T> {
        Required { parser: self.parser, stand_in: self.stand_in, wording: self.wording, skip }
    }

    #[inline(always)]
    fn read(&mut self, input: I) -> ParseResult<I, P::Output> {
        start_anew(input);
        match self.parser.parse_complete(input) {
            Err(absent @ nom::Err::Error(_)) => {
                report_missing(input, absent, self.wording)?;
                let rest = match self.skip.parse_complete(input) {
                    Err(nom::Err::Error(_)) => input,
                    skipped => skipped?.0,
                };
                Ok((go_on(rest), (self.stand_in)(At::new(input, input))))
            }
            result => result,
        }
    }
}

impl<I, P, F, S> Parser<I> for Required<I, P, F, S>
where
    I: Source,
    P: Parser<I, Error = Error>,
    F: FnMut(At<I>) -> P::Output,
    S: Parser<I, Error = Error>,
{
    type Output = P::Output;

    parser_by!(read);
}

/// Reads nothing, and reports a fault of the enclosing [`block`](super::block) in the grammar's own
/// words, unless that has had its one fault. `error` is given the input at the next token. It gives
/// `None` if all is well after all, or if the fault only follows from an earlier error.
///
/// The items of a list are no parts of the block, so there each fault is reported. A fault that a
/// [`Language`](crate::Language) mends has the mend's words instead.
///
/// ```
/// use chainl::prelude::*;
///
/// fn vector(input: Text<'_>) -> TextResult<'_, ()> {
///     let comma = fault(|place: Text<'_>| {
///         let error = Diagnostic::error("vector::comma", "a vector has no commas");
///         Some(error.with_label(place.token_span(), "drop this"))
///     });
///     let part = alt((token("1").map(drop), (ahead(token(",")), comma, token(",")).map(drop)));
///     block(token("["), many0(part), "]").map(drop).parse(input)
/// }
/// assert_eq!(chainl::parse("[1, 1, 1]", vector).diagnostics().len(), 1);
/// ```
#[inline]
pub fn fault<I: Source>(
    mut error: impl FnMut(I) -> Option<Diagnostic>,
) -> impl Parser<I, Output = (), Error = Error> {
    move |input: I| {
        let (place, standing) = (input.skip_trivia(), &input.tracker().recovery.standing);
        if standing.get() != Standing::Broken
            && let Some(error) = error(place)
        {
            let failure = nom::Err::Failure(Error::syntax_fault(place.index(), error));
            Caught::unless_tried(input, failure)?.report(false, Some)?;
            standing.set(standing.get().after_fault());
        }
        Ok((input, ()))
    }
}

#[cold]
fn report_missing<I: Source>(
    input: I,
    absent: nom::Err<Error>,
    wording: Wording<I>,
) -> Result<(), nom::Err<Error>> {
    let caught = Caught::unless_tried(input, absent)?;
    let (place, standing) = (caught.place, &input.tracker().recovery.standing);
    // Half of it is there, so going on from its start would only find more faults.
    if place.index() > input.skip_trivia().index() || !caught.is_syntax() {
        return Err(caught.into_failure());
    }
    let is_echo = caught.is_echo() || standing.get() == Standing::Broken;
    caught
        .report(is_echo, |diagnostic| word(wording, diagnostic, place, innermost_opener(input)))?;
    standing.set(standing.get().after_fault());
    Ok(())
}
