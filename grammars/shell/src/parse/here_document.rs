//! Here-documents: announced by `<<`, and read after the next newline.

use bstr::BStr;
use chainl::prelude::*;
use chainl_subst::embed::{here_document, literal_word, malformed_word};

use super::host::read_later;
use super::state::{Input, Output, Suspect};
use super::tokens::spelling;
use crate::ast::{HereDocument, Part, Redirect, RedirectOperator};
use crate::error;

/// Notes that `redirect`, whose delimiter is `written`, has a body to come.
pub(super) fn announce<'a>(redirect: &mut Redirect<'a>, written: Input<'a>) {
    let (shell, spelled) = (written.context(), spelling(written));
    // Quotes within what looks like an expansion do not count.
    let quoted = redirect.target.parts().iter().any(|part| match part {
        Part::Literal(literal) => literal.text.contains(&b'\\'),
        Part::Escape(escape) => !escape.text.is_empty(),
        Part::SingleQuoted(_) | Part::AnsiQuoted(_) => true,
        Part::DoubleQuoted(_) | Part::LocaleQuoted(_) => true,
        _ => false,
    });
    let delimiter = redirect.target.unquoted().unwrap_or_else(|| {
        // What looks like an expansion in a delimiter is text.
        redirect.target = literal_word(written);
        if quoted { remove_quotes(&spelled) } else { spelled.to_vec() }.into()
    });
    let mut documents = shell.state.here_documents.borrow_mut();
    let index = documents.len() as u32;
    documents.push(HereDocument {
        span: Span::at(redirect.span.end),
        delimiter: BStr::new(shell.arena.alloc_slice_copy(&delimiter)),
        quoted,
        strips_tabs: redirect.operator == RedirectOperator::IndentedHereDocument,
        body: literal_word(written.advance(written.len())),
    });
    shell.state.pending.borrow_mut().push((index, redirect.span));
    redirect.here_document = Some(index);
}

fn remove_quotes(mut text: &[u8]) -> Vec<u8> {
    let (mut plain, mut quote) = (Vec::new(), None);
    while let [byte, rest @ ..] = text {
        text = rest;
        match (*byte, quote, rest) {
            (b'\\', None, [next, rest @ ..])
            | (b'\\', Some(b'"'), [next @ (b'$' | b'`' | b'"' | b'\\'), rest @ ..]) => {
                plain.push(*next);
                text = rest;
            }
            (b'\'' | b'"', None, _) => quote = Some(*byte),
            _ if quote == Some(*byte) => quote = None,
            _ => plain.push(*byte),
        }
    }
    plain
}

/// Reads the bodies that start at `input`, the start of a line.
#[inline(always)]
pub(super) fn read_pending(input: Input<'_>) -> Output<'_, ()> {
    let state = input.context().state;
    match state.pending.borrow().len() > state.scope.get().pending_outside as usize {
        true => {}
        false => return Ok((input, ())),
    }
    read_bodies(input)
}

#[inline(never)]
fn read_bodies(mut input: Input<'_>) -> Output<'_, ()> {
    let state = input.context().state;
    let pending: smallvec::SmallVec<[_; 2]> =
        state.pending.borrow_mut().drain(state.scope.get().pending_outside as usize..).collect();
    for (index, operator) in pending {
        let mut document = state.here_documents.borrow()[index as usize];
        let (rest, text) = lines(input, &document, operator);
        document.span = text.span();
        document.body = match document.quoted {
            true => literal_word(text),
            false => read_later(text, here_document)?.1.unwrap_or_else(|| malformed_word(text)),
        };
        state.here_documents.borrow_mut()[index as usize] = document;
        input = rest;
    }
    Ok((input, ()))
}

/// The input after the delimiter's line, and the lines before it.
fn lines<'a>(
    start: Input<'a>,
    document: &HereDocument<'a>,
    operator: Span,
) -> (Input<'a>, Input<'a>) {
    let is_in_substitution = start.context().state.scope.get().is_in_substitution;
    let delimiter: &[u8] = document.delimiter;
    let mut line = start;
    while !line.is_empty() {
        let (length, is_continued) = line_length(line.bytes(), !document.quoted);
        let (written, next) = (line.up_to(line.advance(length)), line.advance(length + 1));
        let spelled = if is_continued { spelling(written) } else { written.bytes().into() };
        let tabs = if document.strips_tabs {
            spelled.iter().take_while(|&&byte| byte == b'\t').count()
        } else {
            0
        };
        let content = &spelled[tabs..];
        if content.first() == delimiter.first() || tabs > 0 {
            if content == delimiter || *spelled == *delimiter {
                return (next, start.up_to(line));
            }
            if is_in_substitution
                && !is_continued
                && content.strip_prefix(delimiter).is_some_and(|after| after.contains(&b')'))
            {
                let rest = line.advance(tabs + delimiter.len());
                line.report(error::here_document_ends_at_parenthesis(
                    line.advance(tabs).span_to(rest),
                ));
                return (rest, start.up_to(line));
            }
        }
        line = next;
    }
    report_unended(start, delimiter, operator);
    (line, start)
}

/// The length of the first line, and whether backslashes have joined it from several.
#[inline]
fn line_length(text: &[u8], joins: bool) -> (usize, bool) {
    let mut is_continued = false;
    for newline in memchr::memchr_iter(b'\n', text) {
        let backslashes = text[..newline].iter().rev().take_while(|&&byte| byte == b'\\').count();
        if !joins || backslashes % 2 == 0 {
            return (newline, is_continued);
        }
        is_continued = true;
    }
    (text.len(), is_continued)
}

#[cold]
fn report_unended(body: Input<'_>, delimiter: &[u8], operator: Span) {
    let mut line = body;
    let near_miss = body.bytes().split(|&byte| byte == b'\n').find_map(|text| {
        let word = line.advance(text.len() - text.trim_ascii_start().len());
        let is_indented = word.position() > line.position();
        line = line.advance(text.len() + 1);
        let after =
            text.trim_ascii_start().strip_prefix(delimiter).filter(|_| !delimiter.is_empty())?;
        let is_near = after.first().is_none_or(|byte| b" \t\r;)".contains(byte));
        is_near.then(|| (word.span_to(word.advance(delimiter.len())), is_indented))
    });
    body.report(error::unended_here_document(delimiter, operator, near_miss));
    body.context().state.suspect.set(Some(Suspect::HereDocument(operator)));
}
