//! Alternatives, groups and back-references.

use std::cell::Cell;

use chainl::prelude::*;

use super::bracket::bracket_expression;
use super::repetition::repetitions;
use super::{Checked, Pattern, next_symbol, operator};
use crate::error;
use crate::options::Dialect;
use crate::scan::regex::Symbol;

/// `expression = alternatives`. It gives the number of groups.
pub(super) fn expression(input: Pattern<'_>) -> Checked<'_, usize> {
    // Only a `)` ends the alternatives early.
    (given(false, alternatives), end.or_fail(error::unopened_group))
        .build(|_, at| at.context().opened.get())
        .parse(input)
}

/// `alternatives = branch { "|" branch }`
///
/// A branch cannot refer to the groups of another one. What follows them all can.
fn alternatives(input: Pattern<'_>, is_in_group: bool) -> Checked<'_> {
    let complete = &input.context().complete;
    let (before, in_any) = (complete.get(), Cell::new(0));
    let alone = || {
        given(is_in_group, branch)
            .build(|(), _| in_any.set(in_any.get() | complete.replace(before)))
    };
    (alone(), repeatedly((operator(Symbol::Or), alone())))
        .build(|_, _| complete.set(in_any.get()))
        .parse(input)
}

/// `branch = [ "^" ] { anchor | atom repetitions }`
///
/// In a basic expression, this is the only place where `^` is an anchor.
fn branch(input: Pattern<'_>, is_in_group: bool) -> Checked<'_> {
    let repeated = preceded(given(is_in_group, atom), repetitions);
    let piece = alt((operator(Symbol::Anchor).map(drop), repeated));
    preceded(opt(token("^")), repeatedly(piece)).parse(input)
}

/// `atom = character | bracket-expression | group | reference`
fn atom(input: Pattern<'_>, is_in_group: bool) -> Checked<'_> {
    let (is_extended, dialect) = (input.context().is_extended, input.context().dialect);
    let character = |length| measured(length).map(drop);
    dispatch!(next_symbol {
        (Symbol::Character, length) => character(length),
        (Symbol::Bracket, _) => bracket_expression,
        (Symbol::Open, _) => group,
        (Symbol::Reference(number), _) => given(number, reference),
        (Symbol::Close, length) if dialect == Dialect::Posix && !is_in_group => character(length),
        (Symbol::Star | Symbol::ShortRepetition, length) if !is_extended => character(length),
        (Symbol::Star | Symbol::ShortRepetition | Symbol::Interval, _) => {
            |place: Pattern<'_>| input.fail(error::nothing_to_repeat(place))
        },
        (Symbol::LoneBackslash, _) => |place: Pattern<'_>| input.fail(error::lone_backslash(place)),
    })
    .parse(input)
}

/// `group = "(" alternatives ")"`
fn group(input: Pattern<'_>) -> Checked<'_> {
    let syntax = input.context();
    let number = syntax.opened.get() + 1;
    syntax.opened.set(number);
    let closer = operator(Symbol::Close).or_fail(|_| error::unclosed_group(input));
    (operator(Symbol::Open), nested(given(true, alternatives)), closer)
        .build(|_, _| {
            if number <= 9 {
                syntax.complete.set(syntax.complete.get() | 1 << number);
            }
        })
        .parse(input)
}

/// `reference = "\1" | … | "\9"`
fn reference(input: Pattern<'_>, number: u8) -> Checked<'_> {
    operator(Symbol::Reference(number))
        .try_build(|_, at| {
            let syntax = at.context();
            if syntax.complete.get() & 1 << number != 0 {
                return Ok(());
            }
            let is_opened = usize::from(number) <= syntax.opened.get();
            Err(error::early_reference(number, at.span(), is_opened, syntax.is_extended))
        })
        .parse(input)
}
