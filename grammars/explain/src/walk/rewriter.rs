//! Editing an argument without losing its map to the source.

use chainl::text::OriginMap;
use chainl::{Argument, Span};

/// Builds a new argument from an old one, keeping or replacing its bytes from left to right.
pub(super) struct Rewriter<'a> {
    old: &'a Argument<'a>,
    old_origin: std::borrow::Cow<'a, OriginMap>,
    position: usize,
    /// The bytes from here to `position` are kept, but not yet copied to `text`.
    kept_from: usize,
    text: Vec<u8>,
    origin: OriginMap,
}

impl<'a> Rewriter<'a> {
    pub(super) fn new(old: &'a Argument<'a>) -> Self {
        let (text, origin) = Default::default();
        Self { old, old_origin: old.origin(), position: 0, kept_from: 0, text, origin }
    }

    /// How many bytes of the old argument have been kept or replaced.
    pub(super) fn position(&self) -> usize {
        self.position
    }

    pub(super) fn keep(&mut self, length: usize) {
        self.position += length;
    }

    pub(super) fn replace(&mut self, length: usize, new: &[u8]) {
        let kept = self.kept_from..self.position;
        let mut inner = OriginMap::default();
        inner.push(kept.len(), kept.clone().into());
        self.origin.append(&inner.through(&self.old_origin));
        self.text.extend_from_slice(&self.old.text()[kept]);

        self.origin.push(new.len(), self.old.span_of(self.position..self.position + length));
        self.text.extend_from_slice(new);
        self.position += length;
        self.kept_from = self.position;
    }

    pub(super) fn finish(
        mut self,
        argument: fn(Vec<u8>, Span) -> Argument<'static>,
    ) -> Argument<'static> {
        self.replace(0, b"");
        argument(self.text, self.old.span()).with_origin(self.origin)
    }
}
