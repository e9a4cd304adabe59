//! The statements that hold no others.

use std::mem;

use chainl::prelude::*;

use super::expression::{PIPE, expression, expression_from};
use super::operand::{self, array, value};
use super::statement::node;
use super::tokens::{comma, gnu_only, name, next_mark};
use super::{Awk, Input, Output};
use crate::ast::{Expression, ExpressionKind, Redirection, RedirectionKind};
use crate::ast::{Statement, StatementKind as Kind};

/// `simple = print | delete | expression`
pub(super) fn simple(input: Input<'_>) -> Output<'_, Statement> {
    node(dispatch!("a statement", next_mark {
        b"print" | b"printf" => print,
        b"delete" => delete,
        _ => expression.map(|expression| Kind::Expression { expression }),
    }))
    .parse(input)
}

/// `jump = "break" | "continue" | "next" | "nextfile" | "exit" [ expression ] | "return" [ value ]`
pub(super) fn jump(input: Input<'_>) -> Output<'_, Statement> {
    node(dispatch!("a statement", next_mark {
        b"break" => token("break").map(|_| Kind::Break),
        b"continue" => token("continue").map(|_| Kind::Continue),
        b"next" => token("next").map(|_| Kind::Next),
        b"nextfile" => token("nextfile").map(|_| Kind::NextFile),
        b"exit" => preceded(token("exit"), opt(expression)).map(|status| Kind::Exit { status }),
        b"return" => preceded(token("return"), opt(value)).map(|value| Kind::Return { value }),
    }))
    .parse(input)
}

/// `print = ("print" | "printf") [ expression { comma expression } ] [ redirection ]`
fn print(input: Input<'_>) -> Output<'_, Kind> {
    let list = separated_list0(comma, expression);
    let arguments = within(|awk: &Awk| &awk.is_in_print, |_| true, list).map(without_parentheses);
    (symbol(&[("print", false), ("printf", true)]), arguments, opt(redirection))
        .map(|(keyword, arguments, redirection)| Kind::Print {
            is_formatted: keyword.value,
            arguments,
            redirection: redirection.map(Box::new),
        })
        .parse(input)
}

/// Only its end tells `print (a, b)` from `print (a, b) in c`. Opening the list afterwards spares
/// reading it twice.
fn without_parentheses(mut arguments: Vec<Expression>) -> Vec<Expression> {
    match &mut arguments[..] {
        [Expression { kind: ExpressionKind::List { items }, .. }] => mem::take(items),
        _ => arguments,
    }
}

/// `redirection = (">" | ">>" | "|" | "|&") concatenation`
fn redirection(input: Input<'_>) -> Output<'_, Redirection> {
    use RedirectionKind::{Append, Coprocess, Pipe, Write};
    let posix = symbol(&[(">", Write), (">>", Append), ("|", Pipe)]);
    let operator =
        label("a redirection", alt((posix, gnu_only("`|&`", symbol(&[("|&", Coprocess)])))));
    (operator, commit(given(PIPE, expression_from)))
        .build(|(operator, target), at| Redirection {
            span: at.span(),
            kind: operator.value,
            target,
        })
        .parse(input)
}

/// `delete = "delete" (array | "(" name ")")`
fn delete(input: Input<'_>) -> Output<'_, Kind> {
    let whole = operand::node(name.map(|name| ExpressionKind::Variable { name }));
    let called = gnu_only("`delete` with parentheses", bracketed("(", whole, ")"));
    preceded(token("delete"), commit(label("an array", alt((array, called)))))
        .map(|target| Kind::Delete { target })
        .parse(input)
}
