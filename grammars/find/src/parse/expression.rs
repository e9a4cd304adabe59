//! The operators, from the loosest to the tightest.

use std::iter;

use chainl::nom::multi::{many0_count, many1_count};
use chainl::prelude::*;
use chainl::{Argument, Error, OpenBlock};

use super::preamble::{before_operand, interspersed};
use super::primary::primary;
use super::scan::next_word;
use super::stray::{stray, unknown, words};
use super::{Input, Output, bare, require_dialect};
use crate::ast::{Chain, Expr, Keyword, Negation, Unary};
use crate::dialect::Dialect;
use crate::error::Part;
use crate::table::{self, AND, CLOSE, COMMA, EXCLUDE, NOT, OPEN, OR, Operator};
use crate::{codes, error};

/// `list = clause { "," clause }`
fn list(input: Input<'_>) -> Output<'_, Expr> {
    chain_flat(clause, operator(COMMA), joined(Expr::Comma)).parse(input)
}

/// `clause = term { ("-o" | "-or") term }`
fn clause(input: Input<'_>) -> Output<'_, Expr> {
    chain_flat(term, operator(OR), joined(Expr::Or)).parse(input)
}

/// `term = factor { ["-a" | "-and"] factor }`
fn term(input: Input<'_>) -> Output<'_, Expr> {
    chain_flat(factor, opt(operator(AND)), joined(Expr::And)).parse(input)
}

/// `factor = leaf | group | negation | exclusion | flag-operand`
fn factor(input: Input<'_>) -> Output<'_, Expr> {
    let factor = label("an expression", alt((leaf, group, negation, exclusion, flag_operand)));
    terminated(factor, interspersed).parse(input)
}

/// `leaf = primary | unknown | stray`
fn leaf(input: Input<'_>) -> Output<'_, Expr> {
    alt((primary.map(Expr::Primary), unknown, stray)).parse(input)
}

/// `flag-operand`: the flag that bfs has just passed, where an operand is due. It is true.
fn flag_operand(input: Input<'_>) -> Output<'_, Expr> {
    let Some(flag) = passed_flag(&input) else { return input.mismatch() };
    input.context().flag_operand.set(None);
    Ok((input, Expr::Primary(bare("-true", Keyword::True, flag))))
}

fn passed_flag(input: &Input<'_>) -> Option<Span> {
    let (flag, end) = input.context().flag_operand.get()?;
    (end == input.position()).then_some(flag)
}

/// `group = "(" list ")"`, where each bracket has two spellings.
fn group(input: Input<'_>) -> Output<'_, Expr> {
    let nothing = alt((end, ahead(symbol(CLOSE)).map(drop), misplaced_operator));
    let inside = preceded(operator(OPEN), alt((list.map(Some), nothing.map(|()| None))));
    // The bracket is read inside the block, so that one past the nesting limit has no other fault.
    block(ahead(symbol(OPEN)), inside, ")")
        .or_else(other_closer)
        .try_build(|(_, operand), at| match operand {
            Some(operand) => Ok(Expr::Group(Unary { span: at.span(), operand: operand.into() })),
            None => Err(error::empty_group(at.span())),
        })
        .parse(input)
}

/// `"-)"`, where a group has no `)`.
fn other_closer<'a>(input: Input<'a>, group: OpenBlock<Input<'a>>) -> Output<'a, ()> {
    let unclosed =
        |place: Input<'a>| error::unclosed(group.opener().rest().token_span(), place.token_span());
    spelling(CLOSE).or_fail(unclosed).map(drop).parse(input)
}

/// `negation = ("!" | "-not") { "!" | "-not" } prefixed`
fn negation(input: Input<'_>) -> Output<'_, Expr> {
    let (rest, first) = operator(NOT).parse(input)?;
    let another = dispatch!(passed_flag { None => operator(NOT) });
    (many0_count(another), given(first, prefixed))
        .map(|(more, operand)| {
            Expr::Not(Negation { span: first.span().to(operand.span()), count: 1 + more, operand })
        })
        .parse(rest)
}

/// `exclusion = "-exclude" prefixed`
fn exclusion(input: Input<'_>) -> Output<'_, Expr> {
    let (rest, exclude) = operator(EXCLUDE).parse(input)?;
    nested(given(exclude, prefixed))
        .map(|operand| Expr::Exclude(Unary { span: exclude.span().to(operand.span()), operand }))
        .parse(rest)
}

/// `prefixed = flag-operand | { phantom } factor`, after the prefix `operator`.
fn prefixed<'a>(input: Input<'a>, operator: &Argument<'_>) -> Output<'a, Box<Expr>> {
    let operand = || factor.or_fail(|_| error::missing_expression(operator, "after"));
    let after_phantoms = (many1(preceded(ahead(phantom), leaf)), nested(operand()))
        .map(|(phantoms, last)| Expr::And(chain(phantoms.into_iter().chain([last]))));
    alt((flag_operand, after_phantoms, operand())).map(Box::new).parse(input)
}

/// An operator, and what may stand before its operand.
fn operator<'a>(
    spellings: Operator,
) -> impl Parser<Input<'a>, Output = &'a Argument<'a>, Error = Error> {
    terminated(spelling(spellings), (before_operand, no_phantom_operand))
}

/// Any spelling of an operator, in any dialect.
fn spelling<'a>(
    spellings: Operator,
) -> impl Parser<Input<'a>, Output = &'a Argument<'a>, Error = Error> {
    symbol(spellings).build(|dialects, at: At<Input<'a>>| {
        require_dialect(at.read(), Part::Operator, dialects.value);
        &at.read().arguments()[0]
    })
}

/// `phantom = "-daystart" | "-files0-from" file`. GNU find leaves these out of its tree, so an
/// operator does not see them.
#[inline]
fn phantom(input: Input<'_>) -> Output<'_, ()> {
    let is_gnu = input.context().dialect == Dialect::Gnu;
    dispatch!(next_word {
        Some(b"-daystart") if is_gnu => argument.map(drop),
        Some(b"-files0-from") if is_gnu => (argument, opt(argument)).map(drop),
    })
    .parse(input)
}

/// Reads nothing, and is broken where an operand is due and only phantoms stand.
fn no_phantom_operand(input: Input<'_>) -> Output<'_, ()> {
    let operator = alt((symbol(AND), symbol(OR), symbol(COMMA), symbol(CLOSE)));
    not_ahead((many1_count(phantom), alt((end, operator.map(drop)))))
        .or_fail(|place| error::phantom_operand(&place.arguments()[0]))
        .parse(input)
}

fn joined<Op>(node: fn(Chain) -> Expr) -> impl Fn(Expr, Links<Op, Expr>) -> Expr {
    move |first, links| node(chain(iter::once(first).chain(links.map(|link| link.1))))
}

fn chain(operands: impl IntoIterator<Item = Expr>) -> Chain {
    let operands = Vec::from_iter(operands);
    let ends = operands.first().zip(operands.last());
    let span = ends.map(|(first, last)| first.span().to(last.span())).unwrap_or_default();
    Chain { span, operands }
}

/// The error for a `)` or a binary operator where none can stand.
fn misplaced_operator(input: Input<'_>) -> Output<'_, ()> {
    match input.first() {
        Some(close) if table::spells(CLOSE, close.text()) => input.fail(error::unopened(close)),
        Some(binary) => input.fail(error::missing_expression(binary, "before")),
        None => input.mismatch(),
    }
}

/// `expression = [ list ]`, up to the end.
pub(super) fn expression(input: Input<'_>) -> Output<'_, Option<Expr>> {
    let start = alt((ahead(preceded(repeatedly(phantom), end)), no_phantom_operand));
    let whole = delimited(start, opt(list), alt((end, misplaced_operator)));
    match attempt(undoable(|state| state, whole)).parse(input)? {
        (rest, Ok(expression)) => Ok((rest, expression)),
        (_, Err(fault)) => given(&fault, unstructured).map(Some).parse(input),
    }
}

/// `unstructured = { leaf | operator }`. After a `fault` among the operators, the primaries are
/// still read, so that their errors are found and a tree holds them.
fn unstructured<'a>(input: Input<'a>, fault: &Diagnostic) -> Output<'a, Expr> {
    let operator = argument.build(|_, at| Expr::Invalid(words(at)));
    many0(terminated(alt((leaf, operator)), interspersed))
        .build(|parts, at| {
            let expression = Expr::Unstructured(chain(parts));
            if !is_excused(fault, &expression, input) {
                at.report(fault.clone());
            }
            expression
        })
        .parse(input)
}

/// Whether an unknown argument could mend `fault`, or `--help` keeps find from meeting it.
fn is_excused(fault: &Diagnostic, expression: &Expr, input: Input<'_>) -> bool {
    let place = fault.span().unwrap_or_default();
    if fault.is_incomplete() && expression.primaries().any(|last| last.keyword.ends_parsing()) {
        return true;
    }
    let start_points = input.context().start_points.borrow();
    let wildcards = || crate::lint::wildcards(&start_points, expression);
    let earlier = input.arguments().iter().take_while(|word| word.span().end <= place.start);
    let neighbour = earlier.last().map(Argument::span);
    match fault.code() {
        codes::UNOPENED_GROUP => wildcards().any(|wildcard| wildcard.span().end <= place.start),
        codes::UNCLOSED_GROUP => wildcards().any(|wildcard| wildcard.span().start >= place.end),
        _ if neighbour.is_none() => start_points.iter().any(|start| !start.path.is_known()),
        _ => wildcards().any(|wildcard| Some(wildcard.span()) == neighbour),
    }
}
