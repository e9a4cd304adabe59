//! Mends for what the lines and their indentation say is missing.

use bstr::ByteSlice;

use super::candidates::{Candidate, Reason, Scene};
use super::draft::Edit;
use super::survey::Opener;
use crate::display::name_token;
use crate::recovery::layout::{dedents, indentation, margin, own_indentation};
use crate::sort::sort_by_pair;
use crate::span::Span;

/// How many blocks are suspected of having lost their closer, and at how many lines each.
const MOST_BLOCKS: usize = 12;
const MOST_LINES: usize = 3;
/// A line is not searched further than this for the end of something.
const LONGEST_LINE: usize = 4096;
/// How many bytes before a fault an opener may have been lost.
const FURTHEST_OPENER: usize = 1 << 16;

/// The rest of the line at `offset`, without the blanks at its end.
pub(super) fn line_from(text: &[u8], offset: u32) -> &[u8] {
    let rest = text.get(offset as usize..).unwrap_or_default();
    let rest = &rest[..rest.len().min(LONGEST_LINE)];
    rest[..memchr::memchr(b'\n', rest).unwrap_or(rest.len())].trim_ascii_end()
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
    sort_by_pair(&mut all, |it| (it.range().start, it.range().end));
    all
}

/// An opening bracket at the end of a line that has none, and yet has lines indented under it.
pub(super) fn lost_openers(scene: &Scene<'_>) -> Vec<Candidate> {
    let (Some(text), lexicon) = (scene.text, scene.survey.lexicon) else { return Vec::new() };
    let openers =
        || lexicon.brackets.iter().map(|(open, _)| *open).filter(|open| !lexicon.is_word(open));
    let found = scene.survey.found().range.start as usize;
    // Each line's indentation and end, from the fault's line back.
    let ends = std::iter::successors(Some(found), |&end| {
        let newline = memchr::memrchr(b'\n', &text[..end])?;
        Some(text[..newline].trim_ascii_end().len()).filter(|end| found - end < FURTHEST_OPENER)
    });
    let lines = ends.map(|end| (indentation(text, end as u32), end));
    let steps = lines.clone().zip(lines.skip(1)).filter(|((inner, _), (outer, end))| {
        inner > outer && !openers().any(|open| text[..*end].ends_with(open.as_bytes()))
    });
    let places = steps.take(MOST_LINES).map(|(_, (_, end))| end as u32);
    let mend = |end, open| Candidate::new(Edit::insert(end, format!(" {open}")), Reason::Unopened);
    places
        .flat_map(|end| openers().map(move |open| mend(end, open).hiding_until(u32::MAX)))
        .collect()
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
