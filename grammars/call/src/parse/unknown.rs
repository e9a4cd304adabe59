//! Options that the program's model lacks, and what may have been meant.

use chainl::{Argument, Severity, Source, Span, suggest};

use super::scan::name_in;
use super::state::{Input, report};
use crate::ast::CallOption;
use crate::error;
use crate::model::{Model, OptionModel};

/// Notes a flag that the model in force, if there is one, could not read.
pub(super) fn unknown_flag(input: Input<'_, '_>, flag: &Argument<'_>) {
    let state = input.context();
    let Some(model) = state.describing() else { return };
    state.call.borrow_mut().unknown_option.get_or_insert(flag.span());
    if let Some(name) = name_in(flag).filter(|_| model.is_complete) {
        unknown_option(input, model, name, flag.span_of(0..name.len()), flag);
    }
}

/// Notes a long name that is the start of several `names`.
pub(super) fn ambiguous_long(input: Input<'_, '_>, typed: &[u8], span: Span, names: &[&str]) {
    input.context().call.borrow_mut().unknown_option.get_or_insert(span);
    report(input, error::ambiguous_option(typed, span, names));
}

/// Notes the letter at `span` in `group`. A run of unknown letters is one fault, since it is often
/// the value of an option that the model lacks.
pub(super) fn unknown_letter(
    input: Input<'_, '_>,
    model: &Model,
    group: &Argument<'_>,
    name: &str,
    span: Span,
) {
    let call = input.context().call;
    let is_in_run =
        |last: &CallOption<'_>| last.model.is_none() && group.span().contains(last.span);
    call.borrow_mut().unknown_option.get_or_insert(span);
    if model.is_complete && !call.borrow().options.last().is_some_and(is_in_run) {
        unknown_option(input, model, name.as_bytes(), span, group);
    }
}

/// Reports `name`, which stands at `span` in `argument`.
fn unknown_option(
    input: Input<'_, '_>,
    model: &Model,
    name: &[u8],
    span: Span,
    argument: &Argument<'_>,
) {
    let typed = argument.known_prefix();
    let typed = &typed[..typed.len().min(64)];
    let word = typed.split(|&byte| byte == b'=').next().unwrap_or(typed);
    // It may be a long option with one dash, such as `-recursive`.
    if let Some((long, _)) = model.named(&[b"-", word].concat()).filter(|_| word.len() > 2) {
        let span = argument.span_of(0..word.len());
        return report(input, error::unknown_option(model.name(), word, span, Some(long)));
    }
    let is_first = span.start == argument.span_of(0..1).start;
    let guess = match name {
        [b'-', letter] if is_first && letter.is_ascii_alphabetic() => {
            model.short(letter ^ 0x20).map(|found| found.0)
        }
        [b'-', b'-', letter] => model.short(*letter).map(|found| found.0),
        // Past the limit on diagnostics, a suggestion is not worth the search.
        [_, _, _, ..] if input.would_keep(Severity::Warning) => {
            suggest(name, model.options().iter().flat_map(OptionModel::names))
        }
        _ => None,
    };
    report(input, error::unknown_option(model.name(), name, span, guess));
}
