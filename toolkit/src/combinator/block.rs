//! Constructs between an opener and a closer.

use std::fmt;

use nom::Parser;

use super::control::descend;
use super::inline::{Movable, Restore, parser_by};
use super::slip::{Slip, Wording};
use super::token;
use crate::ParseResult;
use crate::diagnostic::Diagnostic;
use crate::error::Error;
use crate::input::Source;
use crate::recovery::{Awaited, OpenBlock, Standing, start_anew};
use crate::span::Span;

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
pub fn block<I, O, P, C>(opener: O, inner: P, closer: C) -> Block<I, O, P, C>
where
    I: Source,
    O: Parser<I, Error = Error>,
    P: Parser<I, Error = Error>,
    C: Closer<P::Output>,
{
    Block { opener, inner: Movable::new(inner), closer, wording: None, otherwise: None }
}

/// What closes a [`block`]: a token, or a function that picks one for the output `O` of the inside.
/// A picked closer is not known in time to end lists, so name it in an
/// [`awaiting`](super::awaiting).
pub trait Closer<O>: Copy {
    /// The token, or an empty one if it depends on the inside.
    #[doc(hidden)]
    fn in_advance(self) -> &'static str;

    #[doc(hidden)]
    fn after(self, inside: &O) -> &'static str;
}

impl<O> Closer<O> for &'static str {
    #[inline(always)]
    fn in_advance(self) -> &'static str {
        self
    }

    #[inline(always)]
    fn after(self, _: &O) -> &'static str {
        self
    }
}

impl<O, F: Fn(&O) -> &'static str + Copy> Closer<O> for F {
    #[inline(always)]
    fn in_advance(self) -> &'static str {
        ""
    }

    #[inline(always)]
    fn after(self, inside: &O) -> &'static str {
        self(inside)
    }
}

type Otherwise<I> = fn(I, OpenBlock<I>) -> ParseResult<I, ()>;

/// The parser that [`block`] makes.
#[must_use]
pub struct Block<I, O, P, C = &'static str> {
    opener: O,
    inner: Movable<P>,
    closer: C,
    wording: Wording<I>,
    otherwise: Option<Otherwise<I>>,
}

impl<I, O, P, C> fmt::Debug for Block<I, O, P, C> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Block").finish_non_exhaustive()
    }
}

impl<I, O, P, C> Block<I, O, P, C>
where
    I: Source,
    O: Parser<I, Error = Error>,
    P: Parser<I, Error = Error>,
    C: Closer<P::Output>,
{
    /// Lets the grammar word the error for a closer that is missing.
    #[inline]
    pub fn worded(self, wording: fn(Slip<I>) -> Option<Diagnostic>) -> Self {
        Self { wording: Some(wording), ..self }
    }

    /// Runs `production` where the closer is not next, in place of the block's own recovery. It may
    /// read another closer, report a [`fault`](super::fault), or fail. The block ends where it does.
    ///
    /// If `production` is absent, the block is broken, with what `production` expected.
    #[inline]
    pub fn or_else(self, production: fn(I, OpenBlock<I>) -> ParseResult<I, ()>) -> Self {
        Self { otherwise: Some(production), ..self }
    }

    #[inline(always)]
    fn read(&mut self, input: I) -> ParseResult<I, (O::Output, P::Output)> {
        let start = input.skip_trivia();
        let (inside, opened) = self.opener.parse_complete(start)?;
        start_anew(inside);
        let (wording, otherwise) = (self.wording, self.otherwise);
        let standing = &input.tracker().recovery.standing;
        let _outer = Restore(standing, standing.replace(Standing::Sound));
        let unclosed = move |block: OpenBlock<I>, rest| match otherwise {
            Some(production) => block.hand_over(rest, production),
            None => block.recover(rest, wording),
        };
        let (rest, inner) = enclose(start, inside, &mut self.inner, self.closer, unclosed)?;
        Ok((rest, (opened, inner)))
    }
}

impl<I, O, P, C> Parser<I> for Block<I, O, P, C>
where
    I: Source,
    O: Parser<I, Error = Error>,
    P: Parser<I, Error = Error>,
    C: Closer<P::Output>,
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
        enclose(input.skip_trivia(), inside, &mut inner, close, |block, rest| {
            Err(block.failure(rest).0)
        })
    }
}

/// Reads `inner` and the closer, after an opener from `start` to `inside`. Without the closer,
/// `unclosed` says where the construct ends.
#[inline(always)]
fn enclose<I: Source, P: Parser<I, Error = Error>>(
    start: I,
    inside: I,
    inner: &mut Movable<P>,
    closer: impl Closer<P::Output>,
    unclosed: impl FnOnce(OpenBlock<I>, I) -> Result<I, nom::Err<Error>>,
) -> ParseResult<I, P::Output> {
    let recovery = &start.tracker().recovery;
    let opener = Span::new(start.index(), inside.index());
    let open = |closer| OpenBlock { start, inside, closer };
    recovery.enter(Awaited::Closer { closer: closer.in_advance(), opener });
    let (rest, value) = match descend(start, inner, inside) {
        Ok(read) => read,
        Err(failure) => return Err(open(closer.in_advance()).abandon(failure)),
    };
    let (place, closer) = (rest.skip_trivia(), closer.after(&value));
    let Some(rest) = place.strip_token(closer) else {
        return Ok((open(closer).end_without_closer(rest, unclosed)?, value));
    };
    let before = (place.start_in_layout() as usize).wrapping_sub(1);
    let may_start_line =
        place.layout().and_then(|text| text.get(before)).is_some_and(|byte| *byte <= b' ');
    let pair = (opener, Span::new(place.index(), rest.index()));
    recovery.leave(may_start_line.then_some(pair));
    Ok((rest, value))
}
