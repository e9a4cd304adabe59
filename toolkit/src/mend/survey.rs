//! All that a parse knows at a fault, in a form that outlives it.
//!
//! A *range* is in the text that was parsed, or among its arguments. A *span* is in the source.

use std::borrow::Cow;
use std::collections::VecDeque;

use crate::diagnostic::Diagnostic;
use crate::error::{self, Error, ErrorSite};
use crate::input::Source;
use crate::lexical::{Lexicon, Quote};
use crate::recovery::{Awaited, Probe, pieces};
use crate::span::Span;
use crate::tracker::Expected;

/// How many tokens before a fault may be its cause.
pub(super) const TOKENS_BEFORE: usize = 3;
/// How many tokens the parse must get past a fault, for a mend to count.
pub(super) const TOKENS_AFTER: usize = 3;
/// How many bytes or tokens before a fault are looked at, at least.
const NEIGHBOURHOOD: u32 = 256;
/// How many strings that span lines are suspected of a lost quote: the first that end right before
/// a word, and the last of the others.
const LONG_STRINGS: usize = 6;
/// No longer token is compared with one of the grammar's.
const LONGEST_TEXT: usize = 64;

#[derive(Debug)]
pub(super) struct Survey {
    /// What the parse would report.
    pub(super) fault: Diagnostic,
    /// Whether that only says that a token does not fit.
    pub(super) is_syntax: bool,
    /// What was expected and what was found, as a message.
    pub(super) mismatch: String,
    /// The span of the token at which the parse stopped.
    pub(super) stop: Span,
    /// The offset in the source up to which it got. An open string only gets to its start.
    pub(super) reach: u32,
    pub(super) lexicon: &'static Lexicon,
    /// The tokens before the fault, the nearest first.
    pub(super) before: Vec<Piece>,
    /// The token at the fault and those after it. The end of the input is an empty one.
    pub(super) after: Vec<Piece>,
    /// What a message would name at the fault.
    pub(super) expected: Vec<Word>,
    /// The strings that may have lost their closing quote, the likeliest first.
    pub(super) strings: Vec<(Span, &'static Quote)>,
    /// The blocks that are open, the innermost first.
    pub(super) open: Vec<Opener>,
    /// The spans of their openers, also of those whose closer is still to be chosen.
    pub(super) openers: Vec<Span>,
    /// The blocks in them that are closed, each with the range of its closer.
    pub(super) closed: Vec<(Span, Span)>,
    /// For each list that is open, where its items start.
    pub(super) lists: Vec<Vec<u32>>,
}

/// A token or a whole string.
#[derive(Clone, Debug)]
pub(super) struct Piece {
    pub(super) range: Span,
    pub(super) span: Span,
    /// Its start, if it is long. An unknown argument has none.
    pub(super) text: Vec<u8>,
    /// What a message calls it.
    pub(super) name: String,
}

#[derive(Clone, Debug)]
pub(super) struct Opener {
    pub(super) range: Span,
    pub(super) name: String,
    pub(super) closer: String,
}

/// A token that the grammar would take at some place.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Word {
    pub(super) text: Cow<'static, str>,
    /// Whether a message would name it, and not just say "a value".
    pub(super) is_named: bool,
}

impl Word {
    pub(super) fn all(expected: impl Iterator<Item = (Expected, bool)>) -> Vec<Self> {
        let mut all: Vec<Self> = Vec::new();
        for (expected, is_named) in expected {
            for text in expected.tokens() {
                if !text.is_empty() && all.iter().all(|known| known.text != text) {
                    all.push(Self { text, is_named });
                }
            }
        }
        all
    }
}

impl Piece {
    fn new<I: Source>((start, end): (I, I)) -> Self {
        let text = start.text_up_to(end).unwrap_or_default();
        let text = text[..text.len().min(LONGEST_TEXT)].to_vec();
        let range = if start.is_at_end() {
            Span::at(start.start_in_layout())
        } else {
            start.extent_to(end)
        };
        Self { range, span: start.span_to(end), text, name: start.found().0 }
    }
}

impl Survey {
    /// `mendable` is the part of the source from the last fault up to the token to blame.
    pub(super) fn new<I: Source>(input: I, error: Error, mendable: Span, probe: &Probe) -> Self {
        let (place, is_syntax, lexicon) = (error.place(input), error.is_syntax(), input.lexicon());
        let tracker = input.tracker();
        let extent = |indices: Span| input.seek(indices.start).extent_to(input.seek(indices.end));

        let has_long_strings = lexicon.quotes.iter().any(|quote| quote.is_multiline);
        let starts = probe.items.iter().map(|(_, item)| *item);
        let near = starts.filter(|item| item.saturating_add(NEIGHBOURHOOD) <= place.index()).max();
        let first = input.seek(near.filter(|_| !has_long_strings).unwrap_or(0));
        let (mut before, mut long, mut flipped) = (VecDeque::new(), VecDeque::new(), Vec::new());
        let mut at_fault = place;
        for (start, end) in pieces(first).take_while(|(start, _)| start.index() < place.index()) {
            if !is_syntax && start.span_to(end).end > mendable.end {
                at_fault = start;
                break;
            }
            // A scanner of the grammar's own may have stopped inside what looks like one token.
            let end = if end.index() > place.index() { place } else { end };
            keep_last(&mut before, (start, end), 2 * TOKENS_BEFORE);
            if has_long_strings && start.text_up_to(end).is_some_and(|text| text.contains(&b'\n')) {
                // After a lost quote, each opening one closes a string, and its word follows.
                let is_flipped = end.extent_to(end).end == end.start_in_layout()
                    && lexicon.is_in_word(end.first_byte());
                if !is_flipped {
                    keep_last(&mut long, (start, end), LONG_STRINGS);
                } else if flipped.len() < LONG_STRINGS && start.span_to(end).start >= mendable.start
                {
                    flipped.push((start, end));
                }
            }
        }
        let last = input.seek(u32::MAX);
        let after = pieces(at_fault).chain([(last, last)]).take(TOKENS_AFTER + 1);
        let after: Vec<Piece> = after.map(Piece::new).collect();

        let suspects =
            flipped.iter().chain(&long).chain(&before).map(|&(start, end)| start.extent_to(end));
        let strings = suspects
            .chain([after[0].range])
            .filter_map(|range| {
                Some((range, lexicon.quote_at(input.layout()?.get(range.range())?)?))
            })
            .collect();

        let blocks = probe.unwound.iter().filter_map(|awaited| match *awaited {
            Awaited::Closer { closer, opener } => {
                Some((input.seek(opener.start), input.seek(opener.end), closer))
            }
            Awaited::Tokens(_) | Awaited::Only(_) => None,
        });
        let open = blocks.clone().filter(|(.., closer)| !closer.is_empty());
        let open = open.map(|(start, end, closer)| Opener {
            range: start.extent_to(end),
            name: start.describe_up_to(end).0,
            closer: closer.to_owned(),
        });
        let closed = tracker.recovery.open.take().closed;
        let lists = probe.items.chunk_by(|one, next| one.0 == next.0);
        let offset = |(_, item): &(u32, u32)| input.seek(*item).start_in_layout();
        let noted = tracker.noted().filter(|_| tracker.furthest() == at_fault.index());
        Self {
            is_syntax,
            mismatch: error::unexpected(at_fault, None).message().to_owned(),
            stop: place.token_span(),
            reach: mendable.end,
            lexicon,
            before: before.into_iter().rev().take(TOKENS_BEFORE + 1).map(Piece::new).collect(),
            after,
            expected: Word::all(noted.map(|expected| (expected, true))),
            strings,
            open: open.collect(),
            openers: blocks.map(|(start, end, _)| start.span_to(end)).collect(),
            closed: closed.iter().map(|pair| (extent(pair.opener), extent(pair.closer))).collect(),
            lists: lists.map(|items| items.iter().map(offset).collect()).collect(),
            fault: error.0.map_or_else(|| error::unexpected(place, None), |fault| fault.diagnostic),
        }
    }

    /// The token at the fault.
    pub(super) fn found(&self) -> &Piece {
        &self.after[0]
    }

    /// The token that is `back` tokens before the fault.
    pub(super) fn piece(&self, back: usize) -> Option<&Piece> {
        back.checked_sub(1).map_or(self.after.first(), |index| self.before.get(index))
    }

    pub(super) fn is_closer(&self, token: &[u8]) -> bool {
        self.lexicon.is_closer(token)
            || self.open.iter().any(|open| self.lexicon.spells(token, &open.closer))
    }
}

fn keep_last<T>(kept: &mut VecDeque<T>, item: T, most: usize) {
    if kept.len() == most {
        kept.pop_front();
    }
    kept.push_back(item);
}
