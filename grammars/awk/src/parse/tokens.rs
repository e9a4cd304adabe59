//! Names, line breaks, and the keys by which the productions choose.

use chainl::prelude::*;

use super::context::Meaning;
use super::{Awk, Input, Output};
use crate::ast::{Builtin, Name};
use crate::{error, scan, words};

/// What the next token would start, as an operand.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Start {
    Number,
    String,
    Regex,
    TypedRegex,
    Name,
    /// A name with `(` right after it.
    Call,
    IndirectCall,
    Builtin(Builtin),
    Getline,
    Field,
    Group,
    Increment,
    Sign,
    Directive,
    Nothing,
}

/// A key for `dispatch!`. awk's lexer would need to know whether an operand is due, to tell a regex
/// from a division. Here the grammar only asks where one is.
pub(super) fn next_start(input: &Input<'_>) -> Start {
    let (text, awk) = (input.bytes(), input.context());
    match text {
        [b'0'..=b'9', ..] | [b'.', b'0'..=b'9', ..] => Start::Number,
        [b'"', ..] => Start::String,
        [b'_', b'"', ..] if awk.is_gnu() => Start::String,
        [b'/', ..] => Start::Regex,
        [b'@', b'/', ..] => Start::TypedRegex,
        [b'@', after @ ..] if words::is_directive(scan::word(&after[scan::trivia(after)..])) => {
            Start::Directive
        }
        [b'@', ..] => Start::IndirectCall,
        [b'$', ..] => Start::Field,
        [b'(', ..] => Start::Group,
        [b'+', b'+', ..] | [b'-', b'-', ..] => Start::Increment,
        [b'+' | b'-' | b'!', b'=', ..] | [b'!', b'~', ..] => Start::Nothing,
        [b'+' | b'-' | b'!', ..] => Start::Sign,
        _ => match scan::word(text) {
            b"" => Start::Nothing,
            b"getline" => Start::Getline,
            word => match awk.meaning(word) {
                Meaning::Keyword => Start::Nothing,
                Meaning::Builtin(function) => Start::Builtin(function),
                Meaning::Name if text.get(word.len()) == Some(&b'(') => Start::Call,
                Meaning::Name => Start::Name,
            },
        },
    }
}

/// A key for `dispatch!`: the next token, or nothing if that is a name here.
pub(super) fn next_mark<'i>(input: &'i Input<'_>) -> &'i [u8] {
    if matches!(next_start(input), Start::Name | Start::Call) { &[] } else { next_token(input) }
}

fn token_length(input: &Input<'_>) -> usize {
    scan::token_len(input.bytes(), input.context().dialect)
}

/// The next token, whatever it is. It is for an arm whose key has told that.
pub(super) fn any_token(input: Input<'_>) -> Output<'_, Input<'_>> {
    dispatch!(token_length { length @ 1.. => measured(length) }).parse(input)
}

/// The next token as a name.
pub(super) fn word(input: Input<'_>) -> Output<'_, Name> {
    any_token.map(|word| Name { span: word.span(), text: word.to_str_lossy().into() }).parse(input)
}

/// The name of a variable or an array.
pub(super) fn name(input: Input<'_>) -> Output<'_, Name> {
    label("a name", dispatch!(next_start { Start::Name => word })).parse(input)
}

/// `newlines = { newline }`. Messages do not list them, since they are never what is missing.
pub(super) fn newlines(input: Input<'_>) -> Output<'_, ()> {
    repeatedly(dispatch!(next_byte { b'\n' => any_token })).parse(input)
}

/// `comma = "," newlines`
pub(super) fn comma(input: Input<'_>) -> Output<'_, Span> {
    terminated(token(","), newlines).parse(input)
}

/// `separator = (";" | newline) newlines`
pub(super) fn separator(input: Input<'_>) -> Output<'_, ()> {
    preceded(keyword(&[";", "\n"]), newlines).parse(input)
}

/// `terminator = separator`, which may be left out before a `}` and at the end.
pub(super) fn terminator(input: Input<'_>) -> Output<'_, ()> {
    alt((separator, ahead(alt((token("}").map(drop), end))))).parse(input)
}

/// `"(" inner ")"`, where `>` and `|` are operators again.
pub(super) fn parenthesized<'a, O>(
    inner: impl Production<Input<'a>, O>,
) -> impl Production<Input<'a>, O> {
    let inner = within(|awk: &Awk| &awk.is_in_print, |_| false, inner);
    block(token("("), inner, ")").map(|(_, inner)| inner)
}

/// Reads an extension of GNU awk. In the POSIX dialect it is an error, and the parse goes on.
pub(super) fn gnu_only<'a, O>(
    what: &'static str,
    parser: impl Production<Input<'a>, O>,
) -> impl Production<Input<'a>, O> {
    parser.build(move |value, at: At<Input<'a>>| {
        if !at.context().is_gnu() && !at.span().is_empty() {
            at.report(error::extension(what, at.span()));
        }
        value
    })
}
