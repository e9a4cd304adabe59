//! How a failure is noted on its input, and explained later.

use std::fmt;

use nom::error::{ContextError, ErrorKind, FromExternalError, ParseError};

use super::Source;
use crate::diagnostic::Diagnostic;
use crate::error::{Error, Expectation, Place, invalid_value, unexpected};
use crate::span::Span;
use crate::tracker::Expected;

impl Error {
    /// The position and diagnostic of a failure of a parser that started at `input`.
    #[cold]
    pub(crate) fn explain<I: Source>(failure: nom::Err<Self>, input: I) -> (I, Diagnostic) {
        let furthest = input.tracker().furthest();
        let refusal = input.tracker().refusal.take().filter(|(index, _)| *index == furthest);
        let fault = match failure {
            nom::Err::Failure(Self(fault)) => fault,
            nom::Err::Error(Self(fault)) => fault.filter(|fault| fault.index >= furthest),
            nom::Err::Incomplete(_) => {
                input.tracker().reach(input.seek(u32::MAX).index());
                None
            }
        };
        match fault.map(|fault| (fault.index, fault.diagnostic)).or(refusal) {
            Some((index, diagnostic)) => (input.seek(index), diagnostic),
            None => {
                let place = input.seek(input.tracker().furthest());
                (place, unexpected(place))
            }
        }
    }
}

impl<I: Source> ParseError<I> for Error {
    #[inline]
    fn from_error_kind(input: I, _: ErrorKind) -> Self {
        input.tracker().reach(input.index());
        Self::MISMATCH
    }

    #[inline]
    fn from_char(input: I, character: char) -> Self {
        input.tracker().expect(input.index(), Expected::Char(character));
        Self::MISMATCH
    }

    #[inline]
    fn append(_: I, _: ErrorKind, other: Self) -> Self {
        other
    }

    #[inline]
    fn or(self, other: Self) -> Self {
        match (&self.0, &other.0) {
            (None, _) => other,
            (Some(mine), Some(theirs)) if theirs.index > mine.index => other,
            _ => self,
        }
    }
}

/// Lets nom's `map_res` report the error of a conversion on the token that it refused.
impl<I: Source, E: fmt::Display> FromExternalError<I, E> for Error {
    fn from_external_error(input: I, _: ErrorKind, cause: E) -> Self {
        let token = input.skip_trivia();
        let (tracker, diagnostic) = (token.tracker(), invalid_value(token, &cause));
        tracker.reach(token.index());
        tracker.refusal.replace(Some((token.index(), diagnostic.clone())));
        Self::fault(tracker.furthest(), diagnostic)
    }
}

/// Lets nom's `context` add a name to what was expected.
impl<I: Source> ContextError<I> for Error {
    fn add_context(input: I, name: &'static str, other: Self) -> Self {
        input.tracker().expect(input.skip_trivia().index(), Expected::Label(name));
        other
    }
}

impl<I: Source> Place for I {
    fn found(self) -> (String, Span) {
        (self.describe_token(), self.token_span())
    }

    fn is_end(self) -> bool {
        self.is_at_end()
    }

    fn expectation(self) -> Expectation {
        if self.tracker().furthest() != self.index() {
            return Expectation::Unknown;
        }
        let (names, are_all) = self.tracker().expected(I::END);
        Expectation::of(names, are_all)
    }
}
