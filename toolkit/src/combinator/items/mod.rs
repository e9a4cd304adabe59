//! Lists that recover.

mod faults;
mod list;
mod own_recovery;

use std::fmt;

use list::{List, Spacing, Style};
use nom::Parser;
pub use own_recovery::{BadItem, SeriesOr, series_or};
use smallvec::SmallVec;

use super::inline::{Movable, parser_by};
use super::{At, Slip};
use crate::ParseResult;
use crate::diagnostic::Diagnostic;
use crate::error::Error;
use crate::input::Source;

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
    Items(Movable::new(List {
        item,
        separator,
        until: |input| input.mismatch(),
        style: Style { spacing: Spacing::Between, needs_one: false, has_until: false },
        stand_in: None,
        wording: None,
    }))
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
pub struct Items<I, P: Parser<I>, S, U = fn(I) -> ParseResult<I, ()>>(Movable<List<I, P, S, U>>);

impl<I, P: Parser<I>, S, U> fmt::Debug for Items<I, P, S, U> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Items").finish_non_exhaustive()
    }
}

impl<I, P, S, U> Items<I, P, S, U>
where
    I: Source,
    P: Parser<I, Error = Error>,
    S: Parser<I, Error = Error>,
    U: Parser<I, Error = Error>,
{
    #[inline(always)]
    fn spaced(mut self, spacing: Spacing) -> Self {
        self.0.get().style.spacing = spacing;
        self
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
    pub fn at_least_one(mut self) -> Self {
        self.0.get().style.needs_one = true;
        self
    }

    /// Lets the list end before `end` too, which it does not read. It is only looked for where no
    /// item or separator fits.
    #[inline]
    pub fn until<E: Parser<I, Error = Error>>(self, end: E) -> Items<I, P, S, E> {
        let List { item, separator, style, stand_in, wording, .. } = self.0.into_inner();
        let style = Style { has_until: true, ..style };
        Items(Movable::new(List { item, separator, until: end, style, stand_in, wording }))
    }

    /// Puts what `stand_in` makes in the place of each item that is skipped.
    #[inline]
    pub fn or_else(mut self, stand_in: fn(At<I>) -> P::Output) -> Self {
        self.0.get().stand_in = Some(stand_in);
        self
    }

    /// Lets the grammar word the error for a token that does not fit.
    #[inline]
    pub fn worded(mut self, wording: fn(Slip<I>) -> Option<Diagnostic>) -> Self {
        self.0.get().wording = Some(wording);
        self
    }

    /// Lends the items to `finish` instead of allocating a `Vec`: for trees that live in an arena.
    #[inline]
    pub fn gather<O>(
        mut self,
        mut finish: impl FnMut(&[P::Output], At<I>) -> O,
    ) -> impl Parser<I, Output = O, Error = Error> {
        move |input: I| {
            let mut all = SmallVec::<[_; 8]>::new();
            let rest = List::read(&mut self.0, input, |item| all.push(item))?;
            Ok((rest, finish(&all, At::new(input.skip_trivia(), rest))))
        }
    }

    #[inline(always)]
    fn read(&mut self, input: I) -> ParseResult<I, Vec<P::Output>> {
        let mut all = Vec::new();
        let rest = List::read(
            &mut self.0,
            input,
            #[inline(always)]
            |item| match all.len() < all.capacity() {
                true => all.push(item),
                false => push_to_full(&mut all, (item,)),
            },
        )?;
        Ok((rest, all))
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

/// The tuple is a copy made for this call, so that the caller's item can stay in registers.
#[inline(never)]
fn push_to_full<T>(all: &mut Vec<T>, (item,): (T,)) {
    // Most lists are short, and `push` takes a long way to its first block of memory.
    if all.capacity() == 0 {
        *all = Vec::with_capacity(4);
    }
    all.push(item);
}
