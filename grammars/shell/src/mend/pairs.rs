//! Mends for a quote, a backquote, or the closer of `$(`, `${` or `(` that was lost.
//!
//! Such a pair runs on to the next mark that can close it. So the suspects are the pairs that are
//! open at the fault, and those that span lines.

use bstr::ByteSlice;
use chainl::Span;
use chainl::mend::Mend;

use super::doubts::{ends_like_an_opener, ends_word, starts_like_a_closer};
use super::places;
use super::scene::Scene;
use crate::ast::Command;
use crate::error::mended;
use crate::layout::{is_blank, span_of};
use crate::parse::Pair;

/// How many suspects are taken of the earliest that look odd, and of the latest.
const SUSPECTS: usize = 6;
/// How many places on its line are tried for a closer in the first round, and in all.
const LIKELY_PLACES: usize = 3;
const PLACES: usize = 12;
/// At how many later lines a pair is taken to have ended.
const LINES: usize = 8;

/// The mends of pairs that are open or odd, at their likeliest places.
pub(super) fn likely(scene: &Scene<'_, '_>) -> Vec<Mend> {
    let odd = suspects(scene).into_iter().filter(|&pair| is_odd(scene, pair));
    let of_pair = |pair| {
        let others = [as_apostrophe(scene, pair), without_opener(scene, pair)];
        others.into_iter().flatten().chain(on_its_line(scene, pair).take(LIKELY_PLACES))
    };
    odd.flat_map(|pair| with_earlier_on_line(scene, pair)).flat_map(of_pair).collect()
}

/// All other mends of pairs.
pub(super) fn unlikely(scene: &Scene<'_, '_>) -> Vec<Mend> {
    let suspects = suspects(scene).into_iter();
    let all: Vec<Pair> = suspects.flat_map(|pair| with_earlier_on_line(scene, pair)).collect();
    let first = all.iter().flat_map(|&pair| on_its_line(scene, pair).take(LIKELY_PLACES));
    let later = all.iter().flat_map(|&pair| on_later_lines(scene, pair));
    let others = all.iter().flat_map(|&pair| on_its_line(scene, pair).take(PLACES));
    first.chain(later).chain(others).collect()
}

/// In the order of their openers.
fn suspects(scene: &Scene<'_, '_>) -> Vec<Pair> {
    let parentheses = |start, end| Pair { open: "(", close: ")", start, end };
    let open = scene.fault.openers().iter().filter(|&&opener| scene.text.at(opener) == b"(");
    let closed = scene.blocks.iter().filter(|block| matches!(block, Command::Subshell(_)));
    let mut all = scene.pairs.clone();
    all.extend(open.map(|opener| parentheses(opener.start, None)));
    all.extend(closed.map(|block| parentheses(block.span().start, Some(block.span().end))));
    all.retain(|&pair| is_long(scene, pair) || has_foreign_brace(scene, pair));
    all.sort_by_key(|pair| pair.start);

    // The pair before the first odd one may have closed at a quote that a blank follows.
    let odd = (0..all.len()).filter(|&index| is_odd(scene, all[index])).take(SUSPECTS);
    let open = (0..all.len()).rev().filter(|&index| all[index].end.is_none()).take(SUSPECTS);
    let last = all.len().saturating_sub(SUSPECTS)..all.len();
    let odd = odd.flat_map(|index| [index.saturating_sub(1), index]);
    let mut chosen: Vec<usize> = odd.chain(open).chain(last).collect();
    chosen.sort_unstable();
    chosen.dedup();
    chosen.into_iter().map(|index| all[index]).collect()
}

fn is_long(scene: &Scene<'_, '_>, pair: Pair) -> bool {
    pair.end.is_none_or(|end| !scene.text.is_one_line(Span::new(pair.start, end)))
}

/// Whether a `${` ends at a `}` that looks like that of a group.
fn has_foreign_brace(scene: &Scene<'_, '_>, pair: Pair) -> bool {
    let text = scene.text.at(Span::new(pair.start, pair.end.unwrap_or(pair.start)));
    pair.open == "${" && (text.ends_with(b"; }") || text.ends_with(b";}"))
}

fn is_odd(scene: &Scene<'_, '_>, pair: Pair) -> bool {
    match pair.open {
        _ if pair.is_quote() => {
            pair.end.is_none()
                || ends_like_an_opener(scene.text, pair)
                || starts_like_a_closer(scene.text, pair)
        }
        "${" => true,
        // The mistake may well be among the commands in it.
        _ => pair.end.is_none() && !scene.text.is_one_line(pair.opener().to(scene.token)),
    }
}

/// `pair`, after the strings on its line that may have taken the quotes of the next, as in
/// `[ "$a = "$b" ]`.
fn with_earlier_on_line(scene: &Scene<'_, '_>, pair: Pair) -> Vec<Pair> {
    let line = scene.text.line(pair.start).start;
    let earlier = &scene.pairs[..scene.pairs.partition_point(|it| it.start < pair.start)];
    let on_line = earlier[earlier.partition_point(|it| it.start < line)..].iter().copied();
    let is_shifted =
        |it: &Pair| it.close == pair.close && it.is_quote() && ends_like_an_opener(scene.text, *it);
    on_line.filter(is_shifted).take(LIKELY_PLACES).chain([pair]).collect()
}

fn on_its_line(scene: &Scene<'_, '_>, pair: Pair) -> impl Iterator<Item = Mend> {
    let (text, inside) = (scene.text, pair.opener().end);
    let (before, body) = (text.before(pair.start), text.after(inside));
    let places = match pair.open {
        "${" => places::of_brace(before, body),
        _ => places::of_closer(before, body, pair.close),
    };
    let places = places.into_iter().map(move |at| inside + at as u32);
    places.filter(move |&at| pair.end.is_none_or(|end| at < end)).map(move |at| {
        // Of `))`, one may be there.
        let is_half = pair.close == "))" && text.byte(at) == b')';
        let missing = if is_half { ")" } else { pair.close };
        scene.mend(mended::lost_closer(pair.open, pair.opener(), missing, Span::at(at)))
    })
}

/// A pair that was meant to span lines likely ends before a line that is indented no deeper than its
/// first.
fn on_later_lines(scene: &Scene<'_, '_>, pair: Pair) -> Vec<Mend> {
    let (text, limit) = (scene.text, pair.end.unwrap_or(scene.token.end));
    let lines = text.lines_after(pair.start).take_while(|line| line.start < limit);
    let lines: Vec<Span> = lines.take(LINES * LINES).collect();
    let is_last = |line: &&Span| {
        let next = text.lines_after(line.start).next();
        next.is_none_or(|next| text.indentation(next.start) <= text.indentation(pair.start))
    };
    let unfinished = |line: &&Span| !text.at(**line).ends_with(b"\\");
    let ends = lines.iter().filter(is_last).filter(unfinished).take(LINES);
    let ends = ends.chain(lines.iter().rev().take(2)).chain(lines.iter().take(LINES));
    let mends = ends.flat_map(|line| {
        let places = places::of_closer(b"", text.at(*line), pair.close).into_iter().take(2);
        places.map(|at| Span::at(line.start + at as u32))
    });
    let mend = |place| {
        let error = mended::lost_far_closer(pair.open, pair.opener(), pair.close, place);
        scene.mend(error).with_edit(place, pair.close)
    };
    mends.map(mend).collect()
}

/// An apostrophe in a word, which opens or closes single quotes.
fn as_apostrophe(scene: &Scene<'_, '_>, pair: Pair) -> Option<Mend> {
    let text = scene.text;
    let is_in_word = |at: u32| {
        text.byte_before(at).is_ascii_alphabetic() && text.byte(at + 1).is_ascii_alphabetic()
    };
    let closer = pair.end.filter(|_| !is_long(scene, pair)).map(|end| end - 1);
    let error = match closer {
        _ if pair.open != "'" => return None,
        Some(at) if text.byte_before(at) == b'\\' => mended::escaped_apostrophe(span_of(at - 1, 2)),
        Some(at) if is_in_word(at) => mended::apostrophe(span_of(at, 1), true),
        _ if is_in_word(pair.start) => mended::apostrophe(pair.opener(), false),
        _ => return None,
    };
    Some(scene.mend(error))
}

/// A quote that stands at the end of a word was meant to close.
fn without_opener(scene: &Scene<'_, '_>, pair: Pair) -> Option<Mend> {
    let (text, before) = (scene.text, scene.text.before(pair.start));
    if pair.open != pair.close
        || !starts_like_a_closer(text, pair)
        || !ends_word(text.byte(pair.start + 1))
    {
        return None;
    }
    let line = text.line(pair.start).start;
    let word = before.rfind_byteset(b" \t").map_or(0, |blank| blank + 1);
    let first = text.fields(span_of(line, before.len())).next()?;
    let start = match text.at(first).find_byte(b'=') {
        Some(equals) => first.start + equals as u32 + 1,
        None if matches!(text.at(first), b"echo" | b"printf") && is_blank(text.byte(first.end)) => {
            text.trimmed(Span::new(first.end, pair.start)).start
        }
        None => line + (word + before[word..].find_byte(b'=').map_or(0, |at| at + 1)) as u32,
    };
    Some(scene.mend(mended::lost_opener(pair.open, pair.opener(), Span::at(start))))
}
