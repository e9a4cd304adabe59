//! Numbers.

use nom::Parser;

use super::{error, scan};
use crate::TextResult;
use crate::combinator::Inline;
use crate::error::Error;
use crate::input::{Context, Source, Text};

/// How a language writes its numbers. Its methods [`integer`](Self::integer),
/// [`float`](Self::float) and [`text`](Self::text) are the parsers.
///
/// A number that does not fit its type is absent, with that as the reason. So another alternative
/// may read it, and otherwise the error says what the largest one is.
///
/// ```
/// use chainl::lexical::Number;
/// use chainl::prelude::*;
///
/// fn byte(input: Text<'_>) -> TextResult<'_, u8> {
///     Number::new().with_radix_prefixes().integer().parse(input)
/// }
/// assert_eq!(chainl::parse("0xff", byte).into_result(), Ok(255));
/// let error = chainl::parse("256", byte).into_result().unwrap_err();
/// assert_eq!(error.message(), "the number `256` is too large");
/// assert_eq!(error.labels()[0].message, "the largest is 255");
/// ```
#[derive(Clone, Copy, Debug, Default)]
pub struct Number {
    signs: &'static [u8],
    separator: Option<u8>,
    has_prefixes: bool,
    has_bare_point: bool,
    refuses_leading_zeros: bool,
}

/// The primitive integer types.
pub trait Integer: sealed::Bounded {}

mod sealed {
    pub trait Bounded: TryFrom<u128> + TryFrom<i128> + std::fmt::Display {
        const BOUNDS: [Self; 2];
    }
}

macro_rules! integers {
    ($($type:ty)*) => {$(
        impl Integer for $type {}

        impl sealed::Bounded for $type {
            const BOUNDS: [Self; 2] = [Self::MIN, Self::MAX];
        }
    )*};
}
integers!(i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize);

/// A number as it was found.
struct Numeral<'a, C> {
    /// All of it, with its sign.
    text: Text<'a, C>,
    digits: &'a [u8],
    radix: u32,
}

impl Number {
    /// Decimal digits without a sign.
    pub const fn new() -> Self {
        Self {
            signs: b"",
            separator: None,
            has_prefixes: false,
            has_bare_point: false,
            refuses_leading_zeros: false,
        }
    }

    /// Lets one of `signs` stand first: give `"-"` or `"+-"`.
    #[must_use]
    pub const fn with_signs(self, signs: &'static str) -> Self {
        Self { signs: signs.as_bytes(), ..self }
    }

    /// Lets `separator` stand between digits, as in `1_000`.
    #[must_use]
    pub const fn with_separator(self, separator: u8) -> Self {
        Self { separator: Some(separator), ..self }
    }

    /// Lets an [`integer`](Self::integer) start with `0x`, `0o` or `0b`.
    #[must_use]
    pub const fn with_radix_prefixes(self) -> Self {
        Self { has_prefixes: true, ..self }
    }

    /// Lets a fraction start with its point, as in `.5`.
    #[must_use]
    pub const fn with_bare_point(self) -> Self {
        Self { has_bare_point: true, ..self }
    }

    /// Refuses `007`.
    #[must_use]
    pub const fn without_leading_zeros(self) -> Self {
        Self { refuses_leading_zeros: true, ..self }
    }

    /// Reads a whole number.
    #[inline]
    pub fn integer<'a, T: Integer, C: Context + 'a>(
        self,
    ) -> impl Parser<Text<'a, C>, Output = T, Error = Error> {
        Inline(
            #[inline(always)]
            move |input: Text<'a, C>| {
                let (rest, Numeral { text, digits, radix }) = self.numeral(input, false)?;
                let is_negative = text.first() == Some(b'-');
                let mut digits =
                    digits.iter().filter_map(|&digit| char::from(digit).to_digit(radix));
                let size = digits.try_fold(0_u128, |size, digit| {
                    size.checked_mul(radix.into())?.checked_add(digit.into())
                });
                let value = size.and_then(|size| match is_negative {
                    true => T::try_from(0_i128.checked_sub_unsigned(size)?).ok(),
                    false => T::try_from(size).ok(),
                });
                match value {
                    Some(value) => Ok((rest, value)),
                    None => out_of_range(text, &T::BOUNDS[usize::from(!is_negative)]),
                }
            },
        )
    }

    /// Reads a number that may have a fraction and an exponent, like `1.5e-3`. A point or an `e`
    /// that no digit follows is not part of it, so `1..2` and `2em` start with a number.
    #[inline]
    pub fn float<'a, C: Context + 'a>(
        self,
    ) -> impl Parser<Text<'a, C>, Output = f64, Error = Error> {
        Inline(
            #[inline(always)]
            move |input: Text<'a, C>| {
                let (rest, Numeral { text, .. }) = self.numeral(input, true)?;
                let written = text.as_utf8().unwrap_or_default();
                let value: Result<f64, _> = match self.separator.map(char::from) {
                    Some(separator) if written.contains(separator) => {
                        written.replace(separator, "").parse()
                    }
                    _ => written.parse(),
                };
                match value {
                    Ok(value) if value.is_finite() => Ok((rest, value)),
                    _ if written.starts_with('-') => {
                        out_of_range(text, &format_args!("{:e}", f64::MIN))
                    }
                    _ => out_of_range(text, &format_args!("{:e}", f64::MAX)),
                }
            },
        )
    }

    /// Reads what [`float`](Self::float) does, and gives it as it was written, however large.
    #[inline]
    pub fn text<'a, C: Context + 'a>(
        self,
    ) -> impl Parser<Text<'a, C>, Output = &'a str, Error = Error> {
        Inline(
            #[inline(always)]
            move |input: Text<'a, C>| {
                let (rest, Numeral { text, .. }) = self.numeral(input, true)?;
                Ok((rest, text.as_utf8().unwrap_or_default()))
            },
        )
    }

    #[inline(always)]
    fn numeral<C: Context>(
        self,
        input: Text<'_, C>,
        has_fraction: bool,
    ) -> TextResult<'_, Numeral<'_, C>, C> {
        let start = input.skip_trivia();
        let text = start.bytes();
        let sign = usize::from(text.first().is_some_and(|first| self.signs.contains(first)));
        let (radix, first) = match self.prefix(&text[sign..]).filter(|_| !has_fraction) {
            Some(radix) => (radix, sign + 2),
            None => (10, sign),
        };
        let digits = &text[first..first + self.digits(&text[first..], radix)];
        let mut length = first + digits.len();
        if has_fraction && (self.has_bare_point || !digits.is_empty()) {
            length += self.fraction(&text[length..]);
        }
        if length == first {
            return start.expected_here("a number");
        }
        if self.refuses_leading_zeros && radix == 10 && matches!(digits, [b'0', _, ..]) {
            return leading_zeros(
                start,
                start.advance(first).up_to(start.advance(first + digits.len())),
            );
        }
        if has_fraction {
            length += self.exponent(&text[length..]);
        }
        let rest = start.advance(length);
        Ok((rest, Numeral { text: start.up_to(rest), digits, radix }))
    }

    #[inline(always)]
    fn prefix(self, text: &[u8]) -> Option<u32> {
        let (radix, first) = match text {
            _ if !self.has_prefixes => return None,
            [b'0', b'x' | b'X', first, ..] => (16, first),
            [b'0', b'o' | b'O', first, ..] => (8, first),
            [b'0', b'b' | b'B', first, ..] => (2, first),
            _ => return None,
        };
        char::from(*first).is_digit(radix).then_some(radix)
    }

    #[inline(always)]
    fn digits(self, text: &[u8], radix: u32) -> usize {
        if radix == 10 && self.separator.is_none() {
            return scan::digits(text);
        }
        let is_digit =
            |at: usize| text.get(at).is_some_and(|&byte| char::from(byte).is_digit(radix));
        let is_separator = |at: usize| self.separator.is_some_and(|it| text.get(at) == Some(&it));
        let mut length = 0;
        while is_digit(length) || is_separator(length) && length > 0 && is_digit(length + 1) {
            length += 1;
        }
        length
    }

    #[inline(always)]
    fn fraction(self, text: &[u8]) -> usize {
        match text {
            [b'.', b'0'..=b'9', ..] => 1 + self.digits(&text[1..], 10),
            _ => 0,
        }
    }

    #[inline(always)]
    fn exponent(self, text: &[u8]) -> usize {
        let [b'e' | b'E', rest @ ..] = text else { return 0 };
        let sign = usize::from(matches!(rest, [b'+' | b'-', ..]));
        match self.digits(&rest[sign..], 10) {
            0 => 0,
            digits => 1 + sign + digits,
        }
    }
}

#[cold]
fn out_of_range<'a, O, C: Context>(
    number: Text<'a, C>,
    bound: &dyn std::fmt::Display,
) -> TextResult<'a, O, C> {
    number.refuse(error::out_of_range(number.bytes(), number.span(), bound))
}

#[cold]
fn leading_zeros<'a, O, C: Context>(
    start: Text<'a, C>,
    digits: Text<'a, C>,
) -> TextResult<'a, O, C> {
    let is_needed = |digit: &u8| matches!(digit, b'1'..=b'9');
    let zeros = digits.bytes().iter().position(is_needed).unwrap_or(digits.len() - 1);
    start.refuse(error::leading_zeros(digits.span_to(digits.advance(zeros))))
}
