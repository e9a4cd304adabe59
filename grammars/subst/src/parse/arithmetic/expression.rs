//! The operators of arithmetic.

use chainl::prelude::*;

use super::operand::{Node, operand, starts_variable};
use super::reading::{Input, Output};
use crate::ast::BinaryOperator::{self, *};
use crate::ast::UnaryOperator::{self, Complement, Minus, Not, Plus, PreDecrement, PreIncrement};
use crate::ast::{Assign, Chain, Conditional, Expression, Link, Power, Unary};
use crate::error;
use crate::parse::host::Host;

const ASSIGNMENTS: &[(&str, Option<BinaryOperator>)] = &[
    ("=", None),
    ("+=", Some(Add)),
    ("-=", Some(Subtract)),
    ("*=", Some(Multiply)),
    ("/=", Some(Divide)),
    ("%=", Some(Remainder)),
    ("<<=", Some(ShiftLeft)),
    (">>=", Some(ShiftRight)),
    ("&=", Some(BitAnd)),
    ("^=", Some(BitXor)),
    ("|=", Some(BitOr)),
];

/// `[ expression ]`
pub(super) fn optional_expression<'s, 'a, H: Host<'a>>(
    input: Input<'s, 'a, H>,
) -> Output<'s, 'a, H, Option<Node<'a, H>>> {
    if input.skip_trivia().is_at_end() {
        return Ok((input, None));
    }
    // Most arithmetic is one operand, which needs no table.
    let (rest, expression) = match input.bytes().trim_ascii().iter().all(u8::is_ascii_alphanumeric)
    {
        true => operand(input)?,
        false => expression(input)?,
    };
    match rest.skip_trivia() {
        end if end.is_at_end() => Ok((rest, Some(expression))),
        stray => {
            stray.fail(error::stray_in_arithmetic(&stray.describe_token(), stray.token_span()))
        }
    }
}

/// `expression`, with the precedence of C and `**` above multiplication.
pub(super) fn expression<'s, 'a, H: Host<'a>>(
    input: Input<'s, 'a, H>,
) -> Output<'s, 'a, H, Node<'a, H>> {
    let reading = *input.context();
    let arena = reading.arena();
    let chain = |first: Node<'a, H>, links: Links<Spanned<BinaryOperator>, Node<'a, H>>| {
        let links = &*arena.alloc_slice_fill_iter(links.map(|(operator, operand)| Link {
            span: reading.span(operator.span).to(operand.span()),
            operator: operator.value,
            operand,
        }));
        let span = links.last().map_or(first.span(), |last| first.span().to(last.span));
        Expression::Chain(arena.alloc(Chain { span, first, links }))
    };
    let assign = |target: Node<'a, H>,
                  operator: Spanned<Option<BinaryOperator>>,
                  value: Node<'a, H>| {
        if !matches!(target, Expression::Variable(_) | Expression::Word(_)) {
            input.report(error::not_assignable(operator.span));
        }
        let span = target.span().to(value.span());
        Expression::Assign(arena.alloc(Assign { span, target, operator: operator.value, value }))
    };
    let conditional = |condition: Node<'a, H>, then, otherwise: Node<'a, H>| {
        let span = condition.span().to(otherwise.span());
        Expression::Conditional(arena.alloc(Conditional { span, condition, then, otherwise }))
    };
    let power = |base: Node<'a, H>, _, exponent: Node<'a, H>| {
        Expression::Power(arena.alloc(Power {
            span: base.span().to(exponent.span()),
            base,
            exponent,
        }))
    };
    let unary = |operator: Spanned<UnaryOperator>, operand: Node<'a, H>| {
        let span = reading.span(operator.span).to(operand.span());
        Expression::Unary(arena.alloc(Unary { span, operator: operator.value, operand }))
    };

    let mut table = operators(operand)
        .flat(1, symbol(&[(",", Comma)]), chain)
        .right(2, symbol(ASSIGNMENTS), assign)
        .ternary(3, token("?"), ":", conditional)
        .flat(4, symbol(&[("||", Or)]), chain)
        .flat(5, symbol(&[("&&", And)]), chain)
        .flat(6, symbol(&[("|", BitOr)]), chain)
        .flat(7, symbol(&[("^", BitXor)]), chain)
        .flat(8, symbol(&[("&", BitAnd)]), chain)
        .flat(9, symbol(&[("==", Equal), ("!=", NotEqual)]), chain)
        .flat(
            10,
            symbol(&[("<", Less), ("<=", LessOrEqual), (">", Greater), (">=", GreaterOrEqual)]),
            chain,
        )
        .flat(11, symbol(&[("<<", ShiftLeft), (">>", ShiftRight)]), chain)
        .flat(12, sign, chain)
        .flat(13, symbol(&[("*", Multiply), ("/", Divide), ("%", Remainder)]), chain)
        .right(14, token("**"), power)
        .prefix(15, prefix_operator, unary);
    table.parse_complete(input)
}

/// `++` and `--` are one operator only beside a variable: `1--2` is 3.
fn increment<'s, 'a, H: Host<'a>>(
    input: Input<'s, 'a, H>,
) -> Option<(Input<'s, 'a, H>, Spanned<UnaryOperator>)> {
    let operator = match input.bytes() {
        [b'+', b'+', ..] => PreIncrement,
        [b'-', b'-', ..] => PreDecrement,
        _ => return None,
    };
    let rest = input.advance(2);
    starts_variable(rest.skip_trivia()).then(|| (rest, Spanned::new(operator, input.span_to(rest))))
}

/// `"+" | "-"`
fn sign<'s, 'a, H: Host<'a>>(
    input: Input<'s, 'a, H>,
) -> Output<'s, 'a, H, Spanned<BinaryOperator>> {
    match increment(input) {
        Some(_) => input.mismatch(),
        None => symbol(&[("+", Add), ("-", Subtract)]).parse_complete(input),
    }
}

/// `"++" | "--" | "+" | "-" | "!" | "~"`
fn prefix_operator<'s, 'a, H: Host<'a>>(
    input: Input<'s, 'a, H>,
) -> Output<'s, 'a, H, Spanned<UnaryOperator>> {
    let mut signs =
        label("an operand", symbol(&[("+", Plus), ("-", Minus), ("!", Not), ("~", Complement)]));
    increment(input).map_or_else(|| signs.parse_complete(input), Ok)
}
