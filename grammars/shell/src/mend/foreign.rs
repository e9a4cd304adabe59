//! Mends for what comes from other languages: braces, `else if`, comments and HTML.

use bstr::ByteSlice;
use chainl::mend::Mend;
use chainl::{Severity, Span};

use super::closers::{blamed, closer_after};
use super::scene::Scene;
use crate::error::{mended, misread};
use crate::layout::span_of;
use crate::spelling::entity;

/// `//` for a comment.
pub(super) fn comments(scene: &Scene<'_, '_>) -> Vec<Mend> {
    let text = scene.text;
    let quotes = scene.pairs.iter().rev().filter(|pair| pair.is_quote()).take(4);
    let lines = [scene.token.start].into_iter().chain(quotes.map(|pair| pair.start));
    let starts = lines.map(|offset| span_of(text.trimmed(text.line(offset)).start, 2));
    let error = |start| misread::foreign_comment(start, true).with_severity(Severity::Error);
    starts.filter(|&start| text.at(start) == b"//").map(|start| scene.mend(error(start))).collect()
}

/// The entities of a web page on the line of the fault.
pub(super) fn entities(scene: &Scene<'_, '_>) -> Vec<Mend> {
    let (text, line) = (scene.text, scene.text.line(scene.token.start));
    let ampersands = text.at(line).find_iter("&").map(|at| line.start + at as u32);
    let entity_at =
        |start| entity(text.after(start)).map(|(length, it)| (span_of(start, length), it));
    let entities: Vec<(Span, &str)> = ampersands.filter_map(entity_at).collect();
    let Some(all) = entities.iter().map(|(span, _)| *span).reduce(Span::to) else {
        return Vec::new();
    };
    let (mut plain, mut done) = (String::new(), all.start);
    for &(span, meant) in &entities {
        plain.extend([&*text.at(Span::new(done, span.start)).to_str_lossy(), meant]);
        done = span.end;
    }
    let mend = scene.mend(misread::entity(all, Some(&plain)).with_severity(Severity::Error));
    vec![entities.into_iter().fold(mend, |mend, (span, meant)| mend.with_edit(span, meant))]
}

/// `{` and `}` around the body of an `if`, a loop or a `case`.
pub(super) fn braces(scene: &Scene<'_, '_>) -> Vec<Mend> {
    let open = scene.fault.openers().iter().take(2);
    open.filter_map(|&opener| braces_after(scene, opener)).collect()
}

fn braces_after(scene: &Scene<'_, '_>, opener: Span) -> Option<Mend> {
    let text = scene.text;
    let name = text.text(opener)?;
    let closer = closer_after(name).filter(|closer| closer.len() > 1)?;
    let keyword = match name {
        "if" => "then",
        "case" => "in",
        _ => "do",
    };
    // The tokens that may belong to it: those on its line, and on the lines at its level.
    let level = text.indentation(opener.start);
    let lines = text.lines_after(opener.start).filter(|it| text.indentation(it.start) <= level);
    let lines = lines.take_while(|line| {
        matches!(text.byte(line.start), b'{' | b'}') || text.name_at(line.start).starts_with(b"el")
    });
    let own = text.rest_of_line(opener.end);
    let words = [own].into_iter().chain(lines).flat_map(|line| text.fields(line));
    let words = scene.outside_pairs(opener.end, words);
    let mut words = words.take_while(|&word| text.at(word) != keyword.as_bytes()).peekable();

    let (mut edits, mut is_after_else) = (Vec::new(), false);
    while let Some(word) = words.next() {
        let next = words.peek().map(|&next| text.at(next));
        let brace = span_of(word.end - 1, 1);
        match (text.at(word), next) {
            (b"else", Some(b"if")) => edits.push((word.to(words.next()?), "elif".to_owned())),
            (b"else", _) => is_after_else = true,
            ([b'{'] | [.., b')' | b']', b'{'], _) => {
                let is_separated = text.starts_line(brace.start)
                    || text.byte_before(scene.end_before(brace.start)) == b';';
                let start = match keyword {
                    _ if is_after_else => String::new(),
                    "in" => " in".to_owned(),
                    _ => format!("{} {keyword}", if is_separated { "" } else { ";" }),
                };
                edits.push((brace, start));
            }
            (b"}", Some(b"else" | b"elif")) => edits.push((word, "\n".to_owned())),
            ([b'}'] | [b'}', b';'], _) if !edits.is_empty() => {
                let error = mended::braces((name, opener), [keyword, closer], [edits[0].0, word]);
                let mend =
                    scene.mend(error).with_edit(span_of(word.start, 1), format!("\n{closer}"));
                return Some(
                    edits.into_iter().fold(mend, |mend, (at, new)| mend.with_edit(at, new)),
                );
            }
            _ => {}
        }
    }
    None
}

/// `else if` for `elif`, in the `if` that is left open.
pub(super) fn else_if(scene: &Scene<'_, '_>) -> Vec<Mend> {
    let text = scene.text;
    let Some(opener) = blamed(scene).filter(|&it| text.at(it) == b"if") else { return Vec::new() };
    let level = text.indentation(opener.start);
    let lines = scene.code_lines(opener.start, scene.token.start);
    let lines = lines.filter(|line| text.indentation(line.start) <= level);
    let lines =
        lines.take_while(|line| matches!(text.name_at(line.start), b"else" | b"elif" | b"then"));
    let mut all = Vec::new();
    for line in [text.line(opener.start)].into_iter().chain(lines) {
        let pairs = text.fields(line).zip(text.fields(line).skip(1));
        let pairs =
            pairs.filter(|&(first, next)| text.at(first) == b"else" && text.at(next) == b"if");
        all.extend(pairs.map(|(first, next)| first.to(next)));
    }
    let Some(&first) = all.first() else { return Vec::new() };
    let alone = all.iter().rev().take(2).map(|&words| scene.mend(mended::else_if(words, &[])));
    let together = scene.mend(mended::else_if(first, &all[1..]));
    alone.chain([all.iter().fold(together, |mend, &words| mend.with_edit(words, "elif"))]).collect()
}
