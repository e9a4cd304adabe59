//! On winnow's Pratt parser, and on its folds. Both dispatch on the first character, as its
//! manual advises for speed.

use winnow::ascii::{alpha1, dec_uint, multispace0};
use winnow::combinator::Infix::{Left, Right};
use winnow::combinator::{
    delimited, dispatch, empty, expression, fail, opt, peek, preceded, repeat, separated_foldl1,
    separated_foldr1, terminated,
};
use winnow::error::ContextError;
use winnow::token::any;
use winnow::{LocatingSlice, Parser, Result};

use crate::Op::{self, *};
use crate::{Expr, Kind};

type Input<'a> = LocatingSlice<&'a [u8]>;

pub fn parse_with_pratt(source: &str) -> Option<Vec<Expr>> {
    program(source, pratt)
}

pub fn parse_with_folds(source: &str) -> Option<Vec<Expr>> {
    program(source, folds)
}

fn pratt(input: &mut Input<'_>) -> Result<Expr> {
    expression(|input: &mut _| operand(input, pratt))
        .infix(dispatch! {any;
            b'|' => b'|'.value(Left(1, |_, a, b| Ok(Expr::binary(a, Or, b)))),
            b'&' => b'&'.value(Left(2, |_, a, b| Ok(Expr::binary(a, And, b)))),
            b'=' => b'='.value(Left(3, |_, a, b| Ok(Expr::binary(a, Eq, b)))),
            b'!' => b'='.value(Left(3, |_, a, b| Ok(Expr::binary(a, Ne, b)))),
            b'<' => dispatch! {opt(b'=');
                Some(_) => Left(3, |_, a, b| Ok(Expr::binary(a, Le, b))),
                None => Left(3, |_, a, b| Ok(Expr::binary(a, Lt, b))),
            },
            b'>' => dispatch! {opt(b'=');
                Some(_) => Left(3, |_, a, b| Ok(Expr::binary(a, Ge, b))),
                None => Left(3, |_, a, b| Ok(Expr::binary(a, Gt, b))),
            },
            b'+' => Left(5, |_, a, b| Ok(Expr::binary(a, Add, b))),
            b'-' => Left(5, |_, a, b| Ok(Expr::binary(a, Sub, b))),
            b'*' => Left(7, |_, a, b| Ok(Expr::binary(a, Mul, b))),
            b'/' => Left(7, |_, a, b| Ok(Expr::binary(a, Div, b))),
            b'%' => Left(7, |_, a, b| Ok(Expr::binary(a, Rem, b))),
            b'^' => Right(9, |_, a, b| Ok(Expr::binary(a, Pow, b))),
            _ => fail,
        })
        .parse_next(input)
}

fn folds(input: &mut Input<'_>) -> Result<Expr> {
    let comparator = dispatch! {any;
        b'=' => b'='.value(Eq),
        b'!' => b'='.value(Ne),
        b'<' => opt(b'=').map(|equal| equal.map_or(Lt, |_| Le)),
        b'>' => opt(b'=').map(|equal| equal.map_or(Gt, |_| Ge)),
        _ => fail,
    };
    let multiplier = dispatch! {any;
        b'*' => empty.value(Mul),
        b'/' => empty.value(Div),
        b'%' => empty.value(Rem),
        _ => fail,
    };
    let adder = dispatch! {any; b'+' => empty.value(Add), b'-' => empty.value(Sub), _ => fail};
    let operand = |input: &mut _| operand(input, folds);
    let power = separated_foldr1(operand, b'^'.value(Pow), Expr::binary);
    let product = separated_foldl1(power, multiplier, Expr::binary);
    let sum = separated_foldl1(product, adder, Expr::binary);
    let comparison = separated_foldl1(sum, comparator, Expr::binary);
    let conjunction = separated_foldl1(comparison, "&&".value(And), Expr::binary);
    separated_foldl1(conjunction, "||".value(Or), Expr::binary).parse_next(input)
}

fn program<'a>(
    source: &'a str,
    expression: impl Parser<Input<'a>, Expr, ContextError>,
) -> Option<Vec<Expr>> {
    let statements = repeat(0.., terminated(expression, b';'));
    terminated(statements, multispace0).parse(Input::new(source.as_bytes())).ok()
}

/// Prefix operators are read here because `Prefix` cannot see where its operator stood.
fn operand<'a>(
    input: &mut Input<'a>,
    expression: impl Fn(&mut Input<'a>) -> Result<Expr> + Copy,
) -> Result<Expr> {
    let leaf = |(kind, span)| Expr::new(kind, span);
    let unary = |op: Op| {
        (any.span(), move |input: &mut _| operand(input, expression))
            .map(move |(span, operand)| Expr::unary(span.start, op, operand))
    };
    let bare = dispatch! {peek(any);
        b'0'..=b'9' => dec_uint.map(Kind::Number).with_span().map(leaf),
        b'(' => delimited(b'(', expression, b')').with_span().map(|(inner, span)| inner.grouped(span)),
        b'-' => unary(Neg),
        b'!' => unary(Not),
        _ => alpha1.map(|_| Kind::Name).with_span().map(leaf),
    };
    preceded(multispace0, terminated(bare, multispace0)).parse_next(input)
}
