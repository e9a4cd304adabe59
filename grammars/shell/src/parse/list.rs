//! Lists, and what stands between their commands.

use bstr::BStr;
use chainl::prelude::*;
use smallvec::SmallVec;

use super::here_document::read_pending;
use super::pipeline::and_or;
use super::recovery::{Recovery, unexpected_after};
use super::state::{CommandResult, Input, Output, node, nodes};
use super::tokens::{blanks, closer};
use crate::ast::{Background, Command, Comment, List};

/// `program = list`, where nothing is open around it.
pub(super) fn program(input: Input<'_>) -> Output<'_, List<'_>> {
    let (rest, body) = list(input)?;
    let (rest, ()) = read_pending(rest)?;
    Ok((rest, body))
}

/// `list = linebreak { statement linebreak }`
///
/// It ends at the end of the input, or before a token that an enclosing construct awaits. Every
/// other fault is reported and skipped, so only a limit fails it.
pub(super) fn list(start: Input<'_>) -> Output<'_, List<'_>> {
    let awaited = start.context().state.scope.get().awaited;
    let mut commands: SmallVec<[Command<'_>; 8]> = SmallVec::new();
    let mut recovery = Recovery::default();
    let (mut input, ()) = linebreak(start)?;
    while !input.is_empty() {
        let (rest, command) = match statement(input) {
            Ok(parsed) => parsed,
            Err(chainl::nom::Err::Error(_)) => match closer(input) {
                Some((_, closer)) if awaited.meets(closer) => break,
                _ => recovery.skip_stray(input, &commands)?,
            },
            Err(failure) => recovery.skip_broken(input, failure)?,
        };
        commands.push(command);
        (input, ()) = linebreak(rest)?;
    }
    let span = match commands[..] {
        [] => input.span_to(input),
        [only] => only.span(),
        [first, .., last] => Span::new(first.span().start, last.span().end),
    };
    Ok((input, List { span, commands: nodes(input, &commands) }))
}

/// `statement = and_or [ ";" | "&" ]`. Without either, its line or its list must end.
#[inline]
fn statement(start: Input<'_>) -> CommandResult<'_> {
    let (rest, command) = and_or(start)?;
    let next = rest.skip_trivia();
    if matches!(next.first(), Some(b'\n' | b'#') | None) {
        Ok((next, command))
    } else if let Some(rest) = next.strip_token(";") {
        Ok((rest, command))
    } else if let Some(rest) = next.strip_token("&") {
        Ok((
            rest,
            Command::Background(node(rest, Background { span: start.span_to(rest), command })),
        ))
    } else if closer(next).is_some()
        || next.context().state.resumes_at.get() == Some(next.position())
    {
        Ok((next, command))
    } else {
        next.fail(unexpected_after(command, next))
    }
}

/// `linebreak = { [ comment ] newline }`, with the blanks after it. Each newline is followed by
/// the bodies of the here-documents on its line.
#[inline(always)]
pub(super) fn linebreak(input: Input<'_>) -> Output<'_, ()> {
    match input.bytes() {
        [b' ', b'$'..=b'[' | b']'.., ..] => Ok((input.advance(1), ())),
        [b'$'..=b'[' | b']'.., ..] | [] => Ok((input, ())),
        _ => lines_between(input),
    }
}

fn lines_between(mut input: Input<'_>) -> Output<'_, ()> {
    loop {
        input = match input.bytes() {
            [b'\n', ..] => read_pending(input.advance(1))?.0,
            [b'#', ..] => comment(input),
            [b' ' | b'\t', ..] | [b'\\', b'\n', ..] => input.advance(blanks(input.bytes())),
            _ => return Ok((input, ())),
        };
    }
}

/// `comment = "#" { character }`
fn comment(start: Input<'_>) -> Input<'_> {
    let rest = start.advance(memchr::memchr(b'\n', start.bytes()).unwrap_or(start.len()));
    let text = BStr::new(start.advance(1).up_to(rest).bytes());
    start.context().state.comments.borrow_mut().push(Comment { span: start.span_to(rest), text });
    rest
}
