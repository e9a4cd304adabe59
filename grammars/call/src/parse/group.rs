//! Groups of one-letter options that the program's model describes.

use std::borrow::Cow;
use std::sync::LazyLock;

use bstr::ByteSlice;
use chainl::Argument;
use chainl::prelude::*;

use super::described::next_value;
use super::scan::{self, first_letter, takes_next};
use super::state::{Input, Next, Output, State, add, taken_as};
use super::unknown::unknown_letter;
use crate::ast::Value;
use crate::model::{Arity, Model, NUMBER};
use crate::scheme::Style;
use crate::token::SemanticType::*;

/// `group = [ "-" | "+" ] { digits | letter [ attached-value | next-argument ] }`
///
/// The letters are bytes of one argument, so a loop walks them. Only detached values are input.
pub(super) fn group<'s, 'a>(input: Input<'s, 'a>, (model, flag): Next<'a>) -> Output<'s, 'a> {
    let (state, text) = (input.context(), flag.known_prefix());
    let has_plus = matches!(text, [b'+', _, ..]) && state.has(Style::X2lktReverseSwitch);
    let start = usize::from(has_plus || text[0] == b'-');
    let is_dashless = start == 0
        || (model.optional_dash && scan::are_dashless(model, &text[1..], input.arguments().get(1)));
    let is_group = if start == 0 {
        is_headless(input, model, text)
    } else {
        is_dashless || has_letters(state, model, flag)
    };
    let (mut rest, ()) = only_if(is_group, taken_as(PosixShortSwitch)).parse(input)?;
    let may_attach = start > 0 && state.has(Style::PosixShortStickyValue);
    let (mut at, mut semantic) = (start, PosixShortSwitch);
    while at < text.len() {
        let (listed, length) = scan::letter(model, &text[at..], is_dashless);
        let (mut end, mut value) = (at + length, None);
        let span = flag.span_of(if at == start { 0 } else { at }..end);
        let name = match listed {
            Some((name, _)) if !has_plus => name.into(),
            _ => letter_name(has_plus, first_letter(&text[at..])),
        };
        match listed {
            None => unknown_letter(rest, model, flag, &name, span),
            Some((own, _)) if own.as_bytes() == NUMBER => {
                (value, semantic) = (Some(Value::new(flag, at..end)), PosixShortStickyValue);
            }
            Some((_, option)) if option.arity == Arity::None => {}
            Some(_) if may_attach && end < flag.text().len() => {
                (value, end, semantic) =
                    (Some(Value::after(flag, end)), text.len(), PosixShortStickyValue);
            }
            Some((_, option)) if takes_next(option, rest.first()) => {
                (rest, value) =
                    next_value(rest, ((&name, option), span, PosixShortAssignmentValue))?;
                semantic = PosixShortAssignmentLeftSide;
            }
            Some(_) => {}
        }
        add(input, span, name, value, listed.map(|(_, option)| option));
        (at, semantic) = (end, if at == start { semantic } else { PosixGroupedShortFlags });
    }
    let whole = (start == 0).then_some(HeadlessOption).or(has_plus.then_some(X2lktReverseSwitch));
    state.call.borrow_mut().types[input.position()] = whole.unwrap_or(semantic).into();
    Ok((rest, ()))
}

/// A first word of letters is a group, as for `tar`, and so is any word of listed letters.
fn is_headless(input: Input<'_, '_>, model: &Model, text: &[u8]) -> bool {
    let is_first = input.position() == input.context().call.borrow().body
        && text[0].is_ascii_alphabetic()
        && text.iter().all(u8::is_ascii_alphanumeric);
    (is_first || text.chunks(1).all(|letter| model.named(letter).is_some()))
        && model.subcommand(text).is_none()
}

/// Whether the model and the scheme say that a group follows the `-` or `+` of `flag`.
fn has_letters(state: &State<'_, '_>, model: &Model, flag: &Argument<'_>) -> bool {
    let [sign, letters @ ..] = flag.known_prefix() else { return false };
    let Some(&first) = letters.first() else { return false };
    let takes_value =
        |letter: &u8| model.short(*letter).is_some_and(|(_, option)| option.arity != Arity::None);
    let starts_well = || scan::letter(model, letters, false).0.is_some();
    match sign {
        b'+' => model.short(first).is_some(),
        _ if !flag.is_known() => letters.iter().any(takes_value),
        _ if first_letter(letters).len() == letters.len() => starts_well(),
        _ if state.has(Style::PosixGroupedShortFlags) => {
            !state.has(Style::X2lktSwitch) || starts_well()
        }
        _ => takes_value(&first) && state.has(Style::PosixShortStickyValue),
    }
}

/// The name of one letter of a group, such as `-a`. An ASCII letter needs no allocation.
pub(super) fn letter_name(has_plus: bool, letter: &[u8]) -> Cow<'static, str> {
    static NAMES: LazyLock<String> =
        LazyLock::new(|| ('\0'..='\x7f').flat_map(|letter| ['-', letter, '+', letter]).collect());
    match *letter {
        [ascii @ 0..128] => NAMES[4 * usize::from(ascii) + 2 * usize::from(has_plus)..][..2].into(),
        _ => format!("{}{}", if has_plus { '+' } else { '-' }, letter.to_str_lossy()).into(),
    }
}
