//! The operators, from the loosest to the tightest.

use std::iter;

use chainl::nom::combinator::peek;
use chainl::nom::multi::many1_count;
use chainl::prelude::*;
use chainl::{Argument, Error};

use super::preamble::interspersed;
use super::primary::primary;
use super::stray::{stray, unknown, words};
use super::{Input, Output, next_word, require_dialect};
use crate::ast::{Chain, Expr, Negation, Unary};
use crate::error;
use crate::table::{self, AND, CLOSE, COMMA, EXCLUDE, NOT, OPEN, OR, Operator};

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

/// `factor = leaf | group | negation | exclusion`
fn factor(input: Input<'_>) -> Output<'_, Expr> {
    let factor = label("an expression", alt((leaf, group, negation, exclusion)));
    delimited(interspersed, factor, interspersed).parse(input)
}

/// `leaf = primary | unknown | stray`
fn leaf(input: Input<'_>) -> Output<'_, Expr> {
    alt((primary.map(Expr::Primary), unknown, stray)).parse(input)
}

/// `group = "(" list ")"`, where each bracket has two spellings.
fn group(input: Input<'_>) -> Output<'_, Expr> {
    let inside = nested(preceded(operator(OPEN), opt(list)));
    let (place, operand) = preceded(peek(symbol(OPEN)), inside).parse(input)?;
    match (operand, opt(operator(CLOSE)).parse(place)?) {
        (Some(operand), (rest, Some(()))) => {
            Ok((rest, Expr::Group(Unary { span: input.span_to(rest), operand: operand.into() })))
        }
        (None, (rest, Some(()))) => place.fail(error::empty_group(input.span_to(rest))),
        (None, _) if !place.is_at_end() => misplaced_operator(place),
        _ => place.fail(error::unclosed(input.token_span(), place.token_span())),
    }
}

/// `negation = ("!" | "-not") { "!" | "-not" } factor`
fn negation(input: Input<'_>) -> Output<'_, Expr> {
    let not = preceded(interspersed, operator(NOT));
    let (rest, (count, operand)) = (many1_count(not), prefixed).parse(input)?;
    Ok((rest, Expr::Not(Negation { span: input.token_span().to(operand.span()), count, operand })))
}

/// `exclusion = "-exclude" factor`
fn exclusion(input: Input<'_>) -> Output<'_, Expr> {
    let (rest, operand) = preceded(operator(EXCLUDE), nested(prefixed)).parse(input)?;
    Ok((rest, Expr::Exclude(Unary { span: input.token_span().to(operand.span()), operand })))
}

/// The factor that a prefix operator needs.
fn prefixed(input: Input<'_>) -> Output<'_, Box<Expr>> {
    match (opt(factor).parse(input)?, input.previous()) {
        ((rest, Some(operand)), _) => Ok((rest, operand.into())),
        (_, Some(operator)) => input.fail(error::missing_expression(operator, "after")),
        _ => input.mismatch(),
    }
}

/// Any spelling of an operator, in any dialect.
fn operator<'a>(spellings: Operator) -> impl Parser<Input<'a>, Output = (), Error = Error> {
    move |input: Input<'a>| {
        let (rest, dialects) = symbol(spellings).parse(input)?;
        require_dialect(input, "operator", dialects.value);
        Ok((rest, ()))
    }
}

fn joined<Op>(node: fn(Chain) -> Expr) -> impl Fn(Expr, Links<Op, Expr>) -> Expr {
    move |first, links| node(chain(iter::once(first).chain(links.map(|link| link.1)).collect()))
}

fn chain(operands: Vec<Expr>) -> Chain {
    let ends = operands.first().zip(operands.last());
    let span = ends.map(|(first, last)| first.span().to(last.span())).unwrap_or_default();
    Chain { span, operands }
}

/// The error for a `)` or a binary operator where none can stand.
fn misplaced_operator<O>(input: Input<'_>) -> Output<'_, O> {
    match input.first() {
        Some(close) if table::spells(CLOSE, close.text()) => input.fail(error::unopened(close)),
        Some(binary) => input.fail(error::missing_expression(binary, "before")),
        None => input.mismatch(),
    }
}

/// `expression = [ list ]`, up to the end. If the operators don't fit together, the primaries are
/// still read, so that their errors are found and a tree holds them.
pub(super) fn expression(input: Input<'_>) -> Output<'_, Option<Expr>> {
    let state = input.context();
    let (open_at, known) = (state.open_at.get(), state.preamble.borrow().lengths());
    let whole = terminated(opt(list), alt((end, misplaced_operator)));
    let fault = match attempt(whole).parse(input)? {
        (rest, Ok(expression)) => return Ok((rest, expression)),
        (_, Err(fault)) => fault,
    };
    state.open_at.set(open_at);
    state.guesses.take();
    state.preamble.borrow_mut().truncate(known);
    let part = delimited(interspersed, alt((leaf, lone_operator)), interspersed);
    let (rest, parts) = many0(part).parse(input)?;
    let expression = Expr::Unstructured(chain(parts));
    if !is_excused(&fault, &expression, input) {
        input.report(fault);
    }
    Ok((rest, Some(expression)))
}

fn lone_operator(input: Input<'_>) -> Output<'_, Expr> {
    match next_word(input) {
        Some(_) => Ok((input.advance(1), Expr::Invalid(words(input, input.advance(1))))),
        None => input.mismatch(),
    }
}

/// Whether an unknown argument could mend `fault`, or `--help` keeps find from meeting it.
fn is_excused(fault: &Diagnostic, expression: &Expr, input: Input<'_>) -> bool {
    let place = fault.span().unwrap_or_default();
    if fault.is_incomplete() && expression.primaries().any(|last| last.keyword.ends_parsing()) {
        return true;
    }
    let preamble = input.context().preamble.borrow();
    let wildcards = || crate::lint::wildcards(&preamble.start_points, expression);
    let earlier = input.arguments().iter().take_while(|word| word.span().end <= place.start);
    let neighbour = earlier.last().map(Argument::span);
    match fault.code() {
        error::UNOPENED => wildcards().any(|wildcard| wildcard.span().end <= place.start),
        error::UNCLOSED => wildcards().any(|wildcard| wildcard.span().start >= place.end),
        _ if neighbour.is_none() => {
            preamble.start_points.iter().any(|start| !start.path.is_known())
        }
        _ => wildcards().any(|wildcard| Some(wildcard.span()) == neighbour),
    }
}
