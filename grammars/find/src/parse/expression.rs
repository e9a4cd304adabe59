//! The operators, from the loosest to the tightest.

use std::iter;

use chainl::nom::Err::Error as Absent;
use chainl::nom::combinator::peek;
use chainl::nom::multi::{many0_count, many1_count};
use chainl::prelude::*;
use chainl::{Argument, Error};

use super::preamble::interspersed;
use super::primary::primary;
use super::stray::{stray, unknown, words};
use super::{Input, Output, next_word, require_dialect};
use crate::ast::{Chain, Expr, Negation, Unary};
use crate::dialect::Dialect;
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
    terminated(factor, interspersed).parse(input)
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

/// `negation = ("!" | "-not") { "!" | "-not" } prefixed`
fn negation(input: Input<'_>) -> Output<'_, Expr> {
    let (start, count) = many1_count(operator(NOT)).parse(input)?;
    let (rest, operand) = prefixed(input, start)?;
    Ok((rest, Expr::Not(Negation { span: input.token_span().to(operand.span()), count, operand })))
}

/// `exclusion = "-exclude" prefixed`
fn exclusion(input: Input<'_>) -> Output<'_, Expr> {
    let (rest, operand) =
        preceded(operator(EXCLUDE), nested(|start| prefixed(input, start))).parse(input)?;
    Ok((rest, Expr::Exclude(Unary { span: input.token_span().to(operand.span()), operand })))
}

/// `prefixed = { phantom } factor`, at `input`, for the prefix operator at `operator`.
fn prefixed<'a>(operator: Input<'a>, input: Input<'a>) -> Output<'a, Box<Expr>> {
    let (start, mut phantoms) = many0(preceded(peek(phantom), leaf)).parse(input)?;
    let operand = if phantoms.is_empty() { factor(start) } else { nested(factor).parse(start) };
    match operand {
        Ok((rest, operand)) if !phantoms.is_empty() => {
            phantoms.push(operand);
            Ok((rest, Expr::And(chain(phantoms)).into()))
        }
        Err(Absent(_)) => input.fail(error::missing_expression(argument(operator)?.1, "after")),
        operand => operand.map(|(rest, operand)| (rest, operand.into())),
    }
}

/// Any spelling of an operator, in any dialect, and what may stand before its operand.
fn operator<'a>(spellings: Operator) -> impl Parser<Input<'a>, Output = (), Error = Error> {
    move |input: Input<'a>| {
        let (rest, dialects) = symbol(spellings).parse(input)?;
        require_dialect(input, "operator", dialects.value);
        if spellings == CLOSE {
            Ok((rest, ()))
        } else {
            preceded(interspersed, no_phantom_operand).parse(rest)
        }
    }
}

/// `phantom = "-daystart" | "-files0-from" file`. GNU find leaves these out of its tree, so an
/// operator does not see them.
fn phantom(input: Input<'_>) -> Output<'_, ()> {
    match (next_word(input), input.context().dialect) {
        (Some(b"-daystart"), Dialect::Gnu) => Ok((input.advance(1), ())),
        (Some(b"-files0-from"), Dialect::Gnu) => Ok((input.advance(2), ())),
        _ => input.mismatch(),
    }
}

/// Fails where an operand is due and only phantoms stand.
fn no_phantom_operand(input: Input<'_>) -> Output<'_, ()> {
    let (rest, count) = many0_count(phantom).parse(input)?;
    let is_operand_due =
        |word: &[u8]| [AND, OR, COMMA, CLOSE].iter().any(|it| table::spells(it, word));
    match input.first() {
        Some(option)
            if count > 0 && (rest.is_at_end() || next_word(rest).is_some_and(is_operand_due)) =>
        {
            input.fail(error::phantom_operand(option))
        }
        _ => Ok((input, ())),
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
    let start = alt((peek(preceded(many0_count(phantom), end)), no_phantom_operand));
    let whole = delimited(start, opt(list), alt((end, misplaced_operator)));
    let fault = match attempt(whole).parse(input)? {
        (rest, Ok(expression)) => return Ok((rest, expression)),
        (_, Err(fault)) => fault,
    };
    state.open_at.set(open_at);
    state.guesses.take();
    state.preamble.borrow_mut().truncate(known);
    let part = terminated(alt((leaf, lone_operator)), interspersed);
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
        crate::codes::UNOPENED_GROUP => {
            wildcards().any(|wildcard| wildcard.span().end <= place.start)
        }
        crate::codes::UNCLOSED_GROUP => {
            wildcards().any(|wildcard| wildcard.span().start >= place.end)
        }
        _ if neighbour.is_none() => {
            preamble.start_points.iter().any(|start| !start.path.is_known())
        }
        _ => wildcards().any(|wildcard| Some(wildcard.span()) == neighbour),
    }
}
