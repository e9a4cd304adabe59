//! What the recovering combinators share: the decision to go on after a failure, the skipping,
//! and the search for the cause.

mod blame;
mod hints;
pub(crate) mod layout;
mod skip;
mod state;

pub use blame::{Blame, OpenBlock};
pub(crate) use hints::unexpected;
pub(crate) use skip::{Skipper, is_awaited, pieces};
pub(crate) use state::{Awaited, Mode, Pair, Probe, Recovery, Standing, Statement, push_roomily};

use crate::diagnostic::{Diagnostic, Mark};
use crate::error::Error;
use crate::input::Source;
use crate::span::Span;

pub(crate) fn is_fatal(failure: &nom::Err<Error>) -> bool {
    matches!(failure, nom::Err::Failure(error) if error.is_fatal())
}

/// Forgets the failures of alternatives that got further than `input` and were given up, so that
/// the parser that starts here is not blamed for them.
#[inline(always)]
pub(crate) fn start_anew<I: Source>(input: I) {
    if input.tracker().furthest() > input.index() {
        forget_beyond(input);
    }
}

#[inline(never)]
fn forget_beyond<I: Source>(input: I) {
    let next = input.skip_trivia().index();
    if input.tracker().is_beyond(next) {
        input.tracker().forget_failure(next);
    }
}

/// The failure of a parser that started at `start`, which a combinator is about to recover from.
pub(crate) struct Caught<I> {
    start: I,
    error: Error,
    pub(crate) place: I,
}

impl<I: Source> Caught<I> {
    /// # Errors
    /// The failure itself, if it is a limit.
    #[cold]
    pub(crate) fn new(start: I, failure: nom::Err<Error>) -> Result<Self, nom::Err<Error>> {
        if is_fatal(&failure) {
            return Err(failure);
        }
        let error = Error::settle(failure, start);
        Ok(Self { start, place: error.place(start), error })
    }

    /// Like [`new`](Self::new), for a combinator that does not recover while it is only tried.
    #[cold]
    pub(crate) fn unless_tried(
        start: I,
        failure: nom::Err<Error>,
    ) -> Result<Self, nom::Err<Error>> {
        let caught = Self::new(start, failure)?;
        match start.tracker().recovery.mode.get().is_tried {
            true => Err(caught.into_failure()),
            false => Ok(caught),
        }
    }

    /// Whether the fault is that a token does not fit.
    pub(crate) fn is_syntax(&self) -> bool {
        self.error.is_syntax()
    }

    /// Whether no parser has put the fault into words.
    pub(crate) fn is_mismatch(&self) -> bool {
        !self.error.has_diagnostic()
    }

    pub(crate) fn into_failure(self) -> nom::Err<Error> {
        nom::Err::Failure(self.error)
    }

    /// Whether it only follows from the last fault: it is just where recovery went on.
    pub(crate) fn is_echo(&self) -> bool {
        self.is_syntax() && self.start.tracker().recovery.went_on_at.get() == self.place.index()
    }

    /// The fault's place and words, for a grammar that reports it itself.
    pub(crate) fn hand_over(self) -> (I, Diagnostic) {
        let Self { start, error, place } = self;
        let diagnostic = error.into_diagnostic(start);
        start.tracker().forget_failure(start.index());
        (place, diagnostic)
    }

    /// Reports the fault, as `word` has it, unless `is_echo`. It gives the fault's place.
    ///
    /// # Errors
    /// The fault itself, if this parse only looks for the next one to mend.
    #[cold]
    pub(crate) fn report(
        self,
        is_echo: bool,
        word: impl FnOnce(Diagnostic) -> Option<Diagnostic>,
    ) -> Result<I, nom::Err<Error>> {
        let Self { start, error, place } = self;
        let tracker = start.tracker();
        let is_new = !(is_echo && start.has_errors());
        // An echo is not worth a mend, but it still shows what may come there.
        if (is_new || tracker.is_collecting()) && tracker.recovery.mode.get().halts_at(place) {
            return Err(nom::Err::Failure(error));
        }
        if is_new
            && !tracker.diagnostics.borrow_mut().count_if_full()
            && let Some(diagnostic) = worded(error.into_diagnostic(start), word, start)
        {
            // A loop may come back to a fault that its last round could not skip.
            tracker.diagnostics.borrow_mut().push_once(diagnostic);
        }
        tracker.forget_failure(start.index());
        Ok(place)
    }
}

/// A grammar may drop a fault only after an error, so that the verdict stays.
fn worded<I: Source>(
    plain: Diagnostic,
    word: impl FnOnce(Diagnostic) -> Option<Diagnostic>,
    input: I,
) -> Option<Diagnostic> {
    let first = (!input.has_errors()).then(|| plain.clone());
    word(plain).or(first)
}

/// Notes that the parse goes on at `rest` after a fault, and gives `rest`.
pub(crate) fn go_on<I: Source>(rest: I) -> I {
    rest.tracker().recovery.went_on_at.set(rest.skip_trivia().index());
    rest.tracker().forget_failure(rest.index());
    rest
}

/// Runs `parser` only to see whether it matches: it notes, reports and recovers nothing.
///
/// # Errors
/// A limit.
#[inline]
pub(crate) fn look<I: Source, P: nom::Parser<I, Error = Error>>(
    parser: &mut P,
    input: I,
) -> Result<Option<(I, P::Output)>, nom::Err<Error>> {
    let tracker = input.tracker();
    let checkpoint = Checkpoint::new(input);
    let result =
        tracker.recovery.in_mode(Mode::TRIED, || tracker.silently(|| parser.parse_complete(input)));
    checkpoint.restore(input);
    match result {
        Err(failure) if is_fatal(&failure) => Err(failure),
        result => Ok(result.ok()),
    }
}

/// What has been reported and recovered from so far.
#[derive(Clone, Copy)]
pub(crate) struct Checkpoint {
    pub(crate) diagnostics: Mark,
    went_on_at: u32,
    unread: Span,
}

impl Checkpoint {
    #[inline]
    pub(crate) fn new<I: Source>(input: I) -> Self {
        let tracker = input.tracker();
        Self {
            diagnostics: tracker.diagnostics.borrow().mark(),
            went_on_at: tracker.recovery.went_on_at.get(),
            unread: tracker.recovery.unread.get(),
        }
    }

    /// Withdraws what was reported since.
    #[inline]
    pub(crate) fn restore<I: Source>(self, input: I) {
        input.tracker().diagnostics.borrow_mut().rewind(self.diagnostics);
        self.forget_recovery(input);
    }

    /// Lets a fault be reported again where recovery has gone on since.
    #[inline]
    pub(crate) fn forget_recovery<I: Source>(self, input: I) {
        input.tracker().recovery.went_on_at.set(self.went_on_at);
        input.tracker().recovery.unread.set(self.unread);
    }
}
