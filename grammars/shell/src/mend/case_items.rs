//! Mends for the `;;` between the items of a `case`, and for the `)` of a pattern.

use bstr::ByteSlice;
use chainl::Span;
use chainl::mend::Mend;

use super::scene::Scene;
use crate::error::mended;
use crate::layout::span_of;

pub(super) fn all(scene: &Scene<'_, '_>) -> Vec<Mend> {
    match scene.opener() {
        Some((_, "case")) => terminators(scene).chain(pattern_ends(scene)).collect(),
        _ => Vec::new(),
    }
}

/// A `;;` before a pattern that was read as a command. That starts after a `;`, at the start of its
/// line, or at the last word.
fn terminators(scene: &Scene<'_, '_>) -> impl Iterator<Item = Mend> {
    let (text, token) = (scene.text, scene.token);
    let mut first = text.line(token.start).start;
    while text.byte_before(first.saturating_sub(1)) == b'\\' {
        first = text.line(first - 1).start;
    }
    let before = text.at(Span::new(first, token.start));
    let after = |gap: &str| before.rfind(gap).map(|at| at + gap.len());
    [after("; "), Some(0), after(" ")].into_iter().flatten().filter_map(move |start| {
        let rest = text.trimmed(Span::new(first + start as u32, text.line(token.start).end));
        let pattern = match scene.found() {
            b")" => Span::new(rest.start.min(token.end), token.end),
            _ => span_of(rest.start, text.at(rest).find_byte(b')')? + 1),
        };
        let gap = match text.starts_line(pattern.start) {
            true => format!("\n{}", text.margin(pattern.start)),
            false => " ".to_owned(),
        };
        Some(scene.mend(mended::lost_case_terminator(pattern, &gap, text.text(pattern)?)))
    })
}

/// A `)` before the fault, or after the pattern at it, which was taken for a command after the `case`.
fn pattern_ends(scene: &Scene<'_, '_>) -> impl Iterator<Item = Mend> {
    let (text, start) = (scene.text, scene.token.start);
    let mend = move |end: u32| {
        scene.mend(match text.before(end).trim_ascii_start() {
            b"default:" => mended::pattern_with_colon(Span::new(end - 8, end), "*)"),
            [.., b':'] => mended::pattern_with_colon(Span::new(end - 1, end), ")"),
            _ => mended::lost_pattern_end(Span::at(end)),
        })
    };
    let words: Vec<Span> = text.fields(text.rest_of_line(start)).collect();
    let has_no_bar =
        |pair: &&[Span]| text.byte_before(pair[0].end) != b'|' && text.byte(pair[1].start) != b'|';
    let last = words.windows(2).find(has_no_bar).map_or(words.last(), |pair| pair.first());
    let later = last.map(|word| mend(word.end).with_goal(u32::MAX));
    [mend(scene.end_before(start))].into_iter().chain(later)
}
