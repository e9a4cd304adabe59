//! Numeric constants.

use crate::options::Dialect;

/// The length of the number that `text` starts with.
///
/// It follows gawk to the byte, because a name may come right after it. gawk takes an `x` into any
/// number of two characters or more, so `12xsystem("date")` calls `system`.
pub(crate) fn length(text: &[u8], dialect: Dialect) -> usize {
    let (mut has_point, mut has_exponent, mut is_hex) = (false, false, false);
    let mut length = 0;
    loop {
        length += match &text[length..] {
            [b'0'..=b'9', ..] => 1,
            [digit, ..] if is_hex && digit.is_ascii_hexdigit() => 1,
            [b'x' | b'X', after @ ..] if dialect == Dialect::Gnu => {
                if length == 1 {
                    is_hex = after.first().is_some_and(u8::is_ascii_hexdigit);
                }
                if length == 1 && !is_hex {
                    return length;
                }
                1
            }
            [b'.', ..] if !has_point && !has_exponent => {
                has_point = true;
                1
            }
            [b'e' | b'E', b'0'..=b'9', ..] | [b'e' | b'E', b'+' | b'-', b'0'..=b'9', ..]
                if !has_exponent =>
            {
                has_exponent = true;
                2
            }
            _ => return length,
        };
    }
}

/// The value of a number that [`length`] has measured.
pub(crate) fn value(text: &[u8], dialect: Dialect) -> f64 {
    let in_radix = |digits: &[u8], radix: u32| {
        let digits = digits.iter().map_while(|&digit| char::from(digit).to_digit(radix));
        digits.fold(0.0, |value, digit| value * f64::from(radix) + f64::from(digit))
    };
    let decimal = text.split(|byte| matches!(byte, b'x' | b'X')).next().unwrap_or(text);
    let is_octal = dialect == Dialect::Gnu && decimal.iter().all(|it| matches!(it, b'0'..=b'7'));
    match text {
        [b'0', b'x' | b'X', digits @ ..] => in_radix(digits, 16),
        [b'0', ..] if is_octal => in_radix(decimal, 8),
        _ => str::from_utf8(decimal).ok().and_then(|text| text.parse().ok()).unwrap_or(0.0),
    }
}
