//! Flags and start points.

use chainl::prelude::*;
use chainl::{Argument, nom::multi::many0_count};

use super::{Input, Output, next_word, own, require_dialect, starts_expression};
use crate::ast::{Flag, FlagKind, StartPoint};
use crate::dialect::{Dialect, Dialects};
use crate::{error, table};

const STRATEGIES: [&str; 5] = ["bfs", "dfs", "ids", "eds", "help"];
const BUNDLING: Dialects = &[Dialect::Posix, Dialect::Bsd];

#[derive(Debug, Default)]
pub(super) struct Preamble {
    pub(super) flags: Vec<Flag>,
    pub(super) start_points: Vec<StartPoint>,
}

impl Preamble {
    pub(super) fn lengths(&self) -> (usize, usize) {
        (self.flags.len(), self.start_points.len())
    }

    pub(super) fn truncate(&mut self, (flags, start_points): (usize, usize)) {
        self.flags.truncate(flags);
        self.start_points.truncate(start_points);
    }
}

/// `preamble = { flag } [ "--" ] { start-point }`. An unknown argument may be a flag too.
pub(super) fn preamble(input: Input<'_>) -> Output<'_, ()> {
    let (rest, _) = match input.context().dialect {
        Dialect::Bfs => many0_count(alt((flag, end_of_flags, start_point))).parse(input)?,
        _ => {
            let flags = (many0_count(alt((flag, unknown_start_point))), opt(end_of_flags));
            preceded(flags, many0_count(start_point)).parse(input)?
        }
    };
    if input.context().preamble.borrow().start_points.iter().any(|start| !start.path.is_known()) {
        input.context().open_at.set(Some(rest.position()));
    }
    Ok((rest, ()))
}

/// The flags and start points that bfs takes between the parts of an expression.
pub(super) fn interspersed(mut input: Input<'_>) -> Output<'_, ()> {
    while input.context().dialect == Dialect::Bfs
        && next_word(input).is_some_and(|word| !table::is_operator(word))
        && let (rest, Some(())) = opt(alt((flag, end_of_flags, start_point))).parse(input)?
    {
        input = rest;
    }
    Ok((input, ()))
}

/// `start-point`: any argument that does not start an expression, so also `-`, `)` and `,`.
fn start_point(input: Input<'_>) -> Output<'_, ()> {
    let (rest, path) = argument(input)?;
    if let Some(word) = path.value() {
        if starts_expression(word) {
            return input.mismatch();
        }
        if let Some(warning) = error::disguised_path(path) {
            input.report(warning);
        }
    }
    let start = StartPoint { span: path.span(), path: own(path), implicit: false };
    input.context().preamble.borrow_mut().start_points.push(start);
    Ok((rest, ()))
}

fn unknown_start_point(input: Input<'_>) -> Output<'_, ()> {
    if next_word(input).is_some() { input.mismatch() } else { start_point(input) }
}

fn end_of_flags(input: Input<'_>) -> Output<'_, ()> {
    let (rest, span) = token("--").parse(input)?;
    add(input, Flag { span, kind: FlagKind::EndOfFlags, value: None });
    Ok((rest, ()))
}

fn add(input: Input<'_>, flag: Flag) {
    input.context().preamble.borrow_mut().flags.push(flag);
}

/// `flag = "-O" level | ("-D" | "-S" | "-f") value | "-" letter { letter }`
fn flag(input: Input<'_>) -> Output<'_, ()> {
    let (rest, word) = argument(input)?;
    let Some([b'-', letters @ ..]) = word.value() else { return input.mismatch() };
    let Some((kind, dialects)) = letters.first().copied().and_then(table::flag) else {
        return input.mismatch();
    };
    let is_foreign = !dialects.contains(&input.context().dialect);
    let value = match kind {
        FlagKind::Optimize => Some(word.slice(2..word.text().len())),
        _ if letters.len() > 1 => return bundle(input, word),
        // Where `-d` is no flag it is a primary, which no path can follow.
        FlagKind::DepthFirst if is_foreign && next_word(rest).is_none_or(starts_expression) => {
            return input.mismatch();
        }
        _ if takes_value(kind) => rest.first().cloned(),
        _ => None,
    };
    require_dialect(input, "flag", dialects);
    match &value {
        None if takes_value(kind) => input.report(error::missing_operand(word, "a value")),
        Some(value) if value.is_known() => check_value(input, kind, value),
        _ => {}
    }
    let rest = rest.advance(takes_value(kind).into());
    add(input, Flag { span: input.span_to(rest), kind, value: value.map(Argument::into_owned) });
    Ok((rest, ()))
}

fn takes_value(kind: FlagKind) -> bool {
    matches!(kind, FlagKind::Debug | FlagKind::Strategy | FlagKind::StartPoint)
}

/// Several flags in one argument, like `-Ex`, as getopt allows.
fn bundle<'a>(input: Input<'a>, word: &Argument<'_>) -> Output<'a, ()> {
    let plain = |&letter: &u8| {
        table::flag(letter).filter(|&(kind, _)| !takes_value(kind) && kind != FlagKind::Optimize)
    };
    let flags: Option<Vec<_>> = word.text()[1..].iter().map(plain).collect();
    let Some(flags) = flags else { return input.mismatch() };
    let is_posix = flags.iter().all(|(_, dialects)| dialects.contains(&Dialect::Posix));
    require_dialect(input, "bundle of flags", if is_posix { BUNDLING } else { &[Dialect::Bsd] });
    for (index, (kind, _)) in (1..).zip(flags) {
        // Where letters have no places of their own, the first stands for all.
        let span = word.span_of(index..index + 1);
        let is_repeat = index > 1 && span == word.span_of(index - 1..index);
        add(
            input,
            Flag { span: if is_repeat { Span::at(span.end) } else { span }, kind, value: None },
        );
    }
    Ok((input.advance(1), ()))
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
