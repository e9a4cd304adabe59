//! The loop that reads an expression. Operators wait on a stack of its own, so it never recurses,
//! and each is read once, which matters when it holds an expression like `[index]`.

use nom::Parser;
use smallvec::SmallVec;

use super::rows::{Fixity, Join, Operator, Rows};
use crate::ParseResult;
use crate::combinator::chain::{absent_operand, chained};
use crate::combinator::control::enter_level;
use crate::error::{self, Error};
use crate::input::Source;
use crate::tracker::Expected;

/// An operator that waits for its last operand.
struct Waiting<S> {
    operator: Operator,
    /// `None` for the separator of a ternary operator.
    symbol: Option<S>,
}

type Stack<T> = SmallVec<[T; 8]>;

/// It leaves the depth raised when it fails.
///
/// Each branch for a kind of row asks whether the table `HAS` one, so that most are left out.
#[inline(always)]
pub(super) fn expression<I: Source, O, R: Rows<I, O>>(
    atom: &mut impl Parser<I, Output = O, Error = Error>,
    rows: &mut R,
    floor: u8,
    start: I,
) -> ParseResult<I, O> {
    let mut stack: Stack<Waiting<R::Symbol>> = SmallVec::new();
    // The operand before each waiting operator that has one.
    let mut lefts: Stack<O> = SmallVec::new();
    let mut input = start;
    'operand: loop {
        input = input.skip_trivia();
        let mut prefix = None;
        rows.find::<true>(input, 0, &mut prefix)?;
        if let Some((operator, symbol)) = prefix {
            enter_level(input)?;
            stack.push(Waiting { operator, symbol: Some(symbol) });
            input = input.seek(operator.end);
            continue;
        }
        let (mut rest, mut operand) = match atom.parse_complete(input) {
            Ok(read) => read,
            Err(nom::Err::Error(error)) if !stack.is_empty() => {
                let operator = stack[stack.len() - 1].operator;
                if operator.is_implicit() {
                    return Err(nom::Err::Failure(error));
                }
                let (before, after) = operator.place(start);
                return Err(absent_operand(before, after, error));
            }
            Err(failure) => return Err(failure),
        };
        loop {
            input = rest.skip_trivia();
            let mut next = operator_after_operand(rows, floor, input)?;
            // An atom that reads nothing would be joined to itself without end.
            next.take_if(|(next, _)| {
                R::HAS.flat
                    && next.is_implicit()
                    && stack.last().is_some_and(|top| top.operator.start == next.end)
            });
            // No operator at all is weaker than any.
            let strength = next.as_ref().map_or(0, |(operator, _)| u16::from(operator.level) + 1);
            while let Some(top) = stack.last()
                && strength <= top.operator.lowest
            {
                match (top.operator.fixity, &top.symbol, &next) {
                    (Fixity::Left, ..) => {}
                    (Fixity::Flat, _, Some((next, _)))
                        if R::HAS.flat && next.row == top.operator.row =>
                    {
                        break;
                    }
                    (Fixity::NonAssociative, _, Some((next, _)))
                        if next.level == top.operator.level =>
                    {
                        return Err(chained(top.operator.place(start), next.place(start)));
                    }
                    (Fixity::Ternary, Some(symbol), _) if R::HAS.ternary => {
                        let operator =
                            separator(rows.separator(symbol), top.operator, start, input)?;
                        stack.push(Waiting { operator, symbol: None });
                        lefts.push(operand);
                        input = input.seek(operator.end);
                        continue 'operand;
                    }
                    (fixity, ..) => {
                        start.tracker().depth.update(|depth| depth - u32::from(fixity.nests()))
                    }
                }
                operand = join(rows, &mut stack, &mut lefts, operand);
            }
            let Some((operator, symbol)) = next else { return Ok((rest, operand)) };
            rest = input.seek(operator.end);
            if R::HAS.postfix && operator.fixity == Fixity::Postfix {
                operand = rows.unary(symbol, operand);
                continue;
            }
            if operator.fixity.nests() {
                enter_level(input)?;
            }
            stack.push(Waiting { operator, symbol: Some(symbol) });
            lefts.push(operand);
            input = rest;
            continue 'operand;
        }
    }
}

/// The rows' own expectations are left out: "an operator" reads better, and costs less.
#[inline(always)]
fn operator_after_operand<I: Source, O, R: Rows<I, O>>(
    rows: &mut R,
    floor: u8,
    input: I,
) -> Result<Option<(Operator, R::Symbol)>, nom::Err<Error>> {
    let tracker = input.tracker();
    let before = tracker.mute(input.index());
    let mut found = None;
    rows.find::<false>(input, floor, &mut found)
        .inspect_err(|_| tracker.unmute(before, input.index()))?;
    if found.as_ref().is_none_or(|(operator, _)| R::HAS.flat && operator.is_implicit()) {
        tracker.unmute(before, input.index());
        tracker.expect(input.index(), Expected::Operator);
    }
    Ok(found)
}

/// Reads the second token of the ternary operator `opener`.
fn separator<I: Source>(
    text: &'static str,
    opener: Operator,
    start: I,
    input: I,
) -> Result<Operator, nom::Err<Error>> {
    if let Some(rest) = input.strip_token(text) {
        let lowest = opener.level.into();
        return Ok(Operator { start: input.index(), end: rest.index(), lowest, ..opener });
    }
    if input.tracker().furthest() > input.index() {
        return Err(nom::Err::Failure(Error::MISMATCH));
    }
    input.tracker().expect(input.index(), Expected::Token(text));
    let (before, after) = opener.place(start);
    let missing = error::missing_separator(before.describe_up_to(after), text, input);
    Err(nom::Err::Failure(Error::syntax_fault(input.index(), missing)))
}

/// Takes the top operator off the stack, with the rest of it if it is ternary or flat.
#[inline(always)]
fn join<S, O, R: Join<S, O>>(
    rows: &R,
    stack: &mut Stack<Waiting<S>>,
    lefts: &mut Stack<O>,
    last: O,
) -> O {
    const BALANCED: &str = "operators and their operands are pushed together";
    let Waiting { operator, symbol, .. } = stack.pop().expect(BALANCED);
    let Some(symbol) = symbol else {
        assert!(R::HAS.ternary, "only the separator of a ternary operator has no symbol");
        let symbol = stack.pop().and_then(|opener| opener.symbol).expect(BALANCED);
        let (second, first) = lefts.pop().zip(lefts.pop()).expect(BALANCED);
        return rows.ternary(symbol, [first, second, last]);
    };
    match operator.fixity {
        Fixity::Prefix if R::HAS.prefix => rows.unary(symbol, last),
        Fixity::Flat if R::HAS.flat => {
            let earlier =
                stack.iter().rev().take_while(|it| it.operator.row == operator.row).count();
            let symbols =
                stack.drain(stack.len() - earlier..).filter_map(|it| it.symbol).chain([symbol]);
            let mut operands = lefts.drain(lefts.len() - earlier - 1..).chain([last]);
            let first = operands.next().expect(BALANCED);
            rows.flat(operator.row, first, &mut symbols.zip(operands))
        }
        _ => rows.binary(lefts.pop().expect(BALANCED), symbol, last),
    }
}

impl Operator {
    #[inline(always)]
    fn is_implicit(self) -> bool {
        self.start == self.end
    }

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
