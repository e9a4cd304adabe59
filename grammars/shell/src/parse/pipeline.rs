//! And-or chains and pipelines.

use chainl::Severity;
use chainl::prelude::*;

use super::command::command;
use super::list::linebreak;
use super::state::{CommandResult, Input, Output, bash_feature, found, node};
use crate::ast::{AndOr, AndOrLink, Command, Connective, Negated, Pipe, Pipeline, Timed};
use crate::error;
use crate::options::Dialect;

/// `and_or = pipeline { ("&&" | "||") linebreak pipeline }`
#[inline]
pub(super) fn and_or<'a>(input: Input<'a>) -> CommandResult<'a> {
    let join = |first: Command<'a>, links: Links<Spanned<Connective>, Command<'a>>| {
        let links =
            &*input.context().arena.alloc_slice_fill_iter(links.map(|(operator, command)| {
                AndOrLink {
                    span: operator.span.to(command.span()),
                    operator: operator.value,
                    command,
                }
            }));
        let span = links.last().map_or(first.span(), |last| first.span().to(last.span));
        Command::AndOr(node(input, AndOr { span, first, links }))
    };
    chain_flat(pipeline, connective, join).parse_complete(input)
}

#[inline(always)]
fn connective(input: Input<'_>) -> Output<'_, Spanned<Connective>> {
    let start = input.skip_trivia();
    match start.first() {
        Some(b'&' | b'|') => {
            terminated(symbol(&[("&&", Connective::And), ("||", Connective::Or)]), linebreak)
                .parse_complete(start)
        }
        _ => input.mismatch(),
    }
}

/// `pipeline = negated | timed | pipe_sequence`
#[inline]
fn pipeline(input: Input<'_>) -> CommandResult<'_> {
    if let Some(rest) = input.strip_token("!") {
        nested(|start| negated(start, rest)).parse_complete(input)
    } else if let Some(rest) = input.strip_token("time") {
        nested(|start| timed(start, rest)).parse_complete(input)
    } else {
        pipe_sequence(input)
    }
}

/// `pipe_sequence = command { ("|" | "|&") linebreak command }`
#[inline]
fn pipe_sequence<'a>(input: Input<'a>) -> CommandResult<'a> {
    let join = |first: Command<'a>, links: Links<Spanned<bool>, Command<'a>>| {
        let pipes = &*input.context().arena.alloc_slice_fill_iter(links.map(|(pipe, command)| {
            if pipe.value {
                bash_feature(input, "`|&`", pipe.span);
            }
            Pipe { span: pipe.span.to(command.span()), with_stderr: pipe.value, command }
        }));
        let span = pipes.last().map_or(first.span(), |last| first.span().to(last.span));
        Command::Pipeline(node(input, Pipeline { span, first, pipes }))
    };
    chain_flat(command, pipe, join).parse_complete(input)
}

#[inline(always)]
fn pipe(input: Input<'_>) -> Output<'_, Spanned<bool>> {
    let start = input.skip_trivia();
    match start.bytes() {
        [b'|', b'|', ..] => input.mismatch(),
        [b'|', ..] => {
            terminated(symbol(&[("|", false), ("|&", true)]), linebreak).parse_complete(start)
        }
        _ => input.mismatch(),
    }
}

/// `negated = "!" [ pipeline ]`
fn negated<'a>(start: Input<'a>, input: Input<'a>) -> CommandResult<'a> {
    let (rest, command) = prefixed(input)?;
    if matches!(command, None | Some(Command::Negated(_))) {
        bash_feature(start, "`!` without a command right after it", start.span_to(input));
    }
    Ok((rest, Command::Negated(node(rest, Negated { span: start.span_to(rest), command }))))
}

/// `timed = "time" [ "-p" ] [ "--" ] [ pipeline ]`
fn timed<'a>(start: Input<'a>, input: Input<'a>) -> CommandResult<'a> {
    let (rest, (portable, _, command)) =
        (opt(token("-p")), opt(token("--")), prefixed).parse_complete(input)?;
    if start.context().dialect == Dialect::Posix {
        // Elsewhere `time` is a program, which can run a simple command.
        let is_simple = matches!(command, None | Some(Command::Simple(_) | Command::Pipeline(_)));
        let severity = if is_simple { Severity::Warning } else { Severity::Error };
        start.report(error::bash_feature(
            "the reserved word `time`",
            start.span_to(input),
            severity,
        ));
    }
    let timed = Timed { span: start.span_to(rest), portable: portable.is_some(), command };
    Ok((rest, Command::Timed(node(rest, timed))))
}

/// The pipeline after `!` or `time`, which may be missing at the end of a statement.
fn prefixed(input: Input<'_>) -> Output<'_, Option<Command<'_>>> {
    let next = input.skip_trivia();
    if matches!(next.first(), Some(b'\n' | b'#') | None) || next.strip_token(";").is_some() {
        return Ok((input, None));
    }
    match opt(pipeline).parse_complete(next)? {
        (_, None) => next.fail(error::expected("a command", &found(next))),
        parsed => Ok(parsed),
    }
}
