//! On chainl's chains, and on its operator table.

use chainl::nom::character::complete::u64 as integer;
use chainl::prelude::*;
use chainl::text::ByteSet;

use crate::Op::{self, *};
use crate::{Expr, Kind};

const COMPARISONS: &[(&str, Op)] =
    &[("==", Eq), ("!=", Ne), ("<=", Le), (">=", Ge), ("<", Lt), (">", Gt)];

pub fn parse_with_chains(source: &str) -> Option<Vec<Expr>> {
    chainl::parse(source, |input| program(input, chains)).into_result().ok()
}

pub fn parse_with_table(source: &str) -> Option<Vec<Expr>> {
    chainl::parse(source, |input| program(input, table)).into_result().ok()
}

fn chains(input: Text<'_>) -> TextResult<'_, Expr> {
    let power = chain_right(|input| operand(input, chains), symbol(&[("^", Pow)]), binary);
    let product = chain_left(power, symbol(&[("*", Mul), ("/", Div), ("%", Rem)]), binary);
    let sum = chain_left(product, symbol(&[("+", Add), ("-", Sub)]), binary);
    let comparison = chain_left(sum, symbol(COMPARISONS), binary);
    let conjunction = chain_left(comparison, symbol(&[("&&", And)]), binary);
    chain_left(conjunction, symbol(&[("||", Or)]), binary).parse(input)
}

fn table(input: Text<'_>) -> TextResult<'_, Expr> {
    operators(|input| operand(input, table))
        .left(1, symbol(&[("||", Or)]), binary)
        .left(2, symbol(&[("&&", And)]), binary)
        .left(3, symbol(COMPARISONS), binary)
        .left(4, symbol(&[("+", Add), ("-", Sub)]), binary)
        .left(5, symbol(&[("*", Mul), ("/", Div), ("%", Rem)]), binary)
        .right(6, symbol(&[("^", Pow)]), binary)
        .parse(input)
}

fn binary(left: Expr, op: Spanned<Op>, right: Expr) -> Expr {
    Expr::binary(left, op.value, right)
}

fn program<'a>(
    input: Text<'a>,
    expression: impl Fn(Text<'a>) -> TextResult<'a, Expr>,
) -> TextResult<'a, Vec<Expr>> {
    many0(terminated(expression, token(";"))).parse(input)
}

fn operand<'a>(
    input: Text<'a>,
    expression: impl Fn(Text<'a>) -> TextResult<'a, Expr> + Copy,
) -> TextResult<'a, Expr> {
    let number = |number: Spanned<u64>| Expr::new(Kind::Number(number.value), number.span.range());
    let name = |name: Text<'a>| Expr::new(Kind::Name, name.span().range());
    let input = input.skip_trivia();
    match input.first() {
        Some(b'0'..=b'9') => spanned(integer).map(number).parse(input),
        Some(b'(') => spanned(bracketed("(", expression, ")"))
            .map(|group| group.value.grouped(group.span.range()))
            .parse(input),
        Some(b'-' | b'!') => {
            (symbol(&[("-", Neg), ("!", Not)]), commit(nested(|input| operand(input, expression))))
                .map(|(op, operand)| Expr::unary(op.span.start as usize, op.value, operand))
                .parse(input)
        }
        _ => label("an operand", run_of(&ByteSet::LETTERS)).map(name).parse(input),
    }
}
