//! On nom-language's `precedence`, with spans from nom_locate.

use nom::branch::alt;
use nom::bytes::complete::tag;
use nom::character::complete::{alpha1, char, multispace0, u64 as integer};
use nom::combinator::{all_consuming, fail, value};
use nom::multi::many0;
use nom::sequence::{delimited, terminated};
use nom::{IResult, Parser};
use nom_language::precedence::{Assoc, Operation, binary_op, precedence, unary_op};
use nom_locate::{LocatedSpan, position};

use crate::Op::{self, *};
use crate::{Expr, Kind};

type Input<'a> = LocatedSpan<&'a [u8]>;

pub fn parse(source: &str) -> Option<Vec<Expr>> {
    let statements = many0(delimited(multispace0, expression, char(';')));
    let mut program = all_consuming(terminated(statements, multispace0));
    program.parse(Input::new(source.as_bytes())).ok().map(|(_, program)| program)
}

fn op<'a>(text: &'static str, op: Op) -> impl Fn(Input<'a>) -> IResult<Input<'a>, Op> {
    move |input| terminated(value(op, tag(text)), multispace0).parse(input)
}

fn expression(input: Input<'_>) -> IResult<Input<'_>, Expr> {
    let comparators =
        (op("==", Eq), op("!=", Ne), op("<=", Le), op(">=", Ge), op("<", Lt), op(">", Gt));
    precedence(
        unary_op(1, (position, alt((op("-", Neg), op("!", Not))))),
        fail(),
        alt((
            binary_op(2, Assoc::Right, op("^", Pow)),
            binary_op(3, Assoc::Left, alt((op("*", Mul), op("/", Div), op("%", Rem)))),
            binary_op(4, Assoc::Left, alt((op("+", Add), op("-", Sub)))),
            binary_op(5, Assoc::Left, alt(comparators)),
            binary_op(6, Assoc::Left, op("&&", And)),
            binary_op(7, Assoc::Left, op("||", Or)),
        )),
        terminated(operand, multispace0),
        |operation: Operation<(Input<'_>, Op), (), Op, Expr>| match operation {
            Operation::Prefix((at, op), inner) => Ok(Expr::unary(at.location_offset(), op, inner)),
            Operation::Binary(left, op, right) => Ok(Expr::binary(left, op, right)),
            Operation::Postfix(..) => Err("there are no postfix operators"),
        },
    )(input)
}

fn operand(input: Input<'_>) -> IResult<Input<'_>, Expr> {
    let group = delimited((char('('), multispace0), expression, char(')'));
    let leaf = alt((integer.map(Kind::Number), alpha1.map(|_| Kind::Name)));
    let (rest, kind) = alt((leaf, group.map(|inner| inner.kind))).parse(input)?;
    Ok((rest, Expr::new(kind, input.location_offset()..rest.location_offset())))
}
