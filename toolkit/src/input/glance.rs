//! A piece of text that a scanner has measured.

use std::fmt;

use super::{Cursor, OwnRules, TextUnder};
use crate::span::Span;

/// What [`at_a_glance`](crate::combinator::at_a_glance) has read. Unlike a [`Text`](crate::Text), it
/// holds its bytes, so a node is made from it without another check of bounds.
pub struct Glance<'a, C, R = OwnRules> {
    start: TextUnder<'a, C, R>,
    bytes: &'a [u8],
}

impl<C, R> Clone for Glance<'_, C, R> {
    #[inline]
    fn clone(&self) -> Self {
        *self
    }
}

impl<C, R> Copy for Glance<'_, C, R> {}

impl<C, R> fmt::Debug for Glance<'_, C, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Glance(\"{}\")", self.bytes.escape_ascii())
    }
}

impl<'a, C, R> Glance<'a, C, R> {
    /// `bytes` must be what `start` starts with.
    #[inline(always)]
    pub(crate) fn new(start: TextUnder<'a, C, R>, bytes: &'a [u8]) -> Self {
        Self { start, bytes }
    }

    /// The bytes of the piece.
    #[inline(always)]
    pub fn bytes(self) -> &'a [u8] {
        self.bytes
    }

    /// Where the piece stands in the source.
    #[inline(always)]
    pub fn span(self) -> Span {
        self.start.in_source(Span::new(self.start.start(), self.rest().start()))
    }

    /// The input from the start of the piece on.
    #[inline(always)]
    pub fn start(self) -> TextUnder<'a, C, R> {
        self.start
    }

    /// The input after the piece. For one that is [`within`](Self::within) quotes, it starts at the
    /// closing quote.
    #[inline(always)]
    pub fn rest(self) -> TextUnder<'a, C, R> {
        Cursor { bounds: self.start.bounds + self.bytes.len() as u64, ..self.start }
    }

    /// The piece without so many bytes at its `front` and at its `back`, such as its quotes. If it
    /// is shorter than that, nothing is left of it.
    #[inline(always)]
    #[must_use]
    pub fn within(self, front: usize, back: usize) -> Self {
        let (before, after) = self.bytes.split_at(front.min(self.bytes.len()));
        let start = Self { bytes: before, ..self }.rest();
        Self { start, bytes: &after[..after.len().saturating_sub(back)] }
    }
}
