//! Arithmetic, read in two steps as bash does: first as a word, which finds its end and its
//! expansions, and then as an expression, in which those expansions are operands.

mod computed;
mod expression;
mod operand;
mod reading;

use chainl::{Source, Text, TextResult};

pub(crate) use self::computed::computed_expression;
pub(super) use self::reading::Reading;
use super::balance::{counted_parenthesis, lookahead};
use super::host::Host;
use super::mode::Mode;
use super::scan::{closing, not_closed, peek, strip, strip_all};
use super::word::PartResult;
use crate::ast::{Arithmetic, ArithmeticExpansion, Part};
use crate::error;

type ArithmeticResult<'a, H> = TextResult<'a, Arithmetic<'a, <H as Host<'a>>::Commands>, H>;

/// Whether the text after `((` is arithmetic, and not two parentheses as in `((a) | b)`.
pub(super) fn is_arithmetic<'a, H: Host<'a>>(inside: Text<'a, H>) -> bool {
    counted_parenthesis(inside.bytes(), lookahead(inside.limits()))
        .is_none_or(|length| peek(inside.advance(length + 1)) == Some(b')'))
}

/// Arithmetic that ends where a word in `mode` does.
pub(super) fn arithmetic<'a, H: Host<'a>>(
    input: Text<'a, H>,
    mode: &Mode,
) -> ArithmeticResult<'a, H> {
    let (rest, reading) = Reading::new(input, mode)?;
    // At the end of the input, the bracket that is left open is the news.
    Ok((rest, reading.arithmetic(!rest.is_empty())?.1))
}

/// `"$((" arithmetic "))"`
pub(super) fn arithmetic_expansion<'a, H: Host<'a>>(
    start: Text<'a, H>,
    inside: Text<'a, H>,
) -> PartResult<'a, H> {
    let (rest, arithmetic) = arithmetic(inside, &Mode::ARITHMETIC)?;
    let (rest, ()) = closing(start, "$((", rest, "))")?;
    let node = ArithmeticExpansion { span: start.span_to(rest), square: false, arithmetic };
    Ok((rest, Part::Arithmetic(start.context().arena().alloc(node))))
}

/// `"$[" arithmetic "]"`
pub(super) fn square_expansion<'a, H: Host<'a>>(
    start: Text<'a, H>,
    inside: Text<'a, H>,
) -> PartResult<'a, H> {
    let (rest, arithmetic) = arithmetic(inside, &Mode::SQUARE_ARITHMETIC)?;
    let (rest, ()) = closing(start, "$[", rest, "]")?;
    let node = ArithmeticExpansion { span: start.span_to(rest), square: true, arithmetic };
    Ok((rest, Part::Arithmetic(start.context().arena().alloc(node))))
}

/// `"((" arithmetic "))"`
///
/// # Errors
/// Absent where the parentheses are those of subshells. Broken where they are left open.
pub fn arithmetic_command<'a, H: Host<'a>>(start: Text<'a, H>) -> ArithmeticResult<'a, H> {
    let Some(inside) = strip_all(start, "((").filter(|inside| is_arithmetic(*inside)) else {
        return start.mismatch();
    };
    let (rest, arithmetic) = arithmetic(inside, &Mode::ARITHMETIC)?;
    let (rest, ()) = closing(start, "((", rest, "))")?;
    Ok((rest, arithmetic))
}

/// `"((" arithmetic ";" arithmetic ";" arithmetic "))"`, as after `for`.
///
/// # Errors
/// Absent without the `((`. Broken where it is left open or does not hold three expressions.
pub fn arithmetic_loop<'a, H: Host<'a>>(
    start: Text<'a, H>,
) -> TextResult<'a, [Arithmetic<'a, H::Commands>; 3], H> {
    let Some(mut input) = strip_all(start, "((") else { return start.mismatch() };
    let mut expressions = Vec::with_capacity(3);
    let end = loop {
        let (rest, expression) = arithmetic(input, &Mode { stops: b";)", ..Mode::ARITHMETIC })?;
        expressions.push(expression);
        match strip(rest, b';') {
            Some(next) => input = next,
            None => break rest,
        }
    };
    let Some(rest) = strip_all(end, "))") else { return not_closed(start, "((", end, "))") };
    match expressions.try_into() {
        Ok(three) => Ok((rest, three)),
        Err(_) => rest.fail(error::loop_expressions(start.span_to(rest))),
    }
}
