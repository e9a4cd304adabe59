//! The format of `-printf`.

use chainl::Severity;
use chainl::prelude::*;
use chainl::text::ByteSet;

use super::{Chars, Read, refuse, run};
use crate::ast::{Segment, Value};
use crate::dialect::Dialect;
use crate::error;

static PLAIN: ByteSet = ByteSet::except(b"%\\");
static FLAGS: ByteSet = ByteSet::new(b"-+ #0");
static NONZERO_FLAGS: ByteSet = ByteSet::new(b"-+ #");
static ZEROS: ByteSet = ByteSet::new(b"0");

const CONVERSIONS: &[u8] = b"abcdDfFgGhHiklmMnpPsStuUyY";
const TIME_CONVERSIONS: &[u8] = b"ABCT";
const BFS_TIME_FIELDS: &[u8] = b"@+aAbBcCdDeFgGhHIjklmMnprRsStTuUVwWxXyYzZ";
const ESCAPES: [(&str, u8); 8] = [
    ("a", 0x07),
    ("b", 0x08),
    ("f", 0x0c),
    ("n", b'\n'),
    ("r", b'\r'),
    ("t", b'\t'),
    ("v", 0x0b),
    ("\\", b'\\'),
];

/// `format = { text | escape | directive }`
pub(super) fn format(input: Chars<'_>, dialect: Dialect) -> Read<'_, Value> {
    let segment = alt((text, |input| escape(input, dialect), |input| directive(input, dialect)));
    many0(segment).map(|segments| Value::Format { segments }).parse(input)
}

fn literal<'a>(input: Chars<'a>, rest: Chars<'a>, text: &[u8]) -> Read<'a, Segment> {
    Ok((rest, Segment::Literal { span: input.span_to(rest), text: text.to_vec() }))
}

fn text(input: Chars<'_>) -> Read<'_, Segment> {
    let rest = input.skip_while(&PLAIN);
    match input.up_to(rest).bytes() {
        [] => input.mismatch(),
        text => literal(input, rest, text),
    }
}

/// `escape = "\" ( letter | octal-digits | "c" rest )`
fn escape(input: Chars<'_>, dialect: Dialect) -> Read<'_, Segment> {
    let (start, _) = token("\\").parse(input)?;
    if let (rest, Some(byte)) = opt(symbol(&ESCAPES)).parse(start)? {
        return literal(input, rest, &[byte.value]);
    }
    let digits = start.bytes().iter().take(3).take_while(|digit| matches!(digit, b'0'..=b'7'));
    match start.first() {
        Some(b'c') => {
            let rest = start.advance(start.len());
            Ok((rest, Segment::Stop { span: input.span_to(rest) }))
        }
        Some(b'0'..=b'7') => {
            let byte = digits.clone().fold(0, |byte: u8, digit| byte << 3 | (digit - b'0'));
            literal(input, start.advance(digits.count()), &[byte])
        }
        _ => unrecognised(input, start.skip_token(), "escape", dialect),
    }
}

/// `directive = "%" { flag } [ width ] [ "." precision ] conversion [ time-field ]`
fn directive(input: Chars<'_>, dialect: Dialect) -> Read<'_, Segment> {
    let (start, _) = token("%").parse(input)?;
    // To GNU find a `0` starts the width, so no other flag can follow it.
    let padding = if dialect == Dialect::Bfs { &FLAGS } else { &ZEROS };
    let place = start.skip_while(&NONZERO_FLAGS).skip_while(padding);
    let flags = start.up_to(place).to_str_lossy();
    let (place, width) = run(place, &ByteSet::DIGITS);
    let (place, precision) = match place.strip_token(".").map(|after| run(after, &ByteSet::DIGITS))
    {
        Some((place, digits)) => (place, Some(digits.parse().unwrap_or(0))),
        None => (place, None),
    };
    let Some(conversion) = place.first() else {
        return refuse(input, place, "the format ends inside this directive; `%%` prints a `%`");
    };
    let after = place.skip_token();
    let is_bfs = dialect == Dialect::Bfs;
    let (rest, time_field) = match conversion {
        b'%' => return literal(input, after, b"%"),
        b'{' | b'[' | b'(' => return refuse(input, after, "this directive is reserved"),
        b'w' if is_bfs => (after, None),
        b'Z' if !is_bfs => (after, None),
        _ if CONVERSIONS.contains(&conversion) => (after, None),
        _ if TIME_CONVERSIONS.contains(&conversion) || (is_bfs && conversion == b'W') => {
            match after.first().filter(|field| !is_bfs || BFS_TIME_FIELDS.contains(field)) {
                Some(field) if field.is_ascii() => (after.advance(1), Some(field.into())),
                _ => return unrecognised(input, after.skip_token(), "time directive", dialect),
            }
        }
        _ => return unrecognised(input, after, "directive", dialect),
    };
    let (span, flags, width) = (input.span_to(rest), flags.into_owned(), width.parse().ok());
    let conversion = conversion.into();
    Ok((rest, Segment::Directive { span, flags, width, precision, conversion, time_field }))
}

/// GNU find prints what it does not recognise, and bfs refuses it.
fn unrecognised<'a>(
    input: Chars<'a>,
    rest: Chars<'a>,
    what: &str,
    dialect: Dialect,
) -> Read<'a, Segment> {
    let severity = if dialect == Dialect::Bfs { Severity::Error } else { Severity::Warning };
    let written = input.up_to(rest).bytes();
    input.report(error::unknown_directive(what, written, input.span_to(rest), severity));
    literal(input, rest, written)
}
