//! Groups of one-letter options that the program's model describes.

use std::borrow::Cow;
use std::sync::LazyLock;

use chainl::prelude::*;

use super::described::next_value;
use super::scan::{self, first_letter, known_start, takes_next};
use super::state::{Input, Output, taken_as};
use super::unknown::unknown_letter;
use crate::ast::{Token, Value};
use crate::model::{Arity, Model, NUMBER};
use crate::scheme::Style;
use crate::token::SemanticType::{self, *};

/// A model, and the `-` or `+` that a group starts with.
type Kind<'a> = (&'a Model, Option<u8>);

/// `group = [ "-" | "+" ] letter { letter }`
pub(super) fn group<'s, 'a>(input: Input<'s, 'a>, kind @ (_, sign): Kind<'a>) -> Output<'s, 'a> {
    let (rest, flag) = only_if(is_group(input, kind), taken_as(PosixShortSwitch)).parse(input)?;
    let (mut rest, (mut at, mut semantic)) = letter(rest, (kind, flag, sign.is_some().into()))?;
    while at < flag.argument.known_prefix().len() {
        (rest, (at, _)) = letter(rest, (kind, flag, at))?;
        semantic = PosixGroupedShortFlags;
    }
    input.context().call.borrow_mut().types[flag.index] = match sign {
        None => HeadlessOption.into(),
        Some(b'+') => X2lktReverseSwitch.into(),
        Some(_) => semantic.into(),
    };
    Ok((rest, ()))
}

/// `letter = digits | character [ attached-value | next-argument ]`, at byte `at` of `flag`.
///
/// It reads from the arguments after `flag`. It gives the byte at which the next letter starts, and
/// the type of a group that has only this letter.
fn letter<'s, 'a>(
    input: Input<'s, 'a>,
    ((model, sign), flag, at): (Kind<'a>, Token<'a>, usize),
) -> Output<'s, 'a, (usize, SemanticType)> {
    let (state, argument, text) = (input.context(), flag.argument, flag.argument.known_prefix());
    let (listed, bytes, is_number) = scan::letter(model, text, at, sign.is_none());
    let end = bytes.end;
    let span = argument.span_of(if at == sign.is_some().into() { 0 } else { at }..end);
    let name = match listed {
        Some((name, _)) if sign != Some(b'+') => name.into(),
        _ => letter_name(sign.unwrap_or(b'-'), first_letter(&text[at..])),
    };
    let may_attach = sign.is_some() && state.has(Style::PosixShortStickyValue);
    let option = listed.map(|(_, option)| option);
    let (rest, (value, end, semantic)) = match option {
        Some(_) if is_number => {
            (input, (Some(Value::new(argument, bytes)), end, PosixShortStickyValue))
        }
        Some(option)
            if option.arity != Arity::None && may_attach && end < argument.text().len() =>
        {
            (input, (Some(Value::after(argument, end)), text.len(), PosixShortStickyValue))
        }
        Some(option) if option.arity != Arity::None && takes_next(option, input.first()) => {
            given(((&*name, option), span, PosixShortAssignmentValue), next_value)
                .map(|value| (value, end, PosixShortAssignmentLeftSide))
                .parse(input)?
        }
        _ => (input, (None, end, PosixShortSwitch)),
    };
    if option.is_none() {
        unknown_letter(input, model, argument, &name, span);
    }
    state.add(flag, span, name, value, option);
    Ok((rest, (end, semantic)))
}

/// Whether the model and the scheme say that the next argument is a group.
fn is_group(input: Input<'_, '_>, (model, sign): Kind<'_>) -> bool {
    let (state, (text, is_known)) = (input.context(), known_start(&input));
    let takes_value =
        |letter: &u8| model.short(*letter).is_some_and(|(_, option)| option.arity != Arity::None);
    let starts_well = |first: u8| {
        model.short(first).is_some() || (first.is_ascii_digit() && model.named(NUMBER).is_some())
    };
    match (sign, text) {
        // A first word of letters is a group, as for `tar`, and so is any word of listed letters.
        (None, [first, ..]) => {
            let is_first = input.position() == state.call.borrow().body
                && first.is_ascii_alphabetic()
                && text.iter().all(u8::is_ascii_alphanumeric);
            let is_listed = |letter| model.named(letter).is_some();
            (is_first || text.chunks(1).all(is_listed)) && model.subcommand(text).is_none()
        }
        (_, [] | [_]) => false,
        (Some(b'+'), [_, first, ..]) => model.short(*first).is_some(),
        (_, [_, letters @ ..]) if !is_known => letters.iter().any(takes_value),
        (_, [_, letters @ ..]) if first_letter(letters) == letters => starts_well(letters[0]),
        (_, [_, first, ..]) if state.has(Style::PosixGroupedShortFlags) => {
            starts_well(*first) || !state.has(Style::X2lktSwitch)
        }
        (_, [_, first, ..]) => takes_value(first) && state.has(Style::PosixShortStickyValue),
    }
}

/// The name of one letter of a group, such as `-a`. An ASCII letter needs no allocation.
pub(super) fn letter_name(sign: u8, letter: &[u8]) -> Cow<'static, str> {
    static NAMES: LazyLock<String> =
        LazyLock::new(|| ('\0'..='\x7f').flat_map(|letter| ['-', letter, '+', letter]).collect());
    match letter {
        [ascii @ 0..128] => {
            NAMES[4 * usize::from(*ascii) + 2 * usize::from(sign == b'+')..][..2].into()
        }
        _ => format!("{}{}", char::from(sign), String::from_utf8_lossy(letter)).into(),
    }
}
