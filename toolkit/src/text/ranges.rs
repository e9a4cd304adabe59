//! A byte set as four ranges, which vector instructions test on sixteen bytes at once.

use safe_arch::{
    add_i8_m128i, bitor_m128i, cmp_gt_mask_i8_m128i, load_unaligned_m128i, m128i,
    move_mask_i8_m128i,
};

/// One value for each of the bytes that are tested together.
type Lanes = [u8; 16];

/// SSE2 only compares signed bytes. So `shift` moves a range to the very top, and a byte lies in
/// it if it is then above `floor`.
#[derive(Clone, Copy, PartialEq, Eq)]
#[repr(align(16))]
struct Range {
    shift: Lanes,
    floor: Lanes,
}

impl Range {
    const EMPTY: Self = Self::new(0, 0);

    /// `count` bytes from `first` on, where 0 follows 255.
    const fn new(first: u8, count: u8) -> Self {
        let floor = (i8::MAX as u8).wrapping_sub(count);
        Self { shift: [floor.wrapping_add(1).wrapping_sub(first); 16], floor: [floor; 16] }
    }

    #[inline(always)]
    fn holds(&self, bytes: m128i) -> m128i {
        let shifted = add_i8_m128i(bytes, load_unaligned_m128i(&self.shift));
        cmp_gt_mask_i8_m128i(shifted, load_unaligned_m128i(&self.floor))
    }
}

/// The ranges of a set that usual text has the most bytes of.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Ranges {
    ranges: [Range; 4],
    /// Whether the set has no other members.
    pub(super) are_all: bool,
}

impl Ranges {
    pub(super) const fn of(members: &[bool; 256]) -> Self {
        let (mut ranges, mut weights, mut found) = ([Range::EMPTY; 4], [0; 4], 0);
        // From just after a gap, so that no range is met in its middle.
        let mut gap = 0;
        while gap < 255 && members[gap] {
            gap += 1;
        }
        let (mut step, mut count, mut weight) = (1, 0, 0);
        while step <= 256 {
            let byte = (gap + step) as u8;
            if step < 256 && members[byte as usize] {
                (count, weight) = (count + 1, weight + frequency(byte));
            } else if count > 0 {
                let slot = lightest(&weights);
                if weight > weights[slot] {
                    ranges[slot] = Range::new(byte.wrapping_sub(count), count);
                    weights[slot] = weight;
                }
                (count, weight, found) = (0, 0, found + 1);
            }
            step += 1;
        }
        Self { ranges, are_all: found <= ranges.len() && !members[gap] }
    }

    /// How many bytes at the start of `chunk` lie in the ranges.
    #[inline(always)]
    pub(super) fn run(&self, chunk: &Lanes) -> usize {
        let (bytes, [a, b, c, d]) = (load_unaligned_m128i(chunk), &self.ranges);
        let first_half = bitor_m128i(a.holds(bytes), b.holds(bytes));
        let inside = bitor_m128i(first_half, bitor_m128i(c.holds(bytes), d.holds(bytes)));
        move_mask_i8_m128i(inside).trailing_ones() as usize
    }
}

/// Roughly how common `byte` is in programs.
const fn frequency(byte: u8) -> u32 {
    match byte {
        b' ' | b'_' => 256,
        b'a'..=b'z' | b'-' | b'.' | b'/' | b'\t' | b'\n' => 64,
        b'!'..=b'~' => 16,
        _ => 1,
    }
}

const fn lightest(weights: &[u32; 4]) -> usize {
    let left = (weights[1] < weights[0]) as usize;
    let right = 2 + (weights[3] < weights[2]) as usize;
    if weights[right] < weights[left] { right } else { left }
}
