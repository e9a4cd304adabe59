//! The climbing loop, and the search of the rows for the longest operator.

use std::cell::RefCell;

use nom::Parser;

use crate::ParseResult;
use crate::error::Error;
use crate::input::Source;

/// Reads operands for the rows.
pub trait Climb<I, O> {
    /// An expression whose operators are all of `level` or higher.
    fn operand(&self, input: I, level: u16) -> ParseResult<I, O>;

    /// The level and end of the longest infix or postfix operator at `input`.
    fn peek(&self, input: I) -> Option<(u16, I)>;
}

pub(super) struct Climber<'t, A, R> {
    pub(super) atom: &'t RefCell<A>,
    pub(super) rows: &'t R,
}

impl<A, R> Climber<'_, A, R> {
    pub(super) fn expression<I: Source, O>(&self, input: I, lowest: u16) -> ParseResult<I, O>
    where
        A: Parser<I, Output = O, Error = Error>,
        R: Rows<I, O>,
    {
        let start = input.skip_trivia();
        let (mut input, mut left) = match self.rows.before(start, start.index(), self)? {
            Some(prefixed) => prefixed,
            None => self.atom.borrow_mut().parse_complete(start)?,
        };
        loop {
            let next = input.skip_trivia();
            match self.rows.after(next, next.index(), left, lowest, self)? {
                Step::Joined(rest, joined) => (input, left) = (rest, joined),
                Step::Weaker(operand) | Step::Absent(operand) => return Ok((input, operand)),
            }
        }
    }
}

impl<I: Source, O, A: Parser<I, Output = O, Error = Error>, R: Rows<I, O>> Climb<I, O>
    for Climber<'_, A, R>
{
    #[inline]
    fn operand(&self, input: I, level: u16) -> ParseResult<I, O> {
        self.expression(input, level)
    }

    #[inline]
    fn peek(&self, input: I) -> Option<(u16, I)> {
        self.rows.peek(input)
    }
}

/// What the rows did with an operand.
#[derive(Debug)]
pub enum Step<I, O> {
    Joined(I, O),
    /// The next operator belongs to an enclosing expression.
    Weaker(O),
    Absent(O),
}

/// The rows of a table. A row acts only if its operator ends past `longest`, the end of the best
/// match among the rows added after it, and no earlier row matches as far.
pub trait Rows<I, O> {
    fn before(
        &self,
        input: I,
        longest: u32,
        table: &impl Climb<I, O>,
    ) -> Result<Option<(I, O)>, nom::Err<Error>>;

    fn after(
        &self,
        input: I,
        longest: u32,
        left: O,
        lowest: u16,
        table: &impl Climb<I, O>,
    ) -> Result<Step<I, O>, nom::Err<Error>>;

    fn peek(&self, input: I) -> Option<(u16, I)>;
}

impl<I, O> Rows<I, O> for () {
    #[inline]
    fn before(
        &self,
        _: I,
        _: u32,
        _: &impl Climb<I, O>,
    ) -> Result<Option<(I, O)>, nom::Err<Error>> {
        Ok(None)
    }

    #[inline]
    fn after(
        &self,
        _: I,
        _: u32,
        left: O,
        _: u16,
        _: &impl Climb<I, O>,
    ) -> Result<Step<I, O>, nom::Err<Error>> {
        Ok(Step::Absent(left))
    }

    #[inline]
    fn peek(&self, _: I) -> Option<(u16, I)> {
        None
    }
}

pub(super) struct Row<R, P, K> {
    pub(super) others: R,
    pub(super) level: u16,
    pub(super) operator: RefCell<P>,
    pub(super) fixity: K,
}

/// An operator that was read from `before` to `after`.
pub(super) struct Found<'r, I, P: Parser<I>> {
    pub(super) before: I,
    pub(super) after: I,
    pub(super) symbol: P::Output,
    pub(super) level: u16,
    pub(super) parser: &'r RefCell<P>,
}

/// How a row joins its operator and operands.
pub(super) trait Fixity<I, O, P: Parser<I>> {
    const IS_PREFIX: bool = false;

    /// `left` is `None` exactly for a prefix operator.
    fn apply(
        &self,
        left: Option<O>,
        found: Found<'_, I, P>,
        table: &impl Climb<I, O>,
    ) -> ParseResult<I, O>;
}

impl<R, P, K> Row<R, P, K> {
    #[inline]
    fn find<I: Source>(
        &self,
        before: I,
        longest: u32,
    ) -> Result<Option<Found<'_, I, P>>, nom::Err<Error>>
    where
        P: Parser<I, Error = Error>,
    {
        match self.operator.borrow_mut().parse_complete(before) {
            Ok((after, symbol)) if after.index() > longest => {
                Ok(Some(Found { before, after, symbol, level: self.level, parser: &self.operator }))
            }
            Ok(_) | Err(nom::Err::Error(_)) => Ok(None),
            Err(failure) => Err(failure),
        }
    }
}

impl<I: Source, O, R: Rows<I, O>, P: Parser<I, Error = Error>, K: Fixity<I, O, P>> Rows<I, O>
    for Row<R, P, K>
{
    #[inline]
    fn before(
        &self,
        input: I,
        longest: u32,
        table: &impl Climb<I, O>,
    ) -> Result<Option<(I, O)>, nom::Err<Error>> {
        let found = if K::IS_PREFIX { self.find(input, longest)? } else { None };
        let longest = found.as_ref().map_or(longest, |found| found.after.index() - 1);
        match (self.others.before(input, longest, table)?, found) {
            (None, Some(found)) => self.fixity.apply(None, found, table).map(Some),
            (other, _) => Ok(other),
        }
    }

    #[inline]
    fn after(
        &self,
        input: I,
        longest: u32,
        left: O,
        lowest: u16,
        table: &impl Climb<I, O>,
    ) -> Result<Step<I, O>, nom::Err<Error>> {
        let found = if K::IS_PREFIX { None } else { self.find(input, longest)? };
        let longest = found.as_ref().map_or(longest, |found| found.after.index() - 1);
        match (self.others.after(input, longest, left, lowest, table)?, found) {
            (Step::Absent(left), Some(_)) if self.level < lowest => Ok(Step::Weaker(left)),
            (Step::Absent(left), Some(found)) => self
                .fixity
                .apply(Some(left), found, table)
                .map(|(rest, joined)| Step::Joined(rest, joined)),
            (other, _) => Ok(other),
        }
    }

    #[inline]
    fn peek(&self, input: I) -> Option<(u16, I)> {
        let other = self.others.peek(input);
        if K::IS_PREFIX {
            return other;
        }
        let longest = other.map_or(input, |(_, after)| after).index();
        self.find(input, longest).ok().flatten().map(|found| (self.level, found.after)).or(other)
    }
}
