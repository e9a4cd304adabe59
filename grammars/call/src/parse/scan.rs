//! Scanners, which look at the bytes of an argument and find its names in a model.

use chainl::text::ByteSet;
use chainl::{Args, Argument};

use crate::ast::key_of;
use crate::model::{Arity, DashOperands, Model, NUMBER, OptionModel};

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

/// The word that `:` or `,` joins to its value, as in `-javaagent:a.jar` and `-Wl,-z`.
pub(super) fn before_mark<'a>(model: &'a Model, flag: &Argument<'_>) -> Option<Listed<'a>> {
    let text = flag.known_prefix();
    let name = &text[..text.iter().position(|byte| b":,".contains(byte))?];
    model.named(name).filter(|(_, option)| name.len() > 2 && option.arity != Arity::None)
}

/// The option that a number such as `-5c` stands for, and where its digits end.
#[inline(always)]
pub(super) fn number<'a>(model: &'a Model, flag: &Argument<'_>) -> Option<(Listed<'a>, usize)> {
    let ([_, b'-' | b'+', text @ ..] | [_, text @ ..]) = flag.value()? else { return None };
    let unit = text.first()?.is_ascii_digit().then(|| &text[ByteSet::DIGITS.run(text)..])?;
    let name = if unit.is_empty() { NUMBER } else { &[NUMBER, unit].concat() };
    Some((model.named(name)?, flag.text().len() - unit.len()))
}

/// The option for the letter or the number that `text` starts with in a group, and its length.
#[inline(always)]
pub(super) fn letter<'a>(
    model: &'a Model,
    text: &[u8],
    is_headless: bool,
) -> (Option<Listed<'a>>, usize) {
    let letter = first_letter(text);
    let headless = if is_headless { model.named(letter) } else { None };
    match headless.or_else(|| model.short(text[0])) {
        None if text[0].is_ascii_digit() && model.named(NUMBER).is_some() => {
            (model.named(NUMBER), ByteSet::DIGITS.run(text))
        }
        listed => (listed, letter.len()),
    }
}

/// Whether the `letters` after a dash are those that the model lists without one, as in `ps -aux`.
///
/// They are if one of them is not listed with a dash, or has no value where it would need one.
/// What is left of a short group is more letters, and no value.
pub(super) fn are_dashless(model: &Model, letters: &[u8], next: Option<&Argument<'_>>) -> bool {
    const MOST_LEFT: usize = 4;
    let dashless = |letter: &u8| model.named(&[*letter]).map(|(_, option)| option.arity);
    let is_switch = |letter: &u8| dashless(letter) == Some(Arity::None);
    let is_plain =
        |letter: &u8| model.short(*letter).is_some_and(|found| found.1.arity == Arity::None);
    let [letter, rest @ ..] = &letters[letters.iter().take_while(|it| is_plain(it)).count()..]
    else {
        return false;
    };
    let has_value = match rest {
        [] => next.is_some_and(is_word),
        _ => rest.len() > MOST_LEFT || !rest.iter().all(is_switch),
    };
    match model.short(*letter) {
        Some(_) => is_switch(letter) && !has_value,
        None => dashless(letter).is_some(),
    }
}

/// The bytes of the character that `text` starts with.
#[inline]
pub(super) fn first_letter(text: &[u8]) -> &[u8] {
    &text[..if text[0].is_ascii() { 1 } else { bstr::decode_utf8(text).1 }]
}

/// Whether an option without an attached value claims the `next` argument.
#[inline]
pub(super) fn takes_next(option: &OptionModel, next: Option<&Argument<'_>>) -> bool {
    (option.arity == Arity::Required && !option.is_attached)
        || (option.is_detached && next.is_some_and(is_word))
}

#[inline]
fn is_word(argument: &Argument<'_>) -> bool {
    !argument.known_prefix().starts_with(b"-")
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
