//! Arithmetic, read in two steps as bash does: first as a word, which finds its end and its
//! expansions, and then as an expression, in which those expansions are operands.

mod expression;
mod operand;
mod reading;

use chainl::Limits;
use chainl::arena::Arena;
use chainl::nom::combinator::rest;

pub(super) use self::reading::{Reading, reading};
use super::prelude::*;
use super::standalone::Standalone;

type ArithmeticResult<'a, H> = Output<'a, H, Arithmetic<'a, <H as Host<'a>>::Commands>>;

/// Arithmetic that ends where a word in `mode` does.
pub(super) fn arithmetic<'a, H: Host<'a>>(
    input: Input<'a, H>,
    mode: &Mode,
) -> ArithmeticResult<'a, H> {
    let (rest, reading) = reading(input, mode)?;
    // If the input ends here, a bracket is left open, and that is the error to report.
    Ok((rest, reading.arithmetic(!rest.is_empty())?))
}

/// `"$((" arithmetic "))" | "$[" arithmetic "]"`
pub(super) fn arithmetic_expansion<'a, H: Host<'a>>(
    input: Input<'a, H>,
    square: bool,
) -> PartResult<'a, H> {
    let (open, mode, close) = match square {
        true => ("$[", &Mode::SQUARE_ARITHMETIC, "]"),
        false => ("$((", &Mode::ARITHMETIC, "))"),
    };
    enclosed(open, given(mode, arithmetic), close)
        .build(|(_, arithmetic), at| {
            Part::Arithmetic(at.alloc(ArithmeticExpansion { span: at.span(), square, arithmetic }))
        })
        .parse(input)
}

/// `command = "((" arithmetic "))"`
pub(crate) fn command<'a, H: Host<'a>>(input: Input<'a, H>) -> ArithmeticResult<'a, H> {
    let command = || enclosed("((", given(&Mode::ARITHMETIC, arithmetic), "))").map(|(_, it)| it);
    dispatch!(opens_arithmetic { true => command() }).parse(input)
}

/// `loop_header = "((" arithmetic ";" arithmetic ";" arithmetic "))"`
pub(crate) fn loop_header<'a, H: Host<'a>>(
    input: Input<'a, H>,
) -> Output<'a, H, [Arithmetic<'a, H::Commands>; 3]> {
    enclosed("((", separated_list1(token(";"), given(&Mode::LOOP_ARITHMETIC, arithmetic)), "))")
        .try_build(|(_, all), at| all.try_into().map_err(|_| error::loop_expressions(at.span())))
        .parse(input)
}

/// All of `text` as an expression, for a value that is only known when a template is expanded.
/// Nothing in it is an expansion or a quote.
pub(crate) fn computed_expression<'a>(
    text: &'a [u8],
    arena: &'a Arena,
    limits: Limits,
) -> Result<Option<Expression<'a>>, Diagnostic> {
    let host = Standalone { arena, syntax: Syntax::Template };
    let all = rest.map(|text: Text<'a, _>| Reading::literal(text.under()).expression());
    arena.session(text, host, limits).run(all).into_result()?
}
