//! Options, tests and actions.

use chainl::Argument;
use chainl::nom::bytes::complete::take;
use chainl::nom::combinator::rest;
use chainl::prelude::*;

use super::exec::exec;
use super::operand;
use super::scan::is_at_number;
use super::{Input, Output, own, require_dialect};
use crate::ast::{Keyword, Operand, Primary, Value};
use crate::dialect::Dialect;
use crate::error;
use crate::table::{self, AT_DEPTH, Entry, Syntax};

/// `primary = name ( exec | { operand } )`, where the table says what a name takes.
pub(super) fn primary(input: Input<'_>) -> Output<'_, Primary> {
    let (after, (word, entry)) = name(input)?;
    let Entry { spelling: name, keyword, .. } = *entry;
    let ignored = |word| Operand { argument: own(word), value: Value::Text };
    let (rest, (operands, exec)) = match keyword.operands() {
        &[Syntax::Command { may_batch }] => {
            given((word, may_batch), exec).map(|exec| (Vec::new(), Some(exec.into()))).parse(after)
        }
        _ if keyword.ends_parsing() => rest
            .map(|all: Input<'_>| (all.arguments().iter().map(ignored).collect(), None))
            .parse(after),
        _ if keyword == Keyword::Exit && !is_at_number(&after) => Ok((after, (Vec::new(), None))),
        _ => given((word, entry), operands).map(|operands| (operands, None)).parse(after),
    }?;
    let (span, name_span) = (input.span_to(rest), word.span());
    Ok((rest, Primary { span, name, name_span, keyword, operands, exec, implicit: false }))
}

/// `name`: a primary of any dialect. Before a number, `-depth` is a test and not the option.
fn name(input: Input<'_>) -> Output<'_, (&Argument<'_>, &'static Entry)> {
    lookup_by(argument, table::primary)
        .build(|Spanned { value: entry, .. }, at| {
            let is_numbered = entry.spelling == AT_DEPTH.spelling && is_at_number(&at.rest());
            let (entry, what) =
                if is_numbered { (&AT_DEPTH, "numbered form of") } else { (entry, "primary") };
            require_dialect(input, what, entry.dialects);
            (&input.arguments()[0], entry)
        })
        .parse(input)
}

/// `{ operand }`, after the primary `name`. Any argument is one, even if it looks like a primary.
fn operands<'a>(
    input: Input<'a>,
    (name, entry): (&Argument<'_>, &Entry),
) -> Output<'a, Vec<Operand>> {
    let (state, syntaxes) = (input.context(), entry.keyword.operands());
    let dialect =
        if entry.dialects.contains(&state.dialect) { state.dialect } else { entry.dialects[0] };
    take(syntaxes.len().min(input.len()))
        .build(|words: Input<'a>, at| {
            // After an argument that may split, there is no telling which operand comes next.
            let mut is_adrift = false;
            let operand = |(word, &syntax)| {
                let syntax = adapt(entry, syntax, dialect);
                let value = if is_adrift {
                    Value::Unknown
                } else {
                    operand::read(input, word, entry.spelling, syntax, dialect)
                };
                is_adrift |= word.may_split();
                Operand { argument: own(word), value }
            };
            let operands = words.arguments().iter().zip(syntaxes).map(operand).collect();
            if is_adrift {
                state.open_at.set(Some(at.rest().position()));
            } else if let Some(missing) = syntaxes.get(words.len()) {
                at.report(error::missing_operand(name, missing.describe()));
            }
            if syntaxes == [Syntax::Pattern] {
                state.last_pattern.set(Some((entry.spelling, at.rest().position())));
            }
            operands
        })
        .parse(input)
}

/// BSD's `-uid` and `-gid` are other names for `-user` and `-group`.
fn adapt(entry: &Entry, syntax: Syntax, dialect: Dialect) -> Syntax {
    match (entry.keyword, dialect) {
        (Keyword::Uid | Keyword::Gid, Dialect::Bsd) => Syntax::Owner("a name or number"),
        _ => syntax,
    }
}
