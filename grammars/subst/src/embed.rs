//! The word language as a part of a command language.
//!
//! Words hold commands, and commands hold words. A grammar of commands implements [`Host`] on its
//! [`Context`](chainl::Context), and calls these parsers wherever it needs a word.

pub use bumpalo::Bump;
use chainl::nom::combinator::consumed;
use chainl::prelude::*;

use crate::ast::{Arithmetic, Assignment, Word};
#[cfg(feature = "serde")]
pub use crate::excerpt::Excerpt;
pub use crate::parse::argument::Arguments;
use crate::parse::assignment::{array_word, leading};
pub use crate::parse::host::{Host, Syntax};
use crate::parse::mode::Mode;
pub use crate::parse::scan::is_name;
use crate::parse::word::{command_word, malformed_part, regex, word_in};
use crate::parse::{arithmetic, common, scan};
pub use crate::print::{write_assignment, write_word};
pub use crate::value::flat::STAND_IN;

/// What stands where a command's name could.
#[derive(Clone, Copy, Debug)]
pub enum Leading<'a, C> {
    /// An assignment.
    Assignment(Assignment<'a, C>),
    /// Any other word.
    Word(Word<'a, C>),
}

/// A word of a command: `part { part }`, up to a blank or an operator.
///
/// # Errors
/// Absent where no word starts. Broken where a quote or bracket is left open.
#[inline(always)]
pub fn word<'a, H: Host<'a>>(input: Text<'a, H>) -> TextResult<'a, Word<'a, H::Commands>, H> {
    under(command_word).parse(input)
}

/// A word of plain text that is no assignment, comment or descriptor, and the input after it. It may
/// be a reserved word, so rule those out first.
///
/// It is a shortcut to try before [`assignment_or_word`], and notes no failure. It may give `None`
/// even for such a word, as it does at the end of the input and in a template.
#[inline(always)]
pub fn common_command_name<'a, H: Host<'a>>(
    input: Text<'a, H>,
) -> Option<(Text<'a, H>, Word<'a, H::Commands>)> {
    common::common_command_name(input.under()).ok().map(|(rest, word)| (rest.under(), word))
}

/// One space and a word of the commonest forms, such as `-l`, `"$name"` or `'text'`, and the input
/// after it. The word is no comment or descriptor, and has no `(` after it.
///
/// It is a shortcut to try before [`word`], and notes no failure. It may give `None` even for such a
/// word, as it does at the end of the input and in a template.
#[inline(always)]
pub fn common_argument<'a, H: Host<'a>>(
    input: Text<'a, H>,
) -> Option<(Text<'a, H>, Word<'a, H::Commands>)> {
    common::common_argument(input.under()).ok().map(|(rest, word)| (rest.under(), word))
}

/// `{ " " word }`, for as long as each word is one literal or one line in single quotes. It hands
/// them to `keep`, and gives the input after the last. Calling [`word`] for each is as quick.
pub fn literal_words<'a, H: Host<'a>>(
    input: Text<'a, H>,
    keep: impl FnMut(Word<'a, H::Commands>),
) -> Text<'a, H> {
    let plain = preceded(scan::space_before_plain_word, command_word);
    under(repeatedly(plain.map(keep))).parse(input).map_or(input, |(rest, ())| rest)
}

/// The word after `=~`, in which `|` and balanced parentheses are text.
///
/// # Errors
/// As for [`word`].
pub fn regex_word<'a, H: Host<'a>>(input: Text<'a, H>) -> TextResult<'a, Word<'a, H::Commands>, H> {
    under(regex).parse(input)
}

/// All of `input` as the body of a here-document whose delimiter is not quoted.
///
/// # Errors
/// Broken where a bracket is left open.
pub fn here_document<'a, H: Host<'a>>(
    input: Text<'a, H>,
) -> TextResult<'a, Word<'a, H::Commands>, H> {
    under(given(&Mode::HERE_DOCUMENT, word_in)).parse(input)
}

/// All of `text` as a word of one literal.
#[inline]
pub fn literal_word<'a, H: Host<'a>>(text: Text<'a, H>) -> Word<'a, H::Commands> {
    Word::literal(text.span(), text.bytes())
}

/// All of `text` as a word that could not be read.
pub fn malformed_word<'a, H: Host<'a>>(text: Text<'a, H>) -> Word<'a, H::Commands> {
    Word::one(malformed_part(text.under()))
}

/// `name [ "[" subscript "]" ] ("=" | "+=") value`, or else a word.
///
/// # Errors
/// As for [`word`].
#[inline(always)]
pub fn assignment_or_word<'a, H: Host<'a>>(
    input: Text<'a, H>,
) -> TextResult<'a, Leading<'a, H::Commands>, H> {
    under(leading(&Mode::ASSIGNED_SUBSCRIPT)).parse(input)
}

/// Like [`assignment_or_word`], but a blank or an operator also ends a subscript. bash reads a word
/// so once its command has had an assignment and then a redirection.
///
/// # Errors
/// As for [`word`].
#[cold]
pub fn late_assignment_or_word<'a, H: Host<'a>>(
    input: Text<'a, H>,
) -> TextResult<'a, Leading<'a, H::Commands>, H> {
    under(leading(&Mode::SUBSCRIPT_IN_WORD)).parse(input)
}

/// An argument of `declare` or its kin: a word, which may be `name=(elements)`.
///
/// # Errors
/// As for [`word`].
pub fn declaration_word<'a, H: Host<'a>>(
    input: Text<'a, H>,
) -> TextResult<'a, Word<'a, H::Commands>, H> {
    let (rest, read) = consumed(word).parse(input)?;
    array_after(rest, read)
}

/// The second half of [`declaration_word`], for a grammar that has read `word` from `text` already.
/// If that is the `name=` of `name=(elements)`, it reads the array. It gives the whole word.
///
/// # Errors
/// As for [`word`].
pub fn array_after<'a, H: Host<'a>>(
    input: Text<'a, H>,
    (text, word): (Text<'a, H>, Word<'a, H::Commands>),
) -> TextResult<'a, Word<'a, H::Commands>, H> {
    match next_byte(&input) == b'(' && scan::is_target(text.under()) {
        true => under(given(word.parts(), array_word)).parse(input),
        false => Ok((input, word)),
    }
}

/// `"((" arithmetic "))"`
///
/// # Errors
/// Absent where the parentheses are those of subshells. Broken where they are left open.
pub fn arithmetic_command<'a, H: Host<'a>>(
    input: Text<'a, H>,
) -> TextResult<'a, Arithmetic<'a, H::Commands>, H> {
    under(arithmetic::command).parse(input)
}

/// `"((" arithmetic ";" arithmetic ";" arithmetic "))"`, as after `for`.
///
/// # Errors
/// Absent without the `((`. Broken where it is left open or does not hold three expressions.
pub fn arithmetic_loop<'a, H: Host<'a>>(
    input: Text<'a, H>,
) -> TextResult<'a, [Arithmetic<'a, H::Commands>; 3], H> {
    under(arithmetic::loop_header).parse(input)
}
