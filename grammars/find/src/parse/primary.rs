//! Options, tests and actions.

use chainl::Argument;
use chainl::nom::bytes::complete::take;
use chainl::prelude::*;

use super::exec::exec;
use super::operand::read;
use super::scan::{is_like_a_number, next_word, non_negative};
use super::{Input, Output, own, require_dialect};
use crate::ast::{Keyword, Operand, Primary, Value};
use crate::error::{self, Part};
use crate::table::{self, Entry, Syntax};

/// `primary = name ( exec | ignored | operands )`, where the table says what a name takes.
pub(super) fn primary(input: Input<'_>) -> Output<'_, Primary> {
    let (after, (word, entry @ &Entry { spelling: name, keyword, .. })) = name(input)?;
    let with_operands = |operands| (operands, None);
    let (rest, (operands, exec)) = match keyword.operands() {
        &[Syntax::Command { may_batch }] => {
            given((word, may_batch), exec).map(|exec| (Vec::new(), Some(exec.into()))).parse(after)
        }
        [] if keyword.ends_parsing() => many0(ignored).map(with_operands).parse(after),
        [_, ..]
            if keyword != Keyword::Exit || next_word(&after).and_then(non_negative).is_some() =>
        {
            given((word, entry), operands).map(with_operands).parse(after)
        }
        _ => Ok((after, (Vec::new(), None))),
    }?;
    input.context().may_print.update(|may_print| may_print || keyword.replaces_print());
    let (span, name_span) = (input.span_to(rest), word.span());
    Ok((rest, Primary { span, name, name_span, keyword, operands, exec, implicit: false }))
}

/// `name`: a primary of any dialect. Before a number, `-depth` is a test and not the option.
fn name(input: Input<'_>) -> Output<'_, (&Argument<'_>, &'static Entry)> {
    lookup_by(argument, table::primary)
        .build(|Spanned { value: entry, .. }, at| {
            let (entry, part) = match table::numbered(entry) {
                Some(test) if next_word(&at.rest()).is_some_and(is_like_a_number) => {
                    (test, Part::Numbered)
                }
                _ => (entry, Part::Primary),
            };
            require_dialect(input, part, entry.dialects);
            (&input.arguments()[0], entry)
        })
        .parse(input)
}

/// `ignored`: any argument after `-help` or `-version`.
fn ignored(input: Input<'_>) -> Output<'_, Operand> {
    argument.map(|word| Operand { argument: own(word), value: Value::Text }).parse(input)
}

/// `operands`, after the primary `name`. Any argument is one, even if it looks like a primary.
fn operands<'a>(
    input: Input<'a>,
    (name, entry): (&Argument<'_>, &Entry),
) -> Output<'a, Vec<Operand>> {
    let (state, syntaxes) = (input.context(), entry.keyword.operands());
    let (rest, words) = take(syntaxes.len().min(input.len())).parse(input)?;
    // After an argument that may split, there is no telling which operand comes next.
    let mut is_adrift = false;
    let operand = |(word, &syntax)| {
        let value = if is_adrift { Value::Unknown } else { read(input, word, entry, syntax) };
        is_adrift |= word.may_split();
        Operand { argument: own(word), value }
    };
    let operands = words.arguments().iter().zip(syntaxes).map(operand).collect();
    if is_adrift {
        state.open_at.set(Some(rest.position()));
    } else if let Some(missing) = syntaxes.get(words.len()) {
        input.report(error::missing_operand(name, missing.describe()));
    }
    if let [Syntax::Pattern] = syntaxes {
        state.last_pattern.set(Some((entry.spelling, rest.position())));
    }
    Ok((rest, operands))
}
