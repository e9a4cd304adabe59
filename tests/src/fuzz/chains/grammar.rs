//! The language twice on the toolkit. The trees are S-expressions.

use chainl::prelude::*;

type Operator = Spanned<&'static str>;

fn binary(left: String, operator: Operator, right: String) -> String {
    format!("({} {left} {right})", operator.value)
}

fn choice(first: String, links: Links<Span, String>) -> String {
    links.fold(format!("(| {first}"), |tree, (_, next)| format!("{tree} {next}")) + ")"
}

fn conditional(test: String, yes: String, no: String) -> String {
    format!("(? {test} {yes} {no})")
}

fn atom<I: Source>(input: I, inner: fn(I) -> ParseResult<I, String>) -> ParseResult<I, String> {
    let name = keyword(&["a", "b"]).map(|name| name.value.to_owned());
    alt((name, bracketed("(", inner, ")"))).parse(input)
}

pub(super) fn table<I: Source>(input: I) -> ParseResult<I, String> {
    operators(|input| atom(input, table))
        .ternary(1, token("?"), ":", conditional)
        .flat(2, token("|"), choice)
        .non_associative(3, keyword(&["<"]), binary)
        .left(4, keyword(&["+", "-"]), binary)
        .right(5, keyword(&["^"]), binary)
        .prefix(6, token("-"), |_, operand| format!("(- {operand})"))
        .postfix(7, token("!"), |operand, _| format!("(! {operand})"))
        .parse(input)
}

pub(super) fn chains<I: Source>(input: I) -> ParseResult<I, String> {
    let power = chain_right(unary, keyword(&["^"]), binary);
    let sum = chain_left(power, keyword(&["+", "-"]), binary);
    let comparison = non_associative(sum, keyword(&["<"]), binary);
    let branches = preceded(token("?"), commit(nested((chains, token(":"), chains))));
    (chain_flat(comparison, token("|"), choice), opt(branches))
        .map(|(test, branches)| match branches {
            Some((yes, _, no)) => conditional(test, yes, no),
            None => test,
        })
        .parse(input)
}

fn unary<I: Source>(input: I) -> ParseResult<I, String> {
    let negation = preceded(token("-"), commit(nested(unary))).map(|tree| format!("(- {tree})"));
    let postfix = (|input| atom(input, chains), many0(token("!")))
        .map(|(atom, marks)| marks.iter().fold(atom, |tree, _| format!("(! {tree})")));
    alt((negation, postfix)).parse(input)
}
