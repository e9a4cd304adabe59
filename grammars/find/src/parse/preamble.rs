//! Flags and start points.

use chainl::Argument;
use chainl::nom::combinator::cond;
use chainl::prelude::*;

use super::scan::{next_flag, next_word, starts_expression};
use super::{Input, Output, own, require_dialect};
use crate::ast::{Flag, FlagKind, StartPoint};
use crate::dialect::{Dialect, Dialects};
use crate::{error, table};

const STRATEGIES: [&str; 5] = ["bfs", "dfs", "ids", "eds", "help"];
const BUNDLING: Dialects = &[Dialect::Posix, Dialect::Bsd];

/// `preamble = { flag } [ "--" ] { start-point }`. An unknown argument may be a flag too.
pub(super) fn preamble(input: Input<'_>) -> Output<'_, At<Input<'_>>> {
    let state = input.context();
    let flags = repeatedly(alt((flag, dispatch!(next_word { None => start_point }))));
    let in_order = (flags, opt(end_of_flags), repeatedly(start_point)).map(drop);
    alt((only_if(state.dialect == Dialect::Bfs, repeatedly(part)), in_order))
        .build(|(), at| {
            if state.start_points.borrow().iter().any(|start| !start.path.is_known()) {
                state.open_at.set(Some(at.rest().position()));
            }
            at
        })
        .parse(input)
}

/// `interspersed = { part }`, which bfs takes between the parts of an expression.
#[inline]
pub(super) fn interspersed(input: Input<'_>) -> Output<'_, ()> {
    let part = dispatch!(next_word { Some(word) if !table::is_operator(word) => part });
    repeatedly(only_if(input.context().dialect == Dialect::Bfs, part)).parse(input)
}

/// `part = flag | "--" | start-point`
fn part(input: Input<'_>) -> Output<'_, ()> {
    alt((flag, end_of_flags, start_point)).parse(input)
}

/// `start-point`: any argument that does not start an expression, so also `-`, `)` and `,`.
fn start_point(input: Input<'_>) -> Output<'_, ()> {
    argument_if(|path| !path.value().is_some_and(starts_expression))
        .build(|path, at| {
            if let Some(warning) = path.value().and_then(|_| error::disguised_path(path)) {
                at.report(warning);
            }
            let start = StartPoint { span: at.span(), path: own(path), implicit: false };
            input.context().start_points.borrow_mut().push(start);
        })
        .parse(input)
}

fn end_of_flags(input: Input<'_>) -> Output<'_, ()> {
    token("--").build(|span, _| add(input, span, FlagKind::EndOfFlags, None)).parse(input)
}

fn add(input: Input<'_>, span: Span, kind: FlagKind, value: Option<Argument<'static>>) {
    input.context().flags.borrow_mut().push(Flag { span, kind, value });
}

/// `flag = "-O" level | bundle | ("-D" | "-S" | "-f") value | "-" letter`
fn flag(input: Input<'_>) -> Output<'_, ()> {
    let Some(((kind, dialects), more)) = next_flag(&input) else { return input.mismatch() };
    if kind != FlagKind::Optimize && !more.is_empty() {
        return bundle(input);
    }
    // Where `-d` is no flag it is a primary, unless a path follows.
    let may_be_primary =
        kind == FlagKind::DepthFirst && !dialects.contains(&input.context().dialect);
    let path = argument_if(|next| next.value().is_some_and(|word| !starts_expression(word)));
    let value = opt(argument_if(|_| takes_value(kind)));
    (argument, cond(may_be_primary, ahead(path)), value)
        .build(|(word, _, next), at| {
            require_dialect(input, "flag", dialects);
            let level = (kind == FlagKind::Optimize).then(|| word.slice(2..word.text().len()));
            let value = level.or(next.cloned()).map(Argument::into_owned);
            match &value {
                None if takes_value(kind) => at.report(error::missing_operand(word, "a value")),
                Some(value) if value.is_known() => check_value(input, kind, value),
                _ => {}
            }
            add(input, at.span(), kind, value);
        })
        .parse(input)
}

fn takes_value(kind: FlagKind) -> bool {
    matches!(kind, FlagKind::Debug | FlagKind::Strategy | FlagKind::StartPoint)
}

/// `bundle = "-" letter letter { letter }`, like `-Ex`, as getopt allows.
fn bundle(input: Input<'_>) -> Output<'_, ()> {
    let span_of = |letter: usize| input.arguments()[0].span_of(letter..letter + 1);
    let plain = |&letter: &u8| {
        table::flag(letter).filter(|&(kind, _)| !takes_value(kind) && kind != FlagKind::Optimize)
    };
    lookup_by(argument, |word| word[1..].iter().map(plain).collect::<Option<Vec<_>>>())
        .build(|Spanned { value: flags, .. }, _| {
            let is_posix = flags.iter().all(|(_, dialects)| dialects.contains(&Dialect::Posix));
            let dialects = if is_posix { BUNDLING } else { &[Dialect::Bsd] };
            require_dialect(input, "bundle of flags", dialects);
            for (index, (kind, _)) in (1..).zip(flags) {
                // If the letters share one span, the first gets it and the others get its end.
                let span = span_of(index);
                let is_repeat = index > 1 && span == span_of(index - 1);
                add(input, if is_repeat { Span::at(span.end) } else { span }, kind, None);
            }
        })
        .parse(input)
}

fn check_value(input: Input<'_>, kind: FlagKind, value: &Argument<'_>) {
    let text = str::from_utf8(value.text()).unwrap_or("?");
    let is_level = text.bytes().all(|byte| byte.is_ascii_digit()) && text.parse::<u16>().is_ok();
    let is_fast = text == "fast" && input.context().dialect == Dialect::Bfs;
    let expected = match kind {
        FlagKind::Optimize if !is_level && !is_fast => "a level right after `-O`, as in `-O2`",
        FlagKind::Debug if text.is_empty() => "a list of topics, such as `tree`",
        FlagKind::Strategy if !STRATEGIES.contains(&text) => "`bfs`, `dfs`, `ids` or `eds`",
        _ => return,
    };
    let span = if text.is_empty() { input.token_span() } else { value.span() };
    input.report(error::invalid_flag(table::letter(kind), span, expected));
}
