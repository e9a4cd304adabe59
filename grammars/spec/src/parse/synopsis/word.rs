//! The words of a synopsis that are no options.

use chainl::nom::bytes::complete::tag;
use chainl::prelude::*;

use super::{Input, Output, scan, vocabulary};
use crate::ast::Pattern;
use crate::error;
use crate::name::{NAME, means_options, means_some_options};
use crate::parse::forms::{grouped, one_line, text_between};
use crate::parse::scan::{self as words, REACH, token_by, without_angles};

/// `quoted = "'" name "'" | "'" bracket "'" | quote words quote`
pub(super) fn quoted(input: Input<'_>) -> Output<'_, Pattern> {
    let bracket = token_by(|text| match text {
        [b'\'', b'[' | b']' | b'(' | b')' | b'{' | b'}', b'\'', ..] => 3,
        _ => 0,
    });
    let inside = |word: Input<'_>| one_line(word.advance(1).up_to(word.advance(word.len() - 1)));
    let bracket = bracket.map(|word| Pattern::Literal { span: word.span(), text: inside(word) });
    let phrase =
        token_by(phrase).map(|word| Pattern::Operand { span: word.span(), name: inside(word) });
    alt((only_if(input.context().guesses, alt((bracket, phrase, marks))), literal)).parse(input)
}

/// `marks = "." | "(|)"`: punctuation that can only stand for itself.
fn marks(input: Input<'_>) -> Output<'_, Pattern> {
    let literal = |mark: Input<'_>| Pattern::Literal { span: mark.span(), text: one_line(mark) };
    let dot = token_by(|text| usize::from(matches!(text, [b'.'] | [b'.', ..=b' ' | b']', ..])));
    let parentheses = (tag("("), tag("|"), tag(")")).build(|(open, _, close), at| {
        Pattern::Choice { span: at.span(), alternatives: vec![literal(open), literal(close)] }
    });
    alt((dot.map(literal), parentheses)).parse(input)
}

/// The length of `'program text'`: several words in quotes, which stand for one argument.
pub(super) fn phrase(text: &[u8]) -> usize {
    let [quote @ (b'\'' | b'"'), inside @ ..] = text else { return 0 };
    let length = inside.iter().take(REACH).position(|byte| byte == quote).unwrap_or(0);
    let is_phrase = inside[..length].trim_ascii().iter().any(u8::is_ascii_whitespace);
    if is_phrase && inside[0] > b' ' && inside[length - 1] > b' ' { length + 2 } else { 0 }
}

fn literal(input: Input<'_>) -> Output<'_, Pattern> {
    let Some(start) = input.strip_token("'") else { return input.mismatch() };
    let length = start.bytes().iter().position(|byte| b"'[](){}<>".contains(byte) || *byte <= b' ');
    let end = start.advance(length.unwrap_or(start.len()));
    let text = text_between(start, end);
    match end.strip_token("'") {
        Some(rest) if !text.is_empty() => {
            Ok((rest, Pattern::Literal { span: input.span_to(rest), text }))
        }
        _ => input.fail(error::invalid_literal(input.span_to(end))),
    }
}

/// `operand = negatable | "<" text ">" | word`. Which words are literals is settled once all lines
/// are read.
pub(super) fn operand(input: Input<'_>) -> Output<'_, Pattern> {
    let page = input.context();
    let operand = |word: Input<'_>| {
        let (span, written) = (word.span(), one_line(word));
        let name = without_angles(&written).to_owned();
        let after = input.advance(word.len()).bytes().trim_ascii_start();
        let is_repeated = scan::at_ellipsis(after.strip_prefix(b"]").unwrap_or(after), true);
        // In `PATTERNS [FILE...]`, more of the first would take all of the second.
        let is_last =
            after.iter().find(|byte| !b" \r\n])}".contains(byte)).is_none_or(|next| *next == b'|');
        match page.layout.rule(&name, word.position()) {
            Some(rule) => Pattern::Reference { span, name, rule },
            None if means_options(&name) => Pattern::AnyOptions { span },
            // A keyword may end in `_flags`, but it is not repeated, and has no brackets.
            None if page.guesses
                && (is_repeated || written.ends_with(['>', ')']))
                && means_some_options(&name) =>
            {
                Pattern::AnyOptions { span }
            }
            None if page.guesses && is_last && !is_repeated && vocabulary::is_several(&name) => {
                input.report(error::guessed_plural(&name, span));
                Pattern::Repeat { span, inner: Box::new(Pattern::Operand { span, name }) }
            }
            None => Pattern::Operand { span, name },
        }
    };
    let word = token_by(|text| length(text, page.guesses));
    alt((only_if(page.guesses, negatable), word.map(operand))).parse(input)
}

/// `negatable = ( "[no]" | "[no-]" | "[no_]" ) name`: a literal, with or without that start.
fn negatable(input: Input<'_>) -> Output<'_, Pattern> {
    let start = alt((tag("[no]"), tag("[no-]"), tag("[no_]")));
    (start, token_by(|text| NAME.run(text)))
        .build(|(start, name): (Input<'_>, Input<'_>), at| {
            let text = name.to_str_lossy().into_owned();
            let negated = start.to_str_lossy().trim_matches(['[', ']']).to_owned() + &text;
            let alternatives = vec![
                Pattern::Literal { span: start.span(), text: negated },
                Pattern::Literal { span: name.span(), text },
            ];
            grouped(Pattern::Choice { span: at.span(), alternatives })
        })
        .parse(input)
}

/// The length of the word that `text` starts with, or 0 before an option or a group.
pub(super) fn length(text: &[u8], guesses: bool) -> usize {
    match text {
        [b'-', ..] => 0,
        [b'[' | b'(' | b'{', ..] if !scan::has_bracketed_start(text, guesses) => 0,
        _ => words::word(text, guesses),
    }
}
