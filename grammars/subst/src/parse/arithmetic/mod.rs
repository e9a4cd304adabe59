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

/// Arithmetic that ends where a word in `mode` does.
pub(super) fn arithmetic<'a, H: Host<'a>>(
    input: Input<'a, H>,
    mode: &Mode,
) -> Output<'a, H, Arithmetic<'a, H::Commands>> {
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

/// `"((" arithmetic "))"`
///
/// # Errors
/// Absent where the parentheses are those of subshells. Broken where they are left open.
pub fn arithmetic_command<'a, H: Host<'a>>(
    input: Text<'a, H>,
) -> TextResult<'a, Arithmetic<'a, H::Commands>, H> {
    let command = dispatch!(opens_arithmetic {
        true => enclosed("((", given(&Mode::ARITHMETIC, arithmetic), "))").map(|(_, it)| it),
    });
    under(command).parse(input)
}

/// `"((" arithmetic ";" arithmetic ";" arithmetic "))"`, as after `for`.
///
/// # Errors
/// Absent without the `((`. Broken where it is left open or does not hold three expressions.
pub fn arithmetic_loop<'a, H: Host<'a>>(
    input: Text<'a, H>,
) -> TextResult<'a, [Arithmetic<'a, H::Commands>; 3], H> {
    let expressions = separated_list1(token(";"), given(&Mode::LOOP_ARITHMETIC, arithmetic));
    let three = enclosed("((", expressions, "))")
        .try_build(|(_, all), at| all.try_into().map_err(|_| error::loop_expressions(at.span())));
    under(three).parse(input)
}

/// All of `text` as an expression, for a value that is only known when a template is expanded.
/// Nothing in it is an expansion or a quote.
pub(crate) fn computed_expression<'a>(
    text: &'a [u8],
    arena: &'a Arena,
    limits: Limits,
) -> Result<Option<Expression<'a>>, Diagnostic> {
    let host = Standalone { arena: arena.bump(), syntax: Syntax::Template };
    let all = rest.map(|text: Text<'a, _>| Reading::literal(text.under()).expression());
    arena.session(text, host, limits).run(all).into_result()?
}
