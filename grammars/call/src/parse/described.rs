//! Options that the program's model describes, read as `getopt_long` reads them.

use chainl::prelude::*;

use super::group::group;
use super::operands::operand;
use super::scan::{self, Listed, is_dash_operand, known_start, long_name, takes_next, x_name};
use super::state::{Input, Output, report, taken_as};
use crate::ast::Value;
use crate::error;
use crate::model::{Arity, Found, Model, Shell};
use crate::scheme::Style;
use crate::token::SemanticType::{self, *};

/// The types of an option that is a word: alone, before its value, and with `=`.
struct WordTypes {
    switch: SemanticType,
    left_side: SemanticType,
    value: SemanticType,
    explicit: SemanticType,
}

const GNU: WordTypes = WordTypes {
    switch: GnuSwitch,
    left_side: GnuImplicitAssignmentLeftSide,
    value: GnuImplicitAssignmentValue,
    explicit: GnuExplicitAssignment,
};

const X_TOOLKIT: WordTypes = WordTypes {
    switch: X2lktSwitch,
    left_side: X2lktImplicitAssignmentLeftSide,
    value: X2lktImplicitAssignmentValue,
    explicit: X2lktExplicitAssignment,
};

const REVERSE: WordTypes =
    WordTypes { switch: X2lktReverseSwitch, left_side: X2lktReverseSwitch, ..X_TOOLKIT };

/// `described = "-" | dash-operand | number | long | x-word | group`
pub(super) fn described<'s, 'a>(input: Input<'s, 'a>, model: &'a Model) -> Output<'s, 'a> {
    let has = |style| input.context().has(style);
    let x_word = |types| only_if(model.has_x_words(), given((model, types), x_word));
    let group = |sign| given((model, sign), group);
    dispatch!(known_start {
        (b"-", true) => given(model, lone_dash),
        ([b'-', text @ ..], _) if is_dash_operand(model, text) => operand,
        ([b'-', b'-', ..], _) => alt((given(model, number), given(model, long))),
        ([b'-', ..], _) => alt((given(model, number), x_word(&X_TOOLKIT), group(Some(b'-')))),
        // A shell takes a lone `+` for a group without letters.
        (b"+", true) if model.shell != Shell::Unspecified && has(Style::X2lktReverseSwitch) => {
            taken_as(X2lktReverseSwitch).map(drop)
        },
        ([b'+', _, ..], _) if has(Style::X2lktReverseSwitch) => {
            alt((x_word(&REVERSE), group(Some(b'+'))))
        },
        ([_, ..], true) if has(Style::HeadlessOption) => group(None),
    })
    .parse(input)
}

/// `"-"`, where it is an option, as for `env` and `su`.
fn lone_dash<'s, 'a>(input: Input<'s, 'a>, model: &'a Model) -> Output<'s, 'a> {
    let Some((name, option)) = model.named(b"-") else { return input.mismatch() };
    taken_as(PosixShortSwitch)
        .build(|flag, at| input.context().add(flag, at.span(), name, None, Some(option)))
        .parse(input)
}

/// `number = "-" [ "-" | "+" ] digits [ unit ]`, as in `head -5`, `nice --5` and `tail -5c`.
#[inline]
fn number<'s, 'a>(input: Input<'s, 'a>, model: &'a Model) -> Output<'s, 'a> {
    let Some(((name, option), end)) = scan::number(&input, model) else { return input.mismatch() };
    taken_as(PosixShortStickyValue)
        .build(|flag, at| {
            let value = Value::new(flag.argument, 1..end);
            input.context().add(flag, at.span(), name, Some(value), Some(option));
        })
        .parse(input)
}

/// `long = word-option | negation`, where the name has two dashes and may be cut short.
fn long<'s, 'a>(input: Input<'s, 'a>, model: &'a Model) -> Output<'s, 'a> {
    let state = input.context();
    dispatch!(long_name(model) {
        Some((Found::One(name, option), typed, span)) => {
            given(((name, option), typed.len(), span, &GNU), word_option)
        },
        Some((Found::Negation, _, span)) => taken_as(GnuSwitch).build(|flag, _| {
            state.add(flag, span, String::from_utf8_lossy(flag.argument.text()), None, None)
        }),
        Some((Found::Several(names), typed, span)) => |input| {
            report(input, error::ambiguous_option(typed, span, &names));
            state.call.borrow_mut().unknown_option.get_or_insert(span);
            super::inferred::flag(input)
        },
    })
    .parse(input)
}

/// `x-word = word-option`, where the name has one dash or a plus.
fn x_word<'s, 'a>(input: Input<'s, 'a>, (model, types): (&'a Model, &WordTypes)) -> Output<'s, 'a> {
    let is_letter =
        |name: &str| name.len() == 2 && input.context().has(Style::PosixShortStickyValue);
    dispatch!(x_name(model) {
        Some((listed @ (name, _), span)) if !is_letter(name) => {
            given((listed, name.len(), span, types), word_option)
        },
    })
    .parse(input)
}

/// `word-option = name "=" value | name next-argument | name`. The name is `typed` bytes at `span`.
fn word_option<'s, 'a>(
    input: Input<'s, 'a>,
    (listed @ (name, option), typed, span, types): (Listed<'a>, usize, Span, &WordTypes),
) -> Output<'s, 'a> {
    let allows = |semantic| input.context().scheme.get().allowed().contains(semantic);
    let explicit = taken_as(types.explicit).build(|flag, _| {
        let value = Value::after(flag.argument, typed + 1);
        if option.arity == Arity::None {
            report(input, error::unexpected_value(name, span, value.span()));
        } else if !allows(types.explicit) {
            report(input, error::foreign_style(flag.argument, types.explicit));
        }
        (flag, Some(value))
    });
    let implicit = (taken_as(types.left_side), given((listed, span, types.value), next_value));
    let switch = taken_as(types.switch).build(|flag, _| {
        if option.arity == Arity::Required {
            report(input, error::value_after_equals(name, &option.value_name, span));
        }
        (flag, None)
    });
    let has_equals = input.first().is_some_and(|flag| typed < flag.text().len());
    let has_next = allows(types.value) && takes_next(option, input.arguments().get(1));
    alt((only_if(has_equals, explicit), only_if(has_next, implicit), switch))
        .build(|(flag, value), _| input.context().add(flag, span, name, value, Some(option)))
        .parse(input)
}

/// `next-argument`: the value of the option at `span`, whatever it looks like.
pub(super) fn next_value<'s, 'a>(
    input: Input<'s, 'a>,
    ((name, option), span, semantic): (Listed<'_>, Span, SemanticType),
) -> Output<'s, 'a, Option<Value<'a>>> {
    if input.is_at_end() {
        report(input, error::missing_value(name, &option.value_name, span));
    }
    opt(taken_as(semantic).map(|value| Value::after(value.argument, 0))).parse(input)
}
