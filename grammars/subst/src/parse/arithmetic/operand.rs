//! The operands of arithmetic.

use bstr::BStr;
use chainl::prelude::*;
use chainl::text::ByteSet;

use super::expression::{expression, optional_expression};
use super::reading::{Input, Output};
use crate::ast::{
    AllElements, Arithmetic, Expression, Group, Number, Parameter, Reference, SecondView,
    Subscript, Unary, UnaryOperator,
};
use crate::error;
use crate::parse::host::Host;
use crate::parse::scan::{NAME, NAME_START};

pub(super) type Node<'a, H> = Expression<'a, <H as Host<'a>>::Commands>;

static IN_NUMBER: ByteSet = ByteSet::ALPHANUMERIC.with(b"_#@");

pub(super) fn starts_variable<'a, H: Host<'a>>(input: Input<'_, 'a, H>) -> bool {
    input.first().is_some_and(|first| NAME_START.contains(first))
}

/// `operand = "(" expression ")" | number | (variable | word) [ "++" | "--" ]`
pub(super) fn operand<'s, 'a, H: Host<'a>>(
    input: Input<'s, 'a, H>,
) -> Output<'s, 'a, H, Node<'a, H>> {
    let (reading, start) = (*input.context(), input.skip_trivia());
    if start.first() == Some(b'(') {
        let (rest, inner) = bracketed("(", expression, ")").parse_complete(start)?;
        let span = reading.span(start.span_to(rest));
        return Ok((rest, Expression::Group(reading.arena().alloc(Group { span, inner }))));
    }
    let (rest, has_expansions) = token_end(start);
    let range = start.position()..rest.position();
    if has_expansions {
        Ok(with_postfix(rest, Expression::Word(reading.subword(range))))
    } else if starts_variable(start) {
        variable(start, rest).map(|(rest, variable)| with_postfix(rest, variable))
    } else if start.first().is_some_and(|first| first.is_ascii_digit()) {
        let text = reading.slice(range);
        let number = match number_value(text.bytes()) {
            Ok(value) => Number { span: text.span(), text: BStr::new(text.bytes()), value },
            Err(reason) => {
                return start.fail(error::bad_number(text.bytes(), reason, start.span_to(rest)));
            }
        };
        Ok((rest, Expression::Number(reading.arena().alloc(number))))
    } else {
        start.expected("an operand")
    }
}

/// The end of a run of letters, digits and expansions, and whether it has any of those.
fn token_end<'s, 'a, H: Host<'a>>(start: Input<'s, 'a, H>) -> (Input<'s, 'a, H>, bool) {
    let set = if starts_variable(start) { &NAME } else { &IN_NUMBER };
    let (mut rest, mut has_expansions) = (start.skip_while(set), false);
    while let Some(end) =
        start.context().expansion_end(rest.position()).filter(|_| !rest.is_empty())
    {
        (rest, has_expansions) = (rest.advance(end - rest.position()).skip_while(set), true);
    }
    (rest, has_expansions)
}

fn with_postfix<'s, 'a, H: Host<'a>>(
    input: Input<'s, 'a, H>,
    operand: Node<'a, H>,
) -> (Input<'s, 'a, H>, Node<'a, H>) {
    let start = input.skip_trivia();
    let operator = match start.bytes() {
        [b'+', b'+', ..] => UnaryOperator::PostIncrement,
        [b'-', b'-', ..] => UnaryOperator::PostDecrement,
        _ => return (input, operand),
    };
    let (reading, rest) = (*input.context(), start.advance(2));
    let span = operand.span().to(reading.span(start.span_to(rest)));
    (rest, Expression::Unary(reading.arena().alloc(Unary { span, operator, operand })))
}

/// `variable = name [ "[" subscript "]" ]`, after its name.
fn variable<'s, 'a, H: Host<'a>>(
    start: Input<'s, 'a, H>,
    input: Input<'s, 'a, H>,
) -> Output<'s, 'a, H, Node<'a, H>> {
    let reading = *start.context();
    let parameter =
        Parameter::Name(BStr::new(reading.slice(start.position()..input.position()).bytes()));
    let (rest, subscript) = match input.first() {
        Some(b'[') => nested(subscript)
            .map(|subscript| Some(&*reading.arena().alloc(subscript)))
            .parse_complete(input)?,
        _ => (input, None),
    };
    let reference = Reference { span: reading.span(start.span_to(rest)), parameter, subscript };
    Ok((rest, Expression::Variable(reading.arena().alloc(reference))))
}

/// `"[" ("@" | "*" | expression | key) "]"`
fn subscript<'s, 'a, H: Host<'a>>(
    bracket: Input<'s, 'a, H>,
) -> Output<'s, 'a, H, Subscript<'a, H::Commands>> {
    let (reading, inside) = (*bracket.context(), bracket.advance(1));
    let Some(end) = subscript_end(inside) else {
        return bracket.fail(error::unclosed_subscript(bracket.span_to(inside)));
    };
    let (text, span) = (inside.up_to(end), reading.span(inside.span_to(end)));
    let subscript = match text.bytes() {
        [] => return bracket.fail(error::empty_subscript(bracket.span_to(end.advance(1)))),
        [symbol @ (b'@' | b'*')] => Subscript::All(AllElements { span, joined: *symbol == b'*' }),
        _ => {
            let index = attempt(optional_expression).parse_complete(text)?.1;
            let word = reading.subword(inside.position()..end.position());
            match index {
                Ok(expression) => {
                    Subscript::Index(Arithmetic { span, expression, word: SecondView(word) })
                }
                Err(_) => Subscript::Key(*word),
            }
        }
    };
    Ok((end.advance(1), subscript))
}

fn subscript_end<'s, 'a, H: Host<'a>>(mut input: Input<'s, 'a, H>) -> Option<Input<'s, 'a, H>> {
    let mut depth = 0_usize;
    loop {
        let mut length = 1;
        match input.first()? {
            b']' if depth == 0 => return Some(input),
            b']' => depth -= 1,
            b'[' => depth += 1,
            b'\\' => length = 2,
            b'$' | b'`' | b'"' | b'\'' | b'<' | b'>' => {
                length = input
                    .context()
                    .expansion_end(input.position())
                    .map_or(1, |end| end - input.position());
            }
            _ => {}
        }
        input = input.advance(length);
    }
}

/// The value of `42`, `052`, `0x2a` or `base#digits`, or what is wrong with it.
fn number_value(text: &[u8]) -> Result<i64, &'static str> {
    let (base, digits, wrong_digit) = match (text, memchr::memchr(b'#', text)) {
        ([b'1'..=b'9', ..], Some(index)) => {
            let base = str::from_utf8(&text[..index]).ok().and_then(|base| base.parse().ok());
            let base = base
                .filter(|base| (2..=64).contains(base))
                .ok_or("a base lies between 2 and 64")?;
            if index + 1 == text.len() {
                return Err("expected digits after the `#`");
            }
            (base, &text[index + 1..], "a digit is too great for the base")
        }
        ([b'0', b'x' | b'X', digits @ ..], _) => {
            (16, digits, "expected hexadecimal digits after `0x`")
        }
        ([b'0', digits @ ..], _) => {
            (8, digits, "a leading 0 makes it octal; for decimal, start it with `10#`")
        }
        _ => (10, text, "expected only digits"),
    };
    digits.iter().try_fold(0_i64, |value, &digit| {
        let digit = match digit {
            b'0'..=b'9' => digit - b'0',
            b'a'..=b'z' => digit - b'a' + 10,
            b'A'..=b'Z' => digit - b'A' + if base > 36 { 36 } else { 10 },
            b'@' => 62,
            b'_' => 63,
            _ => u8::MAX,
        };
        if digit < base {
            Ok(value.wrapping_mul(base.into()).wrapping_add(digit.into()))
        } else {
            Err(wrong_digit)
        }
    })
}
