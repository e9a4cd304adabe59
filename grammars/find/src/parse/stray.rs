//! Arguments that are neither primaries nor operators.

use chainl::Argument;
use chainl::prelude::*;

use super::exec::is_terminator;
use super::{Input, Output, next_word, owned, starts_expression};
use crate::ast::{Expr, Words};
use crate::dialect::Dialect;
use crate::{error, table};

/// How far to look for the end of a command whose `-exec` is unknown or misspelt.
const LONGEST_GUESSED_COMMAND: usize = 64;

pub(super) fn words(from: Input<'_>, to: Input<'_>) -> Words {
    Words { span: from.span_to(to), arguments: owned(from, to) }
}

/// `unknown = unknown-argument { operand }`, or the operands alone after an unknown argument
/// that another production has read.
pub(super) fn unknown(input: Input<'_>) -> Output<'_, Expr> {
    let rest = match input.first() {
        Some(first) if !first.is_known() => skip_operands(input.advance(1)),
        _ if input.context().open_at.get() == Some(input.position()) => {
            let is_in_command = input.previous().is_some_and(Argument::is_known);
            skip_command(input).filter(|_| is_in_command).unwrap_or_else(|| skip_operands(input))
        }
        _ => input,
    };
    match rest.position() > input.position() {
        true => Ok((rest, Expr::Unknown(words(input, rest)))),
        false => input.mismatch(),
    }
}

/// Any other word is an error. What may be its operands goes with it, so that it is one error.
pub(super) fn stray(input: Input<'_>) -> Output<'_, Expr> {
    let (after, word) = argument(input)?;
    if table::is_operator(word.text()) {
        return input.mismatch();
    }
    let dialect = input.context().dialect;
    input.report(match word.text() {
        &[b'-', letter] if table::flag(letter).is_some_and(|flag| flag.1.contains(&dialect)) => {
            error::misplaced_flag(word)
        }
        text if starts_expression(text) => {
            // Past the limit it is only counted, and the search for a name would be wasted.
            let nearest = is_worth_a_guess(input).then(|| table::nearest(text, dialect));
            error::unknown_primary(word, nearest.flatten())
        }
        _ => error::misplaced_path(word, preceding_pattern(input)),
    });
    let rest =
        if dialect == Dialect::Bfs { skip_command(after) } else { Some(skip_operands(after)) };
    let rest = rest.unwrap_or(after);
    Ok((rest, Expr::Invalid(words(input, rest))))
}

fn is_worth_a_guess(input: Input<'_>) -> bool {
    let guesses = &input.context().guesses;
    guesses.replace(guesses.get() + 1) <= input.limits().diagnostics()
}

/// The operand just before `input`, if it is a pattern, with the name of its primary.
fn preceding_pattern<'a>(input: Input<'a>) -> Option<(&'static str, &'a Argument<'a>)> {
    let (name, end) = input.context().last_pattern.get()?;
    (end == input.position()).then_some((name, input.previous()?))
}

/// Skips what could be the operands of an unrecognised primary.
fn skip_operands(input: Input<'_>) -> Input<'_> {
    let is_operand = |word: &[u8]| !table::is_reserved(word) && !is_shaped_like_a_primary(word);
    let operands = input.arguments().iter().take_while(|next| next.value().is_some_and(is_operand));
    let command =
        next_word(input).filter(|word| is_operand(word)).and_then(|_| skip_command(input));
    command.unwrap_or_else(|| input.advance(operands.count()))
}

/// Unlike `-7` or `-u+x`.
fn is_shaped_like_a_primary(word: &[u8]) -> bool {
    matches!(word, [b'-', first, ..] if !first.is_ascii_digit())
        && word.iter().all(|byte| byte.is_ascii_alphanumeric() || b"-_".contains(byte))
}

/// Skips a terminator that no primary claims, and the command before it.
fn skip_command(input: Input<'_>) -> Option<Input<'_>> {
    let words = input.arguments();
    let claims = |word: &Argument<'_>| {
        word.value().and_then(table::primary).is_some_and(|entry| entry.keyword.runs_command())
    };
    let unclaimed = words.iter().take(LONGEST_GUESSED_COMMAND).enumerate();
    let mut unclaimed = unclaimed.take_while(|(_, word)| !claims(word));
    let (end, _) = unclaimed.find(|&(index, _)| is_terminator(words, index, true))?;
    Some(input.advance(end + 1))
}
