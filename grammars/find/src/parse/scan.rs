//! Scanners, which look at the arguments ahead and know no tree.

use std::cell::OnceCell;

use bstr::ByteSlice;
use chainl::{Args, Argument};

use crate::dialect::Dialects;
use crate::kind::FlagKind;
use crate::table;

/// How far to look for the end of a command whose `-exec` is unknown or misspelt.
const LONGEST_GUESSED_COMMAND: usize = 64;

/// The value of the next argument, if there is one and it is known.
pub(super) fn next_word<'a, C>(input: &Args<'a, C>) -> Option<&'a [u8]> {
    input.first()?.value()
}

/// The flag that the next argument starts with, and the bytes after its letter.
pub(super) fn next_flag<'a, C>(input: &Args<'a, C>) -> Option<((FlagKind, Dialects), &'a [u8])> {
    let [b'-', letter, more @ ..] = next_word(input)? else { return None };
    Some((table::flag(*letter)?, more))
}

pub(super) fn is_at_number<C>(input: &Args<'_, C>) -> bool {
    matches!(next_word(input), Some([b'0'..=b'9', ..] | [b'+' | b'-', b'0'..=b'9', ..]))
}

/// Whether find takes `word` for the start of an expression and not for a path.
pub(super) fn starts_expression(word: &[u8]) -> bool {
    matches!(word, [b'-', _, ..] | b"(" | b"!")
}

/// Whether `word` is known and looks like no primary or operator. `-7` and `-u+x` pass.
pub(super) fn could_be_operand(word: &Argument<'_>) -> bool {
    let is_like_a_primary = matches!(word.text(), [b'-', first, ..] if !first.is_ascii_digit())
        && word.text().iter().all(|byte| byte.is_ascii_alphanumeric() || b"-_".contains(byte));
    word.is_known() && !is_like_a_primary && !table::is_reserved(word.text())
}

pub(super) fn has_placeholder(argument: &Argument<'_>) -> bool {
    argument.value().is_some_and(|word| word.contains_str("{}"))
}

/// Whether `words[index]` ends a command that starts at `words[0]`.
fn is_terminator(words: &[Argument<'_>], index: usize, may_batch: bool) -> bool {
    match words[index].value() {
        Some(b";") => true,
        Some(b"+") => may_batch && words[..index].last().is_some_and(has_placeholder),
        _ => false,
    }
}

/// Where the last terminator stands, without and with `{} +`. A search for one that isn't there
/// would otherwise run to the end again and again.
pub(super) type LastTerminators = [OnceCell<Option<usize>>; 2];

/// The length of the command at `input`, if a known terminator follows.
pub(super) fn known_end<C>(
    input: &Args<'_, C>,
    last: &LastTerminators,
    may_batch: bool,
) -> Option<usize> {
    let ends = |index: &usize| is_terminator(input.arguments(), *index, may_batch);
    let last = last[usize::from(may_batch)]
        .get_or_init(|| (0..input.len()).rfind(ends).map(|index| input.position() + index));
    (0..=(*last)?.checked_sub(input.position())?).find(ends)
}

/// The argument that ends the command if unknown ones have the right values: the first that an
/// expression could follow, or else the last. It gives its index, and whether it may split.
pub(super) fn unknown_end<C>(input: &Args<'_, C>, may_batch: bool) -> Option<(usize, bool)> {
    let words = input.arguments();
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
    let index = candidates.clone().find(fits).or_else(|| candidates.next_back())?;
    Some((index, words[index].may_split()))
}

/// The index of a terminator ahead that no primary claims.
pub(super) fn unclaimed_end<C>(input: &Args<'_, C>) -> Option<usize> {
    let words = input.arguments();
    let claims = |word: &Argument<'_>| {
        word.value().and_then(table::primary).is_some_and(|entry| entry.keyword.runs_command())
    };
    let near = 0..words.len().min(LONGEST_GUESSED_COMMAND);
    near.take_while(|&index| !claims(&words[index]))
        .find(|&index| is_terminator(words, index, true))
}
