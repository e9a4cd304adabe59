//! Counts, sizes and ages.

use chainl::nom::bytes::complete::{tag, tag_no_case};
use chainl::nom::combinator::{cond, recognize, verify};
use chainl::nom::multi::fold_many1;
use chainl::prelude::*;
use chainl::text::ByteSet;

use super::{Chars, Read, any_of};
use crate::ast::{Comparison, TimeUnit, Value};
use crate::dialect::{BSD, Dialect};
use crate::error;

static BLANKS: ByteSet = ByteSet::new(b" \t\n\x0b\x0c\r");
static HEX_DIGITS: ByteSet = ByteSet::DIGITS.with(b"abcdefABCDEF");

const BLOCK: u64 = 512;
const SIZE_UNITS: [(&str, u64); 8] = [
    ("b", BLOCK),
    ("w", 2),
    ("c", 1),
    ("k", 1 << 10),
    ("M", 1 << 20),
    ("G", 1 << 30),
    ("T", 1 << 40),
    ("P", 1 << 50),
];
const SECONDS: [(&str, u32); 5] = [("s", 1), ("m", 60), ("h", 3600), ("d", 86_400), ("w", 604_800)];

/// `comparison = [ "+" | "-" ]`
fn comparison(input: Chars<'_>) -> Read<'_, Comparison> {
    let sign = symbol(&[("+", Comparison::Greater), ("-", Comparison::Less)]);
    opt(sign).map(|sign| sign.map_or(Comparison::Exactly, |sign| sign.value)).parse(input)
}

fn too_large(number: At<Chars<'_>>) -> Diagnostic {
    error::bad_part(number.span(), "this number is too large")
}

/// `digits = digit { digit }`
fn digits(input: Chars<'_>) -> Read<'_, u64> {
    label("a digit", run_of(&ByteSet::DIGITS))
        .try_build(|digits, at| digits.to_str_lossy().parse().map_err(|_| too_large(at)))
        .parse(input)
}

/// `integer = { blank } [ "+" ] digits`, as C's `strtoul` reads it for the real programs.
fn integer(input: Chars<'_>) -> Read<'_, u64> {
    let is_lax = input.context().dialect != Dialect::Posix;
    preceded(cond(is_lax, (any_of(&BLANKS), opt(tag("+")))), digits).parse(input)
}

/// `count = comparison integer`
pub(super) fn count(input: Chars<'_>) -> Read<'_, Value> {
    (comparison, integer)
        .map(|(comparison, amount)| Value::Number { comparison, amount })
        .parse(input)
}

/// `levels = digits`, up to the largest C `int`.
pub(super) fn levels(input: Chars<'_>) -> Read<'_, Value> {
    let number = if input.context().dialect == Dialect::Gnu { digits } else { integer };
    number
        .try_build(|amount, at| match i32::try_from(amount) {
            Ok(_) => Ok(Value::Number { comparison: Comparison::Exactly, amount }),
            Err(_) => Err(too_large(at)),
        })
        .parse(input)
}

/// `size = comparison integer [ unit ]`
pub(super) fn size(input: Chars<'_>) -> Read<'_, Value> {
    let units = match input.context().dialect {
        Dialect::Gnu => &SIZE_UNITS[..6],
        Dialect::Posix => &SIZE_UNITS[2..3],
        Dialect::Bsd => &SIZE_UNITS[2..],
        Dialect::Bfs => &SIZE_UNITS,
    };
    let unit = opt(symbol(units)).map(|unit| unit.map_or(BLOCK, |unit| unit.value));
    (comparison, integer, unit)
        .map(|(comparison, amount, unit)| Value::Size { comparison, amount, unit })
        .parse(input)
}

/// `age = comparison ( real | duration | integer )`, as far as the dialect has them.
pub(super) fn age(input: Chars<'_>, unit: TimeUnit) -> Read<'_, Value> {
    let dialect = input.context().dialect;
    let amount = alt((
        only_if(dialect == Dialect::Gnu, commit(real).map(|amount| (amount, unit))),
        only_if(BSD.contains(&dialect) && unit == TimeUnit::Days, duration),
        integer.map(|amount| (amount as f64, unit)),
    ));
    (comparison, amount)
        .map(|(comparison, (amount, unit))| Value::Age { comparison, amount, unit })
        .parse(input)
}

/// `duration = digits unit { digits unit }`
fn duration(input: Chars<'_>) -> Read<'_, (f64, TimeUnit)> {
    let part = (digits, symbol(&SECONDS)).map(|(count, unit)| count as f64 * f64::from(unit.value));
    let seconds = fold_many1(part, || 0.0, |sum, part| sum + part);
    seconds.map(|seconds| (seconds, TimeUnit::Seconds)).parse(input)
}

/// `real = { blank } [ sign ] ( "inf" | hexadecimal | decimal )`, as C's `strtod` reads it.
fn real(input: Chars<'_>) -> Read<'_, f64> {
    let infinity = verify(any_of(&ByteSet::LETTERS), |word: &str| {
        word.eq_ignore_ascii_case("inf") || word.eq_ignore_ascii_case("infinity")
    });
    // `0xg` is a `0` before a fault, so `lexeme` forgets how far `hexadecimal` got.
    let finite = label("a number", lexeme(alt((hexadecimal, decimal))))
        .try_build(|number, at| if number.is_finite() { Ok(number) } else { Err(too_large(at)) });
    (any_of(&BLANKS), sign, alt((infinity.map(|_| f64::INFINITY), finite)))
        .map(|(_, sign, magnitude)| sign * magnitude)
        .parse(input)
}

/// `sign = [ "+" | "-" ]`
fn sign(input: Chars<'_>) -> Read<'_, f64> {
    comparison.map(|sign| if sign == Comparison::Less { -1.0 } else { 1.0 }).parse(input)
}

/// `decimal = mantissa [ ("e" | "E") exponent ]`
fn decimal(input: Chars<'_>) -> Read<'_, f64> {
    recognize((given(&ByteSet::DIGITS, mantissa), given("e", exponent)))
        .map_opt(|number| number.to_str_lossy().parse().ok())
        .parse(input)
}

/// `hexadecimal = "0x" mantissa [ ("p" | "P") exponent ]`
fn hexadecimal(input: Chars<'_>) -> Read<'_, f64> {
    (tag_no_case("0x"), given(&HEX_DIGITS, mantissa), given("p", exponent))
        .map(|(_, (whole, fraction), power)| {
            let digits = whole.chars().chain(fraction.chars()).filter_map(|it| it.to_digit(16));
            let scaled = digits.fold(0.0, |sum, digit| sum * 16.0 + f64::from(digit));
            scaled * (power - 4.0 * fraction.len() as f64).exp2()
        })
        .parse(input)
}

/// `mantissa = digits [ "." [ digits ] ] | "." digits`
fn mantissa<'a>(input: Chars<'a>, digits: &ByteSet) -> Read<'a, (&'a str, &'a str)> {
    let fraction = opt(preceded(tag("."), any_of(digits))).map(Option::unwrap_or_default);
    verify((any_of(digits), fraction), |parts| *parts != ("", "")).parse(input)
}

/// `[ letter sign digits ]`
fn exponent<'a>(input: Chars<'a>, letter: &'static str) -> Read<'a, f64> {
    opt(preceded(tag_no_case(letter), commit((sign, digits))))
        .map(|power| power.map_or(0.0, |(sign, power)| sign * power as f64))
        .parse(input)
}
