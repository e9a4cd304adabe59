//! Constants.

use chainl::prelude::*;

use super::operand::node;
use super::tokens::{Start, any_token, gnu_only, next_start};
use super::{Input, Output};
use crate::ast::{Expression, ExpressionKind as Kind};
use crate::{error, scan};

/// A decimal, octal or hexadecimal constant.
pub(super) fn number(input: Input<'_>) -> Output<'_, Expression> {
    let dialect = input.context().dialect;
    let digits = label("a number", dispatch!(next_start { Start::Number => any_token }));
    node(digits.map(|it| Kind::Number { value: scan::number::value(it.bytes(), dialect) }))
        .parse(input)
}

/// `string = [ "_" ] quoted`
pub(super) fn string(input: Input<'_>) -> Output<'_, Expression> {
    let dialect = input.context().dialect;
    node((opt(token("_")), quoted).map(|(mark, text)| Kind::String {
        value: scan::string::pieces(text.bytes(), dialect).filter_map(|it| it.byte).collect(),
        is_translated: mark.is_some(),
    }))
    .parse(input)
}

/// A string with its quotes. One that is not closed is absent: the lexicon knows the quote, so the
/// toolkit words that error and mends it.
pub(super) fn quoted(input: Input<'_>) -> Output<'_, Input<'_>> {
    fn string_length(input: &Input<'_>) -> Option<usize> {
        (input.first()? == b'"').then(|| scan::string::length(input.bytes()))?
    }
    label("a string", dispatch!(string_length { Some(length) => measured(length) })).parse(input)
}

/// `regex = slashed`
pub(super) fn regex(input: Input<'_>) -> Output<'_, Expression> {
    node(slashed.map(|pattern| Kind::Regex { pattern, is_typed: false })).parse(input)
}

/// `typed-regex = "@" slashed`, with no space between them.
pub(super) fn typed_regex(input: Input<'_>) -> Output<'_, Expression> {
    let typed = || gnu_only("a typed regex", preceded(token("@"), slashed));
    let pattern = dispatch!(next_start { Start::TypedRegex => typed() });
    node(pattern.map(|pattern| Kind::Regex { pattern, is_typed: true })).parse(input)
}

/// `slashed = "/" pattern "/"`. It gives the pattern.
fn slashed(input: Input<'_>) -> Output<'_, Vec<u8>> {
    fn regex_length(input: &Input<'_>) -> Option<Result<usize, usize>> {
        (input.first()? == b'/').then(|| scan::regex::length(input.bytes()))
    }
    dispatch!(regex_length {
        Some(Ok(length)) => measured(length).map(|text: Input<'_>| {
            text.bytes()[1..length - 1].to_vec()
        }),
        Some(Err(length)) => measured(length).try_build(|text: Input<'_>, _| {
            Err(error::unclosed_regex(text.span(), text.bytes()))
        }),
    })
    .parse(input)
}
