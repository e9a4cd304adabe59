//! Constructs between an opener and a closer.

use std::fmt;

use nom::Parser;

use super::control::descend_inline;
use super::inline::{Movable, parser_by};
use super::slip::{Slip, Wording, word};
use super::token;
use crate::ParseResult;
use crate::diagnostic::Diagnostic;
use crate::display::name_token;
use crate::error::{self, Error};
use crate::input::Source;
use crate::recovery::{Awaited, Blame, Caught, Pair, Skipper, Standing, blame, go_on, start_anew};
use crate::span::Span;
use crate::tracker::Expected;

/// `opener inner closer`, as one level of nesting. It gives the outputs of `opener` and `inner`.
///
/// Unlike [`bracketed`], it recovers, and it reports one fault of its own at most:
///
/// - What stands between `inner` and the closer is reported and skipped.
/// - A missing closer is reported, and the block ends where `inner` does. If an inner block took
///   the closer, indentation tells which one is to blame.
/// - The lists of [`items`](super::items) inside it end at its closer, also those in inner blocks.
///
/// If `inner` fails, the block is broken. So make it of parts that recover: lists, and
/// [`required`](super::required).
///
/// ```
/// use chainl::lexical::identifier;
/// use chainl::prelude::*;
///
/// /// `loop = ("while" | "until") names "do" names "done"`
/// fn repeat(input: Text<'_>) -> TextResult<'_, (bool, usize)> {
///     let name = || preceded(not_ahead(keyword(&["do", "done"])), identifier);
///     let names = || items(name(), token(";")).trailing();
///     let opener = symbol(&[("while", false), ("until", true)]);
///     block(opener, (awaiting(&["do"], names()), required(token("do")), names()), "done")
///         .map(|(until, (_, _, body))| (until.value, body.len()))
///         .parse(input)
/// }
/// let parsed = chainl::parse("until a; do b; c", repeat);
/// assert_eq!(parsed.diagnostics()[0].message(), "`until` is not closed");
/// assert_eq!(parsed.tree(), Some(&(true, 2)));
/// ```
#[inline]
pub fn block<I: Source, O: Parser<I, Error = Error>, P: Parser<I, Error = Error>>(
    opener: O,
    inner: P,
    closer: &'static str,
) -> Block<I, O, P> {
    Block { opener, inner: Movable::new(inner), closer, wording: None }
}

/// The parser that [`block`] makes.
#[must_use]
pub struct Block<I, O, P> {
    opener: O,
    inner: Movable<P>,
    closer: &'static str,
    wording: Wording<I>,
}

impl<I, O, P> fmt::Debug for Block<I, O, P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Block").field("closer", &self.closer).finish_non_exhaustive()
    }
}

impl<I: Source, O: Parser<I, Error = Error>, P: Parser<I, Error = Error>> Block<I, O, P> {
    /// Lets the grammar word the error for a closer that is missing.
    #[inline]
    pub fn worded(self, wording: fn(Slip<I>) -> Diagnostic) -> Self {
        Self { wording: Some(wording), ..self }
    }

    #[inline(always)]
    fn read(&mut self, input: I) -> ParseResult<I, (O::Output, P::Output)> {
        let start = input.skip_trivia();
        let (inside, opened) = self.opener.parse_complete(start)?;
        start_anew(inside);
        let (standing, wording) = (&input.tracker().recovery.standing, self.wording);
        let outer = standing.replace(Standing::Sound);
        let result = enclose(start, inside, &mut self.inner, self.closer, move |frame, rest| {
            frame.recover(rest, wording)
        });
        standing.set(outer);
        result.map(|(rest, inner)| (rest, (opened, inner)))
    }
}

impl<I: Source, O: Parser<I, Error = Error>, P: Parser<I, Error = Error>> Parser<I>
    for Block<I, O, P>
{
    type Output = (O::Output, P::Output);

    parser_by!(read);
}

/// `open inner close`, as one level of nesting. After `open` it is committed. If `close` comes
/// nowhere, that is reported on the opener; if it comes later, the error says what was expected
/// before it. To go on after such a fault, use [`block`].
#[inline]
pub fn bracketed<I: Source, P: Parser<I, Error = Error>>(
    open: &'static str,
    inner: P,
    close: &'static str,
) -> impl Parser<I, Output = P::Output, Error = Error> {
    let mut inner = Movable::new(inner);
    move |input: I| {
        let (inside, _) = token(open).parse_complete(input)?;
        enclose(input.skip_trivia(), inside, &mut inner, close, |frame, rest| {
            Err(frame.failure(rest).0)
        })
    }
}

/// Lets the lists in `parser` end at any of `tokens`, as they do at the closer of a [`block`]. It
/// is for the words in the middle of a construct, like `then` and `else`, and reads none of them.
#[inline]
pub fn awaiting<I: Source, P: Parser<I, Error = Error>>(
    tokens: &'static [&'static str],
    mut parser: P,
) -> impl Parser<I, Output = P::Output, Error = Error> {
    move |input: I| {
        let recovery = &input.tracker().recovery;
        recovery.enter(Awaited::Tokens(tokens));
        let result = parser.parse_complete(input);
        match result {
            Ok(_) => recovery.leave(None),
            Err(_) => recovery.unwind(),
        }
        result
    }
}

/// Reads `inner` and the closer, after an opener from `start` to `inside`. Without the closer,
/// `unclosed` says where the construct ends.
#[inline(always)]
fn enclose<I: Source, P: Parser<I, Error = Error>>(
    start: I,
    inside: I,
    inner: &mut Movable<P>,
    closer: &'static str,
    unclosed: impl FnOnce(Frame<I>, I) -> Result<I, nom::Err<Error>>,
) -> ParseResult<I, P::Output> {
    let recovery = &start.tracker().recovery;
    let opener = Span::new(start.index(), inside.index());
    recovery.enter(Awaited::Closer { closer, opener });
    let (rest, value) = match descend_inline(start, inner, inside) {
        Ok(read) => read,
        Err(failure) => return Err(Frame { start, inside, closer }.abandon(failure)),
    };
    let place = rest.skip_trivia();
    let Some(rest) = place.strip_token(closer) else {
        return Ok((Frame { start, inside, closer }.end_without_closer(rest, unclosed)?, value));
    };
    let before = (place.start_in_layout() as usize).wrapping_sub(1);
    let may_start_line =
        place.layout().and_then(|text| text.get(before)).is_some_and(|byte| *byte <= b' ');
    let pair = Pair { opener, closer: Span::new(place.index(), rest.index()) };
    recovery.leave(may_start_line.then_some(pair));
    Ok((rest, value))
}

/// A construct whose opener has been read.
#[derive(Clone, Copy)]
struct Frame<I> {
    start: I,
    inside: I,
    closer: &'static str,
}

impl<I: Source> Frame<I> {
    #[cold]
    fn end_without_closer(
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
    fn abandon(self, failure: nom::Err<Error>) -> nom::Err<Error> {
        let failure = match failure {
            nom::Err::Error(_) if self.inside.skip_trivia().is_at_end() => {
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
    fn failure(self, rest: I) -> (nom::Err<Error>, Closer<I>) {
        let (place, tracker) = (rest.skip_trivia(), rest.tracker());
        tracker.expect(place.index(), Expected::Token(self.closer));
        if !place.is_at_end() && !tracker.recovery.can_look_ahead(place) {
            return (nom::Err::Failure(Error::MISMATCH), Closer::Unknown);
        }
        let open = self.start.text_up_to(self.inside).and_then(|text| str::from_utf8(text).ok());
        let skipper = Skipper::new(rest);
        let mut skipper = match open.filter(|open| !open.is_empty() && *open != self.closer) {
            Some(open) => skipper.with_pair(open, self.closer),
            None => skipper,
        };
        match skipper.skip_until(|_| false).skip_trivia().strip_token(self.closer) {
            Some(after) => (nom::Err::Failure(Error::MISMATCH), Closer::Later(after)),
            // A reason for the failure says more than that the closer is missing too.
            None if tracker.is_beyond(place.index()) || tracker.is_refused(place.index()) => {
                (nom::Err::Failure(Error::MISMATCH), Closer::Unknown)
            }
            None => self.unclosed(place),
        }
    }

    #[cold]
    fn unclosed(self, place: I) -> (nom::Err<Error>, Closer<I>) {
        let opener = self.start.describe_up_to(self.inside);
        let blamed = match place.tracker().recovery.mode.get().is_halting() {
            true => Blame::Own(None),
            false => blame(self.start, self.closer, place),
        };
        let error = match blamed {
            Blame::Inner { opener: (start, inside), taken } => {
                error::lost_closer(start.describe_up_to(inside), taken, opener.1)
                    .with_incomplete(place.is_at_end())
            }
            Blame::Own(None) => error::unclosed(opener, self.closer, place),
            Blame::Own(Some(line)) => error::unclosed(opener, self.closer, place).with_label(
                line,
                format!("{} seems to belong before this", name_token(self.closer)),
            ),
        };
        let blamed = error.span();
        (nom::Err::Failure(Error::syntax_fault(place.index(), error)), Closer::Missing(blamed))
    }

    /// Reports that the closer is not at `rest`, and gives the end of the block.
    #[cold]
    fn recover(self, rest: I, wording: Wording<I>) -> Result<I, nom::Err<Error>> {
        let (failure, closer) = self.failure(rest);
        let caught = Caught::unless_tried(rest, failure)?;
        let is_broken = rest.tracker().recovery.standing.get() == Standing::Broken;
        let (place, is_echo) = (caught.place, caught.is_echo() || is_broken);
        caught.report(is_echo, |diagnostic| match closer {
            Closer::Missing(opener) => word(wording, diagnostic, place, opener),
            _ => diagnostic,
        })?;
        Ok(match closer {
            Closer::Later(after) => after,
            Closer::Missing(_) | Closer::Unknown => go_on(rest),
        })
    }
}

/// Where a closer is, that was not where it was due.
#[derive(Clone, Copy)]
enum Closer<I> {
    /// Before this input.
    Later(I),
    /// Nowhere, and this opener is to blame.
    Missing(Option<Span>),
    Unknown,
}
