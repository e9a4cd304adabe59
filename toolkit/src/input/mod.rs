//! The three inputs, text, an argument vector and tokens, and what they have in common.

mod args;
mod argument;
mod borrowed;
mod context;
mod cursor;
mod failure;
mod glance;
mod lookahead;
pub(crate) mod rules;
mod text;
mod tokens;

pub use args::Args;
pub use argument::{Argument, CommandLine};
pub use borrowed::Borrowed;
pub use context::{Context, Spaced, Verbatim};
pub use cursor::Cursor;
pub(crate) use cursor::Shared;
pub use glance::Glance;
pub(crate) use lookahead::{Lookahead, Memo};
pub use rules::{OwnRules, Rules, TextUnder};
pub(crate) use sealed::Sealed;
pub use text::Text;
pub use tokens::{Token, Tokens};

use crate::ParseResult;
use crate::diagnostic::{Diagnostic, Severity};
use crate::error::Error;
use crate::limits::Limits;
use crate::recovery::{self, OpenBlock};
use crate::span::Span;
use crate::tracker::Expected;

mod sealed {
    use super::Lookahead;
    use crate::diagnostic::Diagnostic;
    use crate::lexical::Lexicon;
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

        /// `rest`, in a form from which the optimiser sees that it is in the same session. That
        /// spares a register for each position that a production holds.
        fn going_on_at(self, rest: Self) -> Self;

        /// Skips trivia, for a parser that is about to compare tokens.
        fn look_ahead(self) -> Lookahead<Self>;

        /// The number of bytes left.
        fn size(self) -> usize;

        /// The bytes between here and `rest`, if they are one piece of known text.
        fn text_up_to(&self, rest: Self) -> Option<&[u8]>;

        /// The name and span of the operator that starts here and ends by `rest`.
        fn describe_up_to(self, rest: Self) -> (String, Span);

        fn lexicon(self) -> &'static Lexicon;

        /// All the text that the input is or stands in. Arguments have none.
        fn layout(&self) -> Option<&[u8]>;

        /// Where the input up to `rest` stands in the layout, or among the arguments.
        #[inline]
        fn extent_to(self, rest: Self) -> Span {
            Span::new(self.index(), rest.index())
        }

        /// Where the next token starts in the layout, or among the arguments.
        #[inline]
        fn start_in_layout(self) -> u32 {
            self.index()
        }

        /// The same input at an earlier position.
        fn rewind(self, index: u32) -> Self;

        /// The first byte that is left, or 0.
        fn first_byte(self) -> u8;

        /// The start and end of `token`, if it stands right here, whatever follows it.
        #[inline]
        fn strip_adjacent(self, token: &str) -> Option<(Self, Self)> {
            let rest = self.seek(self.index().saturating_add(1));
            (self.text_up_to(rest)? == token.as_bytes()).then_some((self, rest))
        }

        /// The text of the next token, if there is one and it is known.
        #[inline]
        fn token_text(&self) -> &[u8] {
            self.text_up_to(self.seek(self.index().saturating_add(1))).unwrap_or_default()
        }

        /// The input after the next token. A whole string or fraction counts as one.
        fn skip_piece(self) -> Self {
            self.seek(self.index().saturating_add(1))
        }

        /// The end of a string that starts here and is not closed, and the error for it.
        fn open_string(self) -> Option<(Self, Diagnostic)> {
            None
        }

        /// The error for a comment that starts here and is not closed.
        fn open_comment(self) -> Option<Diagnostic> {
            None
        }
    }
}

/// An input that the combinators work on: [`Text`], [`Args`] or [`Tokens`].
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

    /// The innermost [`block`](crate::combinator::block) or `bracketed` around this place, unless
    /// an [`awaiting_only`](crate::combinator::awaiting_only) hides it.
    fn open_block(self) -> Option<OpenBlock<Self>> {
        OpenBlock::around(self)
    }

    /// Whether an enclosing block or [`awaiting`](crate::combinator::awaiting) waits for the next
    /// token.
    #[inline]
    fn is_awaited(self) -> bool {
        recovery::is_awaited(self.skip_trivia())
    }

    /// Whether an enclosing block or [`awaiting`](crate::combinator::awaiting) waits for `token`,
    /// wherever that may come.
    fn awaits(self, token: &str) -> bool {
        self.tracker().recovery.awaits(|awaited| awaited == token)
    }

    /// Whether an error has been reported.
    fn has_errors(self) -> bool {
        self.tracker().diagnostics.borrow().has_errors()
    }

    /// Whether a diagnostic of this `severity` would be kept. Past the limit it is only counted, so
    /// a search for its suggestion would be wasted.
    ///
    /// ```
    /// use chainl::{Limits, Session, Severity, Source};
    ///
    /// let session = Session::new(b"").with_limits(Limits::default().with_diagnostics(0));
    /// assert!(!session.input().would_keep(Severity::Warning));
    /// assert!(session.input().would_keep(Severity::Error), "the first error always is");
    /// ```
    fn would_keep(self, severity: Severity) -> bool {
        let diagnostics = self.tracker().diagnostics.borrow();
        !diagnostics.is_full() || (severity == Severity::Error && !diagnostics.has_errors())
    }

    /// "Absent": fails so that other alternatives are tried, and notes that `what` would fit in
    /// place of the next token.
    ///
    /// # Errors
    /// Always.
    #[inline]
    fn expected<O>(self, what: &'static str) -> ParseResult<Self, O> {
        self.look_ahead().start.expected_here(what)
    }

    /// Like [`expected`](Self::expected), for the middle of a token: no trivia is skipped.
    ///
    /// # Errors
    /// Always.
    #[inline]
    fn expected_here<O>(self, what: &'static str) -> ParseResult<Self, O> {
        self.tracker().expect(self.index(), Expected::Label(what));
        self.mismatch()
    }

    /// "Absent", for a reason. If nothing else reads the token that starts here, `reason` is the
    /// error.
    ///
    /// # Errors
    /// Always.
    #[cold]
    fn refuse<O>(self, reason: Diagnostic) -> ParseResult<Self, O> {
        Err(nom::Err::Error(Error::refusal(self, reason)))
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
        let error = Error::settle(failure, self);
        let explained = (error.place(self), error.into_diagnostic(self));
        self.tracker().forget_failure(self.index());
        explained
    }
}
