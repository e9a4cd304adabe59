//! Scripts with gaps: text that is filled in at run time, as in `sh -c "rm $f"` or `sh -c 'rm {}'`.
//!
//! Anything may go into a gap, so such a script is unresolved. The commands that can be seen in it
//! are listed all the same: it is parsed with a mark for each gap, and a word with a mark is unknown.

use bstr::ByteSlice;
use chainl::{Argument, Span};
use chainl_shell::ast::Part;

use super::Walk;
use super::marks::MARK;
use super::rewriter::Rewriter;
use super::visitor::Site;
use super::words::{Layer, Piece, pieces};

impl Walk<'_, '_> {
    pub(super) fn note_gaps(&mut self, layer: &Layer<'_>, parts: &[Part<'_>]) {
        pieces(parts, &mut |piece| {
            if let Piece::Expansion(span) = piece {
                self.note_gap(layer.span(span));
            }
        });
    }

    /// Notes the gaps in all the words of a command, once.
    pub(super) fn note_gaps_of(&mut self, site: &Site<'_>) {
        if !site.are_gaps_noted.replace(true) {
            site.words.iter().for_each(|word| self.note_gaps(site.layer, word.parts()));
        }
    }

    pub(super) fn note_gap(&mut self, span: Span) {
        self.gaps.insert(span.start, span.end);
    }

    /// The argument as a known one, with a mark for each gap that was noted.
    pub(super) fn with_gaps(&self, argument: &Argument<'_>) -> Argument<'static> {
        let length = argument.text().len();
        let start_of = |index: usize| argument.span_of(index..index + 1).start;
        let mut rewriter = Rewriter::new(argument);
        rewriter.keep(argument.known_prefix().len());
        while rewriter.position() < length {
            match self.gaps.get(&start_of(rewriter.position())) {
                Some(&end) => {
                    let rest = rewriter.position() + 1..length;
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
