//! Scanners, which look at the arguments ahead and know no tree.

use std::cell::OnceCell;

use bstr::ByteSlice;
use chainl::{Args, Argument};

use crate::dialect::{ALL, Dialect, Dialects};
use crate::kind::FlagKind;
use crate::table;

/// How far to look for the end of a command whose `-exec` is unknown or misspelt.
const LONGEST_GUESSED_COMMAND: usize = 64;

/// The value of the next argument, if there is one and it is known.
pub(super) fn next_word<'a, C>(input: &Args<'a, C>) -> Option<&'a [u8]> {
    input.first()?.value()
}

/// An argument that is shaped like one or more flags.
pub(super) struct FlagWord<'a> {
    /// Those after the dash, up to the first that takes a value.
    pub(super) letters: &'a [u8],
    pub(super) last: FlagKind,
    /// What follows the letters.
    pub(super) rest: &'a [u8],
    /// Those that have all of the letters.
    pub(super) dialects: Dialects,
}

pub(super) fn next_flags<'a, C>(input: &Args<'a, C>) -> Option<FlagWord<'a>> {
    let word = next_word(input)?.strip_prefix(b"-")?;
    let mut dialects = ALL;
    for (length, &letter) in (1..).zip(word) {
        let (last, having) = table::flag(letter)?;
        dialects = dialects.shared_with(having);
        if last.takes_value() || length == word.len() {
            let (letters, rest) = word.split_at(length);
            return Some(FlagWord { letters, last, rest, dialects });
        }
    }
    None
}

/// Whether `word` starts with a digit, after at most a comparison and a sign.
pub(super) fn is_like_a_number(word: &[u8]) -> bool {
    let signs = word.iter().take(2).take_while(|byte| b"+-".contains(byte)).count();
    word.get(signs).is_some_and(u8::is_ascii_digit)
}

/// The value of `word`, if that is a C `int` and not below zero.
pub(super) fn non_negative(word: &[u8]) -> Option<u32> {
    word.to_str().ok()?.parse::<i32>().ok()?.try_into().ok()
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
fn is_terminator(words: &[Argument<'_>], index: usize, may_batch: bool, dialect: Dialect) -> bool {
    // BSD find looks at the first byte alone.
    let mark = words[index].value().and_then(|word| match dialect.is_bsd() {
        true => word.get(..1),
        false => Some(word),
    });
    match (mark, words[..index].last()) {
        (Some(b";"), _) => true,
        (Some(b"+"), Some(before)) if may_batch => match dialect {
            Dialect::Gnu => has_placeholder(before),
            _ => before.value() == Some(b"{}"),
        },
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
    dialect: Dialect,
) -> Option<usize> {
    let ends = |index: &usize| is_terminator(input.arguments(), *index, may_batch, dialect);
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
        .find(|&index| is_terminator(words, index, true, Dialect::Gnu))
}
