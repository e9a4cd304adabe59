//! On chumsky's Pratt parser, with its cheapest error type.

use chumsky::pratt::{infix, left, prefix, right};
use chumsky::prelude::*;

use crate::Op::{self, *};
use crate::{Expr, Kind};

pub fn parse(source: &str) -> Option<Vec<Expr>> {
    program().parse(source).into_result().ok()
}

fn program<'a>() -> impl Parser<'a, &'a str, Vec<Expr>> {
    let expression = recursive(|expression| {
        let operand = choice((
            text::int(10).from_str().unwrapped().map(Kind::Number),
            text::ascii::ident().map(|_| Kind::Name),
            expression.delimited_by(just('('), just(')')).map(|inner: Expr| inner.kind),
        ))
        .map_with(|kind, extra| Expr::new(kind, SimpleSpan::into_range(extra.span())))
        .padded();
        let op = |text: &'static str, op: Op| just(text).to(op);
        let comparators =
            (op("==", Eq), op("!=", Ne), op("<=", Le), op(">=", Ge), op("<", Lt), op(">", Gt));
        let multipliers = (op("*", Mul), op("/", Div), op("%", Rem));
        let sign = choice((op("-", Neg), op("!", Not)))
            .map_with(|op, extra| (SimpleSpan::into_range(extra.span()).start, op))
            .padded();
        operand.pratt((
            prefix(7, sign, |(start, op), operand, _| Expr::unary(start, op, operand)),
            infix(right(6), op("^", Pow), |a, op, b, _| Expr::binary(a, op, b)),
            infix(left(5), choice(multipliers), |a, op, b, _| Expr::binary(a, op, b)),
            infix(left(4), op("+", Add).or(op("-", Sub)), |a, op, b, _| Expr::binary(a, op, b)),
            infix(left(3), choice(comparators), |a, op, b, _| Expr::binary(a, op, b)),
            infix(left(2), op("&&", And), |a, op, b, _| Expr::binary(a, op, b)),
            infix(left(1), op("||", Or), |a, op, b, _| Expr::binary(a, op, b)),
        ))
    });
    expression.then_ignore(just(';')).repeated().collect().padded()
}
