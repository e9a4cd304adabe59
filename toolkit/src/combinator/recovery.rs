//! Going on after a failure.

use nom::Parser;

use super::end;
use crate::diagnostic::{Diagnostic, Severity};
use crate::error::Error;
use crate::input::Source;

fn is_fatal(failure: &nom::Err<Error>) -> bool {
    matches!(failure, nom::Err::Failure(error) if error.is_fatal())
}

/// When `parser` is broken, reports that, skips tokens up to `sync` or the end, and gives `None`.
/// `sync` itself is left unread. An absent `parser` stays absent: [`commit`](super::commit) it to
/// recover from that too.
///
/// ```
/// use chainl::prelude::*;
///
/// fn answers(input: Text<'_>) -> TextResult<'_, usize> {
///     let answer = recover(commit(keyword(&["yes", "no"])), token(","));
///     separated_list1(token(","), answer).map(|all| all.len()).parse(input)
/// }
/// let parsed = chainl::parse("yes, maybe, no, so so", answers);
/// assert_eq!((parsed.tree(), parsed.diagnostics().len()), (Some(&4), 2));
/// ```
#[inline]
pub fn recover<I: Source, P: Parser<I, Error = Error>>(
    mut parser: P,
    mut sync: impl Parser<I, Error = Error>,
) -> impl Parser<I, Output = Option<P::Output>, Error = Error> {
    move |input: I| match parser.parse_complete(input) {
        Ok((rest, value)) => Ok((rest, Some(value))),
        Err(failure @ nom::Err::Failure(_)) => Ok((resume(input, failure, &mut sync)?, None)),
        Err(failure) => Err(failure),
    }
}

/// Like [`recover`], but `parser` must read everything up to `sync` or the end. So it also
/// recovers when `parser` is absent or stops early, as an item of a list needs.
///
/// ```
/// use chainl::prelude::*;
///
/// fn answers(input: Text<'_>) -> TextResult<'_, usize> {
///     let answer = recover_until(keyword(&["yes", "no"]), token(","));
///     separated_list1(token(","), answer).map(|all| all.len()).parse(input)
/// }
/// let parsed = chainl::parse("yes please, maybe, no", answers);
/// assert_eq!((parsed.tree(), parsed.diagnostics().len()), (Some(&3), 2));
/// ```
#[inline]
pub fn recover_until<I: Source, P: Parser<I, Error = Error>>(
    mut parser: P,
    mut sync: impl Parser<I, Error = Error>,
) -> impl Parser<I, Output = Option<P::Output>, Error = Error> {
    move |input: I| {
        let failure = match parser.parse_complete(input) {
            Ok((rest, value)) if sync.parse_complete(rest).is_ok() || end(rest).is_ok() => {
                return Ok((rest, Some(value)));
            }
            Ok(_) => nom::Err::Error(Error::MISMATCH),
            Err(failure) => failure,
        };
        Ok((resume(input, failure, &mut sync)?, None))
    }
}

/// Reports the failure of a parser that started at `input`, and skips from there up to `sync`.
#[cold]
fn resume<I: Source>(
    input: I,
    failure: nom::Err<Error>,
    sync: &mut impl Parser<I, Error = Error>,
) -> Result<I, nom::Err<Error>> {
    if is_fatal(&failure) {
        return Err(failure);
    }
    let (mut rest, diagnostic) = input.explain(failure);
    // A loop may come back to a fault that its last round could not skip.
    if input.tracker().diagnostics.borrow().last() != Some(&diagnostic) {
        input.report(diagnostic);
    }
    while !rest.skip_trivia().is_at_end() && sync.parse_complete(rest).is_err() {
        rest = rest.skip_trivia().skip_token();
    }
    input.tracker().restart(rest.index());
    Ok(rest)
}

/// Tries `parser` with a way back. If it is absent or broken, nothing is read, what it reported
/// is withdrawn, and the output is the reason. A limit still ends the parse.
#[inline]
pub fn attempt<I: Source, P: Parser<I, Error = Error>>(
    mut parser: P,
) -> impl Parser<I, Output = Result<P::Output, Diagnostic>, Error = Error> {
    move |input: I| {
        let mark = input.tracker().diagnostics.borrow().mark();
        match parser.parse_complete(input) {
            Ok((rest, value)) => Ok((rest, Ok(value))),
            Err(failure) if is_fatal(&failure) => Err(failure),
            Err(failure) => {
                input.tracker().diagnostics.borrow_mut().rewind(mark);
                Ok((input, Err(input.explain(failure).1)))
            }
        }
    }
}

/// Turns the errors that `parser` reports into warnings, for a part of the input that the real
/// program only reads later. If it fails, that is a warning too: nothing is read, and the output
/// is `None`. A limit still ends the parse.
pub fn lenient<I: Source, P: Parser<I, Error = Error>>(
    mut parser: P,
) -> impl Parser<I, Output = Option<P::Output>, Error = Error> {
    move |input: I| {
        let mark = input.tracker().diagnostics.borrow().mark();
        let outcome = match parser.parse_complete(input) {
            Ok((rest, value)) => (rest, Some(value)),
            Err(failure) if is_fatal(&failure) => return Err(failure),
            Err(failure) => {
                input.report(input.explain(failure).1);
                (input, None)
            }
        };
        let mut diagnostics = input.tracker().diagnostics.borrow_mut();
        for reported in diagnostics.split_off(mark) {
            diagnostics.push(match reported.is_limit() {
                true => reported,
                false => reported.with_severity(Severity::Warning).with_incomplete(false),
            });
        }
        Ok(outcome)
    }
}
