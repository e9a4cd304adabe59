//! The two inputs, text and an argument vector, and what they have in common.

mod args;
mod argument;
mod context;
mod cursor;
mod failure;
mod lookahead;
mod text;

pub use args::Args;
pub use argument::{Argument, CommandLine};
pub use context::{Context, Spaced, Verbatim};
pub use cursor::Cursor;
pub(crate) use cursor::Shared;
pub(crate) use lookahead::{Lookahead, Memo};
pub(crate) use sealed::Sealed;
pub use text::Text;

use crate::ParseResult;
use crate::diagnostic::Diagnostic;
use crate::error::Error;
use crate::limits::Limits;
use crate::span::Span;
use crate::tracker::Expected;

mod sealed {
    use super::Lookahead;
    use crate::span::Span;
    use crate::tracker::Tracker;

    pub trait Sealed: Copy {
        /// How a message names the end.
        const END: &'static str;

        fn tracker(&self) -> &Tracker;

        /// The position, counted in bytes or in arguments.
        fn index(self) -> u32;

        /// The same input at another position, but not past its end or before this one.
        fn seek(self, index: u32) -> Self;

        /// Skips trivia, for a parser that is about to compare tokens.
        fn look_ahead(self) -> Lookahead<Self>;

        /// The number of bytes left.
        fn size(self) -> usize;

        /// The bytes between here and `rest`, if they are one piece of known text.
        fn text_up_to(&self, rest: Self) -> Option<&[u8]>;

        /// The name and span of the operator that starts here and ends by `rest`.
        fn describe_up_to(self, rest: Self) -> (String, Span);
    }
}

/// An input that the combinators work on: [`Text`] or [`Args`].
pub trait Source: Sealed + nom::Input {
    /// Whether nothing is left.
    fn is_at_end(self) -> bool;

    /// The input after any white space or comments.
    #[must_use]
    fn skip_trivia(self) -> Self;

    /// The input after `token`, if that is the very next token. Trivia is not skipped.
    fn strip_token(self, token: &str) -> Option<Self>;

    /// The input after the next token, whatever it is.
    #[must_use]
    fn skip_token(self) -> Self;

    /// The span of what was read between here and `rest`.
    fn span_to(self, rest: Self) -> Span;

    /// The next token for a message: "`foo`", or "the end of the input".
    fn describe_token(self) -> String;

    /// The span of the next token. It is empty at the end.
    fn token_span(self) -> Span {
        self.span_to(self.skip_token())
    }

    /// The limits for another grammar that starts at this depth.
    fn limits(self) -> Limits {
        self.tracker().limits.below(self.tracker().depth.get() as usize)
    }

    /// Adds a diagnostic and lets the parse go on.
    ///
    /// It stays if the parse backtracks, unless that is through
    /// [`attempt`](crate::combinator::attempt).
    #[cold]
    fn report(self, diagnostic: Diagnostic) {
        self.tracker().diagnostics.borrow_mut().push(diagnostic);
    }

    /// Whether an error has been reported.
    fn has_errors(self) -> bool {
        self.tracker().diagnostics.borrow().has_errors()
    }

    /// "Absent": fails so that other alternatives are tried, and notes that `what` would fit.
    ///
    /// # Errors
    /// Always.
    #[inline]
    fn expected<O>(self, what: &'static str) -> ParseResult<Self, O> {
        self.tracker().expect(self.index(), Expected::Label(what));
        self.mismatch()
    }

    /// "Absent", with nothing to note.
    ///
    /// # Errors
    /// Always.
    #[inline]
    fn mismatch<O>(self) -> ParseResult<Self, O> {
        Err(nom::Err::Error(Error::MISMATCH))
    }

    /// "Broken": fails with `diagnostic`, and no alternative is tried. Recovery starts here.
    ///
    /// # Errors
    /// Always.
    #[inline]
    fn fail<O>(self, diagnostic: Diagnostic) -> ParseResult<Self, O> {
        Err(nom::Err::Failure(Error::fault(self.index(), diagnostic)))
    }

    /// Where a parser that started here failed, and why. The failure is then forgotten, so that
    /// a grammar can recover in its own way.
    fn explain(self, failure: nom::Err<Error>) -> (Self, Diagnostic) {
        let explained = Error::explain(failure, self);
        self.tracker().restart(self.index());
        explained
    }
}
