//! The loop that reads an expression. Operators wait on a stack of its own, so it never recurses,
//! and each is read once, which matters when it holds an expression like `[index]`.

use nom::Parser;
use smallvec::SmallVec;

use super::rows::{Fixity, Join, Operator, Rows, Search};
use crate::ParseResult;
use crate::combinator::chain::{absent_operand, chained};
use crate::combinator::control::enter_level;
use crate::error::{self, Error};
use crate::input::Source;
use crate::tracker::Expected;

/// An operator that waits for its last operand.
struct Waiting<S, O> {
    operator: Operator,
    /// The lowest level that the operand takes in.
    lowest: u16,
    /// `None` for the separator of a ternary operator.
    symbol: Option<S>,
    /// `None` for a prefix operator.
    left: Option<O>,
}

type Stack<S, O> = SmallVec<[Waiting<S, O>; 8]>;

/// It leaves the depth raised when it fails.
#[inline(always)]
pub(super) fn expression<I: Source, O, R: Rows<I, O>>(
    atom: &mut impl Parser<I, Output = O, Error = Error>,
    rows: &mut R,
    start: I,
) -> ParseResult<I, O> {
    let mut stack: Stack<R::Symbol, O> = SmallVec::new();
    let mut input = start;
    'operand: loop {
        input = input.skip_trivia();
        if let Some((operator, symbol)) = rows.find::<true>(input)? {
            enter_level(input)?;
            let lowest = operator.level.into();
            stack.push(Waiting { operator, lowest, symbol: Some(symbol), left: None });
            input = input.seek(operator.end);
            continue;
        }
        let (mut rest, mut operand) = match (atom.parse_complete(input), stack.last()) {
            (Err(nom::Err::Error(error)), Some(waiting)) => {
                let (before, after) = waiting.operator.place(start);
                return Err(absent_operand(before, after, error));
            }
            (result, _) => result?,
        };
        loop {
            input = rest.skip_trivia();
            let next = operator_after_operand(rows, input)?;
            let next_operator = next.as_ref().map(|(operator, _)| *operator);
            while let Some(top) = stack.last()
                && next_operator.is_none_or(|next| top.is_ended_by(next))
            {
                if let (Fixity::Ternary, Some(symbol)) = (top.operator.fixity, &top.symbol) {
                    let operator = separator(rows.separator(symbol), top.operator, start, input)?;
                    let lowest = operator.level.into();
                    stack.push(Waiting { operator, lowest, symbol: None, left: Some(operand) });
                    input = input.seek(operator.end);
                    continue 'operand;
                }
                if top.operator.fixity == Fixity::NonAssociative
                    && let Some(next) = next_operator.filter(|it| it.level == top.operator.level)
                {
                    return Err(chained(top.operator.place(start), next.place(start)));
                }
                if top.operator.fixity.nests() {
                    start.tracker().depth.update(|depth| depth - 1);
                }
                operand = join(rows, &mut stack, operand);
            }
            let Some((operator, symbol)) = next else { return Ok((rest, operand)) };
            rest = input.seek(operator.end);
            let lowest = match operator.fixity {
                Fixity::Postfix => {
                    operand = rows.unary(symbol, operand);
                    continue;
                }
                Fixity::Ternary => 0,
                Fixity::Right => operator.level.into(),
                _ => u16::from(operator.level) + 1,
            };
            if operator.fixity.nests() {
                enter_level(input)?;
            }
            stack.push(Waiting { operator, lowest, symbol: Some(symbol), left: Some(operand) });
            input = rest;
            continue 'operand;
        }
    }
}

/// The rows' own expectations are left out: "an operator" reads better, and costs less.
#[inline(always)]
fn operator_after_operand<I: Source, O, R: Rows<I, O>>(
    rows: &mut R,
    input: I,
) -> Search<R::Symbol> {
    let tracker = input.tracker();
    let before = tracker.mute(input.index());
    let found = rows.find::<false>(input);
    if !matches!(found, Ok(Some(_))) {
        tracker.unmute(before, input.index());
        tracker.expect(input.index(), Expected::Label("an operator"));
    }
    found
}

/// Reads the second token of the ternary operator `opener`.
fn separator<I: Source>(
    text: &str,
    opener: Operator,
    start: I,
    input: I,
) -> Result<Operator, nom::Err<Error>> {
    if let Some(rest) = input.strip_token(text) {
        return Ok(Operator { start: input.index(), end: rest.index(), ..opener });
    }
    if input.tracker().furthest() > input.index() {
        return Err(nom::Err::Failure(Error::MISMATCH));
    }
    let (before, after) = opener.place(start);
    let missing = error::missing_separator(before.describe_up_to(after), text, input);
    Err(nom::Err::Failure(Error::fault(input.index(), missing)))
}

/// Takes the top operator off the stack, with the rest of it if it is ternary or flat.
#[inline(always)]
fn join<S, O>(rows: &impl Join<S, O>, stack: &mut Stack<S, O>, last: O) -> O {
    let Some(Waiting { operator, symbol, left, .. }) = stack.pop() else { return last };
    match (left, symbol) {
        (Some(left), Some(symbol)) if operator.fixity != Fixity::Flat => {
            rows.binary(left, symbol, last)
        }
        (None, Some(symbol)) => rows.unary(symbol, last),
        (Some(left), Some(symbol)) => {
            let run = stack.iter().rev().take_while(|it| it.operator.row == operator.row).count();
            let earlier = stack.drain(stack.len() - run..);
            let mut pairs = earlier.filter_map(|it| it.left.zip(it.symbol)).chain([(left, symbol)]);
            let Some((first, symbol)) = pairs.next() else { return last };
            rows.flat(operator.row, first, &mut links(symbol, pairs, last))
        }
        (second, None) => match (second, stack.pop()) {
            (Some(second), Some(Waiting { symbol: Some(symbol), left: Some(first), .. })) => {
                rows.ternary(symbol, [first, second, last])
            }
            _ => unreachable!("a separator follows its operator"),
        },
    }
}

/// Regroups `symbol (operand symbol)* last` as `(symbol operand)+`.
fn links<S, O>(
    symbol: S,
    pairs: impl Iterator<Item = (O, S)>,
    last: O,
) -> impl Iterator<Item = (S, O)> {
    let operands = pairs.map(|(operand, next)| (operand, Some(next))).chain([(last, None)]);
    operands.scan(Some(symbol), |symbol, (operand, next)| {
        Some((std::mem::replace(symbol, next)?, operand))
    })
}

impl<S, O> Waiting<S, O> {
    #[inline(always)]
    fn is_ended_by(&self, next: Operator) -> bool {
        let continues_a_run = next.fixity == Fixity::Flat && next.row == self.operator.row;
        u16::from(next.level) < self.lowest && !continues_a_run
    }
}

impl Operator {
    /// The input before and after it.
    fn place<I: Source>(self, start: I) -> (I, I) {
        (start.seek(self.start), start.seek(self.end))
    }
}

impl Fixity {
    /// Whether a row of such operators makes a tree that deepens on the side that is read last.
    #[inline(always)]
    fn nests(self) -> bool {
        matches!(self, Self::Prefix | Self::Right | Self::Ternary)
    }
}
