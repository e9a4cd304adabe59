//! The commonest words and parts of a script, measured at a glance. Whatever has a backslash in it
//! or right after it is left to the full productions, since a line may go on there.
//!
//! Each form has a key of its own, and is checked to its end where it is found. The optimiser then
//! jumps from there straight to the code for its node.

use super::*;
use crate::parse::mode::{Mode, PLAIN_IN_NAME};

/// The form of a part.
#[derive(Clone, Copy)]
pub(crate) enum Common {
    Text,
    /// `$name`
    Name,
    /// `$1`, `$@` and their kin
    Mark,
    /// `${name}`
    Braced,
    QuotedText,
    QuotedName,
    QuotedMark,
    QuotedBraced,
    SingleQuoted,
}

/// A form and a length.
type Found = Option<(Common, usize)>;

const BARE: [Common; 3] = [Common::Name, Common::Mark, Common::Braced];
const QUOTED: [Common; 3] = [Common::QuotedName, Common::QuotedMark, Common::QuotedBraced];

/// The variable at `start`, in one of the three `forms`. `finish` is told where it ends.
#[inline(always)]
fn variable(
    text: &[u8],
    start: usize,
    ([name, mark, braced], may_nest): ([Common; 3], impl Fn() -> bool),
    finish: impl Fn(Common, usize) -> Found,
) -> Found {
    static MARK: ByteSet = ByteSet::DIGITS.with(b"@*#?-$!");
    match text.get(start + 1..)? {
        after @ [first, ..] if starts_name(*first) => finish(name, start + 1 + NAME.run(after)),
        [b'{', inside @ ..] if inside.first().is_some_and(|first| starts_name(*first)) => {
            let length = NAME.run(inside);
            let is_closed = inside.get(length) == Some(&b'}') && may_nest();
            if is_closed { finish(braced, start + length + 3) } else { None }
        }
        [first, ..] if MARK.contains(*first) => finish(mark, start + 2),
        _ => None,
    }
}

/// The variable that `text` starts with, unless what follows could be mistaken for more of it.
#[inline(always)]
pub(crate) fn common_variable(text: &[u8], may_nest: impl Fn() -> bool) -> Found {
    static DOUBTFUL: ByteSet = ByteSet::DIGITS.with(b"\\[(");
    variable(
        text,
        0,
        (BARE, may_nest),
        #[inline(always)]
        |form, end| if DOUBTFUL.contains(*text.get(end)?) { None } else { Some((form, end)) },
    )
}

/// The word of a command at `start`, if it is one part. Its length counts from the start of `text`.
/// Braces count as nesting, so they are only taken if the input `may_nest`.
#[inline(always)]
pub(crate) fn common_word(text: &[u8], start: usize, may_nest: impl Fn() -> bool) -> Found {
    static IN_SINGLE_QUOTES: ByteSet = ByteSet::except(b"'");
    match text.get(start..)? {
        word @ [first, ..] if Mode::COMMAND.plain.contains(*first) => {
            ending_at(text, Common::Text, start + Mode::COMMAND.plain.run(word))
        }
        [b'"', b'$', ..] => variable(
            text,
            start + 1,
            (QUOTED, may_nest),
            #[inline(always)]
            |form, end| closed_at(text, form, end),
        ),
        [b'"', b'"', ..] => None,
        [b'"', inside @ ..] => {
            closed_at(text, Common::QuotedText, start + 1 + Mode::DOUBLE.plain.run(inside))
        }
        [b'$', ..] => variable(
            text,
            start,
            (BARE, may_nest),
            #[inline(always)]
            |form, end| ending_at(text, form, end),
        ),
        [b'\'', inside @ ..] => {
            ending_at(text, Common::SingleQuoted, start + IN_SINGLE_QUOTES.run(inside) + 2)
        }
        _ => None,
    }
}

/// The same after one space, unless it is a comment.
#[inline(always)]
pub(crate) fn common_argument(text: &[u8], may_nest: impl Fn() -> bool) -> Found {
    match text {
        [b' ', first, ..] if *first != b'#' => common_word(text, 1, may_nest),
        _ => None,
    }
}

/// A word of plain text that can be neither an assignment nor a comment.
#[inline(always)]
pub(crate) fn common_command_name(text: &[u8]) -> Found {
    match text {
        [first, after @ ..] if Mode::COMMAND.plain.contains(*first) && *first != b'#' => {
            ending_at(text, Common::Text, 1 + PLAIN_IN_NAME.run(after))
        }
        _ => None,
    }
}

#[inline(always)]
fn ending_at(text: &[u8], form: Common, end: usize) -> Found {
    if Mode::COMMAND.surely_ends(*text.get(end)?) { Some((form, end)) } else { None }
}

#[inline(always)]
fn closed_at(text: &[u8], form: Common, quote: usize) -> Found {
    if *text.get(quote)? == b'"' { ending_at(text, form, quote + 1) } else { None }
}
