//! Mends for parentheses where other languages have them, or where they are text.

use bstr::ByteSlice;
use chainl::mend::Mend;
use chainl::{Diagnostic, Span};

use super::scene::Scene;
use crate::ast::Word;
use crate::error::mended;
use crate::layout::{is_blank, is_in_name, span_of};

pub(super) fn all(scene: &Scene<'_, '_>) -> Vec<Mend> {
    let (text, token) = (scene.text, scene.token);
    let mut mends = Vec::from_iter(redirected(scene).map(|error| scene.mend(error)));
    let open = match scene.found() {
        [b'(', ..] => Some(token.start),
        // After `function f`, the parentheses were read as its body.
        _ => scene.blocks.last().map(|block| block.span().start).filter(|&start| {
            text.byte(start) == b'(' && text.before(start).trim_ascii().starts_with(b"function")
        }),
    };
    let pair = open.and_then(|open| Some(span_of(open, closing(text.after(open))? + 1)));
    let Some((pair, written)) = pair.and_then(|pair| Some((pair, text.text(pair)?))) else {
        return mends;
    };
    let inside = written[1..written.len() - 1].trim();
    let before = text.before(pair.start).trim_ascii_end();
    let is_after_name =
        text.fields(span_of(text.line(pair.start).start, before.len())).count() == 1;
    let is_before_body = {
        let next = text.lines_after(pair.end).next().map_or(&b""[..], |line| text.at(line));
        let rest = text.after(pair.end).trim_ascii();
        if rest.is_empty() { next == b"{" } else { rest.starts_with(b"{") }
    };
    let gap = if is_blank(text.byte_before(pair.start)) { "" } else { " " };
    let words = scene.command_before().map_or(&[][..], |command| command.words);
    let error = match (scene.opener(), words) {
        (Some((keyword, "for" | "select")), _) if text.is_one_line(keyword.to(pair)) => {
            match inside.contains(';') {
                true => mended::single_parentheses(pair, format!("({written})")),
                false => mended::parenthesised_header(pair, format!("{gap}{inside}")),
            }
        }
        _ if before.ends_with(b"=(") => mended::arithmetic_without_dollar(Span::at(pair.start - 1)),
        (_, [_, .., last]) if is_operator(last) => {
            let around = Span::new(scene.end_before(last.span().start), pair.start);
            mended::blanks_around_array(around, text.text(last.span()).unwrap_or_default())
        }
        _ if before.ends_with(b"=") && words.is_empty() => {
            mended::blanks_around_array(Span::new(scene.end_before(pair.start), pair.start), "")
        }
        _ if is_before_body => {
            mends.push(scene.mend(mended::parameters(pair)).with_edit(pair, "()"));
            return mends;
        }
        (_, []) if is_after_name && is_in_name(text.byte_before(scene.end_before(pair.start))) => {
            let arguments = format!("{gap}{}", inside.replace(", ", " ").replace(',', " "));
            let is_plain = !inside.contains([',', '(']);
            let error = mended::call(pair, is_plain.then_some(&arguments));
            mends.push(scene.mend(error).with_edit(pair, arguments));
            return mends;
        }
        _ if inside.is_empty() => return mends,
        _ => return mends.into_iter().chain(as_text(scene, pair)).collect(),
    };
    mends.push(scene.mend(error));
    mends
}

/// The index of the `)` that closes the `(` at the start of `line`.
fn closing(line: &[u8]) -> Option<usize> {
    let mut depth = 0_usize;
    line.iter().position(|byte| {
        depth = (depth + usize::from(*byte == b'(')).saturating_sub(usize::from(*byte == b')'));
        depth == 0
    })
}

fn is_operator(word: &Word<'_>) -> bool {
    word.as_literal().is_some_and(|text| text == "=" || text == "+=")
}

/// `done <(command)` and `<<(command)`, which lack the `<` that reads from it.
fn redirected(scene: &Scene<'_, '_>) -> Option<Diagnostic> {
    let start = scene.token.start;
    match scene.text.after(start) {
        [b'<', b'(', ..] => Some(mended::unread_process(span_of(start, 2), "< <(")),
        [b'>', b'(', ..] => Some(mended::unread_process(span_of(start, 2), "> >(")),
        [b'(', ..] if scene.text.before(start).ends_with(b"<<") => {
            Some(mended::unread_process(span_of(start - 2, 3), "< <("))
        }
        _ => None,
    }
}

/// Backslashes before the parentheses from `first` to the last on its line, or only before those of
/// `first`.
fn as_text(scene: &Scene<'_, '_>, first: Span) -> Vec<Mend> {
    let line = scene.text.after(first.start);
    let last = line.rfind_byte(b')').map(|end| span_of(first.start, end + 1));
    let is_plain = |span: &Span| scene.text.at(*span).find_byteset(b"\"'`;|&").is_none();
    let escaped = |span: Span| {
        let mut escaped = String::new();
        let (mut quote, mut substitutions) = (None, 0);
        for character in scene.text.text(span)?.chars() {
            match character {
                _ if escaped.ends_with('\\') => {}
                _ if quote == Some(character) => quote = None,
                _ if quote.is_some() => {}
                '"' | '\'' => quote = Some(character),
                '(' if escaped.ends_with('$') || substitutions > 0 => substitutions += 1,
                ')' if substitutions > 0 => substitutions -= 1,
                '(' | ')' => escaped.push('\\'),
                _ => {}
            }
            escaped.push(character);
        }
        Some(scene.mend(mended::parentheses_as_text(span, escaped)))
    };
    let spans = [last.filter(is_plain), Some(first), last];
    spans.into_iter().flatten().filter_map(escaped).collect()
}
