//! The command of `-exec` and its kin.

use std::cell::OnceCell;

use bstr::ByteSlice;
use chainl::Argument;
use chainl::prelude::*;

use super::{Input, Output, own, owned};
use crate::ast::Exec;
use crate::dialect::Dialect;
use crate::{error, table};

/// Where the last terminator stands, without and with `{} +`. A search for one that isn't there
/// would otherwise run to the end again and again.
#[derive(Debug, Default)]
pub(super) struct LastTerminators([OnceCell<Option<usize>>; 2]);

/// `exec = name command... ( ";" | "{}" "+" )`
pub(super) fn exec(input: Input<'_>, may_batch: bool) -> Output<'_, Exec> {
    let (start, name) = argument(input)?;
    let words = start.arguments();
    let (length, has_terminator) = match known_end(start, may_batch) {
        Some(length) => (length, true),
        None => match unknown_end(words, may_batch) {
            Some(index) => {
                input.context().open_at.set(Some(start.position() + index + 1));
                if words[index].may_split() { (index + 1, false) } else { (index, true) }
            }
            None => {
                input.report(error::unterminated_exec(name, words, may_batch));
                (words.len(), false)
            }
        },
    };
    let end = start.advance(length);
    let rest = end.advance(has_terminator.into());
    let terminator = end.first().filter(|_| has_terminator).map(own);
    let exec = Exec { span: start.span_to(rest), arguments: owned(start, end), terminator };
    if length == 0 && has_terminator {
        input.report(error::empty_exec(name, exec.span));
    }
    if exec.is_batch() {
        check_batch(input, &exec.arguments);
    }
    Ok((rest, exec))
}

fn has_placeholder(argument: &Argument<'_>) -> bool {
    argument.value().is_some_and(|word| word.contains_str("{}"))
}

/// Whether `words[index]` ends a command that starts at `words[0]`.
pub(super) fn is_terminator(words: &[Argument<'_>], index: usize, may_batch: bool) -> bool {
    match words[index].value() {
        Some(b";") => true,
        Some(b"+") => may_batch && words[..index].last().is_some_and(has_placeholder),
        _ => false,
    }
}

/// The length of the command, if a known terminator follows.
fn known_end(start: Input<'_>, may_batch: bool) -> Option<usize> {
    let words = start.arguments();
    let ends = |index: &usize| is_terminator(words, *index, may_batch);
    let last = start.context().last_terminators.0[usize::from(may_batch)]
        .get_or_init(|| (0..words.len()).rfind(ends).map(|index| start.position() + index));
    (0..=(*last)?.checked_sub(start.position())?).find(ends)
}

/// The argument that ends the command if unknown ones have the right values: the first that an
/// expression could follow, or else the last.
fn unknown_end(words: &[Argument<'_>], may_batch: bool) -> Option<usize> {
    let mut candidates = (0..words.len()).filter(|&index| match index.checked_sub(1) {
        None => words[index].may_split(),
        Some(before) if words[index].value() == Some(b"+") => {
            may_batch && !words[before].is_known()
        }
        Some(_) => !words[index].is_known(),
    });
    let fits = |index: &usize| {
        words.get(index + 1).is_none_or(|next| next.value().is_some_and(table::is_reserved))
    };
    candidates.clone().find(fits).or_else(|| candidates.next_back())
}

/// Before `+`, there must be one `{}`, on its own.
fn check_batch(input: Input<'_>, command: &[Argument<'_>]) {
    let Some((last, others)) = command.split_last() else { return };
    // An unknown argument may have ended the command earlier.
    if !command.iter().all(Argument::is_known) {
        return;
    }
    let extra = others.iter().find(|argument| has_placeholder(argument));
    if let Some(extra) = extra.filter(|_| input.context().dialect != Dialect::Bsd) {
        input.report(error::second_placeholder(extra, last));
    } else if last.text() != b"{}" {
        input.report(error::embedded_placeholder(last));
    }
}
