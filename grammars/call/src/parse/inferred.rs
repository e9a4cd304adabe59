//! Arguments that no model describes: their shape, the scheme and their neighbours decide.

use chainl::Argument;
use chainl::nom::combinator::cond;
use chainl::prelude::*;

use super::group::letter_name;
use super::operands::operand;
use super::scan::{first_letter, known_start, name_in};
use super::state::{Input, Output, Stage, State, next_argument, report, taken_as};
use super::unknown::unknown_flag;
use crate::ast::{Token, Value};
use crate::error;
use crate::model::Model;
use crate::scheme::Style;
use crate::token::SemanticType::{self, *};
use crate::token::{Candidates, ContextFreeType};

/// `"--"`
#[inline]
pub(super) fn end_of_options<'s, 'a>(input: Input<'s, 'a>) -> Output<'s, 'a> {
    dispatch!(known_start {
        (b"--", true) if input.context().has(Style::PosixEndOfOptions) => {
            taken_as(ask(input, or_operand(input, PosixEndOfOptions.into())))
        },
    })
    .build(|_, at| at.context().stage.set(Stage::Operands))
    .parse(input)
}

/// `inferred = flag | word`
pub(super) fn inferred<'s, 'a>(input: Input<'s, 'a>) -> Output<'s, 'a> {
    dispatch!(next_argument {
        Some(next) if is_flag(input, next) => |input| {
            unknown_flag(input, next);
            flag(input)
        },
        Some(_) => given(Operand.into(), word).map(drop),
    })
    .parse(input)
}

#[inline]
fn is_flag(input: Input<'_, '_>, argument: &Argument<'_>) -> bool {
    match argument.known_prefix() {
        [b'-'] => !argument.is_known(),
        [b'-', ..] => true,
        [b'+', ..] if input.context().has(Style::X2lktReverseSwitch) => {
            ContextFreeType::of(argument).is_option_flag()
        }
        _ => false,
    }
}

/// `flag = operand | settled [ value ] | ambiguous`
pub(super) fn flag<'s, 'a>(input: Input<'s, 'a>) -> Output<'s, 'a> {
    let [next, later @ ..] = input.arguments() else { return input.mismatch() };
    let has_word = later.first().is_some_and(|neighbour| !is_flag(input, neighbour));
    let all = by_shape(input, next);
    let alone = all.without(Candidates::LEFT_SIDES);
    let candidates =
        ask(input, or_operand(input, if has_word || alone.is_empty() { all } else { alone }));
    match candidates.only() {
        Some(Operand) => operand(input),
        Some(semantic) => {
            let value = semantic.value_type().filter(|_| has_word);
            (taken_as(semantic), cond(value.is_some(), taken_as(value.unwrap_or(Operand))))
                .build(|(flag, value), at| {
                    assemble(at.context(), flag, semantic, value.map(|it| it.argument))
                })
                .parse(input)
        }
        None => ambiguous(input, (candidates, has_word)),
    }
}

/// `ambiguous = flag [ word ]`. An answer about the word says something about the flag too.
fn ambiguous<'s, 'a>(input: Input<'s, 'a>, (all, has_word): (Candidates, bool)) -> Output<'s, 'a> {
    let left_sides = all.and(Candidates::LEFT_SIDES);
    let values = left_sides.iter().filter_map(SemanticType::value_type);
    let neighbour = given(values.fold(Operand.into(), Candidates::with), word);
    (taken_as(all), cond(has_word && !left_sides.is_empty(), neighbour))
        .build(|(flag, answer), at| {
            let narrowed = match answer.flatten() {
                Some(Operand | HeadlessOption) => all.without(left_sides),
                Some(_) => left_sides,
                None => return,
            };
            let call = at.context().call;
            call.borrow_mut().types[flag.index] = narrowed;
            if let Some(semantic) = narrowed.only() {
                let later = call.borrow_mut().options.pop_if(|option| option.index > flag.index);
                let value =
                    semantic.value_type().map(|_| call.borrow().token(flag.index + 1).argument);
                assemble(at.context(), flag, semantic, value);
                call.borrow_mut().options.extend(later);
            }
        })
        .parse(input)
}

/// `word = operand | value | headless-option`, of which the flag before it left `candidates`.
/// It gives the word's type, unless that is ambiguous.
fn word<'s, 'a>(
    input: Input<'s, 'a>,
    candidates: Candidates,
) -> Output<'s, 'a, Option<SemanticType>> {
    let (state, model) = (input.context(), input.context().model());
    let may_be_headless = state.has(Style::HeadlessOption)
        && model.is_none()
        && input.first().map(ContextFreeType::of) == Some(ContextFreeType::OptWord);
    let candidates =
        ask(input, if may_be_headless { candidates.with(HeadlessOption) } else { candidates });
    let may_end_options =
        |model: &Model| model.stop_at_operand.is_some() || model.has_subcommands();
    let other = taken_as(candidates).build(|word, _| match candidates.only() {
        Some(HeadlessOption) => assemble(state, word, HeadlessOption, None),
        None if model.is_some_and(may_end_options) => state.stage.set(Stage::MaybeOperands),
        _ => {}
    });
    alt((only_if(candidates == Operand.into(), operand), other))
        .map(|()| candidates.only())
        .parse(input)
}

/// The readings of a flag that its shape and the scheme leave.
fn by_shape(input: Input<'_, '_>, argument: &Argument<'_>) -> Candidates {
    let allowed = input.context().scheme.get().allowed();
    let shape = ContextFreeType::of(argument);
    let mut candidates = shape.candidates();
    if name_in(argument).is_none() && shape != ContextFreeType::PosixShortStickyValue {
        // The end of the name is unknown, and may be anything.
        candidates = candidates.or(match shape {
            ContextFreeType::TwoDashWord => GnuExplicitAssignment.into(),
            _ => ContextFreeType::OneDashLetter.candidates().with(PosixShortStickyValue),
        });
    }
    // `-d=x` in a scheme without words, or `-x` in one without letters.
    let recast = match shape {
        ContextFreeType::OneDashWord | ContextFreeType::X2lktExplicitAssignment => {
            PosixShortStickyValue.into()
        }
        ContextFreeType::OneDashLetter | ContextFreeType::PosixShortStickyValue => {
            ContextFreeType::OneDashWord.candidates()
        }
        _ => Candidates::default(),
    };
    if let Some(left) =
        [candidates, recast].map(|it| it.and(allowed)).iter().find(|it| !it.is_empty())
    {
        return *left;
    }
    if input.context().model().is_none()
        && argument.is_known()
        && let Some(semantic) = candidates.iter().next()
    {
        report(input, error::foreign_style(argument, semantic));
    }
    candidates
}

fn or_operand(input: Input<'_, '_>, candidates: Candidates) -> Candidates {
    let may_be_operand = input.context().stage.get() == Stage::MaybeOperands;
    if may_be_operand { candidates.with(Operand) } else { candidates }
}

/// Asks the resolver about the next argument, if that is ambiguous.
#[inline]
fn ask(input: Input<'_, '_>, candidates: Candidates) -> Candidates {
    let resolver = input.context().resolver.filter(|_| candidates.only().is_none());
    let answer = resolver.and_then(|resolver| {
        resolver(Token { index: input.position(), argument: next_argument(&input)?, candidates })
    });
    answer.filter(|&answer| candidates.contains(answer)).map_or(candidates, Candidates::from)
}

/// Adds the options that a settled flag holds.
fn assemble<'a>(
    state: &State<'_, 'a>,
    flag: Token<'a>,
    semantic: SemanticType,
    next: Option<&'a Argument<'a>>,
) {
    let argument = flag.argument;
    let (text, known) = (argument.text(), argument.known_prefix());
    let (name, value) = match semantic {
        PosixEndOfOptions => return,
        PosixGroupedShortFlags => {
            for at in 1..text.len() {
                let span = argument.span_of(if at == 1 { 0 } else { at }..at + 1);
                state.add(flag, span, letter_name(b'-', &text[at..=at]), None, None);
            }
            return;
        }
        PosixShortStickyValue if known.len() > 1 => {
            let name = 1 + first_letter(&known[1..]).len();
            (name, (name < text.len()).then(|| Value::after(argument, name)))
        }
        GnuExplicitAssignment | X2lktExplicitAssignment => {
            let name = name_in(argument).map_or(text.len(), <[u8]>::len);
            (name, (name < text.len()).then(|| Value::after(argument, name + 1)))
        }
        _ => (text.len(), next.map(|next| Value::after(next, 0))),
    };
    state.add(flag, argument.span_of(0..name), String::from_utf8_lossy(&text[..name]), value, None);
}
