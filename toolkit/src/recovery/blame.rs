//! Which opener lost its closer.
//!
//! When an inner block loses its closer, it takes that of the block around it, which takes the
//! next, and the outermost is left open. Indentation tells where the shift began.

use super::layout::{dedents, indentation, own_indentation};
use super::{Pair, Statement};
use crate::combinator::At;
use crate::input::Source;
use crate::sort::sort_by_pair;
use crate::span::Span;

/// A [`block`](crate::combinator::block) whose opener has been read. [`Source::open_block`] gives
/// it.
#[derive(Clone, Copy, Debug)]
pub struct OpenBlock<I> {
    pub(crate) start: I,
    pub(crate) inside: I,
    pub(crate) closer: &'static str,
}

/// The likely cause of a missing closer.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Blame<I> {
    /// A block inside lost its closer.
    Inner {
        /// Its opener.
        opener: At<I>,
        /// The closer that it took in its place.
        taken: Span,
    },
    /// The block itself, whose lines seem to end before this place.
    EndsBefore(I),
    /// The indentation tells nothing.
    Unknown,
}

impl<I: Source> OpenBlock<I> {
    pub(crate) fn around(input: I) -> Option<Self> {
        let (closer, opener) = input.tracker().recovery.open.borrow().innermost_block()?;
        let start = input.rewind(opener.start);
        Some(Self { start, inside: start.seek(opener.end), closer })
    }

    /// What opened it.
    pub fn opener(self) -> At<I> {
        At::new(self.start, self.inside)
    }

    /// The token that closes it, unless that is still to be chosen.
    pub fn closer(self) -> Option<&'static str> {
        Some(self.closer).filter(|closer| !closer.is_empty())
    }

    /// What the indentation says, now that the closer is missing at `place`.
    #[cold]
    pub fn blame(self, place: I) -> Blame<I> {
        let Some(evidence) = Evidence::since(self.start) else { return Blame::Unknown };
        let own_end = evidence.seeming_end(self.start.index(), place.index());
        let culprit = evidence.culprit(self.closer, own_end.is_some().into());
        let at = |span: Span| At::new(self.start.seek(span.start), self.start.seek(span.end));
        match (culprit, own_end) {
            (Some(pair), _) => {
                Blame::Inner { opener: at(pair.opener), taken: at(pair.closer).span() }
            }
            (None, Some(end)) => evidence.input_at(end).map_or(Blame::Unknown, Blame::EndsBefore),
            (None, None) => Blame::Unknown,
        }
    }
}

/// What the parse has noted since an opener.
struct Evidence<I> {
    opener: I,
    /// In the order of their openers.
    pairs: Vec<Pair>,
    /// In the order of their blocks.
    statements: Vec<Statement>,
}

/// A block around the pair that is being scored.
#[derive(Clone, Copy)]
struct Around {
    span: Span,
    indentation: usize,
    /// How much better the closers up to its own line up after a shift.
    gain: i32,
}

impl<I: Source> Evidence<I> {
    fn since(opener: I) -> Option<Self> {
        let recovery = &opener.tracker().recovery;
        opener.layout().filter(|_| recovery.can_look_ahead(opener))?;
        let (open, first) = (recovery.open.borrow(), opener.index());
        let pairs = open.closed.iter().rev().take_while(|pair| pair.opener.start > first);
        let statements = open.statements.iter().rev().take_while(|item| item.start > first);
        let mut pairs: Vec<Pair> = pairs.copied().collect();
        let mut statements: Vec<Statement> = statements.copied().collect();
        recovery.spend(pairs.len() + statements.len());
        sort_by_pair(&mut pairs, |pair| (pair.opener.start, pair.opener.end));
        sort_by_pair(&mut statements, |item| (item.list, item.start));
        sort_by_pair(&mut statements, |item| (item.block, 0));
        Some(Self { opener, pairs, statements })
    }

    fn text(&self) -> &[u8] {
        self.opener.layout().unwrap_or_default()
    }

    fn offset(&self, index: u32) -> u32 {
        self.opener.seek(index).skip_trivia().start_in_layout()
    }

    /// The block inside whose loss of a `closer` explains the layout best, if its score is above
    /// `least`. Only a nest of blocks with that closer can hand the loss outward.
    fn culprit(&self, closer: &str, least: i32) -> Option<Pair> {
        let (text, first) = (self.text(), self.opener.index());
        let own = indentation(text, self.offset(first));
        let mut around =
            vec![Around { span: Span::new(first, u32::MAX), indentation: own, gain: 0 }];
        let mut best = (least, None);
        for &pair in &self.pairs {
            while around.pop_if(|outer| outer.span.end <= pair.opener.start).is_some() {}
            let outer = around.last().filter(|outer| outer.span.start == pair.parent);
            let closing = own_indentation(text, self.offset(pair.closer.start));
            let is_alike = self.opener.seek(pair.closer.start).strip_token(closer).is_some();
            let (Some(outer), Some(closing), true) = (outer, closing, is_alike) else { continue };
            let opening = indentation(text, self.offset(pair.opener.start));
            let fit =
                |opening: usize| if closing == opening { 2 } else { -i32::from(closing < opening) };
            let gain = outer.gain + fit(outer.indentation) - fit(opening);
            let ends_early = || self.seeming_end(pair.opener.start, pair.closer.start).is_some();
            let score = gain + i32::from(gain >= best.0 && ends_early());
            if score > best.0 {
                best = (score, Some(pair));
            }
            around.push(Around { span: pair.opener.to(pair.closer), indentation: opening, gain });
        }
        best.1
    }

    /// The offset of the first line of a block's indented body that is back at the indentation of
    /// its opener. Where statements were noted only they count, and not comments, strings or the
    /// block's own keywords.
    fn seeming_end(&self, block: u32, end: u32) -> Option<u32> {
        let (text, opener) = (self.text(), self.offset(block));
        if self.statements.is_empty() {
            let end = self.offset(end);
            self.opener.tracker().recovery.spend(end.saturating_sub(opener) as usize / 8);
            return dedents(text, opener, end).map(|line| line.start).find(|start| *start < end);
        }
        let level = indentation(text, opener);
        let later = &self.statements[self.statements.partition_point(|item| item.block < block)..];
        let own = &later[..later.partition_point(|item| item.block == block)];
        own.chunk_by(|one, next| one.list == next.list).find_map(|list| {
            let starts = list.iter().map(|item| self.offset(item.start));
            let mut lines = starts.filter_map(|start| Some((start, own_indentation(text, start)?)));
            lines.next().filter(|(_, first)| *first > level)?;
            lines.find(|(_, indentation)| *indentation <= level).map(|(start, _)| start)
        })
    }

    /// The input at the first token from `offset` of the layout on.
    fn input_at(&self, offset: u32) -> Option<I> {
        if let Some(item) = self.statements.iter().find(|item| self.offset(item.start) == offset) {
            return Some(self.opener.seek(item.start).skip_trivia());
        }
        let (start, _) =
            super::pieces(self.opener).find(|(start, _)| start.start_in_layout() >= offset)?;
        self.opener.tracker().recovery.spend((start.index() - self.opener.index()) as usize);
        Some(start)
    }
}
