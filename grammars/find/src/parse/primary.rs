//! Options, tests and actions.

use chainl::prelude::*;

use super::exec::exec;
use super::operand::{self, Reading};
use super::{Input, Output, next_word, own, require_dialect};
use crate::ast::{Keyword, Operand, Primary, Value};
use crate::dialect::Dialect;
use crate::error;
use crate::table::{self, Entry, Syntax};

/// `primary = name { operand }`, where the table says which operands a name takes.
pub(super) fn primary(input: Input<'_>) -> Output<'_, Primary> {
    let Some(entry) = entry(input) else { return input.mismatch() };
    let what = if entry.keyword == Keyword::AtDepth { "numbered form of" } else { "primary" };
    require_dialect(input, what, entry.dialects);
    let mut primary = Primary {
        span: input.token_span(),
        name: entry.spelling,
        name_span: input.token_span(),
        keyword: entry.keyword,
        operands: Vec::new(),
        exec: None,
        implicit: false,
    };
    let mut rest = input.advance(1);
    match entry.keyword.operands() {
        &[Syntax::Command { may_batch }] => {
            let (after, command) = exec(input, may_batch)?;
            (rest, primary.exec) = (after, Some(command.into()));
        }
        _ if entry.keyword.ends_parsing() => {
            let ignored = |argument| Operand { argument: own(argument), value: Value::Text };
            primary.operands = rest.arguments().iter().map(ignored).collect();
            rest = rest.advance(rest.len());
        }
        _ if entry.keyword == Keyword::Exit && !is_at_number(rest) => {}
        _ => (rest, primary.operands) = operands(input, entry)?,
    }
    primary.span = input.span_to(rest);
    Ok((rest, primary))
}

fn entry(input: Input<'_>) -> Option<&'static Entry> {
    let entry = table::primary(next_word(input)?)?;
    let is_numbered = entry.spelling == table::AT_DEPTH.spelling && is_at_number(input.advance(1));
    Some(if is_numbered { &table::AT_DEPTH } else { entry })
}

fn is_at_number(input: Input<'_>) -> bool {
    matches!(next_word(input), Some([b'0'..=b'9', ..] | [b'+' | b'-', b'0'..=b'9', ..]))
}

/// The operands after the name at `input`. Any argument is one, even if it looks like a primary.
fn operands<'a>(input: Input<'a>, entry: &Entry) -> Output<'a, Vec<Operand>> {
    let (mut rest, name) = argument(input)?;
    let chosen = input.context().dialect;
    let dialect = if entry.dialects.contains(&chosen) { chosen } else { entry.dialects[0] };
    let mut operands = Vec::with_capacity(entry.keyword.operands().len());
    // After an argument that may split, there is no telling which operand comes next.
    let mut is_adrift = false;
    for &syntax in entry.keyword.operands() {
        let Some(next) = rest.first() else {
            if !is_adrift {
                input.report(error::missing_operand(name, syntax.describe()));
            }
            break;
        };
        let reading =
            Reading { name: entry.spelling, syntax: adapt(entry, syntax, dialect), dialect };
        let value = if is_adrift { Value::Unknown } else { operand::read(input, next, reading) };
        is_adrift |= next.may_split();
        operands.push(Operand { argument: own(next), value });
        rest = rest.advance(1);
        if syntax == Syntax::Pattern {
            input.context().last_pattern.set(Some((entry.spelling, rest.position())));
        }
    }
    if is_adrift {
        input.context().open_at.set(Some(rest.position()));
    }
    Ok((rest, operands))
}

/// BSD's `-uid` and `-gid` are other names for `-user` and `-group`.
fn adapt(entry: &Entry, syntax: Syntax, dialect: Dialect) -> Syntax {
    match (entry.keyword, dialect) {
        (Keyword::Uid | Keyword::Gid, Dialect::Bsd) => Syntax::Owner("a name or number"),
        _ => syntax,
    }
}
