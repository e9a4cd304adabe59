//! Numbers with a fraction, which GNU find takes for an age.

use chainl::nom::bytes::complete::{tag, tag_no_case};
use chainl::nom::combinator::{recognize, verify};
use chainl::prelude::*;
use chainl::text::ByteSet;

use super::number::{BLANKS, comparison, digits, too_large};
use super::{Chars, Read, any_of};
use crate::ast::Comparison;

static HEX_DIGITS: ByteSet = ByteSet::DIGITS.with(b"abcdefABCDEF");

/// `real = { blank } [ sign ] ( "inf" | hexadecimal | decimal )`, as C's `strtod` reads it.
pub(super) fn real(input: Chars<'_>) -> Read<'_, f64> {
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
