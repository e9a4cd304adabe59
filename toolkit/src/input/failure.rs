//! How a failure is noted on its input, and explained later.

use std::fmt;

use nom::error::{ContextError, ErrorKind, FromExternalError, ParseError};

use super::Source;
use crate::diagnostic::Diagnostic;
use crate::display::name_token;
use crate::error::{Error, ErrorSite, Expectation, invalid_value};
use crate::recovery;
use crate::span::Span;
use crate::tracker::Expected;

impl Error {
    /// The fault that stands for the failure of a parser that started at `input`. Without one,
    /// the tracker tells what went wrong.
    #[cold]
    pub(crate) fn settle<I: Source>(failure: nom::Err<Self>, input: I) -> Self {
        let (tracker, furthest) = (input.tracker(), input.tracker().furthest());
        let refusal = tracker.refusal.take().filter(|(index, _)| *index == furthest);
        let fault = match failure {
            nom::Err::Failure(Self(fault)) => fault,
            nom::Err::Error(Self(fault)) => fault.filter(|fault| fault.index >= furthest),
            nom::Err::Incomplete(_) => {
                tracker.reach(input.seek(u32::MAX).index());
                None
            }
        };
        let error = match (fault, refusal) {
            (None, Some((index, reason))) => Self::fault(index, reason),
            (fault, _) => Self(fault),
        };
        match error.is_syntax().then(|| error.place(input).open_comment()).flatten() {
            Some(comment) => Self::fault(error.place(input).index(), comment),
            None => error,
        }
    }

    /// Where a settled failure is.
    pub(crate) fn place<I: Source>(&self, input: I) -> I {
        input.seek(self.0.as_ref().map_or(input.tracker().furthest(), |fault| fault.index))
    }

    /// What a settled failure says.
    pub(crate) fn into_diagnostic<I: Source>(self, input: I) -> Diagnostic {
        let place = self.place(input);
        self.0.map_or_else(|| recovery::unexpected(input, place), |fault| fault.diagnostic)
    }

    /// Notes why the token at `token` was refused.
    pub(crate) fn refusal<I: Source>(token: I, reason: Diagnostic) -> Self {
        let tracker = token.tracker();
        tracker.reach(token.index());
        if tracker.furthest() != token.index() {
            return Self::MISMATCH;
        }
        tracker.refusal.replace(Some((token.index(), reason.clone())));
        Self::fault(token.index(), reason)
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

impl<I: Source> ErrorSite for I {
    fn found(self) -> (String, Span) {
        let rest = self.skip_piece();
        match self.text_up_to(rest) {
            Some(string) if rest.index() > self.skip_token().index() => {
                (name_token(string), self.span_to(rest))
            }
            _ => (self.describe_token(), self.token_span()),
        }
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
