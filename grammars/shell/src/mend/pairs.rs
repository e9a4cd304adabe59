//! Mends for a quote, a backquote, or the closer of `$(`, `${` or `(` that was lost.
//!
//! Such a pair runs on to the next mark that can close it. So the suspects are the pairs that are
//! open at the fault, and those that span lines.

use bstr::ByteSlice;
use chainl::__private::sort_by_pair;
use chainl::Span;
use chainl::mend::Mend;

use super::doubts::{ends_like_an_opener, ends_word, starts_like_a_closer};
use super::places::{Line, Rank};
use super::scene::Scene;
use crate::ast::Command;
use crate::error::mended;
use crate::layout::{is_blank, span_of};
use crate::parse::Pair;

/// How many suspects are taken of the earliest that look odd, and of the latest.
const SUSPECTS: usize = 6;
/// How many places on its line are tried for a closer.
const PLACES: usize = 12;
/// How many strings on the line of a suspect are suspected with it.
const NEIGHBOURS: usize = 4;
/// At how many later lines a pair is taken to have ended.
const LINES: usize = 8;

/// The mends of pairs that are open or odd, at their likeliest places.
pub(super) fn likely(scene: &Scene<'_, '_>) -> Vec<Mend> {
    let odd = suspects(scene).into_iter().filter(|&pair| is_odd(scene, pair));
    let of_pair = |pair| {
        let others = [as_apostrophe, without_opener, wrong_bracket].map(|mend| mend(scene, pair));
        let mends = others.into_iter().flatten().chain(at_likely_places(scene, pair));
        mends.map(move |mend| mend.with_goal(past(scene, pair)))
    };
    let at_fault =
        shifted_on_line(scene, scene.token.start).filter(|it| it.start < scene.token.start);
    let odd = odd.flat_map(|pair| with_neighbours(scene, pair));
    odd.chain(at_fault.take(NEIGHBOURS)).flat_map(of_pair).collect()
}

/// All other mends of pairs.
pub(super) fn unlikely(scene: &Scene<'_, '_>) -> Vec<Mend> {
    let suspects = suspects(scene).into_iter();
    let all: Vec<Pair> = suspects.flat_map(|pair| with_neighbours(scene, pair)).collect();
    let first = all.iter().flat_map(|&pair| {
        wrong_bracket(scene, pair).into_iter().chain(at_likely_places(scene, pair))
    });
    let others = all.iter().flat_map(|&pair| on_its_line(scene, pair, Rank::BeforeMark));
    let later = all.iter().flat_map(|&pair| on_later_lines(scene, pair));
    let openers = all.iter().flat_map(|&pair| opened_earlier(scene, pair));
    first.chain(openers).chain(others).chain(later).map(|mend| mend.with_goal(u32::MAX)).collect()
}

/// The end of the line after that on which `pair` has ended, or has started if it is open. What it
/// has taken may hold another mistake, so a mend need not get as far as the fault.
fn past(scene: &Scene<'_, '_>, pair: Pair) -> u32 {
    let next = scene.text.lines_after(pair.span().end).next();
    next.map_or(u32::MAX, |line| line.end)
}

fn at_likely_places(scene: &Scene<'_, '_>, pair: Pair) -> Vec<Mend> {
    match is_long(scene, pair) && goes_on(scene, pair) {
        true => on_later_lines(scene, pair),
        false => on_its_line(scene, pair, Rank::EndOfLine).collect(),
    }
}

/// Whether `pair` seems meant to span lines: its first line is unfinished, and shows no place where
/// it ends.
fn goes_on(scene: &Scene<'_, '_>, pair: Pair) -> bool {
    let (text, line) = (scene.text, line_of(scene, pair));
    let body = line.body.trim_ascii_end();
    let next = text.lines_after(pair.start).next();
    let is_indented =
        next.is_some_and(|it| text.indentation(it.start) > text.indentation(pair.start));
    let is_before_end = |&(rank, at): &(Rank, usize)| {
        rank == Rank::BeforeCode && (pair.is_quote() || body[at] != b' ') && body[at..] != *b" \\"
    };
    let is_in_list = pair.is_quote()
        && body.ends_with(b" \\")
        && !body.trim_end_with(|it| it == '\\').trim_ascii().contains(&b' ');
    let is_header = [&b"then"[..], b"do", b" in"].iter().any(|keyword| body.ends_with(keyword));
    pair.open != "${"
        && (body.is_empty() || is_indented && !is_header || body.ends_with(b"\\"))
        && !is_in_list
        && !line.places().iter().any(is_before_end)
}

fn line_of<'s>(scene: &Scene<'s, '_>, pair: Pair) -> Line<'s> {
    let (before, body) = (scene.text.before(pair.start), scene.text.after(pair.opener().end));
    Line::new(before, body, pair.close)
}

/// The earliest first, but of two that nest the inner: an outer one may only hide its mistake.
fn suspects(scene: &Scene<'_, '_>) -> Vec<Pair> {
    let parentheses = |start, end| Pair { open: "(", close: ")", start, end };
    let open = scene.fault.openers().iter().filter(|&&opener| scene.text.at(opener) == b"(");
    let closed = scene.blocks.iter().filter(|block| matches!(block, Command::Subshell(_)));
    let mut all = scene.pairs.clone();
    all.extend(open.map(|opener| parentheses(opener.start, None)));
    all.extend(closed.map(|block| parentheses(block.span().start, Some(block.span().end))));
    all.retain(|&pair| is_long(scene, pair) || has_foreign_brace(scene, pair));
    sort_by_pair(&mut all, |pair| (pair.start, 0));

    // The pair before the first odd one may have closed at a quote that a blank follows.
    let odd = (0..all.len()).filter(|&index| is_odd(scene, all[index])).take(SUSPECTS);
    let open = (0..all.len()).rev().filter(|&index| all[index].end.is_none()).take(SUSPECTS);
    let last = all.len().saturating_sub(SUSPECTS)..all.len();
    let odd = odd.flat_map(|index| [index.saturating_sub(1), index]);
    let mut chosen: Vec<usize> = odd.chain(open).chain(last).collect();
    sort_by_pair(&mut chosen, |&index| {
        (all[index].end.unwrap_or(u32::MAX), u32::MAX - index as u32)
    });
    chosen.dedup();
    chosen.into_iter().map(|index| all[index]).collect()
}

fn is_long(scene: &Scene<'_, '_>, pair: Pair) -> bool {
    pair.end.is_none_or(|end| !scene.text.is_one_line(Span::new(pair.start, end)))
}

/// Whether a `${` ends at a `}` that looks like that of a group.
fn has_foreign_brace(scene: &Scene<'_, '_>, pair: Pair) -> bool {
    let text = scene.text.at(pair.span());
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
fn with_neighbours(scene: &Scene<'_, '_>, pair: Pair) -> Vec<Pair> {
    let is_alike = |it: &Pair| it.close == pair.close || it.start > pair.start;
    shifted_on_line(scene, pair.start).filter(is_alike).take(NEIGHBOURS).chain([pair]).collect()
}

/// The strings within the line of `offset` whose closing quote looks like an opening one, or which
/// have taken the `)` of a substitution.
fn shifted_on_line(scene: &Scene<'_, '_>, offset: u32) -> impl Iterator<Item = Pair> {
    let (text, line) = (scene.text, scene.text.line(offset));
    let later = &scene.pairs[scene.pairs.partition_point(|it| it.start < line.start)..];
    let on_line = later.iter().copied().take_while(move |it| it.start < line.end);
    let has_taken_closer = move |pair: Pair| {
        let inside = text.at(pair.span());
        inside.find_iter(")").count() > inside.find_iter("(").count()
    };
    let on_line = on_line.filter(|&it| it.is_quote() && !is_long(scene, it));
    on_line.filter(move |&it| ends_like_an_opener(text, it) || has_taken_closer(it))
}

/// The closer on the line of its opener, at the places down to the rank `worst`.
fn on_its_line(scene: &Scene<'_, '_>, pair: Pair, worst: Rank) -> impl Iterator<Item = Mend> {
    let (text, inside, line) = (scene.text, pair.opener().end, line_of(scene, pair));
    let places = if pair.open == "${" { line.places_of_brace() } else { line.places() };
    let places = places.into_iter().filter(move |(rank, _)| *rank <= worst);
    let places = places.map(move |(_, at)| inside + at as u32);
    places.filter(move |&at| pair.end.is_none_or(|end| at < end)).take(PLACES).map(move |at| {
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
    let is_finished = |line: &&Span| !text.at(**line).ends_with(b"\\");
    let ends = lines.iter().filter(is_last).filter(is_finished).take(LINES);
    let ends = ends.chain(lines.iter().take(LINES)).chain(lines.iter().rev().take(2));
    let mends = ends.flat_map(|line| {
        let places = Line::new(b"", text.at(*line), pair.close).places();
        places.into_iter().take(3).map(|(_, at)| Span::at(line.start + at as u32))
    });
    let mend = |place| {
        let error = mended::lost_far_closer(pair.open, pair.opener(), pair.close, place);
        scene.mend(error).with_edit(place, pair.close)
    };
    mends.map(mend).collect()
}

/// `$(a}` and `${a)`.
fn wrong_bracket(scene: &Scene<'_, '_>, pair: Pair) -> Option<Mend> {
    let body = scene.text.after(pair.opener().end);
    let at = body.find_byteset("(){}\"'").filter(|_| matches!(pair.open, "$(" | "${"))?;
    let (bracket, is_inside) =
        (span_of(pair.opener().end + at as u32, 1), is_enclosed(scene, pair));
    let typed =
        scene.text.text(bracket).filter(|it| matches!(*it, ")" | "}") && *it != pair.close)?;
    let error = mended::wrong_bracket((pair.open, pair.opener()), typed, pair.close, bracket);
    (!is_inside && !is_blank(scene.text.byte_before(bracket.start))).then(|| scene.mend(error))
}

/// Whether a bracket before `pair` on its line is still open there.
fn is_enclosed(scene: &Scene<'_, '_>, pair: Pair) -> bool {
    let count =
        |marks: &[u8]| scene.text.before(pair.start).iter().filter(|it| marks.contains(it)).count();
    count(b"({") > count(b")}")
}

/// An apostrophe in a word, which opens or closes single quotes.
fn as_apostrophe(scene: &Scene<'_, '_>, pair: Pair) -> Option<Mend> {
    let text = scene.text;
    let is_in_word = |at: u32| {
        text.byte_before(at).is_ascii_alphabetic() && text.byte(at + 1).is_ascii_alphabetic()
    };
    let closer = pair.end.filter(|_| !is_long(scene, pair)).map(|end| end - 1);
    Some(match closer {
        _ if pair.open != "'" => return None,
        Some(at) if text.byte_before(at) == b'\\' => scene
            .mend(mended::escaped_apostrophe(span_of(at - 1, 2)))
            .with_edit(Span::at(at - 1), "'")
            .with_edit(Span::at(at + 1), "'"),
        Some(at) if is_in_word(at) => scene.mend(mended::apostrophe(span_of(at, 1), true)),
        _ if is_in_word(pair.start) => scene.mend(mended::apostrophe(pair.opener(), false)),
        _ => return None,
    })
}

/// A quote that stands at the end of a word was meant to close.
fn without_opener(scene: &Scene<'_, '_>, pair: Pair) -> Option<Mend> {
    let (text, before) = (scene.text, scene.text.before(pair.start));
    if !may_be_closer(scene, pair) || !starts_like_a_closer(text, pair) {
        return None;
    }
    let line = text.line(pair.start).start;
    let word = before.rfind_byteset(b" \t").map_or(0, |blank| blank + 1);
    let first = text.fields(span_of(line, before.len())).next()?;
    let start = match text.at(first).find_byte(b'=') {
        _ if is_enclosed(scene, pair) => line + word as u32,
        Some(equals) => first.start + equals as u32 + 1,
        None if matches!(text.at(first), b"echo" | b"printf") && is_blank(text.byte(first.end)) => {
            text.trimmed(Span::new(first.end, pair.start)).start
        }
        None => line + (word + before[word..].find_byte(b'=').map_or(0, |at| at + 1)) as u32,
    };
    Some(scene.mend(mended::lost_opener(pair.open, pair.opener(), Span::at(start))))
}

/// The same, with the lost quote at the start of any word before it on its line, the nearest first.
fn opened_earlier(scene: &Scene<'_, '_>, pair: Pair) -> Vec<Mend> {
    let text = scene.text;
    if !may_be_closer(scene, pair) {
        return Vec::new();
    }
    let starts = (text.line(pair.start).start..=pair.start).rev();
    let starts =
        starts.filter(|&at| b" \t=".contains(&text.byte_before(at)) && !is_blank(text.byte(at)));
    let mend = |at| scene.mend(mended::lost_opener(pair.open, pair.opener(), Span::at(at)));
    starts.take(PLACES).map(mend).collect()
}

/// Whether the opener of `pair` is a quote at the end of a word. One that a mend has put in at the
/// end of the source is none.
fn may_be_closer(scene: &Scene<'_, '_>, pair: Pair) -> bool {
    pair.open == pair.close
        && !scene.text.at(pair.opener()).is_empty()
        && ends_word(scene.text.byte(pair.start + 1))
}
