//! What stands before the expression, and what some dialects take between its parts.

use chainl::prelude::*;

use super::flag::{end_of_flags, flag};
use super::scan::{next_flags, next_word, starts_expression};
use super::{Input, Output, own, require_dialect};
use crate::ast::{FlagKind, StartPoint};
use crate::dialect::{Dialect, GNU};
use crate::error::{self, Part};
use crate::table::{self, AND};

/// `preamble = { flag } [ "--" ] { start-point }`. An unknown argument may be a flag too.
pub(super) fn preamble(input: Input<'_>) -> Output<'_, At<Input<'_>>> {
    let state = input.context();
    let flags = repeatedly(alt((flag, dispatch!(next_word { None => start_point }))));
    let in_order = (flags, opt(end_of_flags), repeatedly(start_point), after_getopt).map(drop);
    alt((only_if(state.dialect == Dialect::Bfs, in_any_order), in_order))
        .build(|(), at| {
            if state.start_points.borrow().iter().any(|start| !start.path.is_known()) {
                state.open_at.set(Some(at.rest().position()));
            }
            if !at.rest().is_at_end() {
                note_flag_operand(at.rest(), 0);
            }
            at
        })
        .parse(input)
}

/// `{ part }`, in bfs. Its `-x` starts the expression, so `)` and `,` are no paths after that.
fn in_any_order(input: Input<'_>) -> Output<'_, ()> {
    let before_x = dispatch!(next_flags {
        Some(flags) if !flags.letters.contains(&b'x') => part,
        None => part,
    });
    preceded(repeatedly(before_x), interspersed).parse(input)
}

/// BSD find reads flags with getopt, which only a path or `--` stops.
fn after_getopt(input: Input<'_>) -> Output<'_, ()> {
    let state = input.context();
    if !state.dialect.is_bsd() {
        return Ok((input, ()));
    }
    let has = |kind| state.flags.borrow().iter().any(|flag| flag.kind == kind);
    if has(FlagKind::EndOfFlags) || !state.start_points.borrow().is_empty() {
        return interspersed(input);
    }
    let next = input.first().filter(|next| next.text().starts_with(b"-"));
    if let Some(next) = next.filter(|_| has(FlagKind::StartPoint)) {
        input.report(error::expression_as_flags(next, state.dialect));
    }
    Ok((input, ()))
}

/// `interspersed = { part }` in bfs. In BSD find it is `{ "-a" | "-and" }`, which are primaries
/// that do nothing.
#[inline]
pub(super) fn interspersed(input: Input<'_>) -> Output<'_, ()> {
    let dialect = input.context().dialect;
    repeatedly(dispatch!(next_word {
        Some(word) if dialect == Dialect::Bfs && !table::is_operator(word) => part,
        Some(word) if dialect.is_bsd() && table::spells(AND, word) => argument.map(drop),
    }))
    .parse(input)
}

/// What is `interspersed` after an operator.
#[inline]
pub(super) fn before_operand(input: Input<'_>) -> Output<'_, ()> {
    let earlier = input.context().flags.borrow().len();
    interspersed.build(|(), at| note_flag_operand(at.rest(), earlier)).parse(input)
}

/// To bfs a flag is true, so one after the `earlier` ones can be the operand that is due at `place`.
fn note_flag_operand(place: Input<'_>, earlier: usize) {
    let state = place.context();
    let flags = state.flags.borrow();
    let flag = flags[earlier..].iter().find(|flag| flag.kind != FlagKind::EndOfFlags);
    if let Some(flag) = flag.filter(|_| state.dialect == Dialect::Bfs) {
        state.flag_operand.set(Some((flag.span, place.position())));
    }
}

/// `part = flag | "--" | start-point`
fn part(input: Input<'_>) -> Output<'_, ()> {
    alt((flag, end_of_flags, start_point)).parse(input)
}

/// `start-point`: any argument that does not start an expression, so also `)` and `,`.
fn start_point(input: Input<'_>) -> Output<'_, ()> {
    argument_if(|path| !path.value().is_some_and(starts_expression))
        .build(|path, at| {
            if path.value() == Some(b"-") {
                require_dialect(input, Part::StartPoint, GNU);
            } else if let Some(warning) = path.value().and_then(|_| error::disguised_path(path)) {
                at.report(warning);
            }
            let start = StartPoint { span: at.span(), path: own(path), implicit: false };
            input.context().start_points.borrow_mut().push(start);
        })
        .parse(input)
}
