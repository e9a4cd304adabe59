//! Scripts with gaps: text that is filled in at run time, as in `sh -c "rm $f"` or `sh -c 'rm {}'`.
//!
//! Anything may go into a gap, so such a script is unresolved. The commands that can be seen in it
//! are listed all the same: it is parsed with a mark for each gap, and a word with a mark is unknown.

use bstr::ByteSlice;
use chainl::text::OriginMap;
use chainl::{Argument, Span};
use chainl_shell::ast::Part;

use super::Walk;
use super::words::{Layer, Piece, pieces};

/// ASCII's "substitute", which is plain text to a shell. One that the source itself holds only
/// makes one more word unknown.
const MARK: u8 = 0x1a;

impl Walk<'_, '_> {
    pub(super) fn note_gaps(&mut self, layer: &Layer<'_>, parts: &[Part<'_>]) {
        pieces(parts, &mut |piece| {
            if let Piece::Expansion(span) = piece {
                self.note_gap(layer.span(span));
            }
        });
    }

    fn note_gap(&mut self, span: Span) {
        self.gaps.insert(span.start, span.end);
    }

    /// The argument as a known one, with a mark for each gap that was noted.
    pub(super) fn with_gaps(&self, argument: &Argument<'_>) -> Argument<'static> {
        let length = argument.text().len();
        let start_of = |index: usize| argument.span_of(index..index + 1).start;
        let mut rewriter = Rewriter::new(argument);
        rewriter.keep(argument.known_prefix().len());
        while rewriter.position < length {
            match self.gaps.get(&start_of(rewriter.position)) {
                Some(&end) => {
                    let rest = rewriter.position + 1..length;
                    let more = rest.take_while(|&index| start_of(index) < end).count();
                    rewriter.replace(1 + more, &[MARK]);
                }
                None => rewriter.keep(1),
            }
        }
        rewriter.finish(Argument::new)
    }

    /// The argument once each `placeholder` in it is replaced at run time, by any number of values
    /// if `splits`.
    pub(super) fn with_placeholder(
        &mut self,
        argument: &Argument<'_>,
        placeholder: &[u8],
        splits: bool,
    ) -> Argument<'static> {
        let text = argument.text();
        let Some(first) = text.find(placeholder).filter(|_| !placeholder.is_empty()) else {
            return argument.clone().into_owned();
        };
        for start in text.find_iter(placeholder) {
            let span = argument.span_of(start..start + placeholder.len());
            self.gaps.entry(span.start).or_insert(span.end);
        }
        let unknown = match splits || argument.may_split() {
            true => Argument::splitting(text.to_vec(), argument.span()),
            false => Argument::unknown(text.to_vec(), argument.span()),
        };
        let known = first.min(argument.known_prefix().len());
        unknown.with_known_prefix(known).with_origin(argument.origin().into_owned())
    }
}

/// Makes an argument with marks unknown, and shows each gap as the source has it.
pub(super) fn reveal<'s>(argument: Argument<'s>, source: &[u8]) -> Argument<'s> {
    let Some(first) = argument.text().find_byte(MARK) else { return argument };
    let mut rewriter = Rewriter::new(&argument);
    for index in argument.text().find_iter(&[MARK]) {
        rewriter.keep(index - rewriter.position);
        let written = source.get(argument.span_of(index..index + 1).range());
        rewriter.replace(1, written.unwrap_or_default());
    }
    rewriter.keep(argument.text().len() - rewriter.position);
    let known = first.min(argument.known_prefix().len());
    rewriter.finish(Argument::splitting).with_known_prefix(known)
}

/// Makes one argument from another, from left to right, and keeps the way back to the source.
pub(super) struct Rewriter<'a> {
    old: &'a Argument<'a>,
    old_origin: std::borrow::Cow<'a, OriginMap>,
    position: usize,
    /// Where the kept bytes start that are not yet in `text`.
    kept_from: usize,
    text: Vec<u8>,
    origin: OriginMap,
}

impl<'a> Rewriter<'a> {
    pub(super) fn new(old: &'a Argument<'a>) -> Self {
        let (text, origin) = Default::default();
        Self { old, old_origin: old.origin(), position: 0, kept_from: 0, text, origin }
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
