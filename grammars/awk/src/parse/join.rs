//! The nodes that the operator table builds.

use chainl::prelude::*;

use super::Input;
use crate::ast::{Expression, ExpressionKind as Kind, Link, Operator, UnaryOperator};

pub(super) fn chain(first: Expression, links: Links<Spanned<Operator>, Expression>) -> Expression {
    linked(first, links)
}

pub(super) fn pair(left: Expression, operator: Spanned<Operator>, right: Expression) -> Expression {
    linked(left, [(operator, right)].into_iter())
}

fn linked(
    first: Expression,
    links: impl Iterator<Item = (Spanned<Operator>, Expression)>,
) -> Expression {
    let links = Vec::from_iter(links.map(|(operator, operand)| Link {
        span: operator.span.to(operand.span),
        operator: operator.value,
        operand,
    }));
    let span = links.last().map_or(first.span, |last| first.span.to(last.span));
    Expression::new(Kind::Chain { first: first.into(), links }, span)
}

pub(super) fn concatenation(first: Expression, links: Links<(), Expression>) -> Expression {
    let start = first.span;
    let operands = Vec::from_iter([first].into_iter().chain(links.map(|(_, operand)| operand)));
    let span = operands.last().map_or(start, |last| start.to(last.span));
    Expression::new(Kind::Concatenation { operands }, span)
}

pub(super) fn unary(operator: Spanned<UnaryOperator>, operand: Expression) -> Expression {
    let span = operator.span.to(operand.span);
    Expression::new(Kind::Unary { operator: operator.value, operand: operand.into() }, span)
}

pub(super) fn conditional(test: Expression, then: Expression, otherwise: Expression) -> Expression {
    let span = test.span.to(otherwise.span);
    let (condition, then, otherwise) = (test.into(), then.into(), otherwise.into());
    Expression::new(Kind::Conditional { condition, then, otherwise }, span)
}

pub(super) fn assignment(
    target: Expression,
    operator: Option<Operator>,
    value: Expression,
) -> Expression {
    let span = target.span.to(value.span);
    Expression::new(Kind::Assignment { target: target.into(), operator, value: value.into() }, span)
}

pub(super) fn typed_assignment(target: Expression, regex: Expression) -> Expression {
    assignment(target, None, regex)
}

pub(super) fn typed_match(
    subject: Expression,
    (operator, regex): (Spanned<Operator>, Expression),
) -> Expression {
    pair(subject, operator, regex)
}

pub(super) fn membership(index: Expression, array: Expression) -> Expression {
    let span = index.span.to(array.span);
    Expression::new(Kind::In { indices: vec![index], array: array.into() }, span)
}

pub(super) fn piped_getline(
    command: Expression,
    getline: Spanned<(bool, Option<Expression>)>,
) -> Expression {
    let (span, (is_coprocess, target)) = (command.span.to(getline.span), getline.value);
    let (command, target) = (command.into(), target.map(Box::new));
    Expression::new(Kind::PipedGetline { command, is_coprocess, target }, span)
}

/// Holds a postfix operator to the nesting limit. `a in b in c` deepens the tree on the side that
/// has been read already, which the table cannot count.
pub(super) fn bounded<'a, Op>(
    input: Input<'a>,
    join: fn(Expression, Op) -> Expression,
) -> impl Fn(Expression, Op) -> Expression {
    // The height of a stand-in says that the limit has been reported.
    const REPORTED: u32 = u32::MAX;
    move |operand, operator| {
        let height = operand.height;
        let node = join(operand, operator);
        let Err(too_deep) = input.limits().below(height as usize).descend(node.span) else {
            return node;
        };
        if height != REPORTED {
            input.report(too_deep);
        }
        Expression { span: node.span, kind: Kind::Invalid, height: REPORTED }
    }
}
