//! Options that the program's model describes, read as `getopt_long` reads them.

use bstr::ByteSlice;
use chainl::Argument;
use chainl::prelude::*;

use super::group::group;
use super::operands::operand;
use super::scan::{self, Listed, is_dash_operand, known_start, name_in, takes_next};
use super::state::{Input, Next, Output, add, next_argument, report, taken_as};
use super::unknown::ambiguous_long;
use crate::ast::Value;
use crate::error;
use crate::model::{Arity, Found, NUMBER, Shell};
use crate::scheme::Style;
use crate::token::SemanticType::{self, *};

/// The types of an option that is a word: alone, with `=`, and before its value.
type WordTypes = [SemanticType; 3];

const GNU: WordTypes = [GnuSwitch, GnuExplicitAssignment, GnuImplicitAssignmentLeftSide];
const X_WORD: WordTypes = [X2lktSwitch, X2lktExplicitAssignment, X2lktImplicitAssignmentLeftSide];
const REVERSE: WordTypes = [X2lktReverseSwitch, X2lktExplicitAssignment, X2lktReverseSwitch];

/// `described = "-" | dash-operand | number | long | x-word | group`
#[inline(always)]
pub(super) fn described<'s, 'a>(input: Input<'s, 'a>, next: Next<'a>) -> Output<'s, 'a> {
    let (model, state) = (next.0, input.context());
    let has_plus = state.has(Style::X2lktReverseSwitch);
    let x_word = || only_if(model.has_x_words(), given(next, x_word));
    dispatch!(known_start {
        (b"-", true) => given(next, lone_dash),
        ([b'-', text @ ..], _) if is_dash_operand(model, text) => operand,
        ([b'-', b'-', ..], _) => alt((given(next, number), given(next, long))),
        ([b'-', ..], _) => alt((given(next, number), x_word(), given(next, group))),
        // A shell takes a lone `+` for a group without letters.
        (b"+", true) if has_plus && model.shell != Shell::Unspecified => {
            taken_as(X2lktReverseSwitch)
        },
        ([b'+', _, ..], _) if has_plus => alt((x_word(), given(next, group))),
        ([_, ..], true) if state.has(Style::HeadlessOption) => given(next, group),
    })
    .parse(input)
}

/// `"-"`, where it is an option, as for `env` and `su`.
fn lone_dash<'s, 'a>(input: Input<'s, 'a>, (model, _): Next<'a>) -> Output<'s, 'a> {
    let Some((name, option)) = model.named(b"-") else { return input.mismatch() };
    taken_as(PosixShortSwitch)
        .build(|(), at| add(input, at.span(), name, None, Some(option)))
        .parse(input)
}

/// `number = "-" [ "-" | "+" ] digits [ unit ]`, as in `head -5`, `nice --5` and `tail -5c`.
#[inline(always)]
fn number<'s, 'a>(input: Input<'s, 'a>, (model, flag): Next<'a>) -> Output<'s, 'a> {
    let Some(((name, option), end)) = scan::number(model, flag) else { return input.mismatch() };
    taken_as(PosixShortStickyValue)
        .build(|(), at| add(input, at.span(), name, Some(Value::new(flag, 1..end)), Some(option)))
        .parse(input)
}

/// `long = word-option | negation`, where the name has two dashes and may be cut short.
fn long<'s, 'a>(input: Input<'s, 'a>, (model, flag): Next<'a>) -> Output<'s, 'a> {
    let Some(typed) = name_in(flag) else { return input.mismatch() };
    match model.long(typed) {
        Found::One(name, option) => word_option(input, (flag, typed.len(), (name, option), GNU)),
        Found::Negation if typed == flag.text() => taken_as(GnuSwitch)
            .build(|(), _| {
                add(input, flag.span_of(0..typed.len()), typed.to_str_lossy(), None, None)
            })
            .parse(input),
        Found::Several(names) => {
            ambiguous_long(input, typed, flag.span_of(0..typed.len()), &names);
            super::inferred::flag(input, flag)
        }
        Found::Negation | Found::None => input.mismatch(),
    }
}

/// `x-word = word-option`, where the name has one dash or a plus.
fn x_word<'s, 'a>(input: Input<'s, 'a>, (model, flag): Next<'a>) -> Output<'s, 'a> {
    let is_letter =
        |name: &[u8]| name.len() == 2 && input.context().has(Style::PosixShortStickyValue);
    let typed = name_in(flag).filter(|typed| !typed.starts_with(NUMBER) && !is_letter(typed));
    let listed =
        typed.and_then(|typed| model.named(typed)).or_else(|| scan::before_mark(model, flag));
    let Some(listed) = listed else { return input.mismatch() };
    let types = if listed.0.starts_with('+') { REVERSE } else { X_WORD };
    word_option(input, (flag, listed.0.len(), listed, types))
}

/// `word-option = name "=" value | name next-argument | name`, where `typed` bytes are the name.
fn word_option<'s, 'a>(
    input: Input<'s, 'a>,
    (flag, typed, (name, option), types): (&'a Argument<'a>, usize, Listed<'a>, WordTypes),
) -> Output<'s, 'a> {
    let ([switch, explicit, left_side], span) = (types, flag.span_of(0..typed));
    let value_type = left_side.value_type().unwrap_or(X2lktImplicitAssignmentValue);
    let allowed = input.context().scheme.get().allowed();
    let attached = taken_as(explicit).build(|(), _| {
        let value = Value::after(flag, typed + 1);
        if option.arity == Arity::None {
            report(input, error::unexpected_value(name, span, value.span()));
        } else if !allowed.contains(explicit) {
            report(input, error::foreign_style(flag, explicit));
        }
        Some(value)
    });
    let detached =
        preceded(taken_as(left_side), given(((name, option), span, value_type), next_value));
    let alone = taken_as(switch).build(|(), _| {
        if option.arity == Arity::Required {
            report(input, error::value_after_equals(name, &option.value_name, span));
        }
        None
    });
    let has_next = allowed.contains(value_type) && takes_next(option, input.arguments().get(1));
    alt((only_if(typed < flag.text().len(), attached), only_if(has_next, detached), alone))
        .build(|value, _| add(input, span, name, value, Some(option)))
        .parse(input)
}

/// `next-argument`: the value of the option at `span`, whatever it looks like.
#[inline(always)]
pub(super) fn next_value<'s, 'a>(
    input: Input<'s, 'a>,
    ((name, option), span, semantic): (Listed<'_>, Span, SemanticType),
) -> Output<'s, 'a, Option<Value<'a>>> {
    let Some(value) = next_argument(&input) else {
        report(input, error::missing_value(name, &option.value_name, span));
        return Ok((input, None));
    };
    taken_as(semantic).map(|()| Some(Value::after(value, 0))).parse(input)
}
