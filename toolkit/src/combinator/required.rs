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
/// and the output is the type's default. A broken `parser` stays broken.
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
    Required { parser, stand_in, wording: None }
}

/// The parser that [`required`] and [`required_or`] make.
#[must_use]
pub struct Required<I, P, F> {
    parser: P,
    stand_in: F,
    wording: Wording<I>,
}

impl<I, P, F> fmt::Debug for Required<I, P, F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Required").finish_non_exhaustive()
    }
}

impl<I: Source, P: Parser<I, Error = Error>, F: FnMut(At<I>) -> P::Output> Required<I, P, F> {
    /// Lets the grammar word the error.
    #[inline]
    pub fn worded(self, wording: fn(Slip<I>) -> Diagnostic) -> Self {
        Self { wording: Some(wording), ..self }
    }

    #[inline(always)]
    fn read(&mut self, input: I) -> ParseResult<I, P::Output> {
        start_anew(input);
        match self.parser.parse_complete(input) {
            Err(absent @ nom::Err::Error(_)) => {
                report_missing(input, absent, self.wording)?;
                Ok((input, (self.stand_in)(At::new(input, input))))
            }
            result => result,
        }
    }
}

impl<I: Source, P: Parser<I, Error = Error>, F: FnMut(At<I>) -> P::Output> Parser<I>
    for Required<I, P, F>
{
    type Output = P::Output;

    parser_by!(read);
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
    go_on(input);
    Ok(())
}
