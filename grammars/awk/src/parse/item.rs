//! The top of a program: rules, functions and directives.

use bstr::ByteSlice;
use chainl::prelude::*;

use super::expression::expression;
use super::literal::quoted;
use super::statement::braces;
use super::tokens::{Start, comma, gnu_only, name, newlines, next_mark, next_start};
use super::tokens::{parenthesized, separator, word};
use super::{Awk, Input, Output};
use crate::ast::{Directive, DirectiveKind, Function, Item, Name, Pattern, PatternKind};
use crate::ast::{Rule, Statement};
use crate::error;
use crate::words::GnuWords;

/// `program = newlines { item }`
pub(super) fn program(input: Input<'_>) -> Output<'_, Vec<Item>> {
    preceded(newlines, series(item, separator)).parse(input)
}

/// `item = function | directive | rule`
fn item(input: Input<'_>) -> Output<'_, Item> {
    dispatch!("a rule", next_mark {
        b"function" | b"func" => function.map(Item::Function),
        b"@" => alt((directive.map(Item::Directive), rule.map(Item::Rule))),
        _ => rule.map(Item::Rule),
    })
    .parse(input)
}

/// `rule = [ pattern ] action | pattern item-end`
fn rule(input: Input<'_>) -> Output<'_, Rule> {
    let bare = action.map(|it| Rule { span: it.span, pattern: None, action: Some(it) });
    let guarded = (pattern, commit(alt((action.map(Some), item_end.map(|()| None)))));
    let guarded = guarded.map(|(pattern, action)| Rule {
        span: action.as_ref().map_or(pattern.span, |action| pattern.span.to(action.span)),
        pattern: Some(pattern),
        action,
    });
    alt((bare, guarded)).parse(input)
}

/// `action = braces [ ";" newlines ]`
fn action(input: Input<'_>) -> Output<'_, Statement> {
    terminated(braces, opt(dispatch!(next_byte { b';' => separator }))).parse(input)
}

/// `item-end = separator`, which may be left out at the end.
fn item_end(input: Input<'_>) -> Output<'_, ()> {
    alt((separator, ahead(end))).parse(input)
}

/// `pattern = "BEGIN" | "END" | "BEGINFILE" | "ENDFILE" | expression [ comma expression ]`
fn pattern(input: Input<'_>) -> Output<'_, Pattern> {
    let test = (expression, opt(preceded(comma, commit(expression)))).map(|test| match test {
        (only, None) => PatternKind::Test { condition: only.into() },
        (first, Some(last)) => PatternKind::Range { first: first.into(), last: last.into() },
    });
    alt((
        token("BEGIN").map(|_| PatternKind::Begin),
        token("END").map(|_| PatternKind::End),
        token("BEGINFILE").map(|_| PatternKind::BeginFile),
        token("ENDFILE").map(|_| PatternKind::EndFile),
        test,
    ))
    .build(|kind, at| Pattern { span: at.span(), kind })
    .parse(input)
}

/// `function = ("function" | "func") function-name parameters newlines action`
fn function(input: Input<'_>) -> Output<'_, Function> {
    let mut head = (keyword(&["function", "func"]), commit((function_name, parameters, newlines)));
    let (rest, (keyword, (name, parameters, ()))) = head.parse(input)?;
    let shadowed = GnuWords::among(parameters.iter().map(|name| name.text.as_bytes()));
    let (rest, body) =
        within(|awk: &Awk| &awk.shadowed, |_| shadowed, commit(action)).parse(rest)?;
    Ok((rest, Function { span: keyword.span.to(body.span), name, parameters, body }))
}

/// A name that is no built-in function's.
fn function_name(input: Input<'_>) -> Output<'_, Name> {
    dispatch!("a name", next_start {
        Start::Name | Start::Call => word,
        Start::Builtin(_) => word.build(|name, at| {
            at.report(error::redefined_builtin(&name));
            name
        }),
    })
    .parse(input)
}

/// `parameters = "(" [ name { comma name } ] ")"`
fn parameters(input: Input<'_>) -> Output<'_, Vec<Name>> {
    within(|awk: &Awk| &awk.shadowed, |_| GnuWords::ALL, parenthesized(items(name, comma)))
        .parse(input)
}

/// `directive = "@" ("include" | "load" | "namespace") quoted item-end`
fn directive(input: Input<'_>) -> Output<'_, Directive> {
    use DirectiveKind::{Include, Load, Namespace};
    let kind = symbol(&[("include", Include), ("load", Load), ("namespace", Namespace)]);
    let head = gnu_only("a directive", preceded(token("@"), kind));
    let directive = (head, commit(quoted)).build(|(kind, text), at: At<Input<'_>>| {
        let argument = text.bytes()[1..text.len() - 1].replace("\\\n", "");
        if kind.value == Namespace {
            at.context().is_in_namespace.set(argument != b"awk");
        }
        Directive { span: at.span(), kind: kind.value, argument }
    });
    terminated(directive, commit(item_end)).parse(input)
}
