//! Table-driven scanning.

use std::fmt;

#[cfg(target_feature = "sse2")]
use super::ranges::Ranges;

/// A set of bytes, built at compile time, for the scanners at a grammar's leaves. Keep it in a
/// `static` or a `const`: making one takes far longer than using it.
///
/// ```
/// use chainl::text::ByteSet;
///
/// static NAME: ByteSet = ByteSet::ALPHANUMERIC.with(b"_");
/// assert_eq!(NAME.run(b"a_1 = 2"), 3);
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct ByteSet {
    members: [bool; 256],
    #[cfg(target_feature = "sse2")]
    ranges: Ranges,
}

impl ByteSet {
    /// `0` to `9`.
    pub const DIGITS: Self = Self::new(b"0123456789");
    /// The ASCII letters.
    pub const LETTERS: Self = Self::new(b"abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ");
    /// The ASCII letters and digits.
    pub const ALPHANUMERIC: Self = Self::LETTERS.with(b"0123456789");

    /// Exactly these bytes.
    pub const fn new(bytes: &[u8]) -> Self {
        Self::changed([false; 256], bytes, true)
    }

    /// Every byte but these.
    pub const fn except(bytes: &[u8]) -> Self {
        Self::changed([true; 256], bytes, false)
    }

    /// This set and `bytes`.
    #[must_use]
    pub const fn with(self, bytes: &[u8]) -> Self {
        Self::changed(self.members, bytes, true)
    }

    /// This set less `bytes`.
    #[must_use]
    pub const fn without(self, bytes: &[u8]) -> Self {
        Self::changed(self.members, bytes, false)
    }

    pub(crate) const fn with_non_ascii(mut self) -> Self {
        let mut byte = 0x80;
        while byte < 256 {
            (self.members[byte], byte) = (true, byte + 1);
        }
        self.with(b"")
    }

    /// `clone`, for constants.
    pub(crate) const fn copy(&self) -> Self {
        Self { ..*self }
    }

    const fn changed(mut members: [bool; 256], mut bytes: &[u8], is_member: bool) -> Self {
        while let [byte, rest @ ..] = bytes {
            members[*byte as usize] = is_member;
            bytes = rest;
        }
        Self {
            #[cfg(target_feature = "sse2")]
            ranges: Ranges::of(&members),
            members,
        }
    }

    /// Whether `byte` is in the set.
    #[inline]
    pub const fn contains(&self, byte: u8) -> bool {
        self.members[byte as usize]
    }

    /// How many bytes at the start of `text` are in the set.
    #[inline(always)]
    pub fn run(&self, text: &[u8]) -> usize {
        #[cfg(target_feature = "sse2")]
        {
            let mut length = 0;
            while let Some(chunk) = text[length..].first_chunk() {
                let inside = self.ranges.run(chunk);
                length += inside;
                match chunk.get(inside) {
                    Some(&next) if !self.ranges.are_all && self.contains(next) => break,
                    Some(_) => return length,
                    None => {}
                }
            }
            length + self.run_by_table(&text[length..])
        }
        #[cfg(not(target_feature = "sse2"))]
        self.run_by_table(text)
    }

    #[cfg_attr(target_feature = "sse2", inline(never))]
    #[cfg_attr(not(target_feature = "sse2"), inline)]
    fn run_by_table(&self, text: &[u8]) -> usize {
        // Eight bytes at a time without a branch: where a short word ends cannot be predicted.
        let mut rest = text;
        while let Some((chunk, after)) = rest.split_first_chunk::<8>() {
            let members = chunk
                .iter()
                .rev()
                .fold(0_u32, |bits, &byte| bits * 2 + u32::from(self.contains(byte)));
            if members != 0xff {
                return text.len() - rest.len() + members.trailing_ones() as usize;
            }
            rest = after;
        }
        text.len() - rest.len() + rest.iter().take_while(|&&byte| self.contains(byte)).count()
    }
}

impl fmt::Debug for ByteSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let members: Vec<u8> = (0..=u8::MAX).filter(|&byte| self.contains(byte)).collect();
        write!(f, "ByteSet(\"{}\")", members.escape_ascii())
    }
}
