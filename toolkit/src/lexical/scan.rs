//! Runs of bytes, eight at a time and without a branch: where a short one ends cannot be predicted.

const ONES: u64 = u64::from_ne_bytes([1; 8]);
const HIGH_BITS: u64 = ONES << 7;

/// The high bit of the first byte of `word` that is below `limit`. Later bits may be set too.
#[inline(always)]
fn first_below(word: u64, limit: u8) -> u64 {
    word.wrapping_sub(ONES * u64::from(limit)) & !word & HIGH_BITS
}

#[inline(always)]
fn first_equal(word: u64, byte: u8) -> u64 {
    first_below(word ^ (ONES * u64::from(byte)), 1)
}

/// How many bytes come before the first in which `stops` sets a bit. A zero must be such a byte.
#[inline(always)]
fn run(text: &[u8], stops: impl Fn(u64) -> u64) -> usize {
    let mut rest = text;
    while let Some((word, after)) = rest.split_first_chunk() {
        match stops(u64::from_le_bytes(*word)) {
            0 => rest = after,
            found => return text.len() - rest.len() + found.trailing_zeros() as usize / 8,
        }
    }
    text.len() - rest.len() + stops(padded(rest)).trailing_zeros() as usize / 8
}

/// Fewer than eight bytes, and zeros after them.
#[cold]
fn padded(short: &[u8]) -> u64 {
    short.iter().rev().fold(0, |word, &byte| word << 8 | u64::from(byte))
}

/// The length of the spaces that `text` starts with.
#[inline(always)]
pub(super) fn spaces(text: &[u8]) -> usize {
    run(text, |word| word ^ (ONES * u64::from(b' ')))
}

/// The length of the decimal digits that `text` starts with.
#[inline(always)]
pub(super) fn digits(text: &[u8]) -> usize {
    run(text, |word| {
        let values = word ^ (ONES * u64::from(b'0'));
        (values | values.wrapping_add(ONES * (0x80 - 10))) & HIGH_BITS
    })
}

/// The length of `text` before the first `quote`, backslash or control character.
#[inline(always)]
pub(super) fn plain_in_string(text: &[u8], quote: u8) -> usize {
    run(text, |word| first_equal(word, quote) | first_equal(word, b'\\') | first_below(word, b' '))
}

#[cfg(test)]
mod tests {
    use super::{digits, plain_in_string, spaces};

    #[test]
    fn each_run_ends_where_a_loop_over_bytes_does() {
        let check = |scan: fn(&[u8]) -> usize, is_in: fn(u8) -> bool, filler: u8| {
            for (length, last) in
                (0..20).flat_map(|length| (0..=u8::MAX).map(move |last| (length, last)))
            {
                for tail in [&[][..], &[filler; 9], &[0xff; 9]] {
                    let text = [&vec![filler; length], &[last][..], tail].concat();
                    assert_eq!(
                        scan(&text),
                        text.iter().take_while(|&&byte| is_in(byte)).count(),
                        "{text:?}"
                    );
                }
            }
        };
        check(spaces, |byte| byte == b' ', b' ');
        check(digits, |byte| byte.is_ascii_digit(), b'9');
        check(
            |text| plain_in_string(text, b'"'),
            |byte| !matches!(byte, b'"' | b'\\' | ..b' '),
            0xe9,
        );
        check(
            |text| plain_in_string(text, 0xc2),
            |byte| !matches!(byte, 0xc2 | b'\\' | ..b' '),
            b' ',
        );
    }
}
