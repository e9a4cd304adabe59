//! Arguments that no model describes: their shape, the scheme and their neighbours decide.

use bstr::ByteSlice;
use chainl::Argument;
use chainl::prelude::*;

use super::group::letter_name;
use super::operands::operand;
use super::scan::{first_letter, name_in};
use super::state::{Input, Output, Stage, add, next_argument, report, taken_as};
use super::unknown::unknown_flag;
use crate::ast::{Token, Value};
use crate::error;
use crate::model::Model;
use crate::scheme::Style;
use crate::token::SemanticType::{self, *};
use crate::token::{Candidates, ContextFreeType};

/// `"--"`, which is an operand if the options may have ended before it.
pub(super) fn end_of_options<'s, 'a>(input: Input<'s, 'a>) -> Output<'s, 'a> {
    taken_as(ask(input, or_operand(input, PosixEndOfOptions.into())))
        .build(|(), at| at.context().stage.set(Stage::Operands))
        .parse(input)
}

/// `inferred = word | flag`
#[inline(always)]
pub(super) fn inferred<'s, 'a>(input: Input<'s, 'a>, next: &'a Argument<'a>) -> Output<'s, 'a> {
    if !is_flag(input, next) {
        return given((next, Operand.into()), word).map(drop).parse(input);
    }
    unknown_flag(input, next);
    flag(input, next)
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

/// `flag = operand | left-side value | switch | ambiguous`
pub(super) fn flag<'s, 'a>(input: Input<'s, 'a>, flag: &'a Argument<'a>) -> Output<'s, 'a> {
    let arguments = input.context().call.borrow().arguments;
    let word = arguments.get(input.position() + 1).filter(|next| !is_flag(input, next));
    let all = by_shape(input, flag);
    let alone = all.without(Candidates::LEFT_SIDES);
    let left =
        ask(input, or_operand(input, if word.is_some() || alone.is_empty() { all } else { alone }));
    let Some(semantic) = left.only() else { return ambiguous(input, (flag, left, word)) };
    match (semantic, word.and(semantic.value_type())) {
        (Operand, _) => operand(input),
        (_, Some(value)) => (taken_as(semantic), taken_as(value))
            .build(|_, _| assemble(input, flag, semantic, word))
            .parse(input),
        _ => taken_as(semantic).build(|(), _| assemble(input, flag, semantic, None)).parse(input),
    }
}

/// `ambiguous = flag [ word ]`. An answer about the word says something about the flag too.
fn ambiguous<'s, 'a>(
    input: Input<'s, 'a>,
    (flag, all, next): (&'a Argument<'a>, Candidates, Option<&'a Argument<'a>>),
) -> Output<'s, 'a> {
    let (call, left_sides) = (input.context().call, all.and(Candidates::LEFT_SIDES));
    let Some(next) = next.filter(|_| !left_sides.is_empty()) else {
        return taken_as(all).parse(input);
    };
    let values = left_sides.iter().filter_map(SemanticType::value_type);
    preceded(taken_as(all), given((next, values.fold(Operand.into(), Candidates::with)), word))
        .build(|word, _| {
            let narrowed = match word.only() {
                Some(Operand | HeadlessOption) => all.without(left_sides),
                Some(_) => left_sides,
                None => return,
            };
            call.borrow_mut().types[input.position()] = narrowed;
            if let Some(semantic) = narrowed.only() {
                let later = call.borrow_mut().options.pop_if(|last| last.index > input.position());
                assemble(input, flag, semantic, semantic.value_type().and(Some(next)));
                call.borrow_mut().options.extend(later);
            }
        })
        .parse(input)
}

/// `word = operand | value | headless-option`. It narrows the `candidates` left by a flag.
#[inline(always)]
fn word<'s, 'a>(
    input: Input<'s, 'a>,
    (word, candidates): (&'a Argument<'a>, Candidates),
) -> Output<'s, 'a, Candidates> {
    let (state, model) = (input.context(), input.context().innermost());
    let may_be_headless = state.has(Style::HeadlessOption)
        && model.is_none()
        && ContextFreeType::of(word) == ContextFreeType::OptWord;
    let left =
        ask(input, if may_be_headless { candidates.with(HeadlessOption) } else { candidates });
    let may_end_options = |it: &Model| it.stop_at_operand.is_some() || it.has_subcommands();
    let mut other = taken_as(left).build(|(), _| match left.only() {
        Some(HeadlessOption) => assemble(input, word, HeadlessOption, None),
        None if model.is_some_and(may_end_options) => state.stage.set(Stage::MaybeOperands),
        _ => {}
    });
    let (rest, ()) = if left == Operand.into() { operand(input) } else { other.parse(input) }?;
    Ok((rest, left))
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
    let fits = |readings: Candidates| Some(readings.and(allowed)).filter(|left| !left.is_empty());
    if let Some(left) = fits(candidates).or(fits(recast)) {
        return left;
    }
    if input.context().innermost().is_none()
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
    input: Input<'_, 'a>,
    flag: &'a Argument<'a>,
    semantic: SemanticType,
    next: Option<&'a Argument<'a>>,
) {
    let (text, known) = (flag.text(), flag.known_prefix());
    let (name, value) = match semantic {
        PosixEndOfOptions => return,
        PosixGroupedShortFlags => {
            for at in 1..text.len() {
                let span = flag.span_of(if at == 1 { 0 } else { at }..at + 1);
                add(input, span, letter_name(false, &text[at..=at]), None, None);
            }
            return;
        }
        PosixShortStickyValue if known.len() > 1 => {
            let name = 1 + first_letter(&known[1..]).len();
            (name, (name < text.len()).then(|| Value::after(flag, name)))
        }
        GnuExplicitAssignment | X2lktExplicitAssignment => {
            let name = name_in(flag).map_or(text.len(), <[u8]>::len);
            (name, (name < text.len()).then(|| Value::after(flag, name + 1)))
        }
        _ => (text.len(), next.map(|next| Value::after(next, 0))),
    };
    add(input, flag.span_of(0..name), text[..name].to_str_lossy(), value, None);
}
