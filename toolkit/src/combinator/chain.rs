//! Operands joined by the operators of one precedence level. None of these recurses.

use nom::Parser;
use smallvec::SmallVec;

use crate::ParseResult;
use crate::error::{self, Error};
use crate::input::Source;

/// The operators of a flat chain, each with the operand after it.
#[derive(Debug)]
pub struct Links<Op, O>(pub(super) smallvec::IntoIter<LinkArray<Op, O>>);

pub(super) type LinkArray<Op, O> = [(Op, O); 2];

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
#[inline]
pub(super) fn require_operand<I: Source, O>(
    before: I,
    after: I,
    operand: ParseResult<I, O>,
) -> ParseResult<I, O> {
    match operand {
        Err(nom::Err::Error(error)) => Err(absent_operand(before, after, error)),
        result => result,
    }
}

#[cold]
fn absent_operand<I: Source>(before: I, after: I, error: Error) -> nom::Err<Error> {
    let place = after.skip_trivia();
    if error.has_diagnostic() || place.tracker().furthest() > place.index() {
        return nom::Err::Failure(error);
    }
    nom::Err::Failure(Error::fault(
        place.index(),
        error::missing_operand(before.skip_trivia(), place),
    ))
}

/// The error for a second operator in a row that does not associate. Each is its start and end.
pub(super) fn refuse_chain<I: Source, O>(first: (I, I), second: (I, I)) -> ParseResult<I, O> {
    let describe = |(before, after): (I, I)| before.skip_trivia().describe_up_to(after);
    second.1.fail(error::non_associative(describe(first), describe(second)))
}

/// An operator and its operand, or `None` where the chain ends.
#[inline]
fn link<I: Source, P: Parser<I, Error = Error>, Q: Parser<I, Error = Error>>(
    operand: &mut P,
    operator: &mut Q,
    input: I,
) -> ParseResult<I, Option<(Q::Output, P::Output)>> {
    let (after, symbol) = match operator.parse_complete(input) {
        Err(nom::Err::Error(_)) => return Ok((input, None)),
        result => result?,
    };
    let right = operand.parse_complete(after);
    let is_implicit = after.index() == input.index();
    match right {
        Err(nom::Err::Error(_)) if is_implicit => Ok((input, None)),
        Ok((rest, _)) if rest.index() == input.index() => Ok((input, None)),
        _ => {
            require_operand(input, after, right).map(|(rest, right)| (rest, Some((symbol, right))))
        }
    }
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
    move |input: I| {
        let (mut input, mut left) = operand.parse_complete(input)?;
        while let (rest, Some((symbol, right))) = link(&mut operand, &mut operator, input)? {
            left = join(left, symbol, right);
            input = rest;
        }
        Ok((input, left))
    }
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
    mut operand: impl Parser<I, Output = O, Error = Error>,
    mut operator: impl Parser<I, Output = Op, Error = Error>,
    mut join: impl FnMut(O, Links<Op, O>) -> O,
) -> impl Parser<I, Output = O, Error = Error> {
    move |input: I| {
        let (mut input, first) = operand.parse_complete(input)?;
        let mut links: SmallVec<LinkArray<Op, O>> = SmallVec::new();
        while let (rest, Some(next)) = link(&mut operand, &mut operator, input)? {
            links.push(next);
            input = rest;
        }
        Ok((input, if links.is_empty() { first } else { join(first, Links(links.into_iter())) }))
    }
}

/// `operand { operator operand }`, joined to the right: `a ^ b ^ c` is `a ^ (b ^ c)`.
#[inline]
pub fn chain_right<I: Source, O, Op>(
    operand: impl Parser<I, Output = O, Error = Error>,
    operator: impl Parser<I, Output = Op, Error = Error>,
    mut join: impl FnMut(O, Op, O) -> O,
) -> impl Parser<I, Output = O, Error = Error> {
    chain_flat(operand, operator, move |first, links| {
        let tail = links
            .rev()
            .reduce(|(symbol, right), (before, left)| (before, join(left, symbol, right)));
        match tail {
            Some((symbol, right)) => join(first, symbol, right),
            None => first,
        }
    })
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
        let (rest, right) = require_operand(before, after, operand.parse_complete(after))?;
        match operator.parse_complete(rest) {
            Ok((again, _)) => refuse_chain((before, after), (rest, again)),
            Err(nom::Err::Error(_)) => Ok((rest, join(left, symbol, right))),
            Err(failure) => Err(failure),
        }
    }
}
