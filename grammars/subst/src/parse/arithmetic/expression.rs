//! The operators of arithmetic.

use super::operand::{Node, operand};
use super::reading::{Formula, Read};
use crate::ast::BinaryOperator::{self, *};
use crate::ast::UnaryOperator::{self, Complement, Minus, Not, Plus, PreDecrement, PreIncrement};
use crate::parse::prelude::*;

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
    input: Formula<'s, 'a, H>,
) -> Read<'s, 'a, H, Option<Node<'a, H>>> {
    if input.skip_trivia().is_at_end() {
        return Ok((input, None));
    }
    // Most arithmetic is one operand, which needs no table.
    let is_operand = input.bytes().trim_ascii().iter().all(u8::is_ascii_alphanumeric);
    let whole = |input| if is_operand { operand(input) } else { expression(input) };
    let stray = |place: Formula<'s, 'a, H>| {
        error::stray_in_arithmetic(next_token(&place), &place.describe_token(), place.token_span())
    };
    terminated(whole.map(Some), end.or_fail(stray)).parse(input)
}

/// `expression`, with the precedence of C and `**` above multiplication.
pub(super) fn expression<'s, 'a, H: Host<'a>>(
    input: Formula<'s, 'a, H>,
) -> Read<'s, 'a, H, Node<'a, H>> {
    let arena = input.context().arena();
    let chain = |first: Node<'a, H>, links: Links<Spanned<BinaryOperator>, Node<'a, H>>| {
        let links = &*arena.alloc_slice_fill_iter(links.map(|(operator, operand)| Link {
            span: operator.span.to(operand.span()),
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
        let span = operator.span.to(operand.span());
        Expression::Unary(arena.alloc(Unary { span, operator: operator.value, operand }))
    };

    operators(operand)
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
        .prefix(15, prefix_operator, unary)
        .parse(input)
}

/// `"+" | "-"`, unless it is half of a `++` or `--` before a variable.
fn sign<'s, 'a, H: Host<'a>>(
    input: Formula<'s, 'a, H>,
) -> Read<'s, 'a, H, Spanned<BinaryOperator>> {
    only_if(!steps_variable(&input), symbol(&[("+", Add), ("-", Subtract)])).parse(input)
}

/// `"++" | "--" | "+" | "-" | "!" | "~"`
fn prefix_operator<'s, 'a, H: Host<'a>>(
    input: Formula<'s, 'a, H>,
) -> Read<'s, 'a, H, Spanned<UnaryOperator>> {
    let operator = dispatch!(steps_variable {
        true => symbol(&[("++", PreIncrement), ("--", PreDecrement)]),
        false => symbol(&[("+", Plus), ("-", Minus), ("!", Not), ("~", Complement)]),
    });
    label("an operand", operator).parse(input)
}
