//! Words, and the choice among their parts.

use super::command::{backquotes, process_substitution};
use super::dollar::{bracketed, variable};
use super::prelude::*;
use super::quote::{ansi_quoted, apostrophes, double_quoted, escape, locale_quoted, single_quoted};

/// `part = literal | escape | quotes | expansion | extglob`
///
/// This is a function that makes a parser, so that each word's loop gets its own copy for its mode.
#[inline(always)]
pub(super) fn part<'a, H: Host<'a>>(
    word: &PartScanner,
) -> impl Production<Input<'a, H>, Part<'a, H::Commands>> {
    dispatch!(next_part(word) {
        Start::Literal(length) => measured(length).map(literal_part),
        Start::Escape => escape,
        Start::SingleQuotes => single_quoted,
        Start::DoubleQuotes => double_quoted,
        Start::Apostrophes => apostrophes,
        Start::AnsiQuotes => ansi_quoted,
        Start::LocaleQuotes => locale_quoted,
        Start::Variable => variable(),
        Start::Bracketed => given(word.inner_mode(), bracketed),
        Start::Backquotes => given(word.inner_mode().quoting, backquotes),
        Start::Process => given(word.inner_mode(), process_substitution),
        Start::Extglob => extglob,
        Start::End => Input::mismatch,
    })
}

/// `{ part }`, as a word in `mode`, which may be empty.
pub(super) fn word_in<'a, H: Host<'a>>(input: Input<'a, H>, mode: &Mode) -> WordResult<'a, H> {
    scanned_word(input, &PartScanner::new(mode))
}

/// The same, for a word that `scanner` is set up for.
#[inline(never)]
pub(super) fn scanned_word<'a, H: Host<'a>>(
    input: Input<'a, H>,
    scanner: &PartScanner,
) -> WordResult<'a, H> {
    gather(part(scanner), |parts| word_of(parts, input)).parse(input)
}

/// `command_word = part { part }`. Its first `length` bytes are known to be text.
#[inline(always)]
pub(super) fn command_word<'a, H: Host<'a>>(
    length: usize,
) -> impl Production<Input<'a, H>, Word<'a, H::Commands>> {
    dispatch!(plain_start(length) {
        Plain::Word(length) => measured(length).map(|text| Word::one(literal_part(text))),
        Plain::Start(length) => given(length, command_parts),
    })
}

#[inline(never)]
fn command_parts<'a, H: Host<'a>>(input: Input<'a, H>, length: usize) -> WordResult<'a, H> {
    let scanner = PartScanner::new(&Mode::COMMAND).after_text(length);
    let (rest, word) = gather(part(&scanner), |parts| word_of(parts, input)).parse(input)?;
    if rest.len() < input.len() { Ok((rest, word)) } else { input.mismatch() }
}

/// `extglob = ("?(" | "*(" | "+(" | "@(" | "!(") word { "|" word } ")"`
fn extglob<'a, H: Host<'a>>(input: Input<'a, H>) -> PartResult<'a, H> {
    let (open, operator) = match next_byte(&input) {
        b'?' => ("?(", ExtglobOperator::Optional),
        b'*' => ("*(", ExtglobOperator::ZeroOrMore),
        b'+' => ("+(", ExtglobOperator::OneOrMore),
        b'@' => ("@(", ExtglobOperator::One),
        _ => ("!(", ExtglobOperator::Not),
    };
    enclosed(open, separated_list1(token("|"), nested(given(&Mode::EXTGLOB, word_in))), ")")
        .build(|(opener, patterns), at| {
            note_extension(input, opener, "an extended glob", Severity::Error);
            let patterns = input.context().arena().alloc_slice_copy(&patterns);
            Part::Extglob(at.alloc(Extglob { span: at.span(), operator, patterns }))
        })
        .parse(input)
}

/// A word of a command: `part { part }`, up to a blank or an operator.
///
/// # Errors
/// Absent where no word starts. Broken where a quote or bracket is left open.
#[inline(always)]
pub fn word<'a, H: Host<'a>>(input: Text<'a, H>) -> TextResult<'a, Word<'a, H::Commands>, H> {
    under(command_word(0)).parse(input)
}

/// `{ " " word }`, for as long as each word is one literal or one line in single quotes. It hands
/// them to `keep`, and gives the input after the last. Calling [`word`] for each is as quick.
pub fn literal_words<'a, H: Host<'a>>(
    input: Text<'a, H>,
    keep: impl FnMut(Word<'a, H::Commands>),
) -> Text<'a, H> {
    let plain = preceded(scan::space_before_plain_word, command_word(0));
    under(repeatedly(plain.map(keep))).parse(input).map_or(input, |(rest, ())| rest)
}

/// The word after `=~`, in which `|` and balanced parentheses are text.
///
/// # Errors
/// As for [`word`].
pub fn regex_word<'a, H: Host<'a>>(input: Text<'a, H>) -> TextResult<'a, Word<'a, H::Commands>, H> {
    let scanner = PartScanner::new(&Mode::REGEX);
    let regex = given(&scanner, scanned_word).try_build(|word, at| match scanner.is_in_pair() {
        true => Err(not_closed(Spanned::new("(", scan::first_of(at.read(), b'(')), ")", at.rest())),
        false => Ok(word),
    });
    let (rest, word) = under(regex).parse(input)?;
    if word.parts().is_empty() { input.mismatch() } else { Ok((rest, word)) }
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

pub(super) fn malformed_part<'a, H: Host<'a>>(text: Input<'a, H>) -> Part<'a, H::Commands> {
    let parts = text.context().arena().alloc([literal_part(text)]);
    Part::Malformed(Malformed { span: text.span(), parts })
}

#[inline(always)]
pub(super) fn literal_part<'a, H: Host<'a>>(text: Input<'a, H>) -> Part<'a, H::Commands> {
    Part::literal(text.span(), text.bytes())
}

/// The word of the `parts` that were read from `start`.
#[inline(always)]
pub(super) fn word_of<'a, H: Host<'a>>(
    parts: &[Part<'a, H::Commands>],
    start: Input<'a, H>,
) -> Word<'a, H::Commands> {
    let span = match parts {
        [only] => return Word::one(*only),
        [first, .., last] => first.span().to(last.span()),
        [] => start.span_to(start),
    };
    Word::new(span, parts, start.context().arena())
}
