//! Mends for a token that nothing awaits: it is one too many, or its opener is lost.

use bstr::ByteSlice;
use chainl::Span;
use chainl::mend::Mend;

use super::closers::closer_after;
use super::doubts::{closer_of, closer_offset};
use super::scene::Scene;
use crate::error::mended;
use crate::layout::span_of;

/// Over how many lines a statement is followed back to its start.
const LINES: usize = 16;
/// How many blocks before a stray closer are looked at.
const BLOCKS: usize = 64;

pub(super) fn all(scene: &Scene<'_, '_>) -> Vec<Mend> {
    let (text, token) = (scene.text, scene.token);
    let (found, end) = (text.text(token).unwrap_or_default(), scene.end_before(token.start));
    let previous = match text.byte_before(end) {
        b'&' => "&",
        b'{' => "{",
        _ => text.text(Span::new(end - text.name_before(end).len() as u32, end)).unwrap_or(""),
    };
    let is_doubled = text.before(end).ends_with(found.as_bytes());
    let extra = || scene.removal(mended::extra(found, token), token);
    vec![match found {
        ";" if text.byte_before(end) == b';' && matches!(scene.opener(), Some((_, "case"))) => {
            let (both, blank) = (Span::new(end - 1, token.end), Span::new(end, token.start));
            scene.mend(mended::split_terminator(both)).with_edit(blank, "")
        }
        ";" => scene.removal(mended::extra_semicolon(token, previous), token),
        ";;" if matches!(scene.opener(), Some((_, "case"))) => extra(),
        ";;" => scene.mend(mended::double_semicolon(token)).with_edit(token, "; "),
        "then" | "do" if matches!(previous, "else" | "then" | "do") => extra(),
        "then" | "do" | "else" | "in" | "&&" | "||" if is_doubled => extra(),
        "then" | "do" => return without_opener(scene, found),
        _ if scene.opener().and_then(|(_, name)| closer_after(name)) == Some(found) => {
            return Vec::new();
        }
        "fi" | "done" | "esac" | "}" | ")" => return closer(scene, found),
        "and" | "-a" => scene.mend(mended::word_for_connective(token, "&&")),
        "or" | "-o" => scene.mend(mended::word_for_connective(token, "||")),
        _ if is_after_block(scene, end) => scene.mend(mended::unseparated(Span::at(end), token)),
        _ => return Vec::from_iter(without_brace(scene, end)),
    }]
}

fn is_after_block(scene: &Scene<'_, '_>, end: u32) -> bool {
    scene.blocks.last().is_some_and(|block| block.span().end == end)
        && scene.text.byte(scene.token.start).is_ascii_alphabetic()
}

/// The `{` of a function's body, after the `()` that ends at `end`.
fn without_brace(scene: &Scene<'_, '_>, end: u32) -> Option<Mend> {
    let line = scene.text.before(end);
    let is_function = line.ends_with(b"()") || line.trim_ascii_start().starts_with(b"function ");
    let rest = scene.text.after(end).trim_ascii();
    let may_have_closer = rest.is_empty() || rest.ends_with(b"}");
    // Only the end of the script shows whether there is a `}` for it.
    (is_function && may_have_closer)
        .then(|| scene.mend(mended::lost_brace(Span::at(end))).with_goal(u32::MAX))
}

/// The first line of the statement that ends at `end`.
fn first_line(scene: &Scene<'_, '_>, end: u32) -> Span {
    let (text, mut line) = (scene.text, scene.text.line(end));
    for _ in 0..LINES {
        let above = scene.end_before(line.start);
        let is_continued = text.byte_before(line.start.saturating_sub(1)) == b'\\';
        if !is_continued && text.byte_before(above) != b'|' && !text.before(above).ends_with(b"&&")
        {
            break;
        }
        line = text.line(above);
    }
    text.trimmed(line)
}

/// The second `(` of `(a > 1))` and `$(a + 1))`.
fn without_parenthesis(scene: &Scene<'_, '_>) -> Option<Mend> {
    let (text, token) = (scene.text, scene.token);
    let subshell = scene.blocks.last().map(|block| block.span()).filter(|it| it.end == token.start);
    let substitution = scene.pairs.iter().rfind(|pair| pair.end == Some(token.start));
    let start = subshell.map(|it| it.start).or(substitution.map(|pair| pair.start + 1))?;
    let has_operator = text.at(Span::new(start, token.start)).find_byteset("+*<>=%").is_some();
    (text.byte(start) == b'(' && has_operator)
        .then(|| scene.mend(mended::half_arithmetic(Span::at(start), token)))
}

/// The `case` of a line that ends with `in`, before the first pattern.
fn without_case(scene: &Scene<'_, '_>) -> Option<Mend> {
    let (text, token) = (scene.text, scene.token);
    let end = scene.end_before(text.line(token.start).start);
    let error = || mended::lost_first_keyword("case", first_line(scene, end).start, token);
    (text.name_before(end) == b"in").then(|| scene.mend(error()))
}

/// The `if`, `while` or `for` before the statement that `keyword` follows.
fn without_opener(scene: &Scene<'_, '_>, keyword: &str) -> Vec<Mend> {
    let (text, token) = (scene.text, scene.token);
    let end = scene.end_before(token.start);
    // A pipeline is more often the input of a loop than its condition.
    let after_pipe = text.before(end).rfind(" | ").map_or(0, |at| at as u32 + 2);
    let line = match keyword {
        "then" => first_line(scene, end),
        _ => text.trimmed(Span::new(text.line(end).start + after_pipe, end)),
    };
    let has_items = text.fields(line).nth(1).is_some_and(|word| text.at(word) == b"in");
    let openers: &[&str] = match keyword {
        "then" => &["if", "elif"],
        _ if has_items => &["for"],
        _ => &["while"],
    };
    let mend = |opener: &&str| scene.mend(mended::lost_first_keyword(opener, line.start, token));
    openers.iter().map(mend).collect()
}

/// A closer too many. If an earlier one has closed the block that this lines up with, it is that.
fn closer(scene: &Scene<'_, '_>, found: &str) -> Vec<Mend> {
    let (text, token) = (scene.text, scene.token);
    let level = text.indentation(token.start);
    let closed_early = scene.blocks.iter().rev().take(BLOCKS).filter(|block| {
        closer_of(block) == Some(found) && closer_offset(text, block).is_some_and(|by| by > 0)
    });
    let early = closed_early
        .take(2)
        .map(|block| span_of(block.span().end - found.len() as u32, found.len()));
    let previous = scene.end_before(token.start);
    let is_under_body = text.starts_line(token.start) && text.indentation(previous) > level;
    let mut mends: Vec<Mend> =
        early.map(|it| scene.removal(mended::stray(found, it, true), it)).collect();
    let header = scene.commands.iter().rev().find(|command| match command.words {
        [_, brace] => found == "}" && text.at(brace.span()) == b"{",
        _ => false,
    });
    mends.extend(without_parenthesis(scene).filter(|_| found == ")"));
    mends.extend(without_case(scene).filter(|_| found == ")"));
    mends.extend(header.map(|it| scene.mend(mended::lost_parentheses(it.words[0].span()))));
    // Under an indented body it is rather the opener that was lost, so dropping it is no advice.
    mends.push(scene.removal(mended::stray(found, token, !is_under_body), token));
    mends
}
