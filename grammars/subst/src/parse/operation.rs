//! The operators in `${...}`, with their operands.

use chainl::nom::Parser;
use chainl::{Severity, Source, Text, TextResult};

use super::arithmetic::arithmetic;
use super::host::{Host, note_extension};
use super::mode::{Mode, Processes, Quoting};
use super::scan::{mark, peek, strip};
use super::word::{word_from, word_in};
use crate::ast::{
    ChangeCase, LetterCase, Operation, Replace, ReplaceScope, Side, Slice, Strip, Test, TestKind,
    Transform, TransformKind,
};

type OperationResult<'a, H> = TextResult<'a, Operation<'a, <H as Host<'a>>::Commands>, H>;

/// `operation = test | strip | case | slice | replace | transform`
///
/// Quotes in a pattern or replacement work as if the expansion were not itself in quotes.
pub(super) fn operation<'a, H: Host<'a>>(
    input: Text<'a, H>,
    outer: &Mode,
    closer: u8,
) -> OperationResult<'a, H> {
    let pattern = Mode { processes: Processes::Run, ..Mode::operand(Quoting::Unquoted, closer) }
        .under(outer, input.context().syntax());
    let (result, extension) = match input.first() {
        Some(b'#' | b'%') => return strip_operation(input, &pattern),
        Some(b'/') => (replace(input, &pattern), "replacement in `${...}`"),
        Some(b'^' | b',' | b'~') => (change_case(input, &pattern), "a change of case in `${...}`"),
        Some(b'@') => (transform(input, closer), "a transformation in `${...}`"),
        _ if is_slice(input, closer) => (slice(input, outer, closer), "a slice in `${...}`"),
        _ => return test(input, outer, closer),
    };
    result.inspect(|_| note_extension(input, input.advance(1), extension, Severity::Warning))
}

pub(super) fn is_slice<'a, H: Host<'a>>(input: Text<'a, H>, closer: u8) -> bool {
    strip(input, b':').and_then(peek).is_some_and(|next| next != closer && !b"-=+?".contains(&next))
}

/// `test = [":"] ("-" | "=" | "+" | "?") word`
fn test<'a, H: Host<'a>>(start: Text<'a, H>, outer: &Mode, closer: u8) -> OperationResult<'a, H> {
    use TestKind::{Alternative, Assign, Default, Require};
    let colon = strip(start, b':');
    let (rest, kind) = mark(&[("-", Default), ("=", Assign), ("+", Alternative), ("?", Require)])
        .parse(colon.unwrap_or(start))?;
    // A message is expanded as if no quotes were around it.
    let processes = if kind == Require { Processes::Run } else { outer.processes };
    let mode = Mode { processes, ..Mode::operand(outer.quoting.of_operand(), closer) };
    let (rest, word) = word_in(rest, &mode.under(outer, start.context().syntax()))?;
    Ok((
        rest,
        Operation::Test(Test { span: start.span_to(rest), kind, colon: colon.is_some(), word }),
    ))
}

/// `strip = ("#" | "##" | "%" | "%%") word`
fn strip_operation<'a, H: Host<'a>>(start: Text<'a, H>, mode: &Mode) -> OperationResult<'a, H> {
    use Side::{Prefix, Suffix};
    let operators = [
        ("##", (Prefix, true)),
        ("#", (Prefix, false)),
        ("%%", (Suffix, true)),
        ("%", (Suffix, false)),
    ];
    let (rest, ((side, longest), pattern)) =
        (mark(&operators), |input| word_in(input, mode)).parse(start)?;
    Ok((rest, Operation::Strip(Strip { span: start.span_to(rest), side, longest, pattern })))
}

/// `case = ("^" | "^^" | "," | ",," | "~" | "~~") word`
fn change_case<'a, H: Host<'a>>(start: Text<'a, H>, mode: &Mode) -> OperationResult<'a, H> {
    use LetterCase::{Lower, Toggled, Upper};
    let operators = [
        ("^^", (Upper, true)),
        ("^", (Upper, false)),
        (",,", (Lower, true)),
        (",", (Lower, false)),
        ("~~", (Toggled, true)),
        ("~", (Toggled, false)),
    ];
    let (rest, ((case, all), pattern)) =
        (mark(&operators), |input| word_in(input, mode)).parse(start)?;
    Ok((rest, Operation::Case(ChangeCase { span: start.span_to(rest), case, all, pattern })))
}

/// `slice = ":" arithmetic [ ":" arithmetic ]`
fn slice<'a, H: Host<'a>>(start: Text<'a, H>, outer: &Mode, closer: u8) -> OperationResult<'a, H> {
    let bound = |input, mode: Mode| arithmetic(input, &mode.under(outer, start.context().syntax()));
    let (rest, offset) = bound(start.advance(1), Mode::OFFSET.within(closer))?;
    let (rest, length) = match strip(rest, b':') {
        Some(input) => bound(input, Mode::operand(Quoting::OperandInDouble, closer))
            .map(|(rest, length)| (rest, Some(length)))?,
        None => (rest, None),
    };
    Ok((rest, Operation::Slice(Slice { span: start.span_to(rest), offset, length })))
}

/// `replace = ("/" | "//" | "/#" | "/%") word [ "/" word ]`
fn replace<'a, H: Host<'a>>(start: Text<'a, H>, mode: &Mode) -> OperationResult<'a, H> {
    use ReplaceScope::{All, First, Prefix, Suffix};
    let (input, scope) =
        mark(&[("//", All), ("/#", Prefix), ("/%", Suffix), ("/", First)]).parse(start)?;
    // After `//`, a third slash starts the pattern.
    let scanned = input.advance((scope == All && input.first() == Some(b'/')).into());
    let (rest, pattern) = word_from(input, scanned, &Mode { stops: b"/", ..*mode })?;
    let (rest, replacement) = match strip(rest, b'/') {
        Some(input) => word_in(input, mode).map(|(rest, word)| (rest, Some(word)))?,
        None => (rest, None),
    };
    Ok((
        rest,
        Operation::Replace(Replace { span: start.span_to(rest), scope, pattern, replacement }),
    ))
}

/// `transform = "@" letter`
fn transform<'a, H: Host<'a>>(start: Text<'a, H>, closer: u8) -> OperationResult<'a, H> {
    let operators = [
        ("@Q", TransformKind::Quote),
        ("@E", TransformKind::Unescape),
        ("@P", TransformKind::Prompt),
        ("@A", TransformKind::Assignment),
        ("@a", TransformKind::Attributes),
        ("@K", TransformKind::QuotedPairs),
        ("@k", TransformKind::Pairs),
        ("@U", TransformKind::Upper),
        ("@u", TransformKind::Capitalize),
        ("@L", TransformKind::Lower),
    ];
    let (rest, kind) = mark(&operators).parse(start)?;
    match peek(rest) == Some(closer) {
        true => Ok((rest, Operation::Transform(Transform { span: start.span_to(rest), kind }))),
        false => start.mismatch(),
    }
}
