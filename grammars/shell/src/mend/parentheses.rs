//! Mends for parentheses where other languages have them, or where they are text.

use bstr::ByteSlice;
use chainl::mend::Mend;
use chainl::{Diagnostic, Span};

use super::scene::Scene;
use crate::ast::Word;
use crate::error::mended;
use crate::layout::{span_of, unpaired};

pub(super) fn all(scene: &Scene<'_, '_>) -> Vec<Mend> {
    let redirected = redirected(scene).map(|error| scene.mend(error));
    let others = pair_at_fault(scene).and_then(|pair| of_pair(scene, pair));
    redirected.into_iter().chain(loop_header(scene)).chain(others.unwrap_or_default()).collect()
}

/// `for (( ))` with too few or too many expressions. The parse goes on as if it had none.
fn loop_header(scene: &Scene<'_, '_>) -> Option<Mend> {
    let fault = scene.fault.diagnostic();
    let header = fault.span().filter(|_| fault.code() == chainl_subst::codes::LOOP_EXPRESSIONS)?;
    let inside = Span::new(header.start + 2, header.end.checked_sub(2)?);
    Some(Mend::new(fault.clone()).with_edit(inside, ";;"))
}

/// The parentheses that open at the fault and close on its line.
fn pair_at_fault(scene: &Scene<'_, '_>) -> Option<Span> {
    let text = scene.text;
    let open = match scene.found() {
        [b'(', ..] => scene.token.start,
        // After `function f`, the parentheses were read as its body.
        _ => scene.blocks.last().map(|block| block.span().start).filter(|&start| {
            text.byte(start) == b'(' && text.before(start).trim_ascii().starts_with(b"function")
        })?,
    };
    let inside = unpaired(text.after(open).get(1..)?, b'(', b')')?;
    Some(span_of(open, inside + "()".len()))
}

fn of_pair(scene: &Scene<'_, '_>, pair: Span) -> Option<Vec<Mend>> {
    let (text, end) = (scene.text, scene.end_before(pair.start));
    let (open, close) = (span_of(pair.start, 1), span_of(pair.end - 1, 1));
    let inside = text.text(Span::new(open.end, close.start))?;
    let bare = format!("{}{}", if end == pair.start { " " } else { "" }, inside.trim());
    let without_parentheses = |error| scene.removal(error, open).with_edit(close, " ");
    let words = scene.command_before().map_or(&[][..], |command| command.words);
    let is_in_header = scene.opener().is_some_and(|(keyword, name)| {
        matches!(name, "for" | "select") && text.is_one_line(keyword.to(pair))
    });
    let mend = match words {
        _ if is_in_header && inside.contains(';') => scene
            .mend(mended::single_parentheses(pair, format!("(({inside}))")))
            .with_edit(open, "((")
            .with_edit(close, "))"),
        _ if is_in_header && !inside.trim().contains(' ') => {
            without_parentheses(mended::call_in_header(pair))
        }
        _ if is_in_header => without_parentheses(mended::parenthesised_header(pair, bare)),
        _ if end < pair.start && text.before(end).ends_with(b"done <") => {
            scene.mend(mended::unread_process(open, "<("))
        }
        _ if end < pair.start && b"$<>".contains(&text.byte_before(end)) => {
            let blank = Span::new(end, pair.start);
            scene.mend(mended::blank_before_parenthesis(text.byte_before(end).into(), blank))
        }
        _ if text.before(pair.start).ends_with(b"=(") => {
            scene.mend(mended::arithmetic_without_dollar(Span::at(pair.start - 1)))
        }
        [_, .., last] if is_operator(last) => {
            let around = Span::new(scene.end_before(last.span().start), pair.start);
            scene.mend(mended::blanks_around_array(around, text.text(last.span())?))
        }
        [] if text.byte_before(end) == b'=' => {
            scene.mend(mended::blanks_around_array(Span::new(end, pair.start), ""))
        }
        _ if is_before_body(scene, pair) => {
            scene.mend(mended::parameters(pair)).with_edit(pair, "()")
        }
        _ if inside.trim().is_empty() => return None,
        [] if !text.name_before(end).is_empty() => without_parentheses(mended::call(
            pair,
            Some(bare).filter(|it| !it.contains([',', '('])),
        )),
        _ => return Some(as_text(scene, pair)),
    };
    Some(vec![mend])
}

fn is_before_body(scene: &Scene<'_, '_>, pair: Span) -> bool {
    match scene.text.after(pair.end).trim_ascii() {
        [] => scene.text.lines_after(pair.end).next().is_some_and(|it| scene.text.at(it) == b"{"),
        rest => rest.starts_with(b"{"),
    }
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
        let (mut meant, parentheses) =
            (scene.text.text(span)?.to_owned(), unquoted(scene.text.at(span)));
        parentheses.iter().rev().for_each(|&index| meant.insert(index, '\\'));
        let places = parentheses.iter().map(|&index| Span::at(span.start + index as u32));
        let mend = scene.mend(mended::parentheses_as_text(span, meant));
        Some(places.fold(mend, |mend, place| mend.with_edit(place, "\\")))
    };
    let spans = [last.filter(is_plain), Some(first), last];
    spans.into_iter().flatten().filter_map(escaped).collect()
}

/// The indices of the parentheses in `text` that are neither quoted nor part of a substitution.
fn unquoted(text: &[u8]) -> Vec<usize> {
    let (mut quote, mut substitutions, mut all) = (None, 0, Vec::new());
    for (index, &byte) in text.iter().enumerate() {
        match byte {
            _ if text[..index].ends_with(b"\\") => {}
            _ if quote == Some(byte) => quote = None,
            _ if quote.is_some() => {}
            b'"' | b'\'' => quote = Some(byte),
            b'(' if text[..index].ends_with(b"$") || substitutions > 0 => substitutions += 1,
            b')' if substitutions > 0 => substitutions -= 1,
            b'(' | b')' => all.push(index),
            _ => {}
        }
    }
    all
}
