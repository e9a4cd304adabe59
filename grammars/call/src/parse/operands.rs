//! Operands, and their check against the model's keys and synopsis.

use chainl::Argument;
use chainl::prelude::*;

use super::state::{Input, Output, Stage, State, next_argument, taken_as};
use crate::ast::{Call, Subcommand, key_of};
use crate::error;
use crate::model::{Assignments, Form, Model, Role};
use crate::token::SemanticType::Operand;

/// `operand = subcommand | assignment | word`. It reads nothing if the options end before it.
#[inline(always)]
pub(super) fn operand<'s, 'a>(input: Input<'s, 'a>) -> Output<'s, 'a> {
    let (state, mut word) = (input.context(), taken_as(Operand));
    let Some((model, next)) = state.innermost().zip(next_argument(&input)) else {
        return word.parse(input);
    };
    // These become paths, so they cannot turn out to be options. `~-` may be any text.
    let is_path = || {
        next.is_path()
            || matches!(
                next.text(),
                [b'~'] | [b'~', b'/' | b'a'..=b'z', ..] | [b'<' | b'>', b'(', ..]
            )
    };
    if !next.is_known() && next.known_prefix().is_empty() && !is_path() {
        state.call.borrow_mut().possible_option.get_or_insert(next.span());
    }
    if state.operands.get() == 0 && model.has_subcommands() {
        let child = subcommand(state, next);
        if child.is_some() || !model.is_subcommand_optional {
            return word.build(|(), _| enter_subcommand(state, next, child)).parse(input);
        }
    }
    let counts = model.assignments != Assignments::AmongOptions || key_of(next).is_none();
    state.operands.set(state.operands.get() + usize::from(counts));
    if model.stop_at_operand == Some(state.operands.get()) {
        state.stage.set(Stage::Operands);
        return Ok((input, ()));
    }
    word.parse(input)
}

fn subcommand<'a>(state: &State<'_, 'a>, argument: &Argument<'_>) -> Option<&'a Model> {
    state.describing()?.after_subcommand(argument.value()?, state.call.borrow().model?)
}

/// After a subcommand that the model lacks, no model is in force.
fn enter_subcommand<'a>(
    state: &State<'_, 'a>,
    argument: &'a Argument<'a>,
    child: Option<&'a Model>,
) {
    state.call.borrow_mut().innermost = None;
    if let Some(model) = child {
        state.call.borrow_mut().subcommands.push(Subcommand { argument, model });
        state.enter(model);
    }
}

/// Checks the operands' keys, and names them by the synopsis.
pub(super) fn check(input: Input<'_, '_>) {
    let call = &mut *input.context().call.borrow_mut();
    let Some(model) = call.innermost else { return };
    if model.is_complete && !model.keys.is_empty() {
        for operand in call.operands().filter(|operand| operand.description.is_none()) {
            let Some(key) = key_of(operand.argument) else { continue };
            let span = operand.argument.span_of(0..key.len());
            let guess = chainl::suggest(key, model.keys.iter().map(|(key, _)| key.as_str()));
            input.report(error::unknown_key(model.name(), key, span, guess));
        }
    }
    let is_settled = call.unknown_option.is_none() && !input.has_errors();
    if call.settings.names_operands && is_settled && !model.synopsis.is_empty() {
        call.operand_names = names(input, call, model);
    }
}

/// The forms for an option that is given take the place of the plain ones.
fn names<'a>(input: Input<'_, '_>, call: &Call<'a>, model: &'a Model) -> Vec<Option<&'a str>> {
    let is_chosen =
        |form: &Form| form.with.iter().any(|condition| call.meeting(condition).is_some());
    let has_choice = model.synopsis.iter().any(is_chosen);
    let applies = |form: &&Form| if has_choice { is_chosen(form) } else { form.with.is_empty() };
    let operands = call.gather(call.operand_indices());
    let mut refusal = None;
    for form in model.synopsis.iter().filter(applies) {
        match form.name(&operands) {
            Ok(names) => return names,
            Err(fault) => refusal = Some((&form.operands, fault)),
        }
    }
    let needs_none = call.options.iter().any(|option| {
        let exits = option.model.is_some_and(|model| model.role == Some(Role::Exit));
        exits || option.is("--help") || option.is("--version")
    });
    if let Some((form, fault)) = refusal
        && model.is_complete
        && !needs_none
        && !fault.is_limit()
        && !call.arguments.iter().any(Argument::may_split)
    {
        input.report(error::wrong_operands(model.name(), form, &fault, &operands, call.span()));
    }
    Vec::new()
}
