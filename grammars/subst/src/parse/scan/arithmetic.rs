//! The tokens of arithmetic.
//!
//! Its text has been read as a word before. So each scanner is given `expansion_len`, which tells
//! how much is left of the quotes or expansion at a position, if that is in one.

use chainl::Context;
use chainl::lexical::{Step, find_closer};

use super::*;

static IN_NUMBER: ByteSet = ByteSet::ALPHANUMERIC.with(b"_#@");

/// The length of the white space that `text` starts with.
#[inline]
pub(crate) fn space_in_arithmetic(text: &[u8], syntax: Syntax) -> usize {
    let mut length = 0;
    loop {
        length += match &text[length..] {
            [b' ' | b'\t' | b'\n', ..] => 1,
            [b'\r', b'\n', ..] if !syntax.is_script() => 2,
            rest => match continuation(rest, syntax) {
                0 => return length,
                continuation => continuation,
            },
        };
    }
}

/// What kind of operand is next. Each number is the length of a token.
pub(crate) enum Operand {
    Group,
    Number(usize),
    Name(usize),
    /// Letters and digits with an expansion among them.
    Word(usize),
}

/// The key for the choice of an operand.
#[inline]
pub(crate) fn next_operand<C>(
    input: &Text<'_, C>,
    expansion_len: impl Fn(usize) -> Option<usize>,
) -> Option<Operand> {
    let first = input.first()?;
    let set = if starts_name(first) { &NAME } else { &IN_NUMBER };
    let plain = input.skip_while(set);
    let mut rest = plain;
    while let Some(length) = expansion_len(rest.position()).filter(|_| !rest.is_empty()) {
        rest = rest.advance(length).skip_while(set);
    }
    let length = input.len() - rest.len();
    match first {
        b'(' => Some(Operand::Group),
        _ if rest.len() < plain.len() => Some(Operand::Word(length)),
        b'0'..=b'9' => Some(Operand::Number(length)),
        _ => starts_name(first).then_some(Operand::Name(length)),
    }
}

/// The next two bytes, with 0 for each that is missing.
#[inline]
pub(crate) fn next_pair<C>(input: &Text<'_, C>) -> [u8; 2] {
    [input.first().unwrap_or(0), input.byte(1).unwrap_or(0)]
}

/// Whether `++` or `--` is next, and a variable after it. Elsewhere they are two signs: `1--2` is 3.
#[inline]
pub(crate) fn steps_variable<C: Context>(input: &Text<'_, C>) -> bool {
    matches!(&next_pair(input), b"++" | b"--")
        && input.advance(2).skip_trivia().first().is_some_and(starts_name)
}

/// All before the `]` of a subscript.
pub(crate) fn until_bracket<C: Context>(
    input: Text<'_, C>,
    expansion_len: impl Fn(usize) -> Option<usize>,
) -> TextResult<'_, Text<'_, C>, C> {
    let end = input.position() + input.len();
    let step = |(): &mut (), text: &[u8]| {
        Some(match text[0] {
            b'[' => Step::Open(1, ()),
            b']' => Step::Close(1),
            b'\\' => Step::Pass(2),
            b'$' | b'`' | b'"' | b'\'' | b'<' | b'>' => {
                Step::Pass(expansion_len(end - text.len()).unwrap_or(1))
            }
            _ => Step::Pass(1),
        })
    };
    let length = find_closer(input.bytes(), (), usize::MAX, step);
    length.map_or_else(|| input.mismatch(), |length| measured(length).parse(input))
}

/// The value of `42`, `052`, `0x2a` or `base#digits`, or what is wrong with it.
pub(crate) fn number_value(text: &[u8]) -> Result<i64, &'static str> {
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
