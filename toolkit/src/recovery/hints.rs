//! The error for a token that does not fit, with what the tokens before it tell.

use super::layout::own_indentation;
use super::pieces;
use crate::diagnostic::Diagnostic;
use crate::display::{backquote, name_token};
use crate::error;
use crate::input::Source;
use crate::tracker::Expected;

/// The error for a parser that started at `start`, and found nothing that fits at `place`.
pub(crate) fn unexpected<I: Source>(start: I, place: I) -> Diagnostic {
    let tracker = place.tracker();
    let lexicon = place.lexicon();
    let noted = tracker.noted().filter(|_| tracker.furthest() == place.index());
    let tokens: Vec<_> = noted.clone().flat_map(Expected::tokens).collect();
    let starts_line = place.layout().is_some_and(|text| {
        place.is_at_end() || own_indentation(text, place.start_in_layout()).is_some()
    });
    let (previous, gap) = match starts_line || !lexicon.reserved.is_empty() {
        true => previous_token(start, place),
        false => (None, place),
    };
    let previous_text = previous.as_ref().and_then(|previous| previous.text_up_to(gap));

    // What ends a construct belongs right after it, not before the next line's first token.
    let ends_something = |token: &str| !lexicon.is_word(token) && !lexicon.is_opener(token);
    let is_separator = |token: &str| {
        matches!(token, ";" | ",")
            && previous_text.is_none_or(|text| text != token.as_bytes() && !lexicon.is_opener(text))
    };
    let lacks_an_end = tokens.iter().any(|token| is_separator(token))
        || !tokens.is_empty()
            && tokens.iter().all(|token| ends_something(token))
            && !noted.clone().any(|expected| matches!(expected, Expected::Label(_)));
    let is_moved = starts_line && (lacks_an_end || place.is_at_end()) && has_line_break(gap, place);
    let error = error::unexpected(place, is_moved.then(|| gap.span_to(gap)));

    let found = place.text_up_to(place.skip_token()).unwrap_or_default();
    let words = tokens.iter().map(|token| &**token).filter(|token| lexicon.is_word(token));
    // Any short name is one slip from some keyword.
    let is_name =
        |text: &&[u8]| text.len() > 2 && lexicon.is_word(text) && !lexicon.is_reserved(text);
    if lexicon.is_reserved(found)
        && noted.clone().any(|expected| matches!(expected, Expected::Label(_)))
    {
        error.with_help(format!("{} is a reserved word", name_token(found)))
    } else if let Some(meant) =
        Some(found).filter(is_name).and_then(|found| lexicon.nearest(found, words))
    {
        error.with_help(format!("did you mean {}?", backquote(meant)))
    } else if let Some((typed, previous)) = previous_text.filter(is_name).zip(previous)
        && let Some(meant) = lexicon.nearest(typed, lexicon.reserved.iter().copied())
    {
        error.with_label(previous.span_to(gap), format!("did you mean {}?", backquote(meant)))
    } else {
        error
    }
}

/// The start of the last token between `start` and `place`, if there is one, and its end.
fn previous_token<I: Source>(start: I, place: I) -> (Option<I>, I) {
    let recovery = &start.tracker().recovery;
    if !recovery.can_look_ahead(start) {
        return (None, place);
    }
    recovery.spend((place.index() - start.index()) as usize);
    match pieces(start).take_while(|(piece, _)| piece.index() < place.index()).last() {
        Some((previous, end)) if end.index() <= place.index() => (Some(previous), end),
        None if start.index() > 0 => (None, start),
        _ => (None, place),
    }
}

fn has_line_break<I: Source>(gap: I, place: I) -> bool {
    let between = gap.extent_to(gap).end as usize..place.start_in_layout() as usize;
    gap.layout().and_then(|text| text.get(between)).is_some_and(|text| text.contains(&b'\n'))
}
