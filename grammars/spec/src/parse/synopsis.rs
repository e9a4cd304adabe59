//! The dialect of man pages and docopt.

use bstr::ByteSlice;
use chainl::nom::combinator::verify;
use chainl::prelude::*;

use super::{choice_of, dashed, group, optional, repeated, scan, sequence_of, text_between};
use crate::ast::{Hint, Pattern, Usage};
use crate::error;
use crate::name::NAME;

/// `synopsis = { heading | usage }`
pub(super) fn usages(input: Text<'_>) -> TextResult<'_, Vec<Usage>> {
    many0(lexeme(alt((heading.map(|()| None), usage.map(Some)))))
        .map(|lines| lines.into_iter().flatten().collect())
        .parse(input)
}

/// `heading = "usage:" | "or:"`
fn heading(input: Text<'_>) -> TextResult<'_, ()> {
    match scan::heading(input.bytes()) {
        Some(length) => Ok((input.advance(length), ())),
        None => input.mismatch(),
    }
}

/// `usage = [ program ] [ choice ]`, on one line and those that it wraps onto.
fn usage(input: Text<'_>) -> TextResult<'_, Usage> {
    if input.is_empty() {
        return input.mismatch();
    }
    let indent = input.behind().rsplit_str("\n").next().unwrap_or_default();
    let next = input.advance(scan::usage(input.bytes(), chainl::text::columns(indent)));
    let parts = spanned((opt(program), opt(choice)));
    let (_, Spanned { span, value: (program, pattern) }) =
        commit(terminated(parts, end)).parse(input.up_to(next))?;
    Ok((next, Usage { span, program, pattern }))
}

/// `program = word`
fn program(input: Text<'_>) -> TextResult<'_, String> {
    let Some(name) = scan::program(input.bytes()) else { return input.mismatch() };
    Ok((input.advance(name.len()), name.to_str_lossy().into_owned()))
}

/// `choice = sequence { "|" sequence }`
fn choice(input: Text<'_>) -> TextResult<'_, Pattern> {
    choice_of(sequence, "|").parse(input)
}

/// `sequence = term { term }`
fn sequence(input: Text<'_>) -> TextResult<'_, Pattern> {
    sequence_of(term).parse(input)
}

/// `term = ( option | quoted | operand | "(" choice ")" | "[" choice "]" | braces ) [ "..." ]`
fn term(input: Text<'_>) -> TextResult<'_, Pattern> {
    let leaf = lexeme(alt((option, quoted, operand)));
    let atom = alt((leaf, group("(", choice, ")"), optional(choice), braces));
    repeated(atom, scan::ELLIPSES).parse(input)
}

/// `braces = "{" ( name "," name { "," name } | choice ) "}"`
fn braces(input: Text<'_>) -> TextResult<'_, Pattern> {
    let list = verify(choice_of(lexeme(listed_name), ","), |list: &Pattern| {
        matches!(list, Pattern::Choice { .. })
    });
    group("{", alt((list, choice)), "}").parse(input)
}

fn listed_name(input: Text<'_>) -> TextResult<'_, Pattern> {
    if !input.first().is_some_and(|first| first.is_ascii_alphanumeric()) {
        return input.expected("a word");
    }
    let rest = input.skip_while(&NAME);
    Ok((rest, Pattern::Literal { span: input.span_to(rest), text: text_between(input, rest) }))
}

/// `quoted = "'" name "'"`
fn quoted(input: Text<'_>) -> TextResult<'_, Pattern> {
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

/// `option = "-" | "--" | "-" letter letter { letter } | ( "-" letter | long ) [ value ]`
///
/// `long = ( "--" | "--[no-]" ) name`
fn option(input: Text<'_>) -> TextResult<'_, Pattern> {
    let negated = input.strip_token("--[no-]");
    let (start, rest) = match (negated, input.first(), input.byte(1)) {
        (Some(start), ..) => (start, start.skip_while(&NAME)),
        (_, Some(b'-'), Some(b'-')) => (input, input.skip_while(&NAME)),
        (_, Some(b'-'), _) => (input, input.skip_while(&scan::LETTERS)),
        _ => return input.mismatch(),
    };
    let (span, negatable) = (input.span_to(rest), negated.is_some());
    let name = format!("{}{}", if negatable { "--" } else { "" }, text_between(start, rest));
    if name == "-" {
        return Ok((rest, Pattern::Literal { span, text: name }));
    }
    match dashed(name, span) {
        Some(Pattern::Option { name, .. }) => {
            let (rest, value) = opt(alt((attached_value, lexeme(detached_value)))).parse(rest)?;
            Ok((rest, Pattern::Option { span: input.span_to(rest), name, value, negatable }))
        }
        Some(_) if rest.first() == Some(b'=') => input.fail(error::value_on_folded(span)),
        Some(named) if !negatable => Ok((rest, named)),
        _ => input.fail(error::invalid_option(span, input.up_to(rest).bytes())),
    }
}

/// `attached-value = "=" word | "[" [ "=" ] word { "|" word } "]"`
fn attached_value(input: Text<'_>) -> TextResult<'_, Hint> {
    if let Some(start) = input.strip_token("=") {
        return match scan::word(start.bytes()) {
            0 => input.fail(error::invalid_hint(input.span_to(start))),
            length => Ok((start.advance(length), hint(start, length, false))),
        };
    }
    let length = if input.first() == Some(b'[') { scan::brackets(input.bytes()) } else { 0 };
    let written = &input.bytes()[..length];
    let skip = if written.starts_with(b"[=") { 2 } else { 1 };
    match length > skip + 1 && written.ends_with(b"]") && !scan::has_optional_prefix(input.bytes())
    {
        true => Ok((input.advance(length), hint(input.advance(skip), length - skip - 1, true))),
        false => input.mismatch(),
    }
}

/// `detached-value = word`, unless an ellipsis follows it.
fn detached_value(input: Text<'_>) -> TextResult<'_, Hint> {
    let is_list = input.first() == Some(b'{') && input.byte(1) != Some(b'-');
    let length = if is_list { scan::brackets(input.bytes()) } else { word_length(input) };
    let rest = input.advance(length);
    if length == 0 || scan::at_ellipsis(rest.bytes()) || means_options(input.up_to(rest).bytes()) {
        return input.mismatch();
    }
    Ok((rest, hint(input, length, false)))
}

fn hint(start: Text<'_>, length: usize, optional: bool) -> Hint {
    let rest = start.advance(length);
    Hint { span: start.span_to(rest), text: text_between(start, rest), optional }
}

/// `operand = "<" text ">" | word`. Which words are literals is settled once all lines are read.
fn operand(input: Text<'_>) -> TextResult<'_, Pattern> {
    let rest = input.advance(word_length(input));
    let (span, written) = (input.span_to(rest), input.up_to(rest).bytes());
    let name = without_angles(written).to_str_lossy().into_owned();
    match written {
        [] => input.mismatch(),
        _ if means_options(written) => Ok((rest, Pattern::AnyOptions { span })),
        _ => Ok((rest, Pattern::Operand { span, name })),
    }
}

/// The length of the word that comes next, or 0 before an option or a group.
fn word_length(input: Text<'_>) -> usize {
    match input.first() {
        Some(b'-' | b'(' | b'{') => 0,
        Some(b'[') if !scan::has_optional_prefix(input.bytes()) => 0,
        _ => scan::word(input.bytes()),
    }
}

fn without_angles(word: &[u8]) -> &[u8] {
    if scan::placeholder(word) == Some(word.len()) { &word[1..word.len() - 1] } else { word }
}

fn means_options(word: &[u8]) -> bool {
    let name = without_angles(word);
    name.eq_ignore_ascii_case(b"options") || name.eq_ignore_ascii_case(b"option")
}
