//! JSON, as RFC 8259 has it.

use chainl::lexical::{Lexicon, Number, Quote};
use chainl::prelude::*;
use chainl::{Context, Language, Parsed};

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) enum Value {
    #[default]
    Null,
    True,
    False,
    /// As it was written, since JSON sets no limit on range or precision.
    Number(String),
    String(String),
    Array(Vec<Value>),
    Object(Vec<(String, Value)>),
}

const NUMBER: Number = Number::new().with_signs("-").without_leading_zeros();
const STRING: Quote = Quote::new("\"")
    .with_escapes(&[
        ('/', '/'),
        ('b', '\x08'),
        ('f', '\x0c'),
        ('n', '\n'),
        ('r', '\r'),
        ('t', '\t'),
    ])
    .with_utf16_escapes()
    .without_controls();

#[derive(Clone)]
pub(crate) struct Json;

impl Context for Json {
    const LEXICON: Lexicon = Lexicon::new().with_spaces(b" \t\n\r").with_quotes(&[STRING]);
}

type Input<'a> = Text<'a, Json>;
type Output<'a, O> = TextResult<'a, O, Json>;

pub(crate) fn parse(source: &[u8]) -> Parsed<Value> {
    Language::new(Json).parse(source, value)
}

/// `value = object | array | string | number | "true" | "false" | "null"`
pub(crate) fn value(input: Input<'_>) -> Output<'_, Value> {
    dispatch!("a value", next_byte {
        b'{' => object,
        b'[' => array,
        b'"' => STRING.string().map(|text| Value::String(text.into())),
        b'-' | b'0'..=b'9' => NUMBER.text().map(|text| Value::Number(text.into())),
        b't' => token("true").map(|_| Value::True),
        b'f' => token("false").map(|_| Value::False),
        b'n' => token("null").map(|_| Value::Null),
    })
    .parse(input)
}

/// `array = "[" [ value { "," value } ] "]"`
fn array(input: Input<'_>) -> Output<'_, Value> {
    block(token("["), items(value, token(",")), "]").map(|(_, all)| Value::Array(all)).parse(input)
}

/// `object = "{" [ member { "," member } ] "}"`, where `member = string ":" value`
fn object(input: Input<'_>) -> Output<'_, Value> {
    let key = label("a key", STRING.string()).map(String::from);
    let member = (key, preceded(required(token(":")), required(value)));
    block(token("{"), items(member, token(",")), "}")
        .map(|(_, all)| Value::Object(all))
        .parse(input)
}
