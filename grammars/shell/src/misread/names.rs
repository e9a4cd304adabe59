//! What is read as the name of a command, and was meant as an assignment, a keyword or a comment.

use bstr::ByteSlice;
use chainl::{Diagnostic, Span};
use chainl_subst::embed::is_name;

use super::glance::{first_byte, has_equals, literal};
use crate::ast::{Assignment, Part, SimpleCommand, Word};
use crate::colour;
use crate::error::{self, misread};
use crate::layout::{Layout, is_in_name, span_of};

/// The programs and builtins whose first argument may well be `=`.
const TAKE_TEXT: [&[u8]; 14] = [
    b"echo",
    b"printf",
    b"print",
    b"tr",
    b"sed",
    b"grep",
    b"egrep",
    b"fgrep",
    b"rg",
    b"expr",
    b"test",
    b"yes",
    b"complete",
    b"compgen",
];
const DECLARATIONS: [&[u8]; 6] = [b"declare", b"export", b"let", b"local", b"readonly", b"typeset"];

pub(super) fn warning(command: &SimpleCommand<'_>, text: Layout<'_>) -> Option<Diagnostic> {
    if let Some(code) = colour::code_over(text.0, command.span.start) {
        return Some(error::colour_codes(code));
    }
    match (command.assignments, command.words) {
        ([only], []) => comparison(only, text),
        ([only], [value]) => blank_after_equals(only, value, text),
        // It is the second half of a test, whose first has its warning.
        (_, [.., last])
            if matches!(literal(last), b"]" | b"]]") && first_byte(&command.words[0]) != b'!' =>
        {
            None
        }
        ([], [name, arguments @ ..]) => blanks_before_equals(name, arguments, text)
            .or_else(|| expanded_target(name, arguments, text))
            .or_else(|| odd_start(name, text)),
        _ => None,
    }
}

/// `x==1`, which assigns `=1`.
fn comparison(assignment: &Assignment<'_>, text: Layout<'_>) -> Option<Diagnostic> {
    let value = assignment.value.span();
    let is_operand = |byte: u8| is_in_name(byte) || b"$\"'".contains(&byte);
    (first_byte(&assignment.value) == b'=' && is_operand(text.byte(value.start + 1)))
        .then(|| misread::double_equals(span_of(value.start.saturating_sub(1), 2)))
}

/// `x= 1`, which runs `1`. `IFS= read` and `LANG= "$program"` are meant as they are.
fn blank_after_equals(
    assignment: &Assignment<'_>,
    value: &Word<'_>,
    text: Layout<'_>,
) -> Option<Diagnostic> {
    let is_of_script =
        assignment.name.iter().any(u8::is_ascii_lowercase) && !assignment.name.ends_with(b"_proxy");
    let is_no_program = match value.parts() {
        [Part::Literal(literal)] => literal.text.iter().all(u8::is_ascii_digit),
        [Part::SingleQuoted(_) | Part::Arithmetic(_)] => true,
        [Part::Command(inner)] => {
            !["which ", "command ", "type "].iter().any(|it| text.at(inner.span).contains_str(it))
        }
        [Part::DoubleQuoted(_)] => value.unquoted().is_some(),
        _ => false,
    };
    let gap = Span::new(assignment.span.end, value.span().start.max(assignment.span.end));
    (assignment.value.parts().is_empty() && (is_of_script || is_no_program))
        .then(|| misread::blank_after_equals(gap))
}

/// `x = 1`, `x =1` and `local x = 1`.
fn blanks_before_equals(
    name: &Word<'_>,
    arguments: &[Word<'_>],
    text: Layout<'_>,
) -> Option<Diagnostic> {
    let (variable, operator, rest) = match arguments {
        [variable, operator, rest @ ..] if DECLARATIONS.contains(&literal(name)) => {
            (variable, operator, rest)
        }
        [operator, rest @ ..] if !TAKE_TEXT.contains(&literal(name)) => (name, operator, rest),
        _ => return None,
    };
    let target = text.at(variable.span()).split_str("[").next().unwrap_or_default();
    let written = text.at(operator.span());
    let (mark, value) = written.split_at(written.find_byte(b'=')? + 1);
    let end = match (value, rest) {
        _ if !is_name(target) || !matches!(mark, b"=" | b"+=") => return None,
        ([], [first, ..]) => first.span().start,
        // A function from another file may take `=word`.
        ([b'"' | b'\'' | b'$' | b'/' | b'0'..=b'9' | b'A'..=b'Z', ..], []) => {
            operator.span().start + mark.len() as u32
        }
        _ => return None,
    };
    let around = Span::new(variable.span().end.min(end), end);
    Some(misread::blanks_around_equals(around, mark.to_str().ok().filter(|_| rest.len() <= 1)))
}

/// `$x=1` and `x$n=1`, which are commands.
fn expanded_target(
    name: &Word<'_>,
    arguments: &[Word<'_>],
    text: Layout<'_>,
) -> Option<Diagnostic> {
    let (target, equals, value) = match name.parts().iter().position(has_equals) {
        Some(index) => {
            let Part::Literal(last) = name.parts()[index] else { return None };
            let length = last.text.find_byte(b'=')?;
            let stem = last.text[..length].strip_suffix(b"+").unwrap_or(&last.text[..length]);
            stem.iter().all(|&byte| is_in_name(byte) || b"[]".contains(&byte)).then_some(())?;
            (&name.parts()[..index], last.span.start + stem.len() as u32, None)
        }
        None if matches!(arguments, [operator, _] if literal(operator) == b"=") => {
            (name.parts(), name.span().end, Some(arguments[1].span().start))
        }
        None => return None,
    };
    let is_in_target = |part: &Part<'_>| match part {
        Part::Literal(literal) => literal.text.iter().all(|&byte| is_in_name(byte) || byte == b'['),
        Part::Variable(_) | Part::Parameter(_) | Part::DoubleQuoted(_) => true,
        _ => false,
    };
    let span = Span::new(name.span().start.min(equals), equals);
    let written = text.text(span).filter(|written| written.contains('$'))?;
    target.iter().all(is_in_target).then(|| match (without_dollar(written), value) {
        (Some(bare), None) => misread::dollar_before_target(span, bare),
        (Some(bare), Some(value)) => {
            misread::dollar_before_target(span.to(Span::at(value)), &format!("{bare}="))
        }
        (None, _) => misread::computed_target(span),
    })
}

/// `for $x in`, on which the loop fails.
pub(super) fn loop_variable(span: Span, text: Layout<'_>) -> Option<Diagnostic> {
    Some(misread::dollar_before_variable(span, without_dollar(text.text(span)?)?))
}

/// The name in `$name` or `${name}`.
fn without_dollar(written: &str) -> Option<&str> {
    let braced = written.strip_prefix("${").and_then(|rest| rest.strip_suffix('}'));
    braced
        .or(written.strip_prefix('$'))
        .filter(|it| it.split('[').take(1).all(|name| is_name(name.as_bytes())))
}

/// `!grep`, `{echo` and `//`.
fn odd_start(name: &Word<'_>, text: Layout<'_>) -> Option<Diagnostic> {
    let (span, written) = (name.span(), text.at(name.span()));
    let rest = || text.text(Span::new(span.start + 1, span.end));
    match (first_byte(name), &written[1.min(written.len())..]) {
        (b'!', [b'a'..=b'z' | b'[', ..]) => Some(misread::glued("!", span, rest()?)),
        (b'{', [b'a'..=b'z', ..]) if written.find_byteset(",}").is_none() => {
            Some(misread::glued_bracket("{", span, None))
        }
        (b'/', [b'/', rest @ ..]) if !rest.contains(&b'/') => {
            Some(misread::foreign_comment(span_of(span.start, 2), true))
        }
        (b'/', b"*" | b"**") => Some(misread::foreign_comment(span, false)),
        _ => None,
    }
}
