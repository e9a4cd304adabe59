//! The mends that are worth a trial, the likeliest first.

use super::draft::Edit;
use super::survey::{Opener, Piece, Survey, Word};
use super::{lines, quotes};
use crate::diagnostic::Diagnostic;
use crate::span::Span;

#[derive(Clone, Debug)]
pub(super) struct Candidate {
    /// In order.
    pub(super) edits: Vec<Edit>,
    pub(super) reason: Reason,
    /// The parse must get past this offset of the text. Up to there, the mend only hides faults.
    pub(super) hides_until: u32,
    /// The offset in the source that the parse must reach, if it is not the usual one.
    pub(super) goal: Option<u32>,
    /// Other keywords for the same place. If one of them does as well, the mend is only a guess.
    pub(super) rivals: Vec<Edit>,
}

/// What the mistake was, if the mend is right. A number counts tokens back from the fault.
#[derive(Clone, Debug)]
pub(super) enum Reason {
    /// The one that the grammar's own error names.
    Known,
    /// The one that the grammar gave with this mend.
    Proposed(Diagnostic),
    /// The string with this opening quote lacks its closing one.
    OpenString(Span),
    UnopenedString,
    WrongQuotes,
    Unquoted,
    ForeignComment,
    ByteOrderMark,
    Unclosed(Opener),
    Unopened,
    WrongCloser(Opener),
    Missing(usize),
    /// A word of this block is missing, further back than a few tokens.
    MissingIn(Opener),
    Extra(usize),
    Misspelt(usize),
    Wrong,
}

impl Candidate {
    pub(super) fn new(edit: Edit, reason: Reason) -> Self {
        Self::of_all(vec![edit], reason)
    }

    pub(super) fn of_all(edits: Vec<Edit>, reason: Reason) -> Self {
        Self { edits, reason, hides_until: 0, goal: None, rivals: Vec::new() }
    }

    pub(super) fn hiding_until(self, hides_until: u32) -> Self {
        Self { hides_until, ..self }
    }

    /// The range from the first edit to the last.
    pub(super) fn range(&self) -> Span {
        self.edits.iter().map(|edit| edit.range).reduce(Span::to).unwrap_or_default()
    }
}

/// A fault, with the text around it. Arguments have none.
pub(super) struct Scene<'s> {
    pub(super) survey: &'s Survey,
    pub(super) text: Option<&'s [u8]>,
    /// What would fit in place of the token at the fault, and of each one before it.
    pub(super) words: Vec<Vec<Word>>,
}

impl Scene<'_> {
    /// Of several mends that get equally far, the first in this order wins.
    pub(super) fn candidates(&self) -> Vec<Candidate> {
        let (survey, earlier) = (self.survey, 1..self.words.len());
        let mut all: Vec<Candidate> = self.known().into_iter().collect();
        all.extend(quotes::open_strings(self, false));
        if survey.is_syntax {
            all.extend(lines::lost_closers(self));
        }
        if is_local(survey) {
            all.extend(self.foreign_text());
            all.extend((0..self.words.len()).filter_map(|back| self.misspelling(back)));
            all.extend(self.wrong_closer());
            // A keyword right before the closer would mend it too, but leave the block empty.
            if survey.is_closer(&survey.found().text) {
                all.extend(lines::lost_keywords(self));
            }
            all.extend(self.spare_separator());
            all.extend(self.confusions());
            all.extend(self.insertions(0));
            all.extend(self.endings());
            all.extend(lines::lost_openers(self));
            all.extend(quotes::unquoted(self));
            // A separator keeps all that was typed, so it comes before any mend that drops a token.
            all.extend(earlier.clone().flat_map(|back| self.separators(back)));
            all.extend([0, 1].into_iter().filter_map(|back| self.removal(back)));
            all.extend(self.swaps());
            all.extend(earlier.flat_map(|back| self.insertions(back)));
            all.extend(self.removal(2));
            all.extend(lines::lost_keywords(self));
        }
        all.extend(quotes::open_strings(self, true));
        all
    }

    /// The suggestion of the grammar's own error.
    fn known(&self) -> Option<Candidate> {
        let (fault, found) = (&self.survey.fault, self.survey.found());
        let (label, text) = (fault.span()?, fault.suggestion()?);
        let within = |piece: &&Piece| piece.span.contains(label);
        let piece = self.survey.after.iter().find(within).unwrap_or(found);
        let range = match self.text {
            _ if piece.span == label => piece.range,
            Some(_) if piece.span.contains(label) && piece.span.len() == piece.range.len() => {
                let start = piece.range.start + (label.start - piece.span.start);
                Span::new(start, start + label.len() as u32)
            }
            _ => return None,
        };
        Some(Candidate::new(Edit::replace(range, text), Reason::Known))
    }

    /// The removal of a byte-order mark, or of a comment that is written as other languages have
    /// it.
    fn foreign_text(&self) -> Option<Candidate> {
        let start = self.survey.found().range.start;
        let line = lines::line_from(self.text?, start);
        let (length, reason) = match line {
            [0xef, 0xbb, 0xbf, ..] => (3, Reason::ByteOrderMark),
            [b'/', b'*', inside @ ..] => {
                (memchr::memmem::find(inside, b"*/")? + 4, Reason::ForeignComment)
            }
            [b'/', b'/', ..] | [b'#', b' ', ..] => (line.len(), Reason::ForeignComment),
            _ => return None,
        };
        Some(Candidate::new(Edit::replace(Span::new(start, start + length as u32), ""), reason))
    }

    pub(super) fn byte(&self, offset: u32) -> Option<u8> {
        self.text?.get(offset as usize).copied()
    }

    pub(super) fn is_in_word(&self, offset: u32) -> bool {
        self.byte(offset).is_some_and(|byte| self.survey.lexicon.is_in_word(byte))
    }
}

/// Whether mends of single tokens may say it better than the fault does. A grammar's own error
/// knows more, but for a quote that may simply be one too many.
pub(super) fn is_local(survey: &Survey) -> bool {
    let found = &survey.found().text;
    survey.is_syntax
        || survey.lexicon.quote_at(found).is_some_and(|quote| quote.open.len() >= found.len())
}
