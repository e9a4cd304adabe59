//! A fault as a grammar's own wording sees it.

use crate::diagnostic::Diagnostic;
use crate::input::Source;
use crate::span::Span;

/// A fault that [`required`](super::required), [`block`](super::block) or [`items`](super::items)
/// is about to report. Their `worded` methods let a grammar give it its own code and words. A fault
/// that a [`Language`](crate::Language) mends has the mend's words instead.
///
/// A wording gives `None` for a fault that only follows from an earlier error. The first error is
/// reported all the same.
#[derive(Debug)]
#[non_exhaustive]
pub struct Slip<I> {
    /// What the toolkit would say.
    pub diagnostic: Diagnostic,
    /// The input at the token that does not fit.
    pub place: I,
    /// The opener of the innermost block, or of the one that is to blame for a missing closer.
    pub opener: Option<Span>,
}

pub(super) type Wording<I> = Option<fn(Slip<I>) -> Option<Diagnostic>>;

/// Applies `wording`, if there is one.
pub(super) fn word<I>(
    wording: Wording<I>,
    diagnostic: Diagnostic,
    place: I,
    opener: Option<Span>,
) -> Option<Diagnostic> {
    match wording {
        Some(wording) => wording(Slip { diagnostic, place, opener }),
        None => Some(diagnostic),
    }
}

pub(super) fn innermost_opener<I: Source>(input: I) -> Option<Span> {
    input.open_block().map(|block| block.opener().span())
}
