//! Mends for quotes that are lost, or of the wrong kind.

use bstr::ByteSlice;

use super::candidates::{Candidate, Reason, Scene};
use super::draft::Edit;
use super::lines::line_from;
use crate::display::plain_punctuation;
use crate::lexical::Quote;
use crate::span::Span;

/// How many places for a closing quote are tried from the likelier end of a string, and from the
/// other.
const LIKELY_PLACES: usize = 16;
const UNLIKELY_PLACES: usize = 8;

/// A closing quote for each string that may have run on: over a line's end, or up to the quote that
/// should have opened the next. A lone quote right after a word more likely ends a string, so those
/// come only with `after_words`.
pub(super) fn open_strings(scene: &Scene<'_>, after_words: bool) -> Vec<Candidate> {
    let Some(text) = scene.text else { return Vec::new() };
    let found = scene.survey.found().range;
    let mut all = Vec::new();
    for &(range, quote) in &scene.survey.strings {
        let (start, string) = (range.start + quote.open.len() as u32, &text[range.range()]);
        let (line, is_closed) = (line_from(text, start), quote.length(string).is_ok());
        let spans_lines = string.contains(&b'\n');
        let is_near =
            start as usize + line.len() >= found.start as usize && !(is_closed && range == found);
        let is_after_word = !is_closed && scene.is_in_word(range.start.wrapping_sub(1));
        if !(spans_lines || is_near) || is_after_word != after_words {
            continue;
        }
        let length =
            if is_closed { range.len() - quote.open.len() - quote.close.len() } else { line.len() };
        let (body, opener) = (&line[..line.len().min(length)], Span::new(range.start, start));
        // The last of another kind of quote may have been meant to close it.
        let other = body.char_indices().rev().find(|(.., it)| is_quote(*it)).filter(|_| !is_closed);
        let swap = other.map(|(from, to, _)| {
            Edit::replace(Span::new(start + from as u32, start + to as u32), quote.close)
        });
        let is_last =
            |edit: &Edit| !line_from(text, edit.range.end).iter().any(u8::is_ascii_alphanumeric);
        let places = ends_of_string(body, !is_closed || spans_lines).into_iter();
        let edits = swap
            .filter(is_last)
            .into_iter()
            .chain(places.map(|at| Edit::insert(start + at as u32, quote.close)));
        all.extend(edits.map(|edit| Candidate::new(edit, Reason::OpenString(opener))));
    }
    all
}

fn plain(character: char) -> char {
    plain_punctuation(character).unwrap_or(character)
}

fn is_quote(character: char) -> bool {
    "'\"`".contains(plain(character))
}

/// Where a string may have ended in `body`: before a mark, or at the end of its line. One that ran
/// to the end of its line likely ends late. One that ran into the next string likely ends as early
/// as lets the rest be code.
fn ends_of_string(body: &[u8], ends_line: bool) -> Vec<usize> {
    let is_mark = |byte: u8| byte.is_ascii_punctuation() && byte != b'_' || byte == b' ';
    let marks = (0..body.len()).filter(|&at| is_mark(body[at]) && !body[..at].ends_with(b" "));
    let mut places: Vec<usize> = marks.chain(ends_line.then_some(body.len())).collect();
    if ends_line {
        places.reverse();
    }
    if places.len() > LIKELY_PLACES + UNLIKELY_PLACES {
        places.drain(LIKELY_PLACES..places.len() - UNLIKELY_PLACES);
    }
    places
}

/// Quotes for text that lacks one or both, or has the wrong kind.
pub(super) fn unquoted(scene: &Scene<'_>) -> Vec<Candidate> {
    let (Some(text), survey) = (scene.text, scene.survey) else { return Vec::new() };
    let found = survey.found();
    let line = line_from(text, found.range.start);
    let mut all = Vec::new();
    for quote in survey.lexicon.quotes.iter().filter(|_| survey.is_syntax) {
        all.extend(requoted(line, found.range.start, quote));
        if survey.lexicon.is_word(&found.text) && !survey.lexicon.is_reserved(&found.text) {
            let run = line[..line.find_byteset(",:;=)]}").unwrap_or(line.len())].trim_ascii_end();
            for end in [found.range.end, found.range.start + run.len() as u32] {
                let edits = vec![
                    Edit::insert(found.range.start, quote.open),
                    Edit::insert(end, quote.close),
                ];
                all.push(
                    Candidate::of_all(edits, Reason::Unquoted).hiding_until(next_token(text, end)),
                );
            }
        }
    }
    for quote in survey.lexicon.quotes {
        let starts = [0, 1].into_iter().filter_map(|back| Some(survey.piece(back)?.range.start));
        all.extend(starts.filter_map(|start| {
            let length = line_from(text, start).find(quote.close).filter(|length| *length > 0)?;
            let mend = Candidate::new(Edit::insert(start, quote.open), Reason::UnopenedString);
            Some(mend.hiding_until(next_token(text, start + (length + quote.close.len()) as u32)))
        }));
    }
    all
}

/// The language's own quotes for those of another kind that `line` starts with.
fn requoted(line: &[u8], offset: u32, quote: &Quote) -> Option<Candidate> {
    let mut characters = line.char_indices();
    let (_, opened, opener) = characters.next().filter(|(.., first)| is_quote(*first))?;
    let (start, end, _) = characters.find(|(.., next)| plain(*next) == plain(opener))?;
    let range = |start: usize, end: usize| Span::new(offset + start as u32, offset + end as u32);
    let edits = vec![
        Edit::replace(range(0, opened), quote.open),
        Edit::replace(range(start, end), quote.close),
    ];
    Some(Candidate::of_all(edits, Reason::WrongQuotes))
}

fn next_token(text: &[u8], offset: u32) -> u32 {
    (text.len() - text[offset as usize..].trim_ascii_start().len()) as u32
}
