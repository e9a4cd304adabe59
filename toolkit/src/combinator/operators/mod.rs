//! An operator table, read by precedence climbing.

mod climb;
mod fixity;

use std::cell::RefCell;
use std::fmt;

use climb::{Climber, Row, Rows};
use fixity::{Flat, Left, NonAssociative, Postfix, Prefix, Right, Ternary};
use nom::{Mode, OutputMode, PResult, Parser};

use super::Links;
use crate::error::Error;
use crate::input::Source;

/// Starts an operator table over `atom`. Add a row for each level; a higher level binds tighter.
///
/// Where the operators of several rows match, the longest wins, so `*` and `**` need no care.
/// Prefix, right-associative and ternary operators count as nesting.
///
/// ```
/// use chainl::nom::character::complete::i64 as integer;
/// use chainl::prelude::*;
///
/// fn expression(input: Text<'_>) -> TextResult<'_, i64> {
///     operators(alt((bracketed("(", expression, ")"), lexeme(integer))))
///         .ternary(1, token("?"), ":", |test, yes, no| if test != 0 { yes } else { no })
///         .left(2, token("+"), |left, _, right| left + right)
///         .left(3, token("*"), |left, _, right| left * right)
///         .prefix(4, token("-"), |_, operand| -operand)
///         .postfix(5, token("!"), |operand, _| (1..=operand).product())
///         .parse(input)
/// }
/// assert_eq!(chainl::parse("0 ? 1 : 2 + -3! * 2", expression).tree(), Some(&-10));
/// ```
#[inline]
pub fn operators<I: Source, A: Parser<I, Error = Error>>(atom: A) -> Operators<I, A, ()> {
    Operators { atom: RefCell::new(atom), rows: (), input: std::marker::PhantomData }
}

/// A parser for expressions, made by [`operators`].
#[must_use]
pub struct Operators<I, A, R> {
    atom: RefCell<A>,
    rows: R,
    input: std::marker::PhantomData<fn(I)>,
}

impl<I, A, R> fmt::Debug for Operators<I, A, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Operators").finish_non_exhaustive()
    }
}

impl<I: Source, O, A: Parser<I, Output = O, Error = Error>, R: Rows<I, O>> Operators<I, A, R> {
    #[inline]
    fn row<P, K>(self, level: u8, operator: P, fixity: K) -> Operators<I, A, Row<R, P, K>> {
        let rows = Row {
            others: self.rows,
            level: level.into(),
            operator: RefCell::new(operator),
            fixity,
        };
        Operators { atom: self.atom, rows, input: self.input }
    }

    /// Operators before their operand.
    #[inline]
    pub fn prefix<Op>(
        self,
        level: u8,
        operator: impl Parser<I, Output = Op, Error = Error>,
        join: impl Fn(Op, O) -> O,
    ) -> Operators<I, A, impl Rows<I, O>> {
        self.row(level, operator, Prefix(join))
    }

    /// Operators after their operand.
    #[inline]
    pub fn postfix<Op>(
        self,
        level: u8,
        operator: impl Parser<I, Output = Op, Error = Error>,
        join: impl Fn(O, Op) -> O,
    ) -> Operators<I, A, impl Rows<I, O>> {
        self.row(level, operator, Postfix(join))
    }

    /// Infix operators that join to the left, as in [`chain_left`](super::chain_left).
    #[inline]
    pub fn left<Op>(
        self,
        level: u8,
        operator: impl Parser<I, Output = Op, Error = Error>,
        join: impl Fn(O, Op, O) -> O,
    ) -> Operators<I, A, impl Rows<I, O>> {
        self.row(level, operator, Left(join))
    }

    /// Infix operators that join to the right.
    #[inline]
    pub fn right<Op>(
        self,
        level: u8,
        operator: impl Parser<I, Output = Op, Error = Error>,
        join: impl Fn(O, Op, O) -> O,
    ) -> Operators<I, A, impl Rows<I, O>> {
        self.row(level, operator, Right(join))
    }

    /// Infix operators whose whole run is joined at once, as in [`chain_flat`](super::chain_flat).
    #[inline]
    pub fn flat<Op>(
        self,
        level: u8,
        operator: impl Parser<I, Output = Op, Error = Error>,
        join: impl Fn(O, Links<Op, O>) -> O,
    ) -> Operators<I, A, impl Rows<I, O>> {
        self.row(level, operator, Flat(join))
    }

    /// Infix operators that cannot be chained, as in [`non_associative`](super::non_associative).
    #[inline]
    pub fn non_associative<Op>(
        self,
        level: u8,
        operator: impl Parser<I, Output = Op, Error = Error>,
        join: impl Fn(O, Op, O) -> O,
    ) -> Operators<I, A, impl Rows<I, O>> {
        self.row(level, operator, NonAssociative(join))
    }

    /// `first operator second separator third`, joined to the right. The second operand may be
    /// any expression.
    #[inline]
    pub fn ternary(
        self,
        level: u8,
        operator: impl Parser<I, Error = Error>,
        separator: &'static str,
        join: impl Fn(O, O, O) -> O,
    ) -> Operators<I, A, impl Rows<I, O>> {
        self.row(level, operator, Ternary { separator, join })
    }
}

impl<I: Source, A: Parser<I, Error = Error>, R: Rows<I, A::Output>> Parser<I>
    for Operators<I, A, R>
{
    type Output = A::Output;
    type Error = Error;

    #[inline]
    fn process<OM: OutputMode>(&mut self, input: I) -> PResult<OM, I, A::Output, Error> {
        match (Climber { atom: &self.atom, rows: &self.rows }).expression(input, 0) {
            Ok((rest, value)) => Ok((rest, OM::Output::bind(|| value))),
            Err(nom::Err::Error(error)) => Err(nom::Err::Error(OM::Error::bind(|| error))),
            Err(nom::Err::Failure(error)) => Err(nom::Err::Failure(error)),
            Err(nom::Err::Incomplete(needed)) => Err(nom::Err::Incomplete(needed)),
        }
    }
}
