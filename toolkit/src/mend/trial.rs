//! One parse that is only run to learn something about its input.

use std::cell::{Cell, RefCell};

use nom::Parser;

use super::proposal::{Fault, Mend};
use super::survey::{Survey, Word};
use crate::combinator::end;
use crate::error::Error;
use crate::input::{Cursor, Sealed, Source};
use crate::limits::Limits;
use crate::recovery::{Mode, Probe};
use crate::session::Session;
use crate::span::Span;
use crate::text::OriginMap;
use crate::tracker::Expected;

/// An input to try a grammar on. Make a [`session`](Self::session), and [`run`](Self::run) it.
#[derive(Debug)]
pub struct Trial<'t, T = u8> {
    items: &'t [T],
    origin: &'t OriginMap,
    limits: Limits,
    purpose: Purpose,
    outcome: RefCell<Outcome>,
    /// What was spent before the parse, as by a lexer.
    spent: Cell<usize>,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Purpose {
    /// To learn all about the first fault from this offset of the source on.
    Survey { from: u32 },
    /// To see how far the parse gets with a mend at this span of the source.
    Mend { from: u32, at: Span },
    /// To learn what may come at the end.
    Collect,
}

/// What a trial found.
#[derive(Debug, Default)]
pub(super) struct Outcome {
    /// The offset in the source of the first fault. It is [`WHOLE`] if there is none.
    pub(super) reach: u32,
    /// How many bytes or arguments were read.
    pub(super) cost: usize,
    /// What makes this reading less likely.
    pub(super) doubts: Vec<Span>,
    pub(super) survey: Option<Survey>,
    pub(super) proposed: Vec<Mend>,
    /// What may come at the end, each with whether a message would name it.
    pub(super) expected: Vec<(Expected, bool)>,
}

pub(super) const WHOLE: u32 = u32::MAX;

/// Skipping a byte takes about as long as parsing this many.
const COST_OF_SKIPPING: usize = 4;
/// The same for wording a diagnostic.
const COST_OF_REPORT: usize = 64;

impl Outcome {
    pub(super) fn words(&self) -> Vec<Word> {
        Word::all(self.expected.iter().copied())
    }
}

impl<'t, T> Trial<'t, T> {
    pub(super) fn outcome(
        (items, origin): (&'t [T], &'t OriginMap),
        limits: Limits,
        purpose: Purpose,
        grammar: &mut dyn FnMut(&Trial<'_, T>),
    ) -> Outcome {
        let trial = Self {
            items,
            origin,
            limits,
            purpose,
            outcome: RefCell::default(),
            spent: Cell::new(0),
        };
        grammar(&trial);
        let outcome = trial.outcome.into_inner();
        Outcome { cost: outcome.cost + trial.spent.get(), ..outcome }
    }

    /// A session on the input, with its limits and the way back to the source.
    pub fn session<C>(&self, context: C) -> Session<'t, T, C> {
        Session::with_context(self.items, context).placed(self.origin).with_limits(self.limits)
    }

    pub(crate) fn parts(&self) -> (&'t [T], &'t OriginMap) {
        (self.items, self.origin)
    }

    pub(crate) fn spend(&self, cost: usize) {
        self.spent.set(self.spent.get() + cost);
    }

    /// Tries `grammar` in `session`, which is [finished](Session::finish) afterwards.
    pub fn run<'a, U, C>(
        &self,
        session: &'a Session<'a, U, C>,
        mut grammar: impl Parser<Cursor<'a, U, C>, Error = Error>,
    ) where
        Cursor<'a, U, C>: Source,
    {
        let input = session.input();
        let (tracker, last) = (input.tracker(), input.seek(u32::MAX));
        tracker
            .recovery
            .probe
            .replace(Some(Box::new(Probe { end: last.index(), ..Probe::default() })));
        let from = match self.purpose {
            Purpose::Survey { from } | Purpose::Mend { from, .. } => from,
            Purpose::Collect => {
                tracker.start_collecting();
                last.token_span().start
            }
        };
        let result = tracker.recovery.in_mode(Mode::halting_from(from), || {
            grammar.parse_complete(input).and_then(|(rest, _)| end(rest))
        });
        let failure = result.err().map(|failure| Error::settle(failure, input));
        let place = failure.as_ref().map_or(last, |error| error.place(input));
        let mut outcome = Outcome {
            reach: failure.as_ref().map_or(WHOLE, |error| reach(error, place)),
            cost: place.start_in_layout() as usize
                + COST_OF_SKIPPING * tracker.recovery.looked_ahead()
                + COST_OF_REPORT * tracker.diagnostics.borrow().count(),
            ..Outcome::default()
        };
        let probe = tracker.recovery.probe.take().unwrap_or_default();
        match (self.purpose, failure) {
            (_, Some(error)) if error.is_fatal() => outcome.reach = 0,
            (Purpose::Survey { from }, Some(error)) if place.token_span().start >= from => {
                outcome.survey =
                    Some(Survey::new(input, error, Span::new(from, outcome.reach), &probe));
                outcome.cost *= 2;
            }
            (Purpose::Collect, _) => {
                let noted = tracker.noted().filter(|_| tracker.furthest() == last.index());
                let named = noted.map(|it| (it, true));
                outcome.expected =
                    named.chain(probe.hidden.iter().map(|&it| (it, false))).collect();
            }
            _ => {}
        }
        let reported = session.finish(Some(()));
        // A mend may itself be at fault in a way that does not stop the parse, like a bad escape.
        if let Purpose::Mend { from, at } = self.purpose
            && reported
                .errors()
                .filter_map(|error| error.span())
                .any(|span| span.start >= from && span.start.max(at.start) < span.end.min(at.end))
        {
            outcome.reach = 0;
        }
        let warnings = reported.diagnostics().iter().filter(|it| !it.is_error());
        outcome.doubts.extend(warnings.filter_map(|it| it.span()));
        self.outcome.replace(outcome);
    }

    /// Notes, after [`run`](Self::run), that the parse took something that a person would hardly
    /// write, such as a string that spans lines and ends right before a word. Each warning is a
    /// doubt already.
    ///
    /// Of mends that get equally far, the one with the fewest doubts wins. A mend that gets further
    /// loses to one that has two doubts fewer in the text that both have read. If it parses to the
    /// end, it takes four.
    pub fn doubt(&self, span: Span) {
        self.outcome.borrow_mut().doubts.push(span);
    }

    /// Call it after each [`run`](Self::run). In the trial that surveys a fault, it asks `mends` for
    /// the grammar's own mends, the likeliest first. In any other it does nothing.
    pub fn propose(&self, mends: impl FnOnce(Fault<'_>) -> Vec<Mend>) {
        let Some(survey) = self.outcome.borrow_mut().survey.take() else { return };
        let proposed = mends(Fault(&survey));
        let mut outcome = self.outcome.borrow_mut();
        outcome.proposed.extend(proposed);
        outcome.survey = Some(survey);
    }
}

/// A string that is not closed fails at its end, but the parse has only got to its start.
fn reach<I: Source>(error: &Error, place: I) -> u32 {
    let own = error.0.as_ref().filter(|_| !error.is_syntax());
    let cause = own.and_then(|fault| fault.diagnostic.span());
    place.token_span().start.min(cause.map_or(u32::MAX, |cause| cause.start))
}
