//! A fault as a grammar's own wording sees it.

use crate::diagnostic::Diagnostic;
use crate::input::Source;
use crate::recovery::Awaited;
use crate::span::Span;

/// A fault that [`required`](super::required), [`block`](super::block) or [`items`](super::items)
/// is about to report. Their `worded` methods let a grammar give it its own code and words.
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

pub(super) type Wording<I> = Option<fn(Slip<I>) -> Diagnostic>;

/// Applies `wording`, if there is one.
pub(super) fn word<I>(
    wording: Wording<I>,
    diagnostic: Diagnostic,
    place: I,
    opener: Option<Span>,
) -> Diagnostic {
    match wording {
        Some(wording) => wording(Slip { diagnostic, place, opener }),
        None => diagnostic,
    }
}

pub(super) fn innermost_opener<I: Source>(input: I) -> Option<Span> {
    let open = input.tracker().recovery.open.borrow();
    open.awaited.iter().rev().find_map(|awaited| match *awaited {
        Awaited::Closer { opener, .. } => {
            let start = input.rewind(opener.start);
            Some(start.span_to(start.seek(opener.end)))
        }
        Awaited::Tokens(_) => None,
    })
}
