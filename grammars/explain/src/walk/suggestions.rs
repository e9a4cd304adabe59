//! A nested grammar suggests text as it would read it. On the way out, each layer quotes that.

use std::cell::LazyCell;

use bstr::ByteSlice;
use chainl::text::{ByteSet, OriginMap, backquote};
use chainl::{Diagnostic, Span};
use chainl_embedded::Document;
use chainl_shell::Tree;

use super::Walk;
use crate::error;

/// How many suggestions of a file are quoted. Each may read all of it again, so the later ones that
/// need quoting are dropped.
pub(super) fn most_quotings(source: &[u8]) -> usize {
    ((4 << 20) / source.len().max(1)).clamp(8, 256)
}

impl Walk<'_, '_> {
    /// Quotes the suggestions of the faults from `first` on for the words of `tree` that they are in.
    pub(super) fn quote_suggestions(
        &mut self,
        first: usize,
        tree: &Tree<'_>,
        origin: Option<&OriginMap>,
    ) {
        let index = LazyCell::new(|| tree.index());
        let whole = Span::from(0..tree.source().len());
        let whole = origin.map_or(whole, |origin| origin.map(whole));
        let in_word = |span: Span, text: &str| {
            let place = origin.map_or(Some(span), |origin| origin.unmap(span))?;
            let mut editor = index.editor();
            editor.replace_with_text(place, text).ok()?;
            let edits = editor.finish().ok()?;
            let (_, code) = edits.iter().next().filter(|(edited, _)| *edited == place)?;
            code.to_str().ok().map(str::to_owned)
        };
        // A fault may lie outside, in a variable or a here-document of a script further out.
        let faults = self.diagnostics[first..].iter_mut().map(|(_, fault)| fault);
        for fault in faults.filter(|fault| fault.span().is_some_and(|span| whole.contains(span))) {
            quote(fault, self.found.source, &mut self.quotings_left, in_word);
        }
    }

    /// For a layer that we cannot quote for, such as a string of awk.
    pub(super) fn keep_plain_suggestions(&mut self, first: usize) {
        for (_, fault) in &mut self.diagnostics[first..] {
            quote(fault, self.found.source, &mut 0, |_, _| None);
        }
    }
}

pub(super) fn quote_for_host(faults: &mut [Diagnostic], document: &Document<'_>, source: &[u8]) {
    let mut quotings_left = most_quotings(source);
    for fault in faults {
        if let Some(comment) = cutting_comment(fault, document, source) {
            *fault = error::with_cutting_comment(fault.clone(), comment);
        }
        quote(fault, source, &mut quotings_left, |span, text| document.quote(span, text));
    }
}

/// The comment of YAML that stands where a closer is missing, as in `run: echo "a #1"`.
fn cutting_comment(fault: &Diagnostic, document: &Document<'_>, source: &[u8]) -> Option<Span> {
    const BLANK: ByteSet = ByteSet::new(b" \t");
    let end = fault.span().filter(|_| fault.code() == chainl_subst::codes::UNCLOSED)?.end;
    let start = end + BLANK.run(source.get(end as usize..)?) as u32;
    document.comments().binary_search_by_key(&start, |comment| comment.start).ok()?;
    Some(Span::new(start, start + 1))
}

/// Marks a suggestion that is no longer the text which its label names.
struct Respelt;

/// Tells people how to type what a label names, once all layers have quoted it.
pub(super) fn advise(fault: Diagnostic) -> Diagnostic {
    let is_needed = fault.has_tag::<Respelt>() && fault.help().is_none();
    match fault.suggestion().filter(|text| is_needed && !text.contains('\n')).map(backquote) {
        Some(text) => fault.with_help(format!("at this place, that is written {text}")),
        None => fault,
    }
}

fn quote(
    fault: &mut Diagnostic,
    source: &[u8],
    quotings_left: &mut usize,
    spell: impl FnOnce(Span, &str) -> Option<String>,
) {
    let Some((span, text)) = fault.span().zip(fault.suggestion()) else { return };
    if is_plain(text.as_bytes()) && source.get(span.range()).is_some_and(is_plain) {
        return;
    }
    let is_affordable = *quotings_left > 0;
    *quotings_left = quotings_left.saturating_sub(1);
    *fault = match is_affordable.then(|| spell(span, text)).flatten() {
        Some(spelling) if spelling == text => return,
        Some(spelling) => fault.clone().with_suggestion(spelling).with_tag::<Respelt>(),
        None => fault.clone().without_suggestion(),
    };
}

/// Whether it is a word that every layer takes as it is.
fn is_plain(text: &[u8]) -> bool {
    const PLAIN: ByteSet = ByteSet::ALPHANUMERIC.with(b"-_:");
    text.last().is_some_and(u8::is_ascii_alphanumeric) && PLAIN.run(text) == text.len()
}
