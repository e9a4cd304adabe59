//! Words, and the choice among their parts.

use chainl::nom::combinator::verify;

use super::command::{backquotes, process_substitution};
use super::common::{common_variable, common_word};
use super::dollar::{doubled_dollar, in_brackets, stray_dollar, variable};
use super::prelude::*;
use super::quote::{ansi_quoted, apostrophes, double_quoted, escape, locale_quoted, single_quoted};
use crate::spelling::{EXTGLOBS, spelling};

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
        Start::DoubledDollar => doubled_dollar,
        Start::Stray => stray_dollar,
        Start::SingleQuotes => single_quoted,
        Start::DoubleQuotes => double_quoted,
        Start::Apostrophes => apostrophes,
        Start::AnsiQuotes => ansi_quoted,
        Start::LocaleQuotes => locale_quoted,
        Start::Variable => alt((common_variable, variable)),
        Start::Bracketed => alt((common_variable, given(word.inner_mode(), in_brackets))),
        Start::Backquotes => given(word.inner_mode().quoting, backquotes),
        Start::Process => given(word.inner_mode(), process_substitution),
        Start::Extglob => extglob,
        Start::End => Input::mismatch,
    })
}

/// `{ part }`, as a word in `mode`, which may be empty.
pub(crate) fn word_in<'a, H: Host<'a>>(input: Input<'a, H>, mode: &Mode) -> WordResult<'a, H> {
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

/// `command_word = common_word | part { part }`
#[inline(never)]
pub(crate) fn command_word<'a, H: Host<'a>>(input: Input<'a, H>) -> WordResult<'a, H> {
    common_word(input).or_else(|_| command_parts(input))
}

#[inline(never)]
fn command_parts<'a, H: Host<'a>>(input: Input<'a, H>) -> WordResult<'a, H> {
    let scanner = PartScanner::new(&Mode::COMMAND);
    let (rest, word) = gather(part(&scanner), |parts| word_of(parts, input)).parse(input)?;
    if rest.len() < input.len() { Ok((rest, word)) } else { input.mismatch() }
}

/// `regex = part { part }`, in which `|` and balanced parentheses are text.
pub(crate) fn regex<'a, H: Host<'a>>(input: Input<'a, H>) -> WordResult<'a, H> {
    let scanner = PartScanner::new(&Mode::REGEX);
    let regex = given(&scanner, scanned_word).try_build(|word, at| match scanner.is_in_pair() {
        true => Err(not_closed(Spanned::new("(", scan::first_of(at.read(), b'(')), ")", at.rest())),
        false => Ok(word),
    });
    verify(regex, |word: &Word<'a, _>| !word.parts().is_empty()).parse(input)
}

/// `extglob = ("?(" | "*(" | "+(" | "@(" | "!(") word { "|" word } ")"`
fn extglob<'a, H: Host<'a>>(input: Input<'a, H>) -> PartResult<'a, H> {
    let (_, Spanned { value: operator, .. }) = symbol(EXTGLOBS).parse(input)?;
    let open = spelling(EXTGLOBS, operator);
    enclosed(open, separated_list1(token("|"), nested(given(&Mode::EXTGLOB, word_in))), ")")
        .build(|(opener, patterns), at| {
            note_extension(input, opener, "an extended glob", Severity::Error);
            let patterns = input.context().arena().alloc_slice_copy(&patterns);
            Part::Extglob(at.alloc(Extglob { span: at.span(), operator, patterns }))
        })
        .parse(input)
}

pub(crate) fn malformed_part<'a, H: Host<'a>>(text: Input<'a, H>) -> Part<'a, H::Commands> {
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
