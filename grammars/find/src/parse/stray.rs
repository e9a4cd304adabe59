//! Arguments that are neither primaries nor operators.

use chainl::nom::bytes::complete::take;
use chainl::prelude::*;
use chainl::{Argument, Severity};

use super::scan::{could_be_operand, starts_expression, unclaimed_end};
use super::{Input, Output, owned};
use crate::ast::{Expr, Words};
use crate::dialect::Dialect;
use crate::{error, table};

pub(super) fn words(at: At<Input<'_>>) -> Words {
    Words { span: at.span(), arguments: owned(at.read()) }
}

/// `unknown = unknown-argument [ leftovers ] | leftovers`. Leftovers stand alone only after an
/// unknown argument that another production has read.
pub(super) fn unknown(input: Input<'_>) -> Output<'_, Expr> {
    let is_open = input.context().open_at.get() == Some(input.position());
    let is_in_command = is_open && input.previous().is_some_and(Argument::is_known);
    alt((
        (argument_if(|first| !first.is_known()), opt(leftovers)).map(drop),
        only_if(is_in_command, command),
        only_if(is_open, leftovers),
    ))
    .build(|(), at| Expr::Unknown(words(at)))
    .parse(input)
}

/// `stray = word [ leftovers ]`. What may be its operands goes with it, so that it is one error.
pub(super) fn stray(input: Input<'_>) -> Output<'_, Expr> {
    let word = argument_if(|word| !table::is_operator(word.text()));
    let is_bfs = input.context().dialect == Dialect::Bfs;
    (word, opt(if is_bfs { command } else { leftovers }))
        .build(|(word, _), at| {
            at.report(explain(input, word));
            Expr::Invalid(words(at))
        })
        .parse(input)
}

/// `leftovers = command | operand { operand }`: what an unrecognised primary may have taken.
fn leftovers(input: Input<'_>) -> Output<'_, ()> {
    let operand = || argument_if(could_be_operand);
    preceded(ahead(operand()), alt((command, repeatedly(operand())))).parse(input)
}

/// `command = { word } terminator`, where no primary claims the terminator.
fn command(input: Input<'_>) -> Output<'_, ()> {
    dispatch!(unclaimed_end { Some(index) => take(index + 1).map(drop) }).parse(input)
}

/// The error for the stray `word` at `input`.
fn explain(input: Input<'_>, word: &Argument<'_>) -> Diagnostic {
    let state = input.context();
    match word.text() {
        &[b'-', letter] if table::flag(letter).is_some_and(|it| it.1.contains(state.dialect)) => {
            error::misplaced_flag(word)
        }
        text if starts_expression(text) => {
            let nearest =
                input.would_keep(Severity::Error).then(|| table::nearest(text, state.dialect));
            error::unknown_primary(word, nearest.flatten())
        }
        _ => {
            let pattern = state.last_pattern.get().filter(|(_, end)| *end == input.position());
            error::misplaced_path(word, pattern.map(|(name, _)| name).zip(input.previous()))
        }
    }
}
