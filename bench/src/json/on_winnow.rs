//! The JSON example's grammar on winnow, with the same tree and the same verdicts. It stops at the
//! first error, has no words for it, and sets no limit on nesting.

use winnow::ascii::{digit0, digit1};
use winnow::combinator::{
    alt, delimited, dispatch, empty, fail, opt, peek, preceded, separated, separated_pair,
};
use winnow::error::EmptyError;
use winnow::prelude::*;
use winnow::token::{any, one_of, take, take_till, take_while};

use super::on_chainl::Value;

type Read<O> = winnow::Result<O, EmptyError>;

pub fn parse(source: &[u8]) -> Option<Value> {
    delimited(spaces, value, spaces).parse(str::from_utf8(source).ok()?).ok()
}

fn value(input: &mut &str) -> Read<Value> {
    dispatch!(peek(any);
        '{' => object,
        '[' => array,
        '"' => string.map(Value::String),
        '-' | '0'..='9' => number.map(|text| Value::Number(text.into())),
        't' => "true".map(|_| Value::Bool(true)),
        'f' => "false".map(|_| Value::Bool(false)),
        'n' => "null".map(|_| Value::Null),
        _ => fail,
    )
    .parse_next(input)
}

fn array(input: &mut &str) -> Read<Value> {
    delimited(('[', spaces), separated(0.., value, (spaces, ',', spaces)), (spaces, ']'))
        .map(Value::Array)
        .parse_next(input)
}

fn object(input: &mut &str) -> Read<Value> {
    let member = separated_pair(string, (spaces, ':', spaces), value);
    delimited(('{', spaces), separated(0.., member, (spaces, ',', spaces)), (spaces, '}'))
        .map(Value::Object)
        .parse_next(input)
}

fn number<'s>(input: &mut &'s str) -> Read<&'s str> {
    let whole = alt(('0'.void(), (one_of('1'..='9'), digit0).void()));
    let exponent = (one_of(['e', 'E']), opt(one_of(['+', '-'])), digit1);
    (opt('-'), whole, opt(('.', digit1)), opt(exponent)).take().parse_next(input)
}

fn string(input: &mut &str) -> Read<String> {
    let mut plain = take_till(0.., |next| matches!(next, '"' | '\\' | ..' '));
    let mut text = String::from(preceded('"', plain.by_ref()).parse_next(input)?);
    while one_of(['"', '\\']).parse_next(input)? == '\\' {
        text.push(escape(input)?);
        text.push_str(plain.parse_next(input)?);
    }
    Ok(text)
}

fn escape(input: &mut &str) -> Read<char> {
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

fn unit(input: &mut &str) -> Read<u16> {
    let digits = take(4_usize).verify(|digits: &str| !digits.starts_with('+'));
    digits.verify_map(|digits| u16::from_str_radix(digits, 16).ok()).parse_next(input)
}

fn spaces(input: &mut &str) -> Read<()> {
    take_while(0.., [' ', '\t', '\n', '\r']).void().parse_next(input)
}
