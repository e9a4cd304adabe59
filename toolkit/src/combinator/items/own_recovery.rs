//! A series whose grammar has its own way to go on after a fault.

use std::fmt;

use nom::Parser;
use smallvec::SmallVec;

use super::faults::expect_closer;
use super::list::{List, Stop, enter, leave, note_statement};
use super::series;
use crate::ParseResult;
use crate::combinator::At;
use crate::combinator::inline::{Inline, parser_by};
use crate::diagnostic::Diagnostic;
use crate::error::Error;
use crate::input::Source;
use crate::recovery::Caught;

/// An item of a [`series_or`] that could not be read.
#[derive(Debug)]
#[non_exhaustive]
pub struct BadItem<'l, I, O> {
    /// The input at the fault.
    pub place: I,
    /// What the toolkit would report.
    pub diagnostic: Diagnostic,
    /// Whether no item starts here at all. Otherwise one started, and is broken.
    pub is_absent: bool,
    /// The items before it in the list.
    pub earlier: &'l [O],
}

/// Like [`series`], for a language that the toolkit cannot skip by its brackets and strings.
///
/// Where an item cannot be read, `recover` runs in its place, from the item's start. It reports the
/// fault, reads what is to be skipped, and gives a stand-in. Inside a block it must not skip the
/// closer: see [`is_awaited`](Source::is_awaited). Limits are never handed to it.
///
/// If `recover` reads nothing, the list ends there. If it is absent, the list ends before an absent
/// item, and is broken by a broken one.
///
/// ```
/// use chainl::lexical::rest_of_line;
/// use chainl::prelude::*;
///
/// fn answers(input: Text<'_>) -> TextResult<'_, Vec<bool>> {
///     let answer = symbol(&[("yes", true), ("no", false)]).map(|answer| answer.value);
///     series_or(answer, |start: Text<'_>, bad: BadItem<'_, _, bool>| {
///         start.report(bad.diagnostic);
///         let as_before = bad.earlier.last() == Some(&true);
///         lexeme(rest_of_line).map(|_| as_before).parse(start)
///     })
///     .parse(input)
/// }
/// let parsed = chainl::parse("yes\nsame (again\nno", answers);
/// assert_eq!((parsed.tree(), parsed.diagnostics().len()), (Some(&vec![true, true, false]), 1));
/// ```
#[inline]
pub fn series_or<I, P, F>(item: P, recover: F) -> SeriesOr<I, P, F>
where
    I: Source,
    P: Parser<I, Error = Error>,
    F: FnMut(I, BadItem<'_, I, P::Output>) -> ParseResult<I, P::Output>,
{
    SeriesOr { list: series(item, I::mismatch as Never<I>).0.into_inner(), recover }
}

type Never<I> = fn(I) -> ParseResult<I, ()>;
type All<O> = SmallVec<[O; 8]>;

/// The parser that [`series_or`] makes. It gives a `Vec`.
#[must_use]
pub struct SeriesOr<I, P: Parser<I>, F> {
    list: List<I, P, Never<I>, Never<I>>,
    recover: F,
}

impl<I, P: Parser<I>, F> fmt::Debug for SeriesOr<I, P, F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("SeriesOr").finish_non_exhaustive()
    }
}

impl<I, P, F> SeriesOr<I, P, F>
where
    I: Source,
    P: Parser<I, Error = Error>,
    F: FnMut(I, BadItem<'_, I, P::Output>) -> ParseResult<I, P::Output>,
{
    /// Lends the items to `finish` instead of allocating a `Vec`: for trees that live in an arena.
    #[inline]
    pub fn gather<O>(
        mut self,
        mut finish: impl FnMut(&[P::Output], At<I>) -> O,
    ) -> impl Parser<I, Output = O, Error = Error> {
        Inline(
            #[inline(always)]
            move |input: I| {
                let (start, mut all) = (input.skip_trivia(), All::new());
                let rest = self.read_into(&mut all, input)?;
                Ok((rest, finish(&all, At::new(start, rest))))
            },
        )
    }

    #[inline(always)]
    fn read(&mut self, input: I) -> ParseResult<I, Vec<P::Output>> {
        let mut all = All::new();
        Ok((self.read_into(&mut all, input)?, all.into_vec()))
    }

    #[inline(always)]
    fn read_into(&mut self, all: &mut All<P::Output>, first: I) -> Result<I, nom::Err<Error>> {
        let (outer, mut input) = (enter(first), first);
        let result = loop {
            match self.list.run(input, false, first.index(), &mut |item| all.push(item)) {
                Ok(Stop::BadItem { start, failure, .. }) => {
                    if matches!(failure, nom::Err::Error(_)) {
                        expect_closer(start);
                    }
                    match stand_in(&mut self.recover, start, failure, all) {
                        Ok((rest, item)) if rest.index() > start.index() => {
                            note_statement(start, first.index());
                            all.push(item);
                            input = rest;
                        }
                        Ok(_) | Err(nom::Err::Error(_)) => break Ok(start),
                        Err(failure) => break Err(failure),
                    }
                }
                Ok(Stop::End(rest) | Stop::NoSeparator { rest, .. }) => break Ok(rest),
                Err(failure) => break Err(failure),
            }
        };
        leave(first, outer, result.is_ok());
        result
    }
}

impl<I, P, F> Parser<I> for SeriesOr<I, P, F>
where
    I: Source,
    P: Parser<I, Error = Error>,
    F: FnMut(I, BadItem<'_, I, P::Output>) -> ParseResult<I, P::Output>,
{
    type Output = Vec<P::Output>;

    parser_by!(read);
}

#[cold]
#[inline(never)]
fn stand_in<I: Source, O>(
    recover: &mut impl FnMut(I, BadItem<'_, I, O>) -> ParseResult<I, O>,
    start: I,
    failure: nom::Err<Error>,
    earlier: &[O],
) -> ParseResult<I, O> {
    let is_absent = matches!(failure, nom::Err::Error(_));
    let (caught, mode) =
        (Caught::unless_tried(start, failure)?, start.tracker().recovery.mode.get());
    let halts = mode.halts_at(caught.place);
    // After a fault that no mend helped, only the grammar knows which stray tokens follow from it.
    if halts && !(is_absent && mode.has_passed_faults()) {
        return Err(caught.into_failure());
    }
    let (place, diagnostic) = caught.hand_over();
    let fault = (!is_absent || halts).then(|| diagnostic.clone());
    let errors = || start.tracker().diagnostics.borrow().error_count();
    let errors_before = errors();
    match (recover(start, BadItem { place, diagnostic, is_absent, earlier }), fault) {
        (_, Some(fault)) if halts && errors() > errors_before => {
            Err(nom::Err::Failure(Error::syntax_fault(place.index(), fault)))
        }
        (Err(nom::Err::Error(_)), Some(fault)) if !is_absent => place.fail(fault),
        (result, _) => result,
    }
}
