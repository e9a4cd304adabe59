//! Text between delimiters, as in `s`, `y` and addresses.
//!
//! A blank may be a delimiter or the start of a field, so nothing here skips trivia.

use chainl::prelude::*;

use super::context::{Input, Output};
use crate::ast::Text;
use crate::error::{self, Place};
use crate::scan::IN_LINE;
use crate::scan::delimited::{Field, Unterminated, field_length, last_delimiter_on_next_line};

/// A delimiter that has been read, and what it is for.
#[derive(Clone, Copy)]
pub(super) struct Delimiter {
    pub(super) byte: u8,
    place: Place,
}

/// What is to be read up to a delimiter.
#[derive(Clone, Copy)]
struct Due {
    delimiter: Delimiter,
    kind: Field,
    is_last: bool,
}

/// `delimiter = any ASCII character but newline and NUL`
///
/// Whether sed takes another byte, and where it finds it again, depends on the locale. A wrong
/// guess could hide a command, so all of them are refused.
pub(super) fn delimiter<'a>(place: Place) -> impl Production<Input<'a>, Delimiter> {
    move |input: Input<'a>| match input.first() {
        None | Some(b'\n') => input.fail(error::missing_delimiter(place, input)),
        Some(byte @ 1..=127) => measured(1).map(|_| Delimiter { byte, place }).parse(input),
        Some(_) => fail_after(input, IN_LINE.run(input.bytes()), error::invalid_delimiter(input)),
    }
}

/// `regex-field = { bracket-expression | "\" any | any } delimiter`
pub(super) fn regex_field<'a>(delimiter: Delimiter) -> impl Production<Input<'a>, Text> {
    given(Due { delimiter, kind: Field::Regex, is_last: delimiter.place == Place::Address }, field)
}

/// `first-field = { "\" any | any } delimiter`, where another field is due after it.
pub(super) fn first_field<'a>(delimiter: Delimiter) -> impl Production<Input<'a>, Text> {
    given(Due { delimiter, kind: Field::Plain, is_last: false }, field)
}

/// `last-field = { "\" any | any } delimiter`
pub(super) fn last_field<'a>(delimiter: Delimiter) -> impl Production<Input<'a>, Text> {
    given(Due { delimiter, kind: Field::Plain, is_last: true }, field)
}

fn field(input: Input<'_>, due: Due) -> Output<'_, Text> {
    match field_length(input.bytes(), due.delimiter.byte, due.kind) {
        Ok(length) => terminated(measured(length), measured(1))
            .map(|written| Text::verbatim(written).undelimited(due.delimiter.byte, due.kind))
            .parse(input),
        Err(cut) => cut_off_field(input, due, cut),
    }
}

/// Fails for a field that the end of its line cuts off.
fn cut_off_field(input: Input<'_>, due: Due, cut: Unterminated) -> Output<'_, Text> {
    let Delimiter { byte, place } = due.delimiter;
    let (rest, written) = measured(cut.length).parse(input)?;
    if let Some(at) = cut.bracket {
        return rest.fail(error::unclosed_bracket(Text::verbatim(written).span_of(at..at + 1)));
    }
    match last_delimiter_on_next_line(rest.bytes(), byte).filter(|_| due.is_last) {
        Some(length) => fail_after(rest, length, error::bare_newline(place, rest)),
        None => rest.fail(error::unterminated(place, byte, written, due.is_last)),
    }
}

/// Recovery starts where a parser fails. This keeps it from reading `length` bytes as commands.
fn fail_after<O>(input: Input<'_>, length: usize, fault: Diagnostic) -> Output<'_, O> {
    let (rest, _) = measured(length).parse(input)?;
    rest.fail(fault)
}
