//! Text between delimiters, as in `s`, `y` and addresses.
//!
//! A blank may be a delimiter or the start of a field, so nothing here skips trivia.

use chainl::prelude::*;

use super::context::{Input, Output};
use crate::ast::Text;
use crate::error::{self, Place};
use crate::scan::delimited::{Field, field_length};

/// A delimiter that has been read, and what it is for.
#[derive(Clone, Copy)]
pub(super) struct Delimiter {
    pub(super) byte: u8,
    place: Place,
}

/// `delimiter = any ASCII character but newline and NUL`
///
/// Whether sed takes another byte, and where it finds it again, depends on the locale. A wrong
/// guess could hide a command, so all of them are refused.
pub(super) fn delimiter<'a>(place: Place) -> impl Production<Input<'a>, Delimiter> {
    move |input: Input<'a>| match input.first() {
        None | Some(b'\n') => input.fail(error::missing_delimiter(place, input)),
        Some(byte @ 1..=127) => measured(1).map(|_| Delimiter { byte, place }).parse(input),
        Some(_) => rest_of_line_fails(input, error::invalid_delimiter(input)),
    }
}

/// `regex-field = { bracket-expression | "\" any | any } delimiter`
pub(super) fn regex_field<'a>(delimiter: Delimiter) -> impl Production<Input<'a>, Text> {
    given((delimiter, Field::Regex, delimiter.place == Place::Address), field)
}

/// `first-field = { "\" any | any } delimiter`, where another field is due after it.
pub(super) fn first_field<'a>(delimiter: Delimiter) -> impl Production<Input<'a>, Text> {
    given((delimiter, Field::Plain, false), field)
}

/// `last-field = { "\" any | any } delimiter`
pub(super) fn last_field<'a>(delimiter: Delimiter) -> impl Production<Input<'a>, Text> {
    given((delimiter, Field::Plain, true), field)
}

fn field(
    input: Input<'_>,
    (delimiter, kind, is_last): (Delimiter, Field, bool),
) -> Output<'_, Text> {
    match field_length(input.bytes(), delimiter.byte, kind) {
        Ok(length) => terminated(measured(length), measured(1))
            .map(|written| Text::verbatim(written).undelimited(delimiter.byte, kind))
            .parse(input),
        Err(cut) => {
            let (rest, written) = measured(cut.length).parse(input)?;
            rest.fail(match cut.bracket {
                Some(at) => error::unclosed_bracket(Text::verbatim(written).span_of(at..at + 1)),
                None => error::unterminated(delimiter.place, delimiter.byte, written, is_last),
            })
        }
    }
}

/// Without a delimiter nobody can tell where the command ends, so recovery starts at the next line.
fn rest_of_line_fails<O>(input: Input<'_>, fault: Diagnostic) -> Output<'_, O> {
    measured(crate::scan::IN_LINE.run(input.bytes())).parse(input)?.0.fail(fault)
}
