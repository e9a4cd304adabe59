//! The command of `-exec` and its kin.

use chainl::Argument;
use chainl::nom::bytes::complete::take;
use chainl::nom::combinator::{cond, rest};
use chainl::prelude::*;

use super::scan::{has_placeholder, known_end, unknown_end};
use super::{Input, Output, own, owned};
use crate::ast::Exec;
use crate::error;

/// `exec = { word } ( ";" | "{}" "+" )`, after the primary `name`.
pub(super) fn exec<'a>(
    input: Input<'a>,
    (name, may_batch): (&Argument<'_>, bool),
) -> Output<'a, Exec> {
    let state = input.context();
    // In BSD find, `-ok` is `-exec` with a question before it.
    let may_batch = may_batch || state.dialect.is_bsd();
    let certain = dispatch!(known_end(&state.last_terminators, may_batch, state.dialect) {
        Some(length) => (take(length), argument.map(Some)),
    });
    // An argument that may split holds both the end of the command and its terminator.
    let guessed = dispatch!(unknown_end(may_batch) {
        Some((index, splits)) => (take(index + usize::from(splits)), cond(!splits, argument)),
    })
    .build(|command, at| {
        state.open_at.set(Some(at.rest().position()));
        command
    });
    let unterminated = rest.build(|words: Input<'a>, at| {
        at.report(error::unterminated_exec(name, words.arguments(), may_batch));
        (words, None)
    });
    alt((certain, guessed, unterminated))
        .build(|(words, terminator), at| {
            let exec =
                Exec { span: at.span(), arguments: owned(words), terminator: terminator.map(own) };
            if words.is_empty() && terminator.is_some() {
                at.report(error::empty_exec(name, exec.span));
            }
            if let Some(long) = terminator.filter(|end| end.value().is_some_and(|it| it.len() > 1))
            {
                at.report(error::long_terminator(long, state.dialect));
            }
            if exec.is_batch() {
                check_batch(input, &exec.arguments);
            }
            exec
        })
        .parse(input)
}

/// Before `+`, there must be one `{}`, on its own.
fn check_batch(input: Input<'_>, command: &[Argument<'_>]) {
    let Some((last, others)) = command.split_last() else { return };
    // An unknown argument may have ended the command earlier.
    if !command.iter().all(Argument::is_known) {
        return;
    }
    if let Some(extra) = others.iter().find(|argument| has_placeholder(argument)) {
        input.report(error::second_placeholder(extra, last, input.context().dialect));
    } else if last.text() != b"{}" {
        input.report(error::embedded_placeholder(last));
    }
}
