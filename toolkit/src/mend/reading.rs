//! How far a parse got, and how likely it is what the writer meant.

use super::trial::WHOLE;
use crate::span::Span;

/// So many doubts fewer outweigh getting further. A wrong mend may get far by hiding code in strings.
const DECISIVE_DOUBTS: usize = 2;

#[derive(Clone, Debug)]
pub(super) struct Reading {
    /// The offset in the source of the first fault.
    pub(super) reach: u32,
    pub(super) doubts: Vec<Span>,
}

impl Reading {
    /// The reading that a trial had from `start` on. It left out text before that, so the doubts
    /// there are those of this one.
    pub(super) fn continued(&self, start: u32, reach: u32, doubts: &[Span]) -> Self {
        let earlier = self.doubts.iter().filter(|doubt| doubt.end < start);
        let later = doubts.iter().filter(|doubt| doubt.end >= start);
        Self { reach, doubts: earlier.chain(later).copied().collect() }
    }

    /// Doubts count only in the text that both have read. It takes twice as many to outweigh a parse
    /// to the end, since one mistake is likelier than two.
    pub(super) fn is_better_than(&self, other: &Self) -> bool {
        let common = self.reach.min(other.reach);
        let count = |it: &Self| it.doubts.iter().filter(|doubt| doubt.start < common).count();
        let (own, others) = (count(self), count(other));
        let is_whole = self.reach.max(other.reach) == WHOLE;
        let is_decisive = own.abs_diff(others) >= DECISIVE_DOUBTS * if is_whole { 2 } else { 1 };
        match self.reach == other.reach || is_decisive {
            true => own < others,
            false => self.reach > other.reach,
        }
    }
}
