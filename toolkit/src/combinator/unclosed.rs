//! What becomes of a block whose closer is not where it is due.

use super::slip::{Wording, word};
use crate::ParseResult;
use crate::display::name_token;
use crate::error::{self, Error};
use crate::input::Source;
use crate::recovery::{Blame, Caught, OpenBlock, Skipper, Standing, go_on};
use crate::span::Span;
use crate::tracker::Expected;

impl<I: Source> OpenBlock<I> {
    #[cold]
    pub(super) fn end_without_closer(
        self,
        rest: I,
        unclosed: impl FnOnce(Self, I) -> Result<I, nom::Err<Error>>,
    ) -> Result<I, nom::Err<Error>> {
        let recovery = &self.start.tracker().recovery;
        // Perhaps only a token that `recover` left unread stands before it.
        let closed =
            recovery.after_unread(rest).and_then(|it| it.skip_trivia().strip_token(self.closer));
        let end = closed.map_or_else(|| unclosed(self, rest), Ok);
        match end {
            Ok(_) => recovery.leave(None),
            Err(_) => recovery.unwind(),
        }
        end
    }

    #[cold]
    pub(super) fn abandon(self, failure: nom::Err<Error>) -> nom::Err<Error> {
        let failure = match failure {
            nom::Err::Error(_)
                if self.inside.skip_trivia().is_at_end() && self.closer().is_some() =>
            {
                self.unclosed(self.inside.skip_trivia()).0
            }
            nom::Err::Error(error) => nom::Err::Failure(error),
            failure => failure,
        };
        self.start.tracker().recovery.unwind();
        failure
    }

    /// The failure for a closer that is not at `rest`, with what to do about it.
    #[cold]
    pub(super) fn failure(self, rest: I) -> (nom::Err<Error>, Whereabouts<I>) {
        let (place, tracker) = (rest.skip_trivia(), rest.tracker());
        tracker.expect(place.index(), Expected::Token(self.closer));
        if !place.is_at_end() && !tracker.recovery.can_look_ahead(place) {
            return (nom::Err::Failure(Error::MISMATCH), Whereabouts::Unknown);
        }
        let open = self.start.text_up_to(self.inside).and_then(|text| str::from_utf8(text).ok());
        let skipper = Skipper::new(rest);
        let mut skipper = match open.filter(|open| !open.is_empty() && *open != self.closer) {
            Some(open) => skipper.with_pair(open, self.closer),
            None => skipper,
        };
        match skipper.skip_until(|_| false).skip_trivia().strip_token(self.closer) {
            Some(after) => (nom::Err::Failure(Error::MISMATCH), Whereabouts::Later(after)),
            // A reason for the failure says more than that the closer is missing too.
            None if tracker.is_beyond(place.index()) || tracker.is_refused(place.index()) => {
                (nom::Err::Failure(Error::MISMATCH), Whereabouts::Unknown)
            }
            None => self.unclosed(place),
        }
    }

    #[cold]
    fn unclosed(self, place: I) -> (nom::Err<Error>, Whereabouts<I>) {
        let opener = self.start.describe_up_to(self.inside);
        let blamed = match place.tracker().recovery.mode.get().is_halting() {
            true => Blame::Unknown,
            false => self.blame(place),
        };
        let error = match blamed {
            Blame::Inner { opener: culprit, taken } => {
                error::lost_closer(culprit.describe(), taken, opener.1)
                    .with_incomplete(place.is_at_end())
            }
            Blame::Unknown => error::unclosed(opener, self.closer, place),
            Blame::EndsBefore(line) => error::unclosed(opener, self.closer, place).with_label(
                line.token_span(),
                format!("{} seems to belong before this", name_token(self.closer)),
            ),
        };
        let blamed = error.span();
        (nom::Err::Failure(Error::syntax_fault(place.index(), error)), Whereabouts::Missing(blamed))
    }

    /// Leaves it to the grammar's `production`. The block is committed, so that cannot be absent.
    #[cold]
    pub(super) fn hand_over(
        self,
        rest: I,
        production: fn(I, Self) -> ParseResult<I, ()>,
    ) -> Result<I, nom::Err<Error>> {
        match production(rest, self) {
            Ok((end, ())) => Ok(end),
            Err(nom::Err::Error(error)) => Err(nom::Err::Failure(error)),
            Err(failure) => Err(failure),
        }
    }

    /// Reports that the closer is not at `rest`, and gives the end of the block.
    #[cold]
    pub(super) fn recover(self, rest: I, wording: Wording<I>) -> Result<I, nom::Err<Error>> {
        let (failure, closer) = self.failure(rest);
        let caught = Caught::unless_tried(rest, failure)?;
        let is_broken = rest.tracker().recovery.standing.get() == Standing::Broken;
        let (place, is_echo) = (caught.place, caught.is_echo() || is_broken);
        caught.report(is_echo, |diagnostic| match closer {
            Whereabouts::Missing(opener) => word(wording, diagnostic, place, opener),
            _ => Some(diagnostic),
        })?;
        Ok(match closer {
            Whereabouts::Later(after) => after,
            Whereabouts::Missing(_) | Whereabouts::Unknown => go_on(rest),
        })
    }
}

/// Where a closer is, that was not where it was due.
#[derive(Clone, Copy)]
pub(super) enum Whereabouts<I> {
    /// Before this input.
    Later(I),
    /// Nowhere, and this opener is to blame.
    Missing(Option<Span>),
    Unknown,
}
