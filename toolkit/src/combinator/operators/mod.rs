//! An operator table, and the rows that can be added to it.

mod climb;
mod rank;
mod rows;

use std::fmt;

use nom::Parser;
pub use rank::Rank;
use rows::{Binary, ByOutput, Fixity, Flat, Postfix, Prefix, Row, Rows, Ternary};

use super::inline::{Restore, parser_by};
use super::{Links, ahead};
use crate::ParseResult;
use crate::error::Error;
use crate::input::Source;

/// Starts an operator table over `atom`. Add a row for each level; a higher level binds tighter.
///
/// Where the operators of several rows match, the longest wins, so `*` and `**` need no care.
/// Prefix, right-associative and ternary operators count as nesting. An error after an operand
/// says that "an operator" was expected.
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
    Operators { atom, rows: (), floor: 0, input: std::marker::PhantomData }
}

/// A parser for expressions, made by [`operators`].
#[must_use]
pub struct Operators<I, A, R> {
    atom: A,
    rows: R,
    floor: u8,
    input: std::marker::PhantomData<fn(I)>,
}

impl<I, A, R> fmt::Debug for Operators<I, A, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Operators").finish_non_exhaustive()
    }
}

impl<I: Source, O, A: Parser<I, Output = O, Error = Error>, R: Rows<I, O>> Operators<I, A, R> {
    #[inline(always)]
    fn read(&mut self, input: I) -> ParseResult<I, O> {
        let depth = &input.tracker().depth;
        let _depth = Restore(depth, depth.get());
        climb::expression(&mut self.atom, &mut self.rows, self.floor, input)
    }

    #[inline]
    fn row<K, P, J, const IS_PREFIX: bool>(
        self,
        rank: K,
        parser: P,
        join: J,
    ) -> Operators<I, A, Row<R, K, P, J, IS_PREFIX>> {
        let rows = Row { earlier: self.rows, index: R::COUNT, rank, parser, join };
        Operators { atom: self.atom, rows, floor: self.floor, input: self.input }
    }

    /// Leaves out the infix and postfix operators below `level`, so that the expression ends before
    /// them. One table then also serves where the grammar wants only a part of it.
    ///
    /// ```
    /// use chainl::nom::character::complete::i64 as integer;
    /// use chainl::prelude::*;
    ///
    /// fn from(input: Text<'_>, level: u8) -> TextResult<'_, i64> {
    ///     operators(lexeme(integer))
    ///         .left(1, token(">"), |left, _, right| i64::from(left > right))
    ///         .left(2, token("+"), |left, _, right| left + right)
    ///         .starting_at(level)
    ///         .parse(input)
    /// }
    /// let size = chainl::parse("<1 + 2>", |input| bracketed("<", given(2, from), ">").parse(input));
    /// assert_eq!(size.into_result(), Ok(3));
    /// ```
    #[inline]
    pub fn starting_at(self, level: u8) -> Self {
        Self { floor: level, ..self }
    }

    /// Operators before their operand.
    #[inline]
    pub fn prefix<Op>(
        self,
        level: u8,
        operator: impl Parser<I, Output = Op, Error = Error>,
        join: impl Fn(Op, O) -> O,
    ) -> Operators<I, A, impl Rows<I, O>> {
        self.row::<_, _, _, true>(Rank::new(level, Fixity::Prefix), operator, Prefix(join))
    }

    /// Operators after their operand.
    #[inline]
    pub fn postfix<Op>(
        self,
        level: u8,
        operator: impl Parser<I, Output = Op, Error = Error>,
        join: impl Fn(O, Op) -> O,
    ) -> Operators<I, A, impl Rows<I, O>> {
        self.row::<_, _, _, false>(Rank::new(level, Fixity::Postfix), operator, Postfix(join))
    }

    /// Infix operators that join to the left, as in [`chain_left`](super::chain_left).
    #[inline]
    pub fn left<Op>(
        self,
        level: u8,
        operator: impl Parser<I, Output = Op, Error = Error>,
        join: impl Fn(O, Op, O) -> O,
    ) -> Operators<I, A, impl Rows<I, O>> {
        self.row::<_, _, _, false>(Rank::new(level, Fixity::Left), operator, Binary(join))
    }

    /// Infix operators that join to the right.
    #[inline]
    pub fn right<Op>(
        self,
        level: u8,
        operator: impl Parser<I, Output = Op, Error = Error>,
        join: impl Fn(O, Op, O) -> O,
    ) -> Operators<I, A, impl Rows<I, O>> {
        self.row::<_, _, _, false>(Rank::new(level, Fixity::Right), operator, Binary(join))
    }

    /// Infix operators that have one level for the operand before them, and a lower one for the
    /// operand after them. Assignment is so in awk, PHP and Ruby: `a && b = c || d` is
    /// `a && (b = (c || d))`. They count as nesting.
    #[inline]
    pub fn lopsided<Op>(
        self,
        (before, after): (u8, u8),
        operator: impl Parser<I, Output = Op, Error = Error>,
        join: impl Fn(O, Op, O) -> O,
    ) -> Operators<I, A, impl Rows<I, O>> {
        let rank = Rank { lowest: after.into(), ..Rank::right(before) };
        self.row::<_, _, _, false>(rank, operator, Binary(join))
    }

    /// Infix operators of any levels in one row: `rank` tells each one's from its output. With a
    /// [`dispatch!`](crate::dispatch) as the `operator`, one jump finds it however many levels
    /// there are, where separate rows are tried in turn.
    ///
    /// ```
    /// use chainl::lexical::Number;
    /// use chainl::prelude::*;
    ///
    /// type Apply = fn(u32, u32) -> u32;
    ///
    /// fn expression(input: Text<'_>) -> TextResult<'_, u32> {
    ///     let operator = dispatch!("an operator", next_byte {
    ///         b'+' => token("+").map(|_| (Rank::left(1), u32::saturating_add as Apply)),
    ///         b'*' => token("*").map(|_| (Rank::left(2), u32::saturating_mul as Apply)),
    ///         b'^' => token("^").map(|_| (Rank::right(3), u32::saturating_pow as Apply)),
    ///     });
    ///     operators(Number::new().integer())
    ///         .infix(operator, |(rank, _)| *rank, |left, (_, apply), right| apply(left, right))
    ///         .parse(input)
    /// }
    /// assert_eq!(chainl::parse("1 + 2 ^ 3 ^ 2 * 2", expression).into_result(), Ok(1025));
    /// ```
    #[inline]
    pub fn infix<Op>(
        self,
        operator: impl Parser<I, Output = Op, Error = Error>,
        rank: impl Fn(&Op) -> Rank,
        join: impl Fn(O, Op, O) -> O,
    ) -> Operators<I, A, impl Rows<I, O>> {
        self.row::<_, _, _, false>(ByOutput(rank), operator, Binary(join))
    }

    /// Infix operators whose whole run is joined at once, as in [`chain_flat`](super::chain_flat).
    #[inline]
    pub fn flat<Op>(
        self,
        level: u8,
        operator: impl Parser<I, Output = Op, Error = Error>,
        join: impl Fn(O, Links<Op, O>) -> O,
    ) -> Operators<I, A, impl Rows<I, O>> {
        self.row::<_, _, _, false>(Rank::new(level, Fixity::Flat), operator, Flat(join))
    }

    /// Operands side by side, as in `f x` or `2 pi`, joined at once as in a [`flat`](Self::flat) row.
    ///
    /// `start` tells that another operand follows. It is only looked at, so it should match the
    /// first token and no more. An operator of any other row wins: `a - b` is no `a (-b)`.
    #[inline]
    pub fn juxtaposed(
        self,
        level: u8,
        start: impl Parser<I, Error = Error>,
        join: impl Fn(O, Links<(), O>) -> O,
    ) -> Operators<I, A, impl Rows<I, O>> {
        let rank = Rank { is_implicit: true, ..Rank::new(level, Fixity::Flat) };
        self.row::<_, _, _, false>(rank, ahead(start).map(drop), Flat(join))
    }

    /// Infix operators that cannot be chained, as in [`non_associative`](super::non_associative).
    #[inline]
    pub fn non_associative<Op>(
        self,
        level: u8,
        operator: impl Parser<I, Output = Op, Error = Error>,
        join: impl Fn(O, Op, O) -> O,
    ) -> Operators<I, A, impl Rows<I, O>> {
        self.row::<_, _, _, false>(Rank::new(level, Fixity::NonAssociative), operator, Binary(join))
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
        self.row::<_, _, _, false>(
            Rank::new(level, Fixity::Ternary),
            operator,
            Ternary(separator, join),
        )
    }
}

impl<I: Source, A: Parser<I, Error = Error>, R: Rows<I, A::Output>> Parser<I>
    for Operators<I, A, R>
{
    type Output = A::Output;

    parser_by!(read);
}
