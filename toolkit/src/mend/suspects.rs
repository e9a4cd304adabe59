//! Mends that the layout of a text suggests: for quotes, and for what indentation says is missing.

use bstr::ByteSlice;

use super::candidates::{Candidate, Reason, Scene};
use super::draft::Edit;
use super::survey::Opener;
use crate::display::{name_token, plain_punctuation};
use crate::lexical::Quote;
use crate::recovery::layout::{dedents, indentation, margin, own_indentation};
use crate::span::Span;

/// How many places for a closing quote are tried from the end of a string's line, and from its start.
const LAST_PLACES: usize = 16;
const FIRST_PLACES: usize = 4;
/// How many blocks are suspected of having lost their closer, and at how many lines each.
const MOST_BLOCKS: usize = 12;
const MOST_LINES: usize = 3;
/// A line is not searched further than this for the end of something.
const LONGEST_LINE: usize = 4096;

/// The rest of the line at `offset`, without the blanks at its end.
fn line_from(text: &[u8], offset: u32) -> &[u8] {
    let rest = text.get(offset as usize..).unwrap_or_default();
    let rest = &rest[..rest.len().min(LONGEST_LINE)];
    rest[..memchr::memchr(b'\n', rest).unwrap_or(rest.len())].trim_ascii_end()
}

fn next_token(text: &[u8], offset: u32) -> u32 {
    (text.len() - text[offset as usize..].trim_ascii_start().len()) as u32
}

/// A closing quote for each string that may have run on: over a line's end, or up to the quote that
/// should have opened the next.
pub(super) fn open_strings(scene: &Scene<'_>) -> Vec<Candidate> {
    let Some(text) = scene.text else { return Vec::new() };
    let found = scene.survey.found().range;
    let mut all = Vec::new();
    for &(range, quote) in &scene.survey.strings {
        let start = range.start + quote.open.len() as u32;
        let (line, is_closed) =
            (line_from(text, start), quote.length(&text[range.range()]).is_ok());
        let body = match is_closed {
            true => {
                &line[..line
                    .len()
                    .min(range.len().saturating_sub(quote.open.len() + quote.close.len()))]
            }
            false => line,
        };
        let is_near = start as usize + line.len() >= found.start as usize;
        let spans_lines = text[range.range()].contains(&b'\n');
        if spans_lines || is_near && !(is_closed && range == found) {
            let reason = Reason::OpenString(Span::new(range.start, start));
            let edits = ends_of_string(body, !is_closed || spans_lines)
                .map(|at| Edit::insert(start + at as u32, quote.close));
            all.extend(edits.map(|edit| Candidate::new(edit, reason.clone())));
        }
    }
    all
}

/// Where a string may have ended in `body`: before a mark, or at the end of its line. The places
/// that leave the most in the string come first.
fn ends_of_string(body: &[u8], ends_line: bool) -> impl Iterator<Item = usize> {
    let is_mark = |byte: u8| byte.is_ascii_punctuation() && byte != b'_' || byte == b' ';
    let places =
        (0..body.len()).filter(move |&at| is_mark(body[at]) && !body[..at].ends_with(b" "));
    let last =
        ends_line.then_some(body.len()).into_iter().chain(places.clone().rev().take(LAST_PLACES));
    last.chain(places.take(FIRST_PLACES))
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
    let plain = |character: char| plain_punctuation(character).unwrap_or(character);
    let mut characters = line.char_indices();
    let (_, opened, opener) =
        characters.next().filter(|(.., first)| "'\"`".contains(plain(*first)))?;
    let (start, end, _) = characters.find(|(.., next)| plain(*next) == plain(opener))?;
    let range = |start: usize, end: usize| Span::new(offset + start as u32, offset + end as u32);
    let edits = vec![
        Edit::replace(range(0, opened), quote.open),
        Edit::replace(range(start, end), quote.close),
    ];
    Some(Candidate::of_all(edits, Reason::WrongQuotes))
}

/// The removal of a comment that is written as other languages have it.
pub(super) fn foreign_comment(scene: &Scene<'_>) -> Option<Candidate> {
    let start = scene.survey.found().range.start;
    let line = line_from(scene.text?, start);
    let length = match line {
        [b'/', b'*', inside @ ..] => inside.find("*/")? + 4,
        [b'/', b'/', ..] | [b'#', b' ', ..] => line.len(),
        _ => return None,
    };
    let edit = Edit::replace(Span::new(start, start + length as u32), "");
    Some(Candidate::new(edit, Reason::ForeignComment))
}

/// A closer on a line of its own, where the lines under an opener stop being indented.
pub(super) fn lost_closers(scene: &Scene<'_>) -> Vec<Candidate> {
    let (Some(text), survey) = (scene.text, scene.survey) else { return Vec::new() };
    let found = survey.found();
    let is_too_far_out = |(opener, closer): &&(Span, Span)| {
        own_indentation(text, closer.start).is_some_and(|own| own < indentation(text, opener.start))
    };
    let misfits = survey.closed.iter().rev().filter(is_too_far_out).map(|&(range, end)| {
        let closer = text[end.range()].to_str_lossy().into_owned();
        (Opener { range, name: name_token(&text[range.range()]), closer }, end.start)
    });
    let open = survey.open.iter().map(|open| (open.clone(), found.range.start));
    let mut all = Vec::new();
    for (block, until) in misfits.take(MOST_BLOCKS).chain(open.take(MOST_BLOCKS)) {
        let level = indentation(text, block.range.start);
        for line in dedents(text, block.range.start, until).take(MOST_LINES) {
            // A closer that lines up with the opener is more likely the wrong one than a later one.
            if line.start == found.range.start
                && survey.is_closer(&found.text)
                && indentation(text, line.start) == level
            {
                break;
            }
            let line_break = if text[line.after as usize..line.start as usize].contains(&b'\r') {
                "\r\n"
            } else {
                "\n"
            };
            let own_line = format!(
                "{line_break}{}{}",
                margin(text, block.range.start).as_bstr(),
                block.closer
            );
            all.push(Candidate::new(
                Edit::insert(line.after, own_line),
                Reason::Unclosed(block.clone()),
            ));
        }
    }
    // The sort is stable, so of two blocks that end at one line the inner stays first.
    all.sort_by_key(Candidate::range);
    all
}

/// A word in the middle of the innermost block, like `then`, at the end of one of its first lines.
pub(super) fn lost_keywords(scene: &Scene<'_>) -> Vec<Candidate> {
    let survey = scene.survey;
    let (Some(text), Some(block)) = (scene.text, survey.open.first()) else { return Vec::new() };
    let lines = text[block.range.start as usize..].lines_with_terminator().scan(
        block.range.start,
        |offset, line| {
            let start = std::mem::replace(offset, *offset + line.len() as u32);
            Some(start + line.trim_ascii_end().len() as u32)
        },
    );
    let is_keyword = |word: &&str| survey.lexicon.is_word(word) && *word != block.closer;
    let keywords: Vec<&str> = scene.fillers(0).into_iter().filter(is_keyword).collect();
    let mut all = Vec::new();
    for end in lines.take(MOST_LINES).take_while(|end| *end < survey.found().range.start) {
        // Some languages take the word on the same line, and some only on the next.
        for edit in keywords.iter().flat_map(|word| [format!(" {word}"), format!("\n{word}")]) {
            all.push(Candidate::new(Edit::insert(end, edit), Reason::MissingIn(block.clone())));
        }
    }
    all
}
