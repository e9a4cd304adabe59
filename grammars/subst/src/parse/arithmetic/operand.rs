//! The operands of arithmetic.

use super::expression::{expression, optional_expression};
use super::reading::{Formula, Read, all_elements};
use crate::ast::UnaryOperator::{PostDecrement, PostIncrement};
use crate::parse::prelude::*;

pub(super) type Node<'a, H> = Expression<'a, <H as Host<'a>>::Commands>;

/// `operand = "(" expression ")" | number | (variable | word) [ "++" | "--" ]`
pub(super) fn operand<'s, 'a, H: Host<'a>>(
    input: Formula<'s, 'a, H>,
) -> Read<'s, 'a, H, Node<'a, H>> {
    let (reading, arena) = (input.context(), input.context().arena());
    let word = |text| Expression::Word(arena.alloc(reading.subword(text)));
    let operand = dispatch!(next_operand(|position| reading.expansion_len(position)) {
        Some(Operand::Group) => bracketed("(", expression, ")")
            .build(|inner, at| Expression::Group(arena.alloc(Group { span: at.span(), inner }))),
        Some(Operand::Number(length)) => given(length, number),
        Some(Operand::Name(length)) => with_postfix(given(length, variable)),
        Some(Operand::Word(length)) => with_postfix(measured(length).map(word)),
    });
    label("an operand", operand).parse(input)
}

/// `operand [ "++" | "--" ]`
fn with_postfix<'s, 'a: 's, H: Host<'a>>(
    operand: impl Production<Formula<'s, 'a, H>, Node<'a, H>>,
) -> impl Production<Formula<'s, 'a, H>, Node<'a, H>> {
    let postfix = dispatch!(next_pair {
        [b'+', b'+'] => token("++").map(|_| PostIncrement),
        [b'-', b'-'] => token("--").map(|_| PostDecrement),
    });
    (operand, opt(postfix)).build(|(operand, operator), at| {
        operator.map_or(operand, |operator| {
            let unary = Unary { span: at.span(), operator, operand };
            Expression::Unary(at.context().arena().alloc(unary))
        })
    })
}

/// `number = decimal | "0" octal | "0x" hexadecimal | base "#" digits`, of `length` bytes.
fn number<'s, 'a, H: Host<'a>>(
    input: Formula<'s, 'a, H>,
    length: usize,
) -> Read<'s, 'a, H, Node<'a, H>> {
    let reading = input.context();
    measured(length)
        .try_build(|digits, at| {
            let (span, text) = (at.span(), BStr::new(reading.in_host(digits).bytes()));
            let value =
                scan::number_value(text).map_err(|why| error::bad_number(text, why, span))?;
            Ok(Expression::Number(reading.arena().alloc(Number { span, text, value })))
        })
        .parse(input)
}

/// `variable = name [ subscript ]`, with a name of `length` bytes.
fn variable<'s, 'a, H: Host<'a>>(
    input: Formula<'s, 'a, H>,
    length: usize,
) -> Read<'s, 'a, H, Node<'a, H>> {
    let reading = input.context();
    let subscript = |input: Formula<'s, 'a, H>| match next_byte(&input) {
        b'[' => nested(subscript).map(|it| Some(&*reading.arena().alloc(it))).parse(input),
        _ => success(None).parse(input),
    };
    (measured(length), subscript)
        .build(|(name, subscript), at| {
            let parameter = Parameter::Name(BStr::new(reading.in_host(name).bytes()));
            let reference = Reference { span: at.span(), parameter, subscript };
            Expression::Variable(reading.arena().alloc(reference))
        })
        .parse(input)
}

/// `subscript = "[" ("@" | "*" | expression | key) "]"`
fn subscript<'s, 'a, H: Host<'a>>(
    input: Formula<'s, 'a, H>,
) -> Read<'s, 'a, H, Subscript<'a, H::Commands>> {
    let reading = input.context();
    let inside = |text| scan::until_bracket(text, |position| reading.expansion_len(position));
    let (rest, text) = delimited(token("["), inside, token("]"))
        .or_fail(|bracket| error::unclosed_subscript(bracket.token_span()))
        .try_build(|text, at| match text.is_empty() {
            true => Err(error::empty_subscript(at.span())),
            false => Ok(text),
        })
        .parse(input)?;
    if let Some(all) = all_elements(reading.in_host(text)) {
        return Ok((rest, all));
    }
    let (_, index) = attempt(optional_expression).parse(text)?;
    Ok((rest, reading.index_or_key(index.ok(), text.span(), reading.subword(text))))
}
