//! Mends that a grammar proposes itself.

use super::candidates::{Candidate, Reason};
use super::draft::{Draft, Edit, Medium};
use super::survey::Survey;
use crate::diagnostic::Diagnostic;
use crate::sort::sort_by_pair;
use crate::span::Span;

/// The fault at which a trial stopped. Its spans point into the source, whatever was mended before.
#[derive(Clone, Copy, Debug)]
pub struct Fault<'f>(pub(super) &'f Survey);

impl<'f> Fault<'f> {
    /// What is reported if no mend helps.
    pub fn diagnostic(self) -> &'f Diagnostic {
        &self.0.fault
    }

    /// The token at which the parse stopped. It is empty at the end of the input.
    pub fn token(self) -> Span {
        self.0.stop
    }

    /// The openers of the [blocks](crate::combinator::block) around it, the innermost first.
    pub fn openers(self) -> &'f [Span] {
        &self.0.openers
    }
}

/// A guess at the mistake behind a [`Fault`]: edits of the source, and the error to report if the
/// parse gets on after them. [`Language::with_mends`](crate::Language::with_mends) has an example.
#[derive(Clone, Debug)]
#[must_use]
pub struct Mend {
    error: Diagnostic,
    /// Their ranges are spans of the source.
    edits: Vec<Edit>,
    goal: Option<u32>,
}

impl Mend {
    /// The mend that `error` stands for. Its edit is the error's suggestion, unless it is given
    /// [edits](Self::with_edit) of its own. With neither, it is not tried.
    pub fn new(error: Diagnostic) -> Self {
        Self { error, edits: Vec::new(), goal: None }
    }

    /// Puts `text` in place of `span`. This is for a mend of several places, and for one that lets
    /// the parse go on but is too much of a guess to suggest. If `text` has several words, the last
    /// gets `span` in the tree, and the others an empty span at its start.
    ///
    /// A mend is not tried if its edits overlap each other or an earlier mend, or if it starts
    /// before an earlier fault that no mend helped.
    pub fn with_edit(mut self, span: Span, text: impl Into<String>) -> Self {
        self.edits.push(Edit::replace(span, text));
        self
    }

    /// Sets the offset in the source that the parse must reach for the mend to count. By default
    /// that is the third token after the fault.
    ///
    /// With `u32::MAX`, no fault may be left: that suits a mend on thin evidence. An offset before
    /// the fault suits a mend that may bring an earlier fault to light, as closing a string does.
    /// Such a mend must make up for that by leaving fewer warnings or other doubts.
    pub fn with_goal(self, offset: u32) -> Self {
        Self { goal: Some(offset), ..self }
    }

    pub(super) fn into_candidate<T: Medium>(self, draft: &Draft<'_, T>) -> Option<Candidate> {
        let Self { error, mut edits, goal } = self;
        if edits.is_empty() {
            edits.push(Edit::replace(error.span()?, error.suggestion()?));
        }
        let text = T::bytes(&draft.items)?;
        for edit in &mut edits {
            edit.range = draft.origin.copy_of(edit.range)?;
            edit.trim(text.get(edit.range.range())?);
        }
        sort_by_pair(&mut edits, |edit| (edit.range.start, edit.range.end));
        let are_apart = edits.windows(2).all(|pair| pair[0].range.end <= pair[1].range.start);
        are_apart.then(|| Candidate { goal, ..Candidate::of_all(edits, Reason::Proposed(error)) })
    }
}
