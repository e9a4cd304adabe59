//! The JSON example's grammar on winnow, with the same tree and the same verdicts. It stops at the
//! first error, and sets no limit on nesting.

use winnow::ascii::{digit0, digit1};
use winnow::combinator::{
    alt, delimited, dispatch, empty, eof, fail, opt, peek, preceded, separated, separated_pair,
};
use winnow::error::{
    AddContext, ContextError, EmptyError, ErrMode, ParserError, StrContext, StrContextValue,
};
use winnow::prelude::*;
use winnow::token::{any, one_of, take, take_till, take_while};

use super::on_chainl::Value;

trait Fault: for<'s> ParserError<&'s str> + for<'s> AddContext<&'s str, StrContext> {
    fn committed(self) -> Self {
        self
    }
}

impl Fault for ErrMode<ContextError> {
    fn committed(self) -> Self {
        self.cut()
    }
}

impl Fault for EmptyError {}

/// With winnow's usual errors, which tell the place and what was expected.
pub fn parse(source: &[u8]) -> Option<Value> {
    parse_with::<ErrMode<ContextError>>(source)
}

/// With errors that tell nothing, which is the fastest that winnow gets.
pub fn parse_without_errors(source: &[u8]) -> Option<Value> {
    parse_with::<EmptyError>(source)
}

fn parse_with<E: Fault>(source: &[u8]) -> Option<Value> {
    delimited(spaces::<E>, value, (spaces, eof)).parse_next(&mut str::from_utf8(source).ok()?).ok()
}

/// winnow's `cut_err`, for both kinds of error.
fn cut_err<'s, O, E: Fault>(mut parser: impl Parser<&'s str, O, E>) -> impl Parser<&'s str, O, E> {
    move |input: &mut &'s str| parser.parse_next(input).map_err(E::committed)
}

fn expected(what: &'static str) -> StrContext {
    StrContext::Expected(StrContextValue::Description(what))
}

fn value<E: Fault>(input: &mut &str) -> Result<Value, E> {
    dispatch!(peek(any);
        '{' => object,
        '[' => array,
        '"' => string.map(Value::String),
        '-' | '0'..='9' => number.map(|text| Value::Number(text.into())),
        't' => "true".map(|_| Value::True),
        'f' => "false".map(|_| Value::False),
        'n' => "null".map(|_| Value::Null),
        _ => fail,
    )
    .context(expected("a value"))
    .parse_next(input)
}

fn array<E: Fault>(input: &mut &str) -> Result<Value, E> {
    delimited(
        ('[', spaces),
        separated(0.., value, (spaces, ',', spaces)),
        (spaces, cut_err(']').context(expected("`,` or `]`"))),
    )
    .map(Value::Array)
    .parse_next(input)
}

fn object<E: Fault>(input: &mut &str) -> Result<Value, E> {
    let member = separated_pair(
        string,
        (spaces, cut_err(':').context(expected("`:`")), spaces),
        cut_err(value),
    );
    delimited(
        ('{', spaces),
        separated(0.., member, (spaces, ',', spaces)),
        (spaces, cut_err('}').context(expected("`,` or `}`"))),
    )
    .map(Value::Object)
    .parse_next(input)
}

fn number<'s, E: Fault>(input: &mut &'s str) -> Result<&'s str, E> {
    let whole = alt(('0'.void(), (one_of('1'..='9'), digit0).void()));
    let exponent = (one_of(['e', 'E']), opt(one_of(['+', '-'])), digit1);
    (opt('-'), whole, opt(('.', digit1)), opt(exponent)).take().parse_next(input)
}

fn string<E: Fault>(input: &mut &str) -> Result<String, E> {
    let mut plain = take_till(0.., |next| matches!(next, '"' | '\\' | ..' '));
    let mut text = String::from(preceded('"', plain.by_ref()).parse_next(input)?);
    while one_of(['"', '\\']).parse_next(input)? == '\\' {
        text.push(escape(input)?);
        text.push_str(plain.parse_next(input)?);
    }
    Ok(text)
}

fn escape<E: Fault>(input: &mut &str) -> Result<char, E> {
    let pair = (unit, preceded("\\u", unit)).verify_map(|(high, low)| {
        char::decode_utf16([high, low]).next()?.ok().filter(|pair| pair.len_utf16() == 2)
    });
    let single = unit.map(|unit| char::from_u32(unit.into()).unwrap_or('\u{fffd}'));
    let mut coded = alt((pair, single));
    dispatch!(any;
        same @ ('"' | '\\' | '/') => empty.value(same),
        'b' => empty.value('\x08'),
        'f' => empty.value('\x0c'),
        'n' => empty.value('\n'),
        'r' => empty.value('\r'),
        't' => empty.value('\t'),
        'u' => coded.by_ref(),
        _ => fail,
    )
    .parse_next(input)
}

fn unit<E: Fault>(input: &mut &str) -> Result<u16, E> {
    let digits = take(4_usize).verify(|digits: &str| !digits.starts_with('+'));
    digits.verify_map(|digits| u16::from_str_radix(digits, 16).ok()).parse_next(input)
}

fn spaces<E: Fault>(input: &mut &str) -> Result<(), E> {
    take_while(0.., [' ', '\t', '\n', '\r']).void().parse_next(input)
}
