//! The dialect of mow.cli.

use chainl::prelude::*;

use super::forms::{
    choice_of, dashed, group, hint_of, optional, repeated, sequence_of, text_between,
};
use super::{readable, scan};
use crate::ast::{Hint, Pattern, Usage};
use crate::error;
use crate::name::{NAME, is_upper_case_name};

/// `spec = [ sequence ]`
pub(super) fn usages(input: Text<'_>) -> TextResult<'_, Vec<Usage>> {
    let usage = sequence.map(|all| Usage { span: all.span(), program: None, pattern: Some(all) });
    preceded(readable, opt(usage)).map(Vec::from_iter).parse(input)
}

/// `sequence = choice { choice }`
fn sequence(input: Text<'_>) -> TextResult<'_, Pattern> {
    sequence_of(choice).parse(input)
}

/// `choice = term { "|" term }`
fn choice(input: Text<'_>) -> TextResult<'_, Pattern> {
    choice_of(term, token("|")).parse(input)
}

/// `term = ( "(" sequence ")" | "[" sequence "]" | option | operand ) [ "..." ]`
fn term(input: Text<'_>) -> TextResult<'_, Pattern> {
    let atom =
        alt((group("(", sequence, ")"), optional(sequence), lexeme(option), lexeme(operand)));
    repeated(atom, token("...")).parse(input)
}

/// `option = "--" | "-" letter letter { letter } | ( "-" letter | "--" name ) [ hint ]`
fn option(input: Text<'_>) -> TextResult<'_, Pattern> {
    if input.first() != Some(b'-') {
        return input.mismatch();
    }
    let rest = input.skip_while(&NAME);
    let span = input.span_to(rest);
    let Some(named) = dashed(text_between(input, rest), span) else {
        return input.fail(error::invalid_option(span, input.up_to(rest).bytes()));
    };
    match (named, opt(hint).parse(rest)?) {
        (named, (rest, None)) => Ok((rest, named)),
        (Pattern::Option { name, .. }, (rest, value)) => {
            Ok((rest, Pattern::option(input.span_to(rest), name, value)))
        }
        (_, (rest, _)) => input.fail(error::value_on_folded(input.span_to(rest))),
    }
}

/// `hint = "=<" text ">"`
fn hint(input: Text<'_>) -> TextResult<'_, Hint> {
    let Some(start) = input.strip_token("=") else { return input.mismatch() };
    let Some(length) = scan::placeholder(start.bytes()) else {
        let written = input.span_to(start.advance(scan::word(start.bytes(), false)));
        return input.fail(error::invalid_hint(written));
    };
    measured(length).map(|text| hint_of(text, false)).parse(start)
}

/// `operand = "OPTIONS" | upper { upper | digit | "_" | "-" }`
fn operand(input: Text<'_>) -> TextResult<'_, Pattern> {
    let length = scan::placeholder(input.bytes()).unwrap_or_else(|| NAME.run(input.bytes()));
    let rest = input.advance(length);
    let (span, name) = (input.span_to(rest), text_between(input, rest));
    match name.as_str() {
        "" => input.mismatch(),
        "OPTIONS" => Ok((rest, Pattern::AnyOptions { span })),
        _ if is_upper_case_name(&name) => Ok((rest, Pattern::Operand { span, name })),
        _ => input.fail(error::invalid_operand(span, &name)),
    }
}
