//! Which opener lost its closer.
//!
//! When an inner block loses its closer, it takes that of the block around it, which takes the
//! next, and the outermost is left open. Indentation tells where the shift began.

use super::Pair;
use super::layout::{dedents, indentation, own_indentation};
use crate::input::Source;
use crate::span::Span;

/// The likely cause of a missing closer.
pub(crate) enum Blame<I> {
    /// A block inside: the start and end of its opener, and the closer that it took.
    Inner { opener: (I, I), taken: Span },
    /// The block itself, which seems to end before this token.
    Own(Option<Span>),
}

/// Blames a block for the `closer` that is missing at `place`. `opener` is where the open one
/// starts.
pub(crate) fn blame<I: Source>(opener: I, closer: &str, place: I) -> Blame<I> {
    let recovery = &opener.tracker().recovery;
    let Some(text) = opener.layout().filter(|_| recovery.can_look_ahead(opener)) else {
        return Blame::Own(None);
    };
    let offset = |index: u32| opener.seek(index).start_in_layout();
    let first_dedent = |from: u32, until: u32| {
        recovery.spend(until.saturating_sub(from) as usize / 8);
        dedents(text, from, until).find(|line| line.start < until)
    };
    let mut pairs: Vec<Pair> = {
        let closed = &recovery.open.borrow().closed;
        let inner = closed.iter().rev().take_while(|pair| pair.opener.start > opener.index());
        inner.copied().collect()
    };
    recovery.spend(pairs.len());
    pairs.retain(|pair| opener.seek(pair.closer.start).strip_token(closer).is_some());
    pairs.sort_unstable_by_key(|pair| pair.opener);

    // For each block around a pair: its end, its indentation, and what a shift gains up to it.
    let mut around = vec![(u32::MAX, indentation(text, offset(opener.index())), 0)];
    let own_dedent = first_dedent(offset(opener.index()), offset(place.index()));
    let mut best = (i32::from(own_dedent.is_some()), None);
    for pair in pairs {
        let (start, end) = (offset(pair.opener.start), offset(pair.closer.start));
        while around.pop_if(|(end, ..)| *end <= pair.opener.start).is_some() {}
        let (Some(closing), Some(&(_, enclosing, gain))) =
            (own_indentation(text, end), around.last())
        else {
            continue;
        };
        let opening = indentation(text, start);
        let fit =
            |opening: usize| if closing == opening { 2 } else { -i32::from(closing < opening) };
        let gain = gain + fit(enclosing) - fit(opening);
        let score = gain + i32::from(gain >= best.0 && first_dedent(start, end).is_some());
        if score > best.0 {
            best = (score, Some(pair));
        }
        around.push((pair.closer.end, opening, gain));
    }
    let ends = |span: Span| (opener.seek(span.start), opener.seek(span.end));
    match best.1 {
        Some(pair) => {
            let (start, end) = ends(pair.closer);
            Blame::Inner { opener: ends(pair.opener), taken: start.span_to(end) }
        }
        None => Blame::Own(own_dedent.and_then(|line| {
            let (start, _) =
                super::pieces(opener).find(|(start, _)| start.start_in_layout() >= line.start)?;
            recovery.spend((start.index() - opener.index()) as usize);
            Some(start.token_span())
        })),
    }
}
