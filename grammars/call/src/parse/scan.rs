//! Scanners, which look at the bytes of an argument and find its names in a model.

use std::ops::Range;

use chainl::text::ByteSet;
use chainl::{Args, Argument, Span};

use crate::ast::key_of;
use crate::model::{Arity, DashOperands, Found, Model, NUMBER, OptionModel};

/// An option of a model, with the name that it was found by.
pub(super) type Listed<'a> = (&'a str, &'a OptionModel);

/// What the next argument is known to start with, and whether that is all of it.
#[inline]
pub(super) fn known_start<'s, C>(input: &Args<'s, C>) -> (&'s [u8], bool) {
    input.first().map_or((b"", false), |next| (next.known_prefix(), next.is_known()))
}

/// The name in `--name` or `--name=value`, if all of it is known.
pub(super) fn name_in<'a>(argument: &'a Argument<'_>) -> Option<&'a [u8]> {
    key_of(argument).or(argument.value())
}

/// What the long name in the next argument stands for, with its text and span.
pub(super) fn long_name<'s, 'a, C>(
    input: &Args<'s, C>,
    model: &'a Model,
) -> Option<(Found<'a>, &'s [u8], Span)> {
    let (next, typed) = input.first().and_then(|next| Some((next, name_in(next)?)))?;
    match model.long(typed) {
        Found::Negation if typed.len() < next.text().len() => None,
        found => Some((found, typed, next.span_of(0..typed.len()))),
    }
}

/// The option whose whole name is in the next argument, and the span of that name.
pub(super) fn x_name<'a, C>(input: &Args<'_, C>, model: &'a Model) -> Option<(Listed<'a>, Span)> {
    let typed = name_in(input.first()?).filter(|typed| !typed.starts_with(NUMBER))?;
    Some((model.named(typed)?, input.first()?.span_of(0..typed.len())))
}

/// The option that a number such as `-5c` stands for, and where its digits end.
#[inline]
pub(super) fn number<'a, C>(input: &Args<'_, C>, model: &'a Model) -> Option<(Listed<'a>, usize)> {
    let whole = input.first()?.value()?;
    let ([_, b'-' | b'+', text @ ..] | [_, text @ ..]) = whole else { return None };
    match text.split_at(ByteSet::DIGITS.run(text)) {
        ([], _) => None,
        (_, []) => Some((model.named(NUMBER)?, whole.len())),
        (_, unit) => Some((model.named(&[NUMBER, unit].concat())?, whole.len() - unit.len())),
    }
}

/// The letter or the number that starts at `at` in a group, and the option that it stands for.
/// A number is its own value.
#[inline]
pub(super) fn letter<'a>(
    model: &'a Model,
    text: &[u8],
    at: usize,
    is_headless: bool,
) -> (Option<Listed<'a>>, Range<usize>, bool) {
    let letter = first_letter(&text[at..]);
    let headless = if is_headless { model.named(letter) } else { None };
    let listed = headless.or_else(|| model.short(letter[0]));
    if listed.is_none()
        && letter[0].is_ascii_digit()
        && let Some(number) = model.named(NUMBER)
    {
        return (Some(number), at..at + ByteSet::DIGITS.run(&text[at..]), true);
    }
    (listed, at..at + letter.len(), false)
}

/// The bytes of the character that `text` starts with.
#[inline]
pub(super) fn first_letter(text: &[u8]) -> &[u8] {
    &text[..bstr::decode_utf8(text).1]
}

/// Whether an option without an attached value claims the `next` argument.
#[inline]
pub(super) fn takes_next(option: &OptionModel, next: Option<&Argument<'_>>) -> bool {
    let is_word = |next: &Argument<'_>| !next.known_prefix().starts_with(b"-");
    option.arity == Arity::Required || (option.is_detached && next.is_some_and(is_word))
}

/// Whether a dash and `text` are an operand all the same, as in `seq -5 5`.
pub(super) fn is_dash_operand(model: &Model, text: &[u8]) -> bool {
    match (model.dash_operands, text) {
        (DashOperands::None, _) => false,
        (DashOperands::Numbers, rest) => matches!(rest, [b'0'..=b'9' | b'.', ..]),
        (DashOperands::Unlisted, [b'-', ..]) => !model.has_long_options(),
        (DashOperands::Unlisted, letters) => {
            let mut options = letters.iter().map(|&letter| model.short(letter));
            let decisive = options.find(|found| found.is_none_or(|f| f.1.arity != Arity::None));
            letters.is_empty() || matches!(decisive, Some(None))
        }
    }
}
