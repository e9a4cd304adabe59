//! Counts, sizes and ages.

use chainl::nom::bytes::complete::tag;
use chainl::nom::combinator::{cond, rest};
use chainl::nom::multi::fold_many1;
use chainl::prelude::*;
use chainl::text::ByteSet;

use super::real::real;
use super::{Chars, Read, any_of, ignored};
use crate::ast::{BLOCK, Comparison, TimeUnit, Value};
use crate::dialect::{BSD, Dialect};
use crate::error;
use crate::parse::scan::is_like_a_number;

pub(super) static BLANKS: ByteSet = ByteSet::new(b" \t\n\x0b\x0c\r");

const LONGEST_SIGNED: i128 = i64::MAX as i128;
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
pub(super) fn comparison(input: Chars<'_>) -> Read<'_, Comparison> {
    let sign = symbol(&[("+", Comparison::Greater), ("-", Comparison::Less)]);
    opt(sign).map(|sign| sign.map_or(Comparison::Exactly, |sign| sign.value)).parse(input)
}

pub(super) fn too_large(number: At<Chars<'_>>) -> Diagnostic {
    error::bad_part(number.span(), "this number is too large")
}

/// `digits = digit { digit }`
pub(super) fn digits(input: Chars<'_>) -> Read<'_, u64> {
    label("a digit", run_of(&ByteSet::DIGITS))
        .try_build(|digits, at| digits.to_str_lossy().parse().map_err(|_| too_large(at)))
        .parse(input)
}

/// `integer = { blank } [ "+" | "-" ] digits`, as each program has C read it.
fn integer(input: Chars<'_>) -> Read<'_, i128> {
    let context = input.context();
    match context.dialect {
        Dialect::Posix => digits.map(i128::from).parse(input),
        Dialect::Gnu => {
            preceded((any_of(&BLANKS), opt(tag("+"))), digits).map(i128::from).parse(input)
        }
        _ => preceded(blanks, signed).parse(input),
    }
}

fn blanks(input: Chars<'_>) -> Read<'_, ()> {
    any_of(&BLANKS)
        .build(|blanks, at: At<Chars<'_>>| {
            if !blanks.is_empty() && at.context().dialect == Dialect::Bfs {
                at.report(error::older_bfs("a blank before a number", at.span()));
            }
        })
        .parse(input)
}

/// `signed = [ "+" | "-" ] digits`. bfs refuses a number that is below zero or too large. BSD find
/// takes the one, and cuts the other down.
fn signed(input: Chars<'_>) -> Read<'_, i128> {
    let is_lax = input.context().is_lax();
    let sign = opt(alt((tag("+").map(|_| 1), tag("-").map(|_| -1))));
    (sign, label("a digit", run_of(&ByteSet::DIGITS)))
        .try_build(|(sign, digits), at| {
            let magnitude = digits.to_str_lossy().parse().unwrap_or(i128::MAX);
            match sign.unwrap_or(1) * magnitude {
                number if is_lax => Ok(number.clamp(-LONGEST_SIGNED, LONGEST_SIGNED)),
                ..0 => Err(error::bad_part(at.span(), "this number is below zero")),
                number @ ..=LONGEST_SIGNED => Ok(number),
                _ => Err(too_large(at)),
            }
        })
        .parse(input)
}

fn number(comparison: Comparison, amount: i128) -> Value {
    amount.try_into().map_or(Value::Text, |amount| Value::Number { comparison, amount })
}

/// `count = comparison integer`
pub(super) fn count(input: Chars<'_>) -> Read<'_, Value> {
    (comparison, integer).map(|(comparison, amount)| number(comparison, amount)).parse(input)
}

/// `id = count | name`. Outside GNU find, `-uid` and `-gid` are `-user` and `-group`.
pub(super) fn id(input: Chars<'_>) -> Read<'_, Value> {
    let context = input.context();
    let is_name = context.is_lax()
        || context.is_chosen && context.dialect == Dialect::Bfs && !is_like_a_number(input.bytes());
    let name = rest.map(|_| Value::Text);
    alt((only_if(is_name && !input.is_at_end(), name), count)).parse(input)
}

/// `levels = digits | integer`, up to the largest C `int`. BSD find also takes a `+` before it.
pub(super) fn levels(input: Chars<'_>) -> Read<'_, Value> {
    let context = input.context();
    let is_bare =
        context.dialect == Dialect::Gnu || context.dialect.is_bsd() && input.first() == Some(b'-');
    let plus = cond(context.is_lax(), opt(tag("+")));
    alt((only_if(is_bare, commit(digits).map(i128::from)), preceded(plus, integer)))
        .try_build(|amount, at| match amount <= i32::MAX.into() || context.is_lax() {
            true => Ok(number(Comparison::Exactly, amount)),
            false => Err(too_large(at)),
        })
        .parse(input)
}

/// `limit = signed`, above zero. Only bfs has it.
pub(super) fn limit(input: Chars<'_>) -> Read<'_, Value> {
    signed
        .try_build(|amount, at| match amount {
            1.. => Ok(number(Comparison::Exactly, amount)),
            _ => Err(error::bad_part(at.span(), "the least limit is 1")),
        })
        .parse(input)
}

/// `size = comparison integer [ unit ignored ]`
pub(super) fn size(input: Chars<'_>) -> Read<'_, Value> {
    let dialect = input.context().dialect;
    let units = match dialect {
        Dialect::Gnu => &SIZE_UNITS[..6],
        Dialect::Posix => &SIZE_UNITS[2..3],
        Dialect::Bfs => &SIZE_UNITS,
        _ => &SIZE_UNITS[2..],
    };
    let unit = terminated(symbol(units), given(input, ignored)).map(|unit| unit.value);
    (comparison, integer, opt(unit))
        .try_build(|(comparison, amount, unit), at| {
            if dialect.is_bsd() && amount * i128::from(unit.unwrap_or(1)) > LONGEST_SIGNED {
                return Err(too_large(at));
            }
            let unit = unit.unwrap_or(BLOCK);
            Ok(amount.try_into().map_or(Value::Text, |amount| Value::Size {
                comparison,
                amount,
                unit,
            }))
        })
        .parse(input)
}

/// `time = comparison duration | age`, in days. BSD find and bfs have durations.
pub(super) fn time(input: Chars<'_>) -> Read<'_, Value> {
    let with_units = (comparison, duration).map(|(comparison, amount)| Value::Age {
        comparison,
        amount,
        unit: TimeUnit::Seconds,
    });
    let has_units = BSD.contains(input.context().dialect);
    alt((only_if(has_units, with_units), given(TimeUnit::Days, age))).parse(input)
}

/// `age = comparison ( real | integer )`. Only GNU find has fractions.
pub(super) fn age(input: Chars<'_>, unit: TimeUnit) -> Read<'_, Value> {
    let is_gnu = input.context().dialect == Dialect::Gnu;
    let amount = alt((only_if(is_gnu, commit(real)), integer.map(|amount| amount as f64)));
    (comparison, amount)
        .map(|(comparison, amount)| Value::Age { comparison, amount, unit })
        .parse(input)
}

/// `duration = integer unit { integer unit }`, in seconds.
fn duration(input: Chars<'_>) -> Read<'_, f64> {
    let part =
        (integer, symbol(&SECONDS)).map(|(count, unit)| count as f64 * f64::from(unit.value));
    fold_many1(part, || 0.0, |sum, part| sum + part).parse(input)
}
