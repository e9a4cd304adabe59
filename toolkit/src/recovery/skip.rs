//! The one skipper. It passes over brackets, strings and comments whole.

use smallvec::SmallVec;

use super::Awaited;
use crate::input::Source;

/// A closer may end this many brackets at once, if those inside its own were left open.
const MOST_CLOSED_AT_ONCE: usize = 4;

/// Whether an enclosing construct waits for the token at `next`.
#[inline(always)]
pub(crate) fn is_awaited<I: Source>(next: I) -> bool {
    // On sound input it is nearly always the innermost closer.
    match next.tracker().recovery.open.borrow().awaited.last() {
        Some(Awaited::Closer { closer, .. })
            if !closer.is_empty() && next.strip_token(closer).is_some() =>
        {
            true
        }
        Some(Awaited::Tokens([first, ..])) if next.strip_token(first).is_some() => true,
        Some(_) => is_awaited_by_any(next),
        None => false,
    }
}

#[inline(never)]
fn is_awaited_by_any<I: Source>(next: I) -> bool {
    let ahead = next.look_ahead();
    next.tracker().recovery.awaits(
        #[inline(always)]
        |token| ahead.may_be(token) && next.strip_token(token).is_some(),
    )
}

/// The start and end of each token or whole string from `input` on.
pub(crate) fn pieces<I: Source>(mut input: I) -> impl Iterator<Item = (I, I)> {
    std::iter::from_fn(move || {
        let start = input.skip_trivia();
        input = start.skip_piece();
        (!start.is_at_end()).then_some((start, input))
    })
}

/// A walk over tokens that knows which brackets are open.
pub(crate) struct Skipper<'o, I> {
    /// The end of the last token.
    pub(crate) rest: I,
    /// The open brackets, each with the closer that is due. The innermost is last.
    due: SmallVec<[(I, &'static str); 8]>,
    /// A pair of brackets that the lexicon may not have.
    own: Option<(&'o str, &'static str)>,
    /// Whether a closer was passed that nothing had opened.
    pub(crate) has_passed_stray: bool,
}

impl<'o, I: Source> Skipper<'o, I> {
    pub(crate) fn new(rest: I) -> Self {
        Self { rest, due: SmallVec::new(), own: None, has_passed_stray: false }
    }

    pub(crate) fn with_pair(self, open: &'o str, close: &'static str) -> Self {
        Self { own: Some((open, close)), ..self }
    }

    /// At `place`, and inside the brackets and the string that were opened since `start`.
    pub(crate) fn resuming(start: I, place: I) -> Self {
        let (mut skipper, recovery) = (Self::new(start), &start.tracker().recovery);
        if recovery.can_look_ahead(start) {
            while skipper.rest.skip_trivia().index() < place.index() {
                skipper.step();
            }
            recovery.spend((skipper.rest.index() - start.index()) as usize);
        }
        Self { rest: skipper.rest.seek(place.index()), has_passed_stray: false, ..skipper }
    }

    /// The innermost open bracket, and its closer.
    pub(crate) fn innermost(&self) -> Option<(I, &'static str)> {
        self.due.last().copied()
    }

    fn pairs(&self) -> impl Iterator<Item = (&'o str, &'static str)> {
        self.own.into_iter().chain(self.rest.lexicon().brackets.iter().copied())
    }

    /// The input after the closer at `next`, and how many brackets it leaves open.
    fn closing(&self, next: I) -> Option<(I, usize)> {
        let mut nearest = self.due.iter().enumerate().rev().take(MOST_CLOSED_AT_ONCE);
        nearest.find_map(|(depth, (_, close))| Some((next.strip_token(close)?, depth)))
    }

    pub(crate) fn is_closer(&self, next: I) -> bool {
        self.pairs().any(|(_, close)| next.strip_token(close).is_some())
    }

    /// Passes one token or string.
    pub(crate) fn step(&mut self) {
        let next = self.rest.skip_trivia();
        let opening = self.pairs().find_map(|(open, close)| Some((next.strip_token(open)?, close)));
        let rest = if let Some((rest, depth)) = self.closing(next) {
            self.due.truncate(depth);
            rest
        } else if let Some((rest, close)) = opening {
            self.due.push((next, close));
            rest
        } else {
            self.has_passed_stray |= self.is_closer(next);
            next
        };
        self.rest = if rest.index() > next.index() { rest } else { next.skip_piece() };
    }

    /// Skips to where `stops` says, to a token that is awaited, or to the end. `stops` is given the
    /// end of a token. Inside brackets it only counts if they turn out never to be closed.
    pub(crate) fn skip_until(&mut self, mut stops: impl FnMut(I) -> bool) -> I {
        let first = self.rest;
        let recovery = &first.tracker().recovery;
        // The first stop inside the brackets that are open, and their number there.
        let mut inside: Option<(I, usize)> = None;
        loop {
            let (rest, next) = (self.rest, self.rest.skip_trivia());
            if next.is_at_end() || inside.is_some() && !recovery.can_look_ahead(next) {
                break;
            }
            if self.closing(next).is_none() {
                let is_awaited = is_awaited(next);
                if is_awaited && (self.due.is_empty() || self.is_closer(next)) {
                    break;
                }
                if inside.is_none() && (is_awaited || stops(rest)) {
                    if self.due.is_empty() {
                        break;
                    }
                    inside = Some((rest, self.due.len()));
                }
            }
            self.step();
            inside = inside.filter(|(_, depth)| *depth <= self.due.len());
            recovery.spend((self.rest.index() - rest.index()) as usize);
        }
        self.rest = inside.map_or(self.rest, |(stop, _)| stop);
        self.rest
    }
}
