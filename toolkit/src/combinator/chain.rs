//! Operands joined by the operators of one precedence level. None of these recurses.
//!
//! No closure here borrows `join`: once the address of any part of a chain is stored, the optimiser
//! no longer treats the operators of the chains around it as constants.

use nom::Parser;
use smallvec::SmallVec;

use super::inline::{Inline, Movable, run_inline};
use crate::ParseResult;
use crate::error::{self, Error};
use crate::input::Source;

/// The operators of a flat chain, each with the operand after it.
#[derive(Debug)]
pub struct Links<Op, O>(smallvec::IntoIter<[(Op, O); 2]>);

impl<Op, O> Links<Op, O> {
    #[inline]
    pub(super) fn new(links: SmallVec<[(Op, O); 2]>) -> Self {
        Self(links.into_iter())
    }
}

impl<Op, O> Iterator for Links<Op, O> {
    type Item = (Op, O);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.0.next()
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        self.0.size_hint()
    }
}

impl<Op, O> DoubleEndedIterator for Links<Op, O> {
    #[inline]
    fn next_back(&mut self) -> Option<Self::Item> {
        self.0.next_back()
    }
}

impl<Op, O> ExactSizeIterator for Links<Op, O> {}

/// Makes an absent operand an error on the operator, which was read from `before` to `after`.
#[cold]
pub(super) fn absent_operand<I: Source>(before: I, after: I, error: Error) -> nom::Err<Error> {
    let place = after.skip_trivia();
    if error.has_diagnostic()
        || place.tracker().furthest() > place.index()
        || place.tracker().is_refused(place.index())
    {
        return nom::Err::Failure(error);
    }
    nom::Err::Failure(Error::syntax_fault(
        place.index(),
        error::missing_operand(before.skip_trivia().describe_up_to(after), place),
    ))
}

/// The error for a second operator in a row that does not associate. Each is its start and end.
#[cold]
pub(super) fn chained<I: Source>(first: (I, I), second: (I, I)) -> nom::Err<Error> {
    let describe = |(before, after): (I, I)| before.skip_trivia().describe_up_to(after);
    let error = error::non_associative(describe(first), describe(second));
    nom::Err::Failure(Error::fault(second.1.index(), error))
}

/// Reads a chain and folds it from the left. It calls `operand` in one place only, so that chains
/// of chains can be inlined into one loop without doubling in size at each level.
#[inline(always)]
fn fold<I: Source, O, Op>(
    operand: &mut impl Parser<I, Output = O, Error = Error>,
    operator: &mut impl Parser<I, Output = Op, Error = Error>,
    mut join: impl FnMut(O, Op, O) -> O,
    mut input: I,
) -> ParseResult<I, O> {
    let mut waiting: Option<(O, I, Op)> = None;
    // Most operands only pass through a level. With one variable and one exit they are not copied.
    let mut result;
    loop {
        result = operand.parse_complete(input);
        if let Some((left, before, symbol)) = waiting {
            match result {
                Ok((rest, right)) if rest.index() > before.index() => {
                    result = Ok((rest, join(left, symbol, right)));
                }
                Err(nom::Err::Error(error)) if input.index() > before.index() => {
                    result = Err(absent_operand(before, input, error));
                }
                // The operator was implicit, and no operand follows.
                Ok(_) | Err(nom::Err::Error(_)) => {
                    result = Ok((before, left));
                    break;
                }
                Err(_) => break,
            }
        }
        let Ok((rest, _)) = result else { break };
        match operator.parse_complete(rest) {
            Ok((after, symbol)) => {
                let Ok((_, left)) = result else { break };
                (input, waiting) = (after, Some((left, rest, symbol)));
            }
            Err(nom::Err::Error(_)) => break,
            Err(failure) => {
                result = Err(failure);
                break;
            }
        }
    }
    result
}

/// `operand { operator operand }`, joined to the left: `a - b - c` is `(a - b) - c`.
///
/// A tree of boxes made this way is as deep as the chain is long. Where the input is not trusted,
/// use [`chain_flat`].
#[inline]
pub fn chain_left<I: Source, O, Op>(
    mut operand: impl Parser<I, Output = O, Error = Error>,
    mut operator: impl Parser<I, Output = Op, Error = Error>,
    mut join: impl FnMut(O, Op, O) -> O,
) -> impl Parser<I, Output = O, Error = Error> {
    Inline(
        #[inline(always)]
        move |input: I| fold(&mut operand, &mut operator, &mut join, input),
    )
}

/// Like [`chain_left`], but the operator may be left out: `a b` is joined with `None`.
#[inline]
pub fn chain_juxtaposed<I: Source, O, Op>(
    operand: impl Parser<I, Output = O, Error = Error>,
    operator: impl Parser<I, Output = Op, Error = Error>,
    join: impl FnMut(O, Option<Op>, O) -> O,
) -> impl Parser<I, Output = O, Error = Error> {
    chain_left(operand, nom::combinator::opt(operator), join)
}

/// `operand { operator operand }`, handed to `join` in one piece, so that the tree stays flat
/// however long the chain is. A lone operand is returned as it is. With `opt(operator)`, operands
/// may be juxtaposed.
///
/// ```
/// use chainl::prelude::*;
///
/// fn path(input: Text<'_>) -> TextResult<'_, usize> {
///     let step = token("..").map(|_| 1);
///     chain_flat(step, token("/"), |first, links| first + links.len()).parse(input)
/// }
/// assert_eq!(chainl::parse("../../..", path).tree(), Some(&3));
/// ```
#[inline]
pub fn chain_flat<I: Source, O, Op>(
    operand: impl Parser<I, Output = O, Error = Error>,
    operator: impl Parser<I, Output = Op, Error = Error>,
    join: impl FnMut(O, Links<Op, O>) -> O,
) -> impl Parser<I, Output = O, Error = Error> {
    let mut chain = Movable::new((operand, operator, join));
    Inline(
        #[inline(always)]
        move |input: I| {
            let (operand, operator, _) = chain.get();
            let (rest, first) = run_inline(operand, input)?;
            // Most operands only pass through a level, and should not pay for its loop.
            match run_inline(operator, rest) {
                Ok(link) => chain.apart(|chain| links_after((rest, first), link, chain)),
                Err(nom::Err::Error(_)) => Ok((rest, first)),
                Err(failure) => Err(failure),
            }
        },
    )
}

/// The rest of a flat chain, once its first operand and operator are read.
#[inline(never)]
fn links_after<I: Source, O, Op>(
    (mut before, first): (I, O),
    (mut after, mut symbol): (I, Op),
    (operand, operator, join): &mut (
        impl Parser<I, Output = O, Error = Error>,
        impl Parser<I, Output = Op, Error = Error>,
        impl FnMut(O, Links<Op, O>) -> O,
    ),
) -> ParseResult<I, O> {
    let mut links = SmallVec::new();
    loop {
        match operand.parse_complete(after) {
            Ok((rest, next)) if rest.index() > before.index() => {
                links.push((symbol, next));
                before = rest;
            }
            Err(nom::Err::Error(error)) if after.index() > before.index() => {
                return Err(absent_operand(before, after, error));
            }
            // The operator was implicit, and no operand follows.
            Ok(_) | Err(nom::Err::Error(_)) => break,
            Err(failure) => return Err(failure),
        }
        (after, symbol) = match operator.parse_complete(before) {
            Err(nom::Err::Error(_)) => break,
            link => link?,
        };
    }
    Ok((before, if links.is_empty() { first } else { join(first, Links::new(links)) }))
}

/// `operand { operator operand }`, joined to the right: `a ^ b ^ c` is `a ^ (b ^ c)`.
#[inline]
pub fn chain_right<I: Source, O, Op>(
    operand: impl Parser<I, Output = O, Error = Error>,
    operator: impl Parser<I, Output = Op, Error = Error>,
    mut join: impl FnMut(O, Op, O) -> O,
) -> impl Parser<I, Output = O, Error = Error> {
    chain_flat(
        operand,
        operator,
        #[inline(always)]
        move |first, mut links| {
            let Some((mut symbol, mut right)) = links.next_back() else { return first };
            while let Some((before, left)) = links.next_back() {
                (symbol, right) = (before, join(left, symbol, right));
            }
            join(first, symbol, right)
        },
    )
}

/// `operand [ operator operand ]`. A second operator, as in `a < b < c`, is an error that says so.
#[inline]
pub fn non_associative<I: Source, O, Op>(
    mut operand: impl Parser<I, Output = O, Error = Error>,
    mut operator: impl Parser<I, Output = Op, Error = Error>,
    mut join: impl FnMut(O, Op, O) -> O,
) -> impl Parser<I, Output = O, Error = Error> {
    move |input: I| {
        let (before, left) = operand.parse_complete(input)?;
        let (after, symbol) = match operator.parse_complete(before) {
            Err(nom::Err::Error(_)) => return Ok((before, left)),
            result => result?,
        };
        let (rest, right) = match operand.parse_complete(after) {
            Err(nom::Err::Error(error)) => return Err(absent_operand(before, after, error)),
            result => result?,
        };
        match operator.parse_complete(rest) {
            Ok((again, _)) => Err(chained((before, after), (rest, again))),
            Err(nom::Err::Error(_)) => Ok((rest, join(left, symbol, right))),
            Err(failure) => Err(failure),
        }
    }
}
