//! Going on in a list after a fault.

use nom::Parser;

use super::list::{List, Spacing, Stop};
use crate::combinator::At;
use crate::combinator::slip::{innermost_opener, word};
use crate::error::Error;
use crate::input::Source;
use crate::recovery::layout::{indentation, own_indentation};
use crate::recovery::{Awaited, Caught, Skipper, go_on, look, pieces};
use crate::tracker::Expected;

/// One reading of a list.
struct Walk {
    /// The index at which the list starts.
    first: u32,
    /// Where an item was assumed to start after a missing separator. Its faults are no news.
    guess: Option<u32>,
    took_a_closer: bool,
}

impl<I, P, S, U> List<I, P, S, U>
where
    I: Source,
    P: Parser<I, Error = Error>,
    S: Parser<I, Error = Error>,
    U: Parser<I, Error = Error>,
{
    /// Reads the rest of the list that starts at the index `first`. It also tells whether a stray
    /// closer was skipped, which may have been meant for the enclosing block.
    #[cold]
    #[inline(never)]
    pub(super) fn recover(
        &mut self,
        fault: Stop<I>,
        first: u32,
        keep: &mut impl FnMut(P::Output),
    ) -> (Result<I, nom::Err<Error>>, bool) {
        let mut walk = Walk { first, guess: None, took_a_closer: false };
        (self.read_on(fault, &mut walk, keep), walk.took_a_closer)
    }

    fn read_on(
        &mut self,
        mut stop: Stop<I>,
        walk: &mut Walk,
        keep: &mut impl FnMut(P::Output),
    ) -> Result<I, nom::Err<Error>> {
        loop {
            let (input, is_due) = match stop {
                Stop::End(rest) => return Ok(rest),
                Stop::NoSeparator { start, rest } => {
                    (self.lacks_separator(start, rest, walk)?, false)
                }
                Stop::BadItem { start, failure, is_due } => {
                    if !is_due && matches!(failure, nom::Err::Error(_)) {
                        self.expect_end(start);
                    }
                    let may_be_whole = self.style.spacing == Spacing::None
                        && matches!(&failure, nom::Err::Failure(it) if !it.is_syntax());
                    let place = self.report(start, failure, walk)?;
                    let terminator =
                        if may_be_whole { self.own_terminator(start, place) } else { None };
                    let rest = terminator.unwrap_or_else(|| self.skip(start, place, walk));
                    if let Some(stand_in) = self.stand_in {
                        keep(stand_in(At::new(start.skip_trivia(), rest)));
                    }
                    match self.after_separator(rest)? {
                        Some(next) => (next, self.style.spacing == Spacing::Between),
                        None if self.ends_at(rest)? => return Ok(rest),
                        None => (rest, false),
                    }
                }
            };
            stop = self.run(input, is_due, walk.first, keep)?;
        }
    }

    /// Notes that the list could have ended at `input`.
    fn expect_end(&mut self, input: I) {
        if self.style.has_until {
            return drop(self.until.parse_complete(input));
        }
        expect_closer(input);
    }

    /// Reports a failure, and gives its place.
    fn report(
        &self,
        start: I,
        failure: nom::Err<Error>,
        walk: &Walk,
    ) -> Result<I, nom::Err<Error>> {
        let caught = Caught::unless_tried(start, failure)?;
        let (place, is_echo) =
            (caught.place, walk.guess == Some(start.index()) || caught.is_echo());
        let wording = self.wording.filter(|_| caught.is_mismatch());
        caught
            .report(is_echo, |diagnostic| word(wording, diagnostic, place, innermost_opener(start)))
    }

    /// Reports that no separator follows the item from `start` to `rest`, and gives the place of
    /// the next item.
    #[cold]
    fn lacks_separator(
        &mut self,
        start: I,
        rest: I,
        walk: &mut Walk,
    ) -> Result<I, nom::Err<Error>> {
        if self.style.spacing != Spacing::After {
            self.expect_end(rest);
        }
        let next = rest.skip_trivia();
        let place = self.report(start, nom::Err::Error(Error::MISMATCH), walk)?;
        let starts_line =
            next.layout().and_then(|text| own_indentation(text, next.start_in_layout()));
        if place.index() <= next.index() && rest.index() > start.index() || self.ends_at(rest)? {
            walk.guess = starts_line.is_none().then_some(rest.index());
            return Ok(go_on(rest));
        }
        let rest = self.skip(start, place, walk);
        Ok(self.after_separator(rest)?.unwrap_or(rest))
    }

    /// The input before the terminator that ends right at `place`, where an item of a series was read
    /// whole and then refused. Skipping on from there would lose the next item.
    fn own_terminator(&mut self, start: I, place: I) -> Option<I> {
        let read = pieces(start).take_while(|(token, _)| token.index() < place.index());
        let (last, _) = read.last()?;
        let (rest, _) = look(&mut self.separator, last).ok()??;
        (rest.index() == place.index()).then_some(last)
    }

    /// Skips the rest of the item at `start`, which has a fault at `place`.
    fn skip(&mut self, start: I, place: I, walk: &mut Walk) -> I {
        let (first, is_series) = (start.skip_trivia(), self.style.spacing == Spacing::None);
        let Self { separator, until, .. } = self;
        let mut stops = |at: I| {
            look(separator, at)
                .is_ok_and(|found| found.is_some_and(|(rest, _)| rest.index() > at.index()))
                || look(until, at).is_ok_and(|found| found.is_some())
                || is_series && at.index() > first.index() && seems_to_start_item(first, at)
        };
        let mut skipper = Skipper::resuming(start, place);
        let rest = skipper.skip_until(&mut stops);
        walk.took_a_closer |= skipper.has_passed_stray;
        go_on(rest)
    }
}

/// Notes that what the innermost construct awaits could have stood at `input`.
#[cold]
pub(super) fn expect_closer<I: Source>(input: I) {
    let tracker = input.tracker();
    let expected = match tracker.recovery.open.borrow().awaited.last() {
        Some(Awaited::Closer { closer: "", .. }) => return,
        Some(Awaited::Closer { closer, .. }) => Expected::Token(closer),
        Some(Awaited::Only([])) | None => Expected::End,
        Some(Awaited::Tokens(tokens) | Awaited::Only(tokens)) => Expected::Tokens(tokens),
    };
    tracker.expect(input.skip_trivia().index(), expected);
}

/// Whether the token after `rest` follows a `}`, or starts a line that is not indented under
/// `first`.
fn seems_to_start_item<I: Source>(first: I, rest: I) -> bool {
    let Some(text) = first.layout() else { return false };
    let own = own_indentation(text, rest.skip_trivia().start_in_layout());
    text.get(..rest.extent_to(rest).end as usize).is_some_and(|before| before.ends_with(b"}"))
        || own.is_some_and(|own| own <= indentation(text, first.start_in_layout()))
}
