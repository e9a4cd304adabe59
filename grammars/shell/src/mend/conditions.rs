//! Mends for the inside and the end of `[[ ]]`.

use chainl::Span;
use chainl::mend::Mend;

use super::scene::Scene;
use crate::error::mended;
use crate::layout::span_of;
use crate::spelling::meant_test;

/// How many words of a condition are looked at, back from the fault.
const WORDS: usize = 24;

pub(super) fn all(scene: &Scene<'_, '_>) -> Vec<Mend> {
    let (text, token) = (scene.text, scene.token);
    let is_in_condition = |opener: &&Span| text.at(**opener) != b"(";
    let opener = scene.fault.openers().iter().find(is_in_condition).copied();
    let Some(opener) = opener.filter(|&opener| text.at(opener) == b"[[") else { return Vec::new() };
    let mut words: Vec<Span> =
        text.fields(Span::new(opener.end, text.line(token.start).end)).collect();
    let mut mends = Vec::from_iter(grouping(scene, &words));
    words.retain(|word| word.start <= token.start);
    for &word in words.iter().rev().take(WORDS) {
        let Some(typed) = text.text(word) else { continue };
        let typed = typed.trim_end_matches(';');
        let word = span_of(word.start, typed.len());
        let error = match typed {
            "]]" => continue,
            "-a" | "and" => mended::wrong_test(typed, word, "&&"),
            "-o" | "or" => mended::wrong_test(typed, word, "||"),
            "not" => mended::wrong_test(typed, word, "!"),
            "]" => mended::single_bracket(word, "]]", opener),
            _ if typed.starts_with("]]") => mended::glued("]]", word, &typed[2..]),
            _ if typed.ends_with("]]") => mended::glued_closer("]]", span_of(word.end - 2, 2)),
            _ if typed.starts_with("];") => {
                mended::single_bracket(span_of(word.start, 1), "]]", opener)
            }
            _ if typed.ends_with(']') && !typed.contains('[') => {
                mended::single_bracket(span_of(word.end - 1, 1), " ]]", opener)
            }
            _ => match meant_test(typed) {
                Some(meant) => mended::wrong_test(typed, word, meant),
                None => continue,
            },
        };
        mends.push(scene.mend(error));
    }
    let is_connective = |word: &&Span| matches!(text.at(**word), b"&&" | b"||");
    let connectives = words.iter().rev().filter(is_connective).take(2).map(|word| word.start);
    let is_closed = text.after(token.start).windows(2).any(|pair| pair == b"]]");
    for next in [token.start].into_iter().chain(connectives).filter(|_| !is_closed) {
        let place = Span::at(scene.end_before(next));
        mends.push(scene.mend(mended::lost_closer("[[", opener, " ]]", place)));
    }
    mends
}

/// `\( \)` or `[ ]` where plain parentheses group.
fn grouping(scene: &Scene<'_, '_>, words: &[Span]) -> Option<Mend> {
    let inside = words.iter().take_while(|&&word| !scene.text.at(word).starts_with(b"]]"));
    let edits = inside.filter_map(|&word| match scene.text.at(word) {
        b"\\(" | b"[" => Some((word, "(")),
        b"\\)" | b"]" => Some((word, ")")),
        _ => None,
    });
    let (first, _) = edits.clone().next().filter(|(_, meant)| *meant == "(")?;
    let mend = scene.mend(mended::wrong_grouping(first));
    Some(edits.fold(mend, |mend, (word, meant)| mend.with_edit(word, meant)))
}
