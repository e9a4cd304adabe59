//! And-or chains and pipelines.

use chainl::Severity;

use super::command::command;
use super::list::linebreak;
use super::prelude::*;

/// `and_or = pipeline { ("&&" | "||") linebreak pipeline }`
#[inline(always)]
pub(super) fn and_or<'a>(input: Input<'a>) -> CommandResult<'a> {
    let arena = input.context().arena.bump();
    let connective = dispatch!(next_byte {
        b'&' | b'|' => terminated(symbol(&[("&&", Connective::And), ("||", Connective::Or)]), linebreak()),
    });
    let link = |(operator, command): (Spanned<Connective>, Command<'a>)| AndOrLink {
        span: operator.span.to(command.span()),
        operator: operator.value,
        command,
    };
    chain_flat(pipeline(input), connective, |first, links| {
        let links = &*arena.alloc_slice_fill_iter(links.map(link));
        let span = links.last().map_or(first.span(), |last| first.span().to(last.span));
        Command::AndOr(arena.alloc(AndOr { span, first, links }))
    })
    .parse(input)
}

/// `pipeline = negated | timed | pipe_sequence`
#[inline(always)]
fn pipeline<'a>(input: Input<'a>) -> impl Production<Input<'a>, Command<'a>> {
    dispatch!(next_prefix {
        None => pipe_sequence(input),
        Some(Prefix::Bang) => nested(negated),
        Some(Prefix::Time) => nested(timed),
    })
}

/// `pipe_sequence = command { ("|" | "|&") linebreak command }`
#[inline(always)]
fn pipe_sequence<'a>(input: Input<'a>) -> impl Production<Input<'a>, Command<'a>> {
    let arena = input.context().arena.bump();
    let bar = dispatch!(next_byte {
        b'|' => terminated(symbol(&[("|", false), ("|&", true)]), linebreak()),
    });
    let pipe = move |(bar, command): (Spanned<bool>, Command<'a>)| {
        if bar.value {
            bash_feature(input, "`|&`", bar.span);
        }
        Pipe { span: bar.span.to(command.span()), with_stderr: bar.value, command }
    };
    chain_flat(command(), bar, move |first, links| {
        let pipes = &*arena.alloc_slice_fill_iter(links.map(pipe));
        let span = pipes.last().map_or(first.span(), |last| first.span().to(last.span));
        Command::Pipeline(arena.alloc(Pipeline { span, first, pipes }))
    })
}

/// `negated = "!" [ pipeline ]`
#[inline(never)]
fn negated(input: Input<'_>) -> CommandResult<'_> {
    (token("!"), opt(prefixed))
        .build(|(bang, command), at| {
            if matches!(command, None | Some(Command::Negated(_))) {
                bash_feature(input, "`!` without a command right after it", bang);
            }
            Command::Negated(at.node(Negated { span: at.span(), command }))
        })
        .parse(input)
}

/// `timed = "time" [ "-p" ] [ "--" ] [ pipeline ]`
#[inline(never)]
fn timed(input: Input<'_>) -> CommandResult<'_> {
    (token("time"), opt(token("-p")), opt(token("--")), opt(prefixed))
        .build(|(time, portable, _, command), at| {
            if input.context().dialect == Dialect::Posix {
                // There `time` is a program, which can still run a simple command.
                let is_simple =
                    matches!(command, None | Some(Command::Simple(_) | Command::Pipeline(_)));
                let severity = if is_simple { Severity::Warning } else { Severity::Error };
                at.report(error::bash_feature("the reserved word `time`", time, severity));
            }
            let timed = at.node(Timed { span: at.span(), portable: portable.is_some(), command });
            quirks::check_time(input.skip_trivia(), timed);
            Command::Timed(timed)
        })
        .parse(input)
}

/// The pipeline after `!` or `time`. It may be absent only at a `;` or the end of a line.
fn prefixed(input: Input<'_>) -> Output<'_, Command<'_>> {
    dispatch!(lacks_pipeline {
        false => pipeline(input).or_fail(|place| error::expected("a command", &found(place))),
    })
    .parse(input)
}
