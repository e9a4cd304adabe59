//! The text in quotes, and after a backslash.

use super::*;

/// A backslash and the character after it. It gives the character, and nothing for a line break.
pub(crate) fn escaped_character<'a, H: Host<'a>>(input: Input<'a, H>) -> Output<'a, H, &'a [u8]> {
    match continuation(input.bytes(), input.context().syntax()) {
        0 => {
            let character = character_at(input.advance(1)).bytes();
            Ok((input.advance(1 + character.len()), character))
        }
        length => Ok((input.advance(length), b"")),
    }
}

/// All before the next `'`, or all that is left.
#[inline]
pub(crate) fn until_apostrophe<'a, H: Host<'a>>(
    input: Input<'a, H>,
) -> Output<'a, H, Input<'a, H>> {
    measured(memchr::memchr(b'\'', input.bytes()).unwrap_or(input.len())).parse(input)
}

/// All before the next `quote` that no backslash escapes, or all that is left.
pub(crate) fn until_unescaped<'a, H: Host<'a>>(
    input: Input<'a, H>,
    quote: u8,
) -> Output<'a, H, Input<'a, H>> {
    measured(unescaped_index(input.bytes(), quote).unwrap_or(input.len())).parse(input)
}

#[inline]
pub(super) fn unescaped_index(text: &[u8], quote: u8) -> Option<usize> {
    let mut index = 0;
    loop {
        index += memchr::memchr2(quote, b'\\', text.get(index..)?)?;
        if text[index] == quote {
            return Some(index);
        }
        index += 2;
    }
}

/// Whether `quotes` span lines and close right before more text. That is what a lost quote leads
/// to: each later quote that was meant to open a string closes one instead.
#[inline]
pub(crate) fn seems_mispaired<'a, H: Host<'a>>(quotes: At<Input<'a, H>>) -> bool {
    static TEXT: ByteSet = ByteSet::ALPHANUMERIC.with(b"$%-/.");
    TEXT.contains(next_byte(&quotes.rest()))
        && memchr::memchr(b'\n', quotes.read().bytes()).is_some()
}
