//! Lists that recover.

use std::fmt;

use nom::Parser;
use smallvec::SmallVec;

use super::At;
use super::inline::parser_by;
use super::slip::{Slip, Wording, innermost_opener, word};
use crate::ParseResult;
use crate::diagnostic::Diagnostic;
use crate::error::Error;
use crate::input::Source;
use crate::recovery::layout::{indentation, own_indentation};
use crate::recovery::{Awaited, Caught, Skipper, Standing, go_on, is_awaited, look, start_anew};
use crate::tracker::Expected;

/// `[ item { separator item } ]`, as a list that recovers. A broken item is reported and skipped up
/// to the next separator, over whole brackets and strings. A missing separator is reported, and the
/// list goes on.
///
/// **The list reads up to its end, and anything else is a fault.** Its end is the end of the input,
/// the closer of an enclosing [`block`](super::block) or [`bracketed`](super::bracketed), a token
/// of an enclosing [`awaiting`](super::awaiting), or what [`until`](Items::until) names. nom's
/// `delimited` names no end. For a list that just stops, use nom's `separated_list1`.
///
/// ```
/// use chainl::lexical::Number;
/// use chainl::prelude::*;
///
/// fn list(input: Text<'_>) -> TextResult<'_, Vec<u8>> {
///     bracketed("[", items(Number::new().integer(), token(",")).trailing(), "]").parse(input)
/// }
/// assert_eq!(chainl::parse("[1, 2,]", list).into_result(), Ok(vec![1, 2]));
///
/// let parsed = chainl::parse("[1 2, f(3, 4), 5]", list);
/// let errors: Vec<&str> = parsed.errors().map(Diagnostic::message).collect();
/// assert_eq!(errors, ["expected `,` or `]`, found `2`", "expected a number or `]`, found `f`"]);
/// assert_eq!(parsed.tree(), Some(&vec![1, 2, 5]));
/// ```
#[inline]
pub fn items<I: Source, P: Parser<I, Error = Error>, S: Parser<I, Error = Error>>(
    item: P,
    separator: S,
) -> Items<I, P, S> {
    let style = Style { spacing: Spacing::Between, needs_one: false, has_until: false };
    Items { item, separator, until: |input| input.mismatch(), style, stand_in: None, wording: None }
}

/// `{ item }`, as a list that recovers, for items that end themselves, like statements. It ends
/// where [`items`] does.
///
/// After a fault it goes on after the next `terminator` or `}`, or at the next line that is not
/// indented under the broken item. It reads `terminator` only then.
///
/// ```
/// use chainl::lexical::identifier;
/// use chainl::prelude::*;
///
/// fn calls(input: Text<'_>) -> TextResult<'_, Vec<String>> {
///     let call = terminated(identifier, (token("("), token(")"), token(";")));
///     series(call.map(String::from), token(";")).parse(input)
/// }
/// let parsed = chainl::parse("whlie x { f(); } g();", calls);
/// assert_eq!((parsed.diagnostics().len(), parsed.tree()), (1, Some(&vec!["g".into()])));
/// ```
#[inline]
pub fn series<I: Source, P: Parser<I, Error = Error>, S: Parser<I, Error = Error>>(
    item: P,
    terminator: S,
) -> Items<I, P, S> {
    items(item, terminator).spaced(Spacing::None)
}

/// The parser that [`items`] and [`series`] make. It gives a `Vec`.
#[must_use]
pub struct Items<I, P: Parser<I>, S, U = fn(I) -> ParseResult<I, ()>> {
    item: P,
    separator: S,
    until: U,
    style: Style,
    stand_in: Option<fn(At<I>) -> P::Output>,
    wording: Wording<I>,
}

#[derive(Clone, Copy, Debug)]
struct Style {
    spacing: Spacing,
    needs_one: bool,
    has_until: bool,
}

/// Where the separators stand.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Spacing {
    Between,
    Trailing,
    After,
    Loose,
    None,
}

impl<I, P: Parser<I>, S, U> fmt::Debug for Items<I, P, S, U> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Items").field("style", &self.style).finish_non_exhaustive()
    }
}

impl<I, P, S, U> Items<I, P, S, U>
where
    I: Source,
    P: Parser<I, Error = Error>,
    S: Parser<I, Error = Error>,
    U: Parser<I, Error = Error>,
{
    #[inline]
    fn spaced(self, spacing: Spacing) -> Self {
        Self { style: Style { spacing, ..self.style }, ..self }
    }

    /// Lets a separator follow the last item.
    #[inline]
    pub fn trailing(self) -> Self {
        self.spaced(Spacing::Trailing)
    }

    /// Wants a separator after every item.
    #[inline]
    pub fn terminated(self) -> Self {
        self.spaced(Spacing::After)
    }

    /// Lets any number of separators stand before, between and after the items, as empty lines do.
    #[inline]
    pub fn loose(self) -> Self {
        self.spaced(Spacing::Loose)
    }

    /// Makes an empty list a fault.
    #[inline]
    pub fn at_least_one(self) -> Self {
        Self { style: Style { needs_one: true, ..self.style }, ..self }
    }

    /// Lets the list end before `end` too, which it does not read. It is only looked for where no
    /// item or separator fits.
    #[inline]
    pub fn until<E: Parser<I, Error = Error>>(self, end: E) -> Items<I, P, S, E> {
        let Self { item, separator, style, stand_in, wording, .. } = self;
        Items {
            item,
            separator,
            until: end,
            style: Style { has_until: true, ..style },
            stand_in,
            wording,
        }
    }

    /// Puts what `stand_in` makes in the place of each item that is skipped.
    #[inline]
    pub fn or_else(self, stand_in: fn(At<I>) -> P::Output) -> Self {
        Self { stand_in: Some(stand_in), ..self }
    }

    /// Lets the grammar word the error for a token that does not fit.
    #[inline]
    pub fn worded(self, wording: fn(Slip<I>) -> Diagnostic) -> Self {
        Self { wording: Some(wording), ..self }
    }

    /// Lends the items to `finish` instead of allocating a `Vec`: for trees that live in an arena.
    #[inline]
    pub fn gather<O>(
        mut self,
        mut finish: impl FnMut(&[P::Output], At<I>) -> O,
    ) -> impl Parser<I, Output = O, Error = Error> {
        move |input: I| {
            let mut all: SmallVec<[P::Output; 8]> = SmallVec::new();
            let rest = self.each(input, |item| all.push(item))?;
            Ok((rest, finish(&all, At::new(input.skip_trivia(), rest))))
        }
    }

    #[inline(always)]
    fn read(&mut self, input: I) -> ParseResult<I, Vec<P::Output>> {
        let mut all = Vec::new();
        let rest = self.each(input, |item| all.push(item))?;
        Ok((rest, all))
    }

    #[inline(always)]
    fn each(&mut self, input: I, keep: impl FnMut(P::Output)) -> Result<I, nom::Err<Error>> {
        let recovery = &input.tracker().recovery;
        let outer = recovery.standing.replace(Standing::NoBlock);
        let mut walk = Walk { first: input.index(), is_guess: false, took_a_closer: false };
        let result = self.walk(input, &mut walk, keep);
        recovery.standing.set(if walk.took_a_closer { outer.after_fault() } else { outer });
        if recovery.mode.get().is_halting() && result.is_ok() {
            forget_items(input);
        }
        result
    }

    #[inline(always)]
    fn walk(
        &mut self,
        mut input: I,
        walk: &mut Walk,
        mut keep: impl FnMut(P::Output),
    ) -> Result<I, nom::Err<Error>> {
        let Style { spacing, needs_one, .. } = self.style;
        let is_halting = input.tracker().recovery.mode.get().is_halting();
        let mut is_due = needs_one;
        loop {
            start_anew(input);
            while spacing == Spacing::Loose
                && let Some(rest) = self.after_separator(input)?
            {
                input = rest;
            }
            if is_halting {
                note_item(input, walk.first);
            }
            let start = input;
            let failure = match self.item.parse_complete(start) {
                // An item that may be empty must not keep the list from ending.
                Ok((rest, _))
                    if rest.index() == start.index()
                        && (spacing == Spacing::None || !is_due && self.ends_at(start)?) =>
                {
                    nom::Err::Error(Error::MISMATCH)
                }
                Ok((rest, item)) => {
                    keep(item);
                    is_due = spacing == Spacing::Between;
                    if spacing == Spacing::None {
                        input = rest;
                    } else if let Some(after) = self.after_separator(rest)? {
                        (input, walk.is_guess) = (after, false);
                    } else if spacing != Spacing::After && self.ends_at(rest)? {
                        return Ok(rest);
                    } else {
                        (input, is_due) = (self.lacks_separator(start, rest, walk)?, false);
                    }
                    continue;
                }
                Err(failure) => failure,
            };
            if matches!(failure, nom::Err::Error(_)) && !is_due && self.ends_at(start)? {
                return Ok(start);
            }
            let rest = self.skip_item(start, failure, is_due, walk)?;
            if let Some(stand_in) = self.stand_in {
                keep(stand_in(At::new(start.skip_trivia(), rest)));
            }
            (input, is_due, walk.is_guess) = match self.after_separator(rest)? {
                Some(after) => (after, spacing == Spacing::Between, false),
                None if self.ends_at(rest)? => return Ok(rest),
                None => (rest, false, false),
            };
        }
    }

    #[inline(always)]
    fn after_separator(&mut self, input: I) -> Result<Option<I>, nom::Err<Error>> {
        match self.separator.parse_complete(input) {
            Ok((rest, _)) => Ok((rest.index() > input.index()).then_some(rest)),
            Err(nom::Err::Error(_)) => Ok(None),
            Err(failure) => Err(failure),
        }
    }

    #[inline(always)]
    fn ends_at(&mut self, input: I) -> Result<bool, nom::Err<Error>> {
        let next = input.skip_trivia();
        Ok(next.is_at_end()
            || is_awaited(next)
            || self.style.has_until && look(&mut self.until, input)?.is_some())
    }

    /// Notes that the list could have ended at `input`.
    fn expect_end(&mut self, input: I) {
        if self.style.has_until {
            return drop(self.until.parse_complete(input));
        }
        let tracker = input.tracker();
        let expected = match tracker.recovery.open.borrow().awaited.last() {
            Some(Awaited::Closer { closer, .. }) => Expected::Token(closer),
            Some(Awaited::Tokens(tokens)) => Expected::Tokens(tokens),
            None => Expected::End,
        };
        tracker.expect(input.skip_trivia().index(), expected);
    }

    /// Reports a failure, and gives its place.
    fn report(
        &self,
        start: I,
        failure: nom::Err<Error>,
        walk: &Walk,
    ) -> Result<I, nom::Err<Error>> {
        let caught = Caught::unless_tried(start, failure)?;
        let (place, is_echo) = (caught.place, walk.is_guess || caught.is_echo());
        let wording = self.wording.filter(|_| caught.is_mismatch());
        caught
            .report(is_echo, |diagnostic| word(wording, diagnostic, place, innermost_opener(start)))
    }

    /// Reports that no separator follows the item from `start` to `rest`, and gives the place of the
    /// next item.
    #[cold]
    fn lacks_separator(
        &mut self,
        start: I,
        rest: I,
        walk: &mut Walk,
    ) -> Result<I, nom::Err<Error>> {
        if self.style.spacing != Spacing::After {
            self.expect_end(rest);
        }
        let next = rest.skip_trivia();
        let place = self.report(start, nom::Err::Error(Error::MISMATCH), walk)?;
        let starts_line =
            next.layout().and_then(|text| own_indentation(text, next.start_in_layout()));
        if place.index() <= next.index() && rest.index() > start.index() || self.ends_at(rest)? {
            walk.is_guess = starts_line.is_none();
            return Ok(go_on(rest));
        }
        let rest = self.skip(start, place, walk)?;
        walk.is_guess = false;
        Ok(self.after_separator(rest)?.unwrap_or(rest))
    }

    /// Reports the failure of the item at `start`, and gives its end.
    #[cold]
    fn skip_item(
        &mut self,
        start: I,
        failure: nom::Err<Error>,
        is_due: bool,
        walk: &mut Walk,
    ) -> Result<I, nom::Err<Error>> {
        if !is_due && matches!(failure, nom::Err::Error(_)) {
            self.expect_end(start);
        }
        let place = self.report(start, failure, walk)?;
        self.skip(start, place, walk)
    }

    /// Skips the rest of the item at `start`, which has a fault at `place`.
    fn skip(&mut self, start: I, place: I, walk: &mut Walk) -> Result<I, nom::Err<Error>> {
        let (first, is_series) = (start.skip_trivia(), self.style.spacing == Spacing::None);
        let Self { separator, until, .. } = self;
        let mut stops = |at: I| {
            look(separator, at)
                .is_ok_and(|found| found.is_some_and(|(rest, _)| rest.index() > at.index()))
                || look(until, at).is_ok_and(|found| found.is_some())
                || is_series && at.index() > first.index() && seems_to_start_item(first, at)
        };
        let mut skipper = Skipper::resuming(start, place);
        let rest = skipper.skip_until(&mut stops);
        walk.took_a_closer |= skipper.has_passed_stray;
        Ok(go_on(rest))
    }
}

impl<I, P, S, U> Parser<I> for Items<I, P, S, U>
where
    I: Source,
    P: Parser<I, Error = Error>,
    S: Parser<I, Error = Error>,
    U: Parser<I, Error = Error>,
{
    type Output = Vec<P::Output>;

    parser_by!(read);
}

/// One reading of a list.
struct Walk {
    /// The index at which the list starts.
    first: u32,
    /// Whether the item comes after a missing separator, so that its faults are no news.
    is_guess: bool,
    /// Whether a stray closer was skipped, which may have been meant for the enclosing block.
    took_a_closer: bool,
}

/// Whether the token after `rest` follows a `}`, or starts a line that is not indented under `first`.
fn seems_to_start_item<I: Source>(first: I, rest: I) -> bool {
    let Some(text) = first.layout() else { return false };
    let own = own_indentation(text, rest.skip_trivia().start_in_layout());
    text.get(..rest.extent_to(rest).end as usize).is_some_and(|before| before.ends_with(b"}"))
        || own.is_some_and(|own| own <= indentation(text, first.start_in_layout()))
}

#[cold]
fn note_item<I: Source>(item: I, list: u32) {
    item.tracker().recovery.with_probe(|probe| probe.items.push((list, item.index())));
}

/// Only the lists that are open at a fault matter to its mending.
#[cold]
fn forget_items<I: Source>(list: I) {
    list.tracker().recovery.with_probe(|probe| {
        while probe.items.pop_if(|(start, _)| *start >= list.index()).is_some() {}
    });
}
