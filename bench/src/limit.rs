//! What no parser that looks at each byte can beat by much.

use std::hint::black_box;

use chainl::text::ByteSet;

pub const NAME: &str = "a bare byte loop";

/// Finds where each word starts and ends, a byte at a time, and builds nothing.
pub fn byte_loop(text: &[u8]) -> bool {
    static IN_WORD: ByteSet = ByteSet::ALPHANUMERIC.with(b"_");
    let mut is_in_word = false;
    for (offset, &byte) in text.iter().enumerate() {
        if IN_WORD.contains(byte) != is_in_word {
            is_in_word = !is_in_word;
            black_box(offset);
        }
    }
    true
}
