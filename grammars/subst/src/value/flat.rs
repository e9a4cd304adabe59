//! A word as a builtin gets it: without its quotes, and with a stand-in for each expansion.

use std::ops::Range;

use bumpalo::Bump;
use chainl::Span;
use chainl::text::OriginMap;

use super::{is_constant, pieces};
use crate::ast::{DoubleQuoted, Part, SingleQuoted, Word};
use crate::spelling::{EXTGLOBS, spelling};

/// The byte for an expansion in a word's unquoted text. It is ASCII's "substitute": plain text to a
/// shell, and no part of a name, number or operator.
pub const STAND_IN: u8 = 0x1a;

pub(crate) struct Flat<'w, 'a, C> {
    pub(crate) text: Vec<u8>,
    pub(crate) origin: OriginMap,
    /// The stretches of `text` that were not quoted.
    pub(crate) bare: Vec<Range<usize>>,
    /// Whether only line continuations have followed the last of those. `""` leaves no text either.
    is_joined: bool,
    /// Each with the offset of its stand-in.
    expansions: Vec<(usize, &'w Part<'a, C>)>,
    word: &'w Word<'a, C>,
    /// Where each part of the word ends in `text`.
    ends: Vec<usize>,
    source: &'w [u8],
}

impl<'w, 'a, C> Flat<'w, 'a, C> {
    /// `source` is the text that the word's spans point into.
    pub(crate) fn new(word: &'w Word<'a, C>, source: &'w [u8]) -> Self {
        let (text, origin, bare, is_joined, expansions, ends) = Default::default();
        let mut flat = Self { text, origin, bare, is_joined, expansions, word, ends, source };
        flat.origin.push(0, Span::at(word.span().start));
        for part in word.parts() {
            flat.add(part, true);
            flat.ends.push(flat.text.len());
        }
        flat
    }

    fn add(&mut self, part: &'w Part<'a, C>, is_bare: bool) {
        let start = self.text.len();
        match part {
            Part::DoubleQuoted(it) => it.parts.iter().for_each(|part| self.add(part, false)),
            Part::LocaleQuoted(it) => it.parts.iter().for_each(|part| self.add(part, false)),
            // In `let n=2*(a+b)` and `let n=(a+b)*2` these only look like a pattern and an array.
            Part::Extglob(it) => {
                self.add_list(it.span, spelling(EXTGLOBS, it.operator), "|", it.patterns)
            }
            Part::Array(it) if it.elements.iter().all(|each| each.subscript.is_none()) => {
                self.add_list(it.span, "(", " ", it.elements.iter().map(|each| &each.value))
            }
            _ if is_constant(part) => {
                pieces(std::slice::from_ref(part), self.source, &mut |piece| {
                    self.text.extend_from_slice(piece.text);
                    piece.trace(self.source, &mut self.origin);
                })
            }
            _ => {
                self.expansions.push((start, part));
                self.add_mark(&[STAND_IN], part.span());
            }
        }
        if is_bare && matches!(part, Part::Literal(_)) {
            let joined = self.bare.pop_if(|last| last.end == start && self.is_joined);
            self.bare.push(joined.map_or(start, |last| last.start)..self.text.len());
        }
        self.is_joined = match part {
            Part::Escape(escape) => self.is_joined && escape.text.is_empty(),
            _ => is_bare && matches!(part, Part::Literal(_)),
        };
    }

    fn add_list(
        &mut self,
        span: Span,
        opener: &str,
        separator: &str,
        words: impl IntoIterator<Item = &'w Word<'a, C>>,
    ) {
        let (mut mark, mut done) = (opener, span.start);
        for word in words {
            self.add_mark(mark.as_bytes(), Span::new(done, word.span().start));
            chainl::grow_stack(|| word.parts().iter().for_each(|part| self.add(part, true)));
            (mark, done) = (separator, word.span().end);
        }
        let closer = if mark == opener { "()" } else { ")" };
        self.add_mark(closer.as_bytes(), Span::new(done, span.end));
    }

    fn add_mark(&mut self, mark: &[u8], span: Span) {
        self.text.extend_from_slice(mark);
        self.origin.push(mark.len(), span);
    }

    /// Where a stretch of the text stands in the source.
    pub(crate) fn span(&self, range: Range<usize>) -> Span {
        self.origin.map(range.into())
    }

    fn expansions_in(&self, range: &Range<usize>) -> &[(usize, &'w Part<'a, C>)] {
        let before = |offset| self.expansions.partition_point(|(at, _)| *at < offset);
        &self.expansions[before(range.start)..before(range.end)]
    }

    /// Whether a stretch of the text has no quote, escape or expansion.
    pub(crate) fn is_bare(&self, range: &Range<usize>) -> bool {
        let around = self.bare.get(self.bare.partition_point(|it| it.end < range.end));
        around.is_some_and(|it| it.start <= range.start)
    }
}

impl<'a, C: Copy> Flat<'_, 'a, C> {
    /// A stretch of the text as literals and expansions, each with the offset of its end.
    pub(crate) fn leaves(&self, range: Range<usize>, arena: &'a Bump) -> Vec<(Part<'a, C>, usize)> {
        let literal = |range: Range<usize>| {
            let text = arena.alloc_slice_copy(&self.text[range.clone()]);
            (!text.is_empty()).then(|| (Part::literal(self.span(range.clone()), text), range.end))
        };
        let (mut leaves, mut done) = (Vec::new(), range.start);
        for &(at, part) in self.expansions_in(&range) {
            leaves.extend(literal(done..at));
            done = at + 1;
            leaves.push((*part, done));
        }
        leaves.extend(literal(done..range.end));
        leaves
    }

    /// The word from `offset` of the text on, with its quotes. Quotes that start before that are cut,
    /// and their span is only what is left between them.
    pub(crate) fn word_from(&self, offset: usize, arena: &'a Bump) -> Word<'a, C> {
        let index = self.ends.partition_point(|end| *end < offset);
        let (range, mut parts) = (offset..self.ends[index], Vec::new());
        if !range.is_empty() {
            let span = self.span(range.clone());
            let text = || &*arena.alloc_slice_copy(&self.text[range.clone()]);
            parts.push(match self.word.parts()[index] {
                Part::Literal(_) => Part::literal(span, text()),
                Part::SingleQuoted(_) | Part::AnsiQuoted(_) => {
                    Part::SingleQuoted(SingleQuoted { span, text: text().into() })
                }
                _ => {
                    let leaves = self.leaves(range, arena).into_iter().map(|(leaf, _)| leaf);
                    let parts = arena.alloc_slice_fill_iter(leaves);
                    Part::DoubleQuoted(DoubleQuoted { span, parts })
                }
            });
        }
        parts.extend_from_slice(&self.word.parts()[index + 1..]);
        let whole = parts.iter().map(Part::span).reduce(Span::to);
        Word::new(whole.unwrap_or_else(|| self.span(offset..offset)), &parts, arena)
    }
}
