//! An operator table, and the rows that can be added to it.

mod climb;
mod rows;

use std::fmt;

use nom::Parser;
use rows::{Binary, ByOutput, Fixity, Flat, Postfix, Prefix, Row, Rows, Ternary};

use super::Links;
use super::inline::parser_by;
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
    Operators { atom, rows: (), input: std::marker::PhantomData }
}

/// The level of an [`infix`](Operators::infix) operator, and the side that it joins to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Rank {
    level: u8,
    fixity: Fixity,
}

impl Rank {
    /// As in a [`left`](Operators::left) row.
    pub const fn left(level: u8) -> Self {
        Self { level, fixity: Fixity::Left }
    }

    /// As in a [`right`](Operators::right) row.
    pub const fn right(level: u8) -> Self {
        Self { level, fixity: Fixity::Right }
    }

    /// As in a [`non_associative`](Operators::non_associative) row.
    pub const fn non_associative(level: u8) -> Self {
        Self { level, fixity: Fixity::NonAssociative }
    }
}

/// A parser for expressions, made by [`operators`].
#[must_use]
pub struct Operators<I, A, R> {
    atom: A,
    rows: R,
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
        let depth = input.tracker().depth.get();
        let result = climb::expression(&mut self.atom, &mut self.rows, input);
        input.tracker().depth.set(depth);
        result
    }

    #[inline]
    fn row<K, P, J, const IS_PREFIX: bool>(
        self,
        rank: K,
        parser: P,
        join: J,
    ) -> Operators<I, A, Row<R, K, P, J, IS_PREFIX>> {
        let rows = Row { earlier: self.rows, index: R::COUNT, rank, parser, join };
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
        self.row::<_, _, _, true>(Rank { level, fixity: Fixity::Prefix }, operator, Prefix(join))
    }

    /// Operators after their operand.
    #[inline]
    pub fn postfix<Op>(
        self,
        level: u8,
        operator: impl Parser<I, Output = Op, Error = Error>,
        join: impl Fn(O, Op) -> O,
    ) -> Operators<I, A, impl Rows<I, O>> {
        self.row::<_, _, _, false>(Rank { level, fixity: Fixity::Postfix }, operator, Postfix(join))
    }

    /// Infix operators that join to the left, as in [`chain_left`](super::chain_left).
    #[inline]
    pub fn left<Op>(
        self,
        level: u8,
        operator: impl Parser<I, Output = Op, Error = Error>,
        join: impl Fn(O, Op, O) -> O,
    ) -> Operators<I, A, impl Rows<I, O>> {
        self.row::<_, _, _, false>(Rank { level, fixity: Fixity::Left }, operator, Binary(join))
    }

    /// Infix operators that join to the right.
    #[inline]
    pub fn right<Op>(
        self,
        level: u8,
        operator: impl Parser<I, Output = Op, Error = Error>,
        join: impl Fn(O, Op, O) -> O,
    ) -> Operators<I, A, impl Rows<I, O>> {
        self.row::<_, _, _, false>(Rank { level, fixity: Fixity::Right }, operator, Binary(join))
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
        self.row::<_, _, _, false>(Rank { level, fixity: Fixity::Flat }, operator, Flat(join))
    }

    /// Infix operators that cannot be chained, as in [`non_associative`](super::non_associative).
    #[inline]
    pub fn non_associative<Op>(
        self,
        level: u8,
        operator: impl Parser<I, Output = Op, Error = Error>,
        join: impl Fn(O, Op, O) -> O,
    ) -> Operators<I, A, impl Rows<I, O>> {
        self.row::<_, _, _, false>(
            Rank { level, fixity: Fixity::NonAssociative },
            operator,
            Binary(join),
        )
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
            Rank { level, fixity: Fixity::Ternary },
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
