//! Counts, sizes and ages.

use chainl::nom::multi::fold_many1;
use chainl::prelude::*;
use chainl::text::ByteSet;

use super::{Chars, Read, refuse, run};
use crate::ast::{Comparison, TimeUnit, Value};
use crate::dialect::Dialect;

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

/// `digits = digit { digit }`
fn digits(input: Chars<'_>) -> Read<'_, u64> {
    match run(input, &ByteSet::DIGITS) {
        (_, "") => input.expected("a digit"),
        (rest, digits) => match digits.parse() {
            Ok(number) => Ok((rest, number)),
            Err(_) => refuse(input, rest, "this number is too large"),
        },
    }
}

/// `integer = { blank } [ "+" ] digits`, as C's `strtoul` reads it for the real programs.
fn integer(input: Chars<'_>, dialect: Dialect) -> Read<'_, u64> {
    let start = input.skip_while(&BLANKS);
    digits(if dialect == Dialect::Posix { input } else { start.strip_token("+").unwrap_or(start) })
}

/// `count = comparison integer`
pub(super) fn count(input: Chars<'_>, dialect: Dialect) -> Read<'_, Value> {
    (comparison, |input| integer(input, dialect))
        .map(|(comparison, amount)| Value::Number { comparison, amount })
        .parse(input)
}

/// `levels = digits`, up to the largest C `int`.
pub(super) fn levels(input: Chars<'_>, dialect: Dialect) -> Read<'_, Value> {
    let (rest, amount) =
        if dialect == Dialect::Gnu { digits(input) } else { integer(input, dialect) }?;
    match i32::try_from(amount) {
        Ok(_) => Ok((rest, Value::Number { comparison: Comparison::Exactly, amount })),
        Err(_) => refuse(input, rest, "this number is too large"),
    }
}

/// `size = comparison integer [ unit ]`
pub(super) fn size(input: Chars<'_>, dialect: Dialect) -> Read<'_, Value> {
    let units = match dialect {
        Dialect::Gnu => &SIZE_UNITS[..6],
        Dialect::Posix => &SIZE_UNITS[2..3],
        Dialect::Bsd => &SIZE_UNITS[2..],
        Dialect::Bfs => &SIZE_UNITS,
    };
    let unit = opt(symbol(units)).map(|unit| unit.map_or(BLOCK, |unit| unit.value));
    (comparison, |input| integer(input, dialect), unit)
        .map(|(comparison, amount, unit)| Value::Size { comparison, amount, unit })
        .parse(input)
}

/// `age = comparison ( real | duration | integer )`, as far as the dialect has them.
pub(super) fn age(input: Chars<'_>, unit: TimeUnit, dialect: Dialect) -> Read<'_, Value> {
    let (input, comparison) = comparison(input)?;
    let whole = (|input| integer(input, dialect)).map(|amount| (amount as f64, unit));
    let (rest, (amount, unit)) = match (dialect, unit) {
        (Dialect::Gnu, _) => real.map(|amount| (amount, unit)).parse(input),
        (Dialect::Bsd | Dialect::Bfs, TimeUnit::Days) => alt((duration, whole)).parse(input),
        _ => { whole }.parse(input),
    }?;
    Ok((rest, Value::Age { comparison, amount, unit }))
}

/// `duration = digits unit { digits unit }`
fn duration(input: Chars<'_>) -> Read<'_, (f64, TimeUnit)> {
    let part = (digits, symbol(&SECONDS)).map(|(count, unit)| count as f64 * f64::from(unit.value));
    let seconds = fold_many1(part, || 0.0, |sum, part| sum + part);
    seconds.map(|seconds| (seconds, TimeUnit::Seconds)).parse(input)
}

/// `real = { blank } [ sign ] ( "inf" | hexadecimal | decimal )`, as C's `strtod` reads it.
fn real(input: Chars<'_>) -> Read<'_, f64> {
    let (start, sign) = comparison(input.skip_while(&BLANKS))?;
    let sign = if sign == Comparison::Less { -1.0 } else { 1.0 };
    let (after_word, word) = run(start, &ByteSet::LETTERS);
    if word.eq_ignore_ascii_case("inf") || word.eq_ignore_ascii_case("infinity") {
        return Ok((after_word, sign * f64::INFINITY));
    }
    let (rest, magnitude) = label("a number", alt((hexadecimal, decimal))).parse(start)?;
    match magnitude.is_finite() {
        true => Ok((rest, sign * magnitude)),
        false => refuse(start, rest, "this number is too large"),
    }
}

/// `decimal = mantissa [ ("e" | "E") exponent ]`
fn decimal(input: Chars<'_>) -> Read<'_, f64> {
    let (rest, _) = mantissa(input, &ByteSet::DIGITS)?;
    let (rest, _) = exponent(rest, b'e')?;
    match input.up_to(rest).to_str_lossy().parse() {
        Ok(number) => Ok((rest, number)),
        Err(_) => input.mismatch(),
    }
}

/// `hexadecimal = "0x" mantissa [ ("p" | "P") exponent ]`
fn hexadecimal(input: Chars<'_>) -> Read<'_, f64> {
    let (start, _) = keyword(&["0x", "0X"]).parse(input)?;
    let (rest, (whole, fraction)) = mantissa(start, &HEX_DIGITS)?;
    let (rest, power) = exponent(rest, b'p')?;
    let digits = whole.chars().chain(fraction.chars()).filter_map(|digit| digit.to_digit(16));
    let scaled = digits.fold(0.0, |sum, digit| sum * 16.0 + f64::from(digit));
    Ok((rest, scaled * (power - 4.0 * fraction.len() as f64).exp2()))
}

/// `mantissa = digits [ "." [ digits ] ] | "." digits`
fn mantissa<'a>(input: Chars<'a>, digits: &ByteSet) -> Read<'a, (&'a str, &'a str)> {
    let (point, whole) = run(input, digits);
    let (rest, fraction) = point.strip_token(".").map_or((point, ""), |after| run(after, digits));
    if whole.is_empty() && fraction.is_empty() {
        input.mismatch()
    } else {
        Ok((rest, (whole, fraction)))
    }
}

/// `[ letter [ sign ] digits ]`
fn exponent(input: Chars<'_>, letter: u8) -> Read<'_, f64> {
    if input.first().is_none_or(|first| first.to_ascii_lowercase() != letter) {
        return Ok((input, 0.0));
    }
    let (rest, (sign, power)) = commit((comparison, digits)).parse(input.advance(1))?;
    Ok((rest, if sign == Comparison::Less { -(power as f64) } else { power as f64 }))
}
