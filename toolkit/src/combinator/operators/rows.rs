//! The rows of a table, as a list of types: each keeps its own parser and closure unboxed.

use std::marker::PhantomData;

use nom::Parser;

use super::Rank;
use crate::combinator::Links;
use crate::error::Error;
use crate::input::Source;

/// Where a row's operators stand, and to which side they join.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Fixity {
    Prefix,
    Postfix,
    Left,
    Right,
    Flat,
    NonAssociative,
    Ternary,
}

/// What is known of an operator apart from its parser's output.
#[derive(Clone, Copy, Debug)]
pub struct Operator {
    pub(super) start: u32,
    pub(super) end: u32,
    pub(super) row: u32,
    pub(super) level: u8,
    /// The lowest level that the operand after it takes in.
    pub(super) lowest: u16,
    pub(super) fixity: Fixity,
}

/// The output of one row's parser, or of an earlier row's.
#[derive(Debug)]
pub(super) enum Symbol<Own, Earlier> {
    Own(Own),
    Earlier(Earlier),
}

/// The kinds of rows that a table has, beside those with two operands.
#[derive(Clone, Copy, Debug)]
pub struct Kinds {
    pub(super) prefix: bool,
    pub(super) postfix: bool,
    pub(super) flat: bool,
    pub(super) ternary: bool,
}

impl Kinds {
    const NONE: Self = Self { prefix: false, postfix: false, flat: false, ternary: false };

    const fn and(self, more: Self) -> Self {
        Self {
            prefix: self.prefix || more.prefix,
            postfix: self.postfix || more.postfix,
            flat: self.flat || more.flat,
            ternary: self.ternary || more.ternary,
        }
    }
}

/// Builds the node of an operator. The table only calls the method that suits the row's fixity.
pub trait Join<S, O> {
    const HAS: Kinds = Kinds::NONE;

    fn unary(&self, _: S, _: O) -> O {
        unreachable!("the row is not unary")
    }

    fn binary(&self, _: O, _: S, _: O) -> O {
        unreachable!("the row is not binary")
    }

    fn separator(&self, _: &S) -> &'static str {
        unreachable!("the row is not ternary")
    }

    fn ternary(&self, _: S, _: [O; 3]) -> O {
        unreachable!("the row is not ternary")
    }

    // A generic iterator would double the size of its type with each row.
    fn flat(&self, _row: u32, _: O, _: &mut dyn Iterator<Item = (S, O)>) -> O {
        unreachable!("the row is not flat")
    }
}

pub(super) struct Prefix<F>(pub(super) F);
pub(super) struct Postfix<F>(pub(super) F);
pub(super) struct Binary<F>(pub(super) F);
pub(super) struct Flat<F>(pub(super) F);
pub(super) struct Ternary<F>(pub(super) &'static str, pub(super) F);

impl<S, O, F: Fn(S, O) -> O> Join<S, O> for Prefix<F> {
    const HAS: Kinds = Kinds { prefix: true, ..Kinds::NONE };

    #[inline(always)]
    fn unary(&self, symbol: S, operand: O) -> O {
        self.0(symbol, operand)
    }
}

impl<S, O, F: Fn(O, S) -> O> Join<S, O> for Postfix<F> {
    const HAS: Kinds = Kinds { postfix: true, ..Kinds::NONE };

    #[inline(always)]
    fn unary(&self, symbol: S, operand: O) -> O {
        self.0(operand, symbol)
    }
}

impl<S, O, F: Fn(O, S, O) -> O> Join<S, O> for Binary<F> {
    #[inline(never)]
    fn binary(&self, left: O, symbol: S, right: O) -> O {
        self.0(left, symbol, right)
    }
}

impl<S, O, F: Fn(O, Links<S, O>) -> O> Join<S, O> for Flat<F> {
    const HAS: Kinds = Kinds { flat: true, ..Kinds::NONE };

    #[inline(never)]
    fn flat(&self, _: u32, first: O, links: &mut dyn Iterator<Item = (S, O)>) -> O {
        self.0(first, Links::new(links.collect()))
    }
}

impl<S, O, F: Fn(O, O, O) -> O> Join<S, O> for Ternary<F> {
    const HAS: Kinds = Kinds { ternary: true, ..Kinds::NONE };

    #[inline(always)]
    fn separator(&self, _: &S) -> &'static str {
        self.0
    }

    #[inline(always)]
    fn ternary(&self, _: S, [first, second, third]: [O; 3]) -> O {
        self.1(first, second, third)
    }
}

/// The rows of a table.
pub trait Rows<I, O>: Join<Self::Symbol, O> {
    type Symbol;
    const COUNT: u32;

    /// Offers `sink` each operator at `input` that is longer than those of the rows before it.
    /// Those below the level `floor` do not count.
    fn find<const IS_PREFIX: bool>(
        &mut self,
        input: I,
        floor: u8,
        sink: &mut impl Sink<Self::Symbol>,
    ) -> Result<(), nom::Err<Error>>;
}

/// Keeps the best operator so far. Handing it from row to row would copy it each time.
pub trait Sink<S> {
    fn longest(&self) -> Option<u32>;
    fn put(&mut self, operator: Operator, symbol: S);
}

impl<S> Sink<S> for Option<(Operator, S)> {
    #[inline(always)]
    fn longest(&self) -> Option<u32> {
        self.as_ref().map(|(operator, _)| operator.end)
    }

    #[inline(always)]
    fn put(&mut self, operator: Operator, symbol: S) {
        *self = Some((operator, symbol));
    }
}

/// A row's sink, as the rows before it see it.
struct ForEarlier<'k, K, Own>(&'k mut K, PhantomData<Own>);

impl<S, Own, K: Sink<Symbol<Own, S>>> Sink<S> for ForEarlier<'_, K, Own> {
    #[inline(always)]
    fn longest(&self) -> Option<u32> {
        self.0.longest()
    }

    #[inline(always)]
    fn put(&mut self, operator: Operator, symbol: S) {
        self.0.put(operator, Symbol::Earlier(symbol));
    }
}

impl<O> Join<std::convert::Infallible, O> for () {}

impl<I, O> Rows<I, O> for () {
    type Symbol = std::convert::Infallible;
    const COUNT: u32 = 0;

    #[inline(always)]
    fn find<const IS_PREFIX: bool>(
        &mut self,
        _: I,
        _: u8,
        _: &mut impl Sink<Self::Symbol>,
    ) -> Result<(), nom::Err<Error>> {
        Ok(())
    }
}

/// Tells the rank of an operator, from the output of its parser.
pub(super) trait Ranking<S> {
    fn of(&self, symbol: &S) -> Rank;

    /// Whether all the row's operators are known to be below `level`.
    #[inline(always)]
    fn is_below(&self, _level: u8) -> bool {
        false
    }
}

impl<S> Ranking<S> for Rank {
    #[inline(always)]
    fn of(&self, _: &S) -> Rank {
        *self
    }

    #[inline(always)]
    fn is_below(&self, level: u8) -> bool {
        self.level < level
    }
}

pub(super) struct ByOutput<F>(pub(super) F);

impl<S, F: Fn(&S) -> Rank> Ranking<S> for ByOutput<F> {
    #[inline(always)]
    fn of(&self, symbol: &S) -> Rank {
        self.0(symbol)
    }
}

pub(super) struct Row<R, K, P, J, const IS_PREFIX: bool> {
    pub(super) earlier: R,
    pub(super) index: u32,
    pub(super) rank: K,
    pub(super) parser: P,
    pub(super) join: J,
}

impl<I: Source, O, R, K, P, J, const HAS_PREFIXES: bool> Rows<I, O>
    for Row<R, K, P, J, HAS_PREFIXES>
where
    K: Ranking<P::Output>,
    R: Rows<I, O>,
    P: Parser<I, Error = Error>,
    J: Join<P::Output, O>,
{
    type Symbol = Symbol<P::Output, R::Symbol>;
    const COUNT: u32 = R::COUNT + 1;

    #[inline(always)]
    fn find<const IS_PREFIX: bool>(
        &mut self,
        input: I,
        floor: u8,
        sink: &mut impl Sink<Self::Symbol>,
    ) -> Result<(), nom::Err<Error>> {
        self.earlier.find::<IS_PREFIX>(input, floor, &mut ForEarlier(sink, PhantomData))?;
        // An operator may hold an expression, which must not be read only to be dropped.
        if IS_PREFIX != HAS_PREFIXES || self.rank.is_below(floor) {
            return Ok(());
        }
        match self.parser.parse_complete(input) {
            Ok((rest, symbol)) => {
                let Rank { level, lowest, fixity, is_implicit } = self.rank.of(&symbol);
                let (start, end) = (input.index(), rest.index());
                let is_longest = sink.longest().map_or(is_implicit || end > start, |it| end > it);
                if is_longest && level >= floor {
                    let operator = Operator { start, end, row: self.index, level, lowest, fixity };
                    sink.put(operator, Symbol::Own(symbol));
                }
                Ok(())
            }
            Err(nom::Err::Error(_)) => Ok(()),
            Err(failure) => Err(failure),
        }
    }
}

impl<Own, Earlier, O, R, K, P, J, const IS_PREFIX: bool> Join<Symbol<Own, Earlier>, O>
    for Row<R, K, P, J, IS_PREFIX>
where
    R: Join<Earlier, O>,
    J: Join<Own, O>,
{
    const HAS: Kinds = R::HAS.and(J::HAS);

    #[inline(always)]
    fn unary(&self, symbol: Symbol<Own, Earlier>, operand: O) -> O {
        match symbol {
            Symbol::Own(symbol) => self.join.unary(symbol, operand),
            Symbol::Earlier(symbol) => self.earlier.unary(symbol, operand),
        }
    }

    #[inline(always)]
    fn binary(&self, left: O, symbol: Symbol<Own, Earlier>, right: O) -> O {
        match symbol {
            Symbol::Own(symbol) => self.join.binary(left, symbol, right),
            Symbol::Earlier(symbol) => self.earlier.binary(left, symbol, right),
        }
    }

    #[inline(always)]
    fn separator(&self, symbol: &Symbol<Own, Earlier>) -> &'static str {
        match symbol {
            Symbol::Own(symbol) => self.join.separator(symbol),
            Symbol::Earlier(symbol) => self.earlier.separator(symbol),
        }
    }

    #[inline(always)]
    fn ternary(&self, symbol: Symbol<Own, Earlier>, operands: [O; 3]) -> O {
        match symbol {
            Symbol::Own(symbol) => self.join.ternary(symbol, operands),
            Symbol::Earlier(symbol) => self.earlier.ternary(symbol, operands),
        }
    }

    /// All the links are of `row`.
    #[inline(always)]
    fn flat(
        &self,
        row: u32,
        first: O,
        links: &mut dyn Iterator<Item = (Symbol<Own, Earlier>, O)>,
    ) -> O {
        if J::HAS.flat && row == self.index {
            let mut own = links.filter_map(|(symbol, operand)| match symbol {
                Symbol::Own(symbol) => Some((symbol, operand)),
                Symbol::Earlier(_) => None,
            });
            return self.join.flat(row, first, &mut own);
        }
        assert!(R::HAS.flat, "the row is not flat");
        let mut earlier = links.filter_map(|(symbol, operand)| match symbol {
            Symbol::Own(_) => None,
            Symbol::Earlier(symbol) => Some((symbol, operand)),
        });
        self.earlier.flat(row, first, &mut earlier)
    }
}
