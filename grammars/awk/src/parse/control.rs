//! Conditions and loops. A body has read the empty lines after it, so a span ends with the body's.

use chainl::prelude::*;

use super::expression::expression;
use super::literal::{number, regex, string, typed_regex};
use super::operand::array;
use super::simple::simple;
use super::statement::{body, node, statements};
use super::tokens::{Start, name, newlines, next_start, separator};
use super::{Input, Output, join};
use crate::ast::{Branch, Case, Expression, Statement, StatementKind as Kind, UnaryOperator};

/// `condition = "(" expression ")"`
fn condition(input: Input<'_>) -> Output<'_, Expression> {
    commit(bracketed("(", expression, ")")).parse(input)
}

/// `if = branch { else branch } [ else body ]`. It is a loop, so a chain may be of any length.
pub(super) fn if_chain(input: Input<'_>) -> Output<'_, Statement> {
    let branches = separated_list1((token("else"), newlines), branch);
    (branches, opt(preceded(token("else"), body)))
        .map(|(branches, otherwise)| {
            let spans = branches.iter().map(|it| it.span).chain(otherwise.iter().map(|it| it.span));
            let span = spans.reduce(Span::to).unwrap_or_default();
            Statement { span, kind: Kind::If { branches, otherwise: otherwise.map(Box::new) } }
        })
        .parse(input)
}

/// `branch = "if" condition body`
fn branch(input: Input<'_>) -> Output<'_, Branch> {
    (token("if"), condition, body)
        .map(|(keyword, condition, body)| Branch { span: keyword.to(body.span), condition, body })
        .parse(input)
}

/// `while = "while" condition body`
pub(super) fn while_loop(input: Input<'_>) -> Output<'_, Statement> {
    (token("while"), condition, body)
        .map(|(keyword, condition, body)| Statement {
            span: keyword.to(body.span),
            kind: Kind::While { condition, body: body.into() },
        })
        .parse(input)
}

/// `do = "do" body "while" condition newlines`. gawk wants no terminator after it.
pub(super) fn do_loop(input: Input<'_>) -> Output<'_, Statement> {
    let repeat = (token("do"), body, commit(token("while")), condition)
        .map(|(_, body, _, condition)| Kind::Do { body: body.into(), condition });
    terminated(node(repeat), newlines).parse(input)
}

/// `for = for-in | for-steps`
pub(super) fn for_loop(input: Input<'_>) -> Output<'_, Statement> {
    alt((preceded(ahead((token("for"), token("("), name, token("in"))), for_in), for_steps))
        .parse(input)
}

/// `for-in = "for" "(" name "in" array ")" body`
fn for_in(input: Input<'_>) -> Output<'_, Statement> {
    (token("for"), bracketed("(", (name, token("in"), array), ")"), body)
        .map(|(keyword, (variable, _, array), body)| Statement {
            span: keyword.to(body.span),
            kind: Kind::ForIn { variable, array, body: body.into() },
        })
        .parse(input)
}

/// `for-steps = "for" "(" [ simple ] ";" newlines [ expression ] ";" newlines [ simple ] ")" body`
fn for_steps(input: Input<'_>) -> Output<'_, Statement> {
    let part = || opt(simple.map(Box::new));
    let semicolon = || (token(";"), newlines);
    let head = (part(), delimited(semicolon(), opt(expression), semicolon()), part());
    (token("for"), commit(bracketed("(", head, ")")), body)
        .map(|(keyword, (start, condition, step), body)| Statement {
            span: keyword.to(body.span),
            kind: Kind::For { start, condition, step, body: body.into() },
        })
        .parse(input)
}

/// `switch = "switch" condition newlines "{" newlines { case } "}" newlines`
pub(super) fn switch(input: Input<'_>) -> Output<'_, Statement> {
    let cases = block(token("{"), preceded(newlines, series(case, separator)), "}");
    let switch = (token("switch"), condition, newlines, commit(cases))
        .map(|(_, subject, (), (_, cases))| Kind::Switch { subject, cases });
    terminated(node(switch), newlines).parse(input)
}

/// `case = ("case" constant | "default") ":" statements`
fn case(input: Input<'_>) -> Output<'_, Case> {
    let value = preceded(token("case"), commit(constant)).map(Some);
    let head =
        spanned(terminated(alt((value, token("default").map(|_| None))), commit(token(":"))));
    (head, awaiting(&["case", "default"], statements))
        .map(|(head, statements)| {
            let span = statements.last().map_or(head.span, |last| head.span.to(last.span));
            Case { span, value: head.value, statements }
        })
        .parse(input)
}

/// `constant = [ "-" | "+" ] number | string | regex | typed-regex`
fn constant(input: Input<'_>) -> Output<'_, Expression> {
    let sign = symbol(&[("-", UnaryOperator::Minus), ("+", UnaryOperator::Plus)]);
    dispatch!("a number, a string or a regex", next_start {
        Start::Number => number,
        Start::Sign => (sign, number).map(|(sign, number)| join::unary(sign, number)),
        Start::String => string,
        Start::Regex => regex,
        Start::TypedRegex => typed_regex,
    })
    .parse(input)
}
