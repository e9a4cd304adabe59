//! `[` is a command, and `]` its last argument. They are easily taken for syntax.

use bstr::ByteSlice;
use chainl::{Diagnostic, Limits, Span};

use super::glance::{first_byte, literal};
use super::test;
use crate::ast::{Part, RedirectOperator, SimpleCommand, Word};
use crate::error::misread;
use crate::layout::{Layout, span_of};

pub(super) fn warning(
    command: &SimpleCommand<'_>,
    text: Layout<'_>,
    limits: Limits,
) -> Option<Diagnostic> {
    let [name, arguments @ ..] = command.words else { return None };
    match (literal(name), arguments) {
        (b"test", _) => test::warning(arguments, text, limits),
        (b"[", [inside @ .., last]) if is_closer(last) => {
            redirection_in(command, last, text).or_else(|| test::warning(inside, text, limits))
        }
        (b"[", _) => unclosed(name.span(), arguments, command.span.end, text),
        _ => glued_opener(name, arguments.last().unwrap_or(name), text),
    }
}

fn is_closer(word: &Word<'_>) -> bool {
    word.unquoted().is_some_and(|text| *text == *b"]")
}

/// The unquoted `]` or `]]` that `word` ends with.
fn trailing_closer(word: &Word<'_>) -> Option<Span> {
    let Part::Literal(last) = word.parts().last()? else { return None };
    let length = last.text.iter().rev().take(2).take_while(|&&byte| byte == b']').count() as u32;
    (length > 0).then(|| Span::new(last.span.end.saturating_sub(length), last.span.end))
}

/// `[$x = 1]` and `[[-f x ]]`.
fn glued_opener(name: &Word<'_>, last: &Word<'_>, text: Layout<'_>) -> Option<Diagnostic> {
    let written = text.at(name.span());
    let opener = if written.starts_with(b"[[") { "[[" } else { "[" };
    // A pattern such as `[ab]*/run` may name a program.
    let is_pattern = written.find_byte(b']').is_some_and(|at| written[at..].contains(&b'/'));
    if first_byte(name) != b'[' || written == b"[[" || is_pattern {
        return None;
    }
    let closer = trailing_closer(last).filter(|closer| closer.len() == opener.len());
    let start = name.span().start;
    let inside = closer.map(|closer| Span::new(start + opener.len() as u32, closer.start));
    Some(match inside.and_then(|inside| Some((text.text(inside)?.trim(), text.text(closer?)?))) {
        Some((inside, closer)) => {
            let meant = format!("{opener} {inside} {closer}");
            misread::glued_bracket(opener, Span::new(start, last.span().end), Some(meant))
        }
        None => misread::glued_bracket(opener, name.span(), None),
    })
}

/// A `[` whose last argument is not `]`. The command ends at `end`.
fn unclosed(
    opener: Span,
    arguments: &[Word<'_>],
    end: u32,
    text: Layout<'_>,
) -> Option<Diagnostic> {
    if let Some([closer, next]) = arguments.windows(2).find(|pair| is_closer(&pair[0])) {
        return Some(misread::after_bracket(closer.span(), next.span()));
    }
    let next = text.trimmed(text.rest_of_line(end));
    let has_lone_closer = |line: Span| {
        let mut words = text.fields(line).map(|word| text.at(word));
        let bracket = words.find(|word| word.starts_with(b"[") || word.starts_with(b"]"));
        bracket.is_some_and(|word| word.starts_with(b"]"))
    };
    let last = arguments.last().map_or(opener, Word::span);
    Some(match (text.at(next), arguments.last().and_then(trailing_closer)) {
        ([b'&', b'&', ..] | [b'|', b'|', ..], _) if has_lone_closer(next) => {
            misread::list_in_brackets(text.text(span_of(next.start, 2))?, span_of(next.start, 2))
        }
        ([b'|', ..], _) if has_lone_closer(next) => {
            misread::pipe_in_brackets(span_of(next.start, 1))
        }
        (_, Some(closer)) if closer == last => misread::double_closer(closer, opener),
        (_, Some(closer)) => misread::glued_closer(closer),
        _ if text.at(last).starts_with(b"]") => {
            misread::after_bracket(span_of(last.start, 1), Span::new(last.start + 1, last.end))
        }
        // The arguments of a function may bring the `]` with them.
        _ if text.at(last).contains_str("$@") => return None,
        ([], _) if text.lines_after(end).next().is_some_and(has_lone_closer) => {
            misread::line_in_brackets(Span::at(end), opener)
        }
        _ => misread::unclosed_bracket(Span::at(last.end), opener),
    })
}

/// `[ a > b ]`, which writes a file.
fn redirection_in(
    command: &SimpleCommand<'_>,
    closer: &Word<'_>,
    text: Layout<'_>,
) -> Option<Diagnostic> {
    let redirect = command.redirects.iter().find(|redirect| {
        matches!(redirect.operator, RedirectOperator::Input | RedirectOperator::Output)
            && redirect.descriptor.is_none()
            && (command.words[0].span()..closer.span()).contains(&redirect.span)
            && !literal(&redirect.target).starts_with(b"/dev/")
    })?;
    let length = if text.byte(redirect.span.start + 1) == b'=' { 2 } else { 1 };
    let operator = span_of(redirect.span.start, length);
    let has_number = matches!(text.after(operator.end), [b' ', b'0'..=b'9', ..]);
    Some(misread::redirection_in_brackets(text.text(operator)?, operator, has_number))
}
