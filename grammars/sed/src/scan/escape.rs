//! The escapes that stand for one byte.

/// What a backslash starts.
#[derive(Clone, Copy)]
pub(crate) enum Escape {
    /// `\t`, `\cA` and their kin.
    Byte { value: u8, length: usize },
    /// `\d065`, `\o101` or `\x41`. Without digits, it is two bytes long and stands for its letter.
    Number { value: u8, length: usize },
    /// `\c` with nothing after it.
    CutControl,
    /// `\c` before a backslash that is not doubled.
    EscapedControl,
    /// The backslash and this byte, which may mean something to a later reader.
    Other(u8),
}

/// The escape that `text` starts with.
pub(crate) fn escape(text: &[u8]) -> Option<Escape> {
    let [b'\\', letter, rest @ ..] = text else { return None };
    let named = |value| Escape::Byte { value, length: 2 };
    let control =
        |byte: u8, length| Escape::Byte { value: byte.to_ascii_uppercase() ^ 0x40, length };
    Some(match (letter, rest) {
        (b'a', _) => named(0x07),
        (b'f', _) => named(0x0c),
        (b'n' | b'\n', _) => named(b'\n'),
        (b'r', _) => named(b'\r'),
        (b't', _) => named(b'\t'),
        (b'v', _) => named(0x0b),
        (b'd', _) => number(b'd', rest, 10, 3),
        (b'o', _) => number(b'o', rest, 8, 3),
        (b'x', _) => number(b'x', rest, 16, 2),
        (b'c', []) => Escape::CutControl,
        (b'c', [b'\\', b'\\', ..]) => control(b'\\', 4),
        (b'c', [b'\\', ..]) => Escape::EscapedControl,
        (b'c', [byte, ..]) => control(*byte, 3),
        _ => Escape::Other(*letter),
    })
}

fn number(letter: u8, text: &[u8], radix: u32, most_digits: usize) -> Escape {
    let digits = text.iter().take(most_digits).map_while(|byte| char::from(*byte).to_digit(radix));
    let (count, sum) = digits.fold((0, 0), |(count, sum), digit| (count + 1, sum * radix + digit));
    // sed keeps the low byte of a number past 255.
    Escape::Number { value: if count == 0 { letter } else { sum as u8 }, length: 2 + count }
}

/// The length of the literal text that a replacement starts with. `is_special` tells the bytes
/// that a backslash does not just quote.
pub(crate) fn literal_length(text: &[u8], is_special: impl Fn(u8) -> bool) -> usize {
    let mut length = 0;
    loop {
        length += match text[length..] {
            [] | [b'&', ..] => return length,
            [b'\\', byte, ..] if is_special(byte) => return length,
            [b'\\', _, ..] => 2,
            _ => 1,
        };
    }
}
