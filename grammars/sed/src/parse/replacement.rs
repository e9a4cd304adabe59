//! The replacement of `s`, once its escapes are decoded.

use chainl::Verbatim;
use chainl::nom::combinator::success;
use chainl::prelude::*;

use super::context::{Input, Output};
use crate::ast::{self, Case, Part, PartKind};
use crate::options::Dialect;
use crate::scan::escape::literal_length;

type Decoded<'a> = Text<'a, Verbatim>;

/// `replacement = { part }`, in the text `decoded`. It reads nothing of the script.
pub(super) fn replacement<'a>(input: Input<'a>, decoded: &ast::Text) -> Output<'a, Vec<Part>> {
    let dialect = input.context().dialect;
    inside(success(decoded.derived()), Verbatim, |text| many0(given(dialect, part)).parse(text))
        .parse(input)
}

/// `part = "&" | "\" digit | conversion | literal`
fn part(input: Decoded<'_>, dialect: Dialect) -> TextResult<'_, Part, Verbatim> {
    let is_gnu = dialect == Dialect::Gnu;
    dispatch!(next_two {
        (Some(b'&'), _) => measured(1).map(|_| PartKind::Reference { group: 0 }),
        (Some(b'\\'), Some(digit @ b'0'..=b'9')) => {
            measured(2).map(|_| PartKind::Reference { group: digit - b'0' })
        },
        (Some(_), _) => alt((only_if(is_gnu, conversion), given(dialect, literal))),
    })
    .build(|kind, at| Part { span: at.span(), kind })
    .parse(input)
}

fn next_two(input: &Decoded<'_>) -> (Option<u8>, Option<u8>) {
    (input.first(), input.byte(1))
}

/// `conversion = "\U" | "\L" | "\u" | "\l" | "\E"`
fn conversion(input: Decoded<'_>) -> TextResult<'_, PartKind, Verbatim> {
    const CASES: &[(&str, Case)] = &[
        (r"\U", Case::Upper),
        (r"\L", Case::Lower),
        (r"\u", Case::UpperNext),
        (r"\l", Case::LowerNext),
        (r"\E", Case::Unchanged),
    ];
    symbol(CASES).map(|case| PartKind::Convert { case: case.value }).parse(input)
}

/// `literal = { "\" any | any }`, up to the next other part.
fn literal(input: Decoded<'_>, dialect: Dialect) -> TextResult<'_, PartKind, Verbatim> {
    let is_special =
        |byte: u8| byte.is_ascii_digit() || (dialect == Dialect::Gnu && b"ULulE".contains(&byte));
    measured(literal_length(input.bytes(), is_special))
        .map(|written| PartKind::Literal { text: ast::Text::verbatim(written).unquoted() })
        .parse(input)
}
