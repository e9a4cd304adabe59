//! The backslashes that code needs in backquotes.

use chainl::{Diagnostic, Span};

use crate::ast::Part;
use crate::ast::word::SubstitutionForm;
use crate::error::edit as error;
use crate::index::{Index, Node, Place};

/// The backquotes around a place, the innermost first. Each tells whether it stands in double quotes.
pub(super) struct Layers(Vec<bool>);

impl Layers {
    pub(super) fn at(index: &Index<'_>, span: Span) -> Self {
        let layer = |place: Place<'_, '_>| {
            let Node::Part(part @ Part::Command(substitution)) = place.node() else { return None };
            let is_around = substitution.form == SubstitutionForm::Backquotes
                && index.inside(part)?.contains(span);
            let outer = place.parent()?.node();
            is_around.then_some(matches!(
                outer,
                Node::Part(Part::DoubleQuoted(_) | Part::LocaleQuoted(_))
            ))
        };
        Self(
            index.covering(span).into_iter().flat_map(Place::ancestors).filter_map(layer).collect(),
        )
    }

    /// `code` as it must be written in place of `span`.
    pub(super) fn escape(
        &self,
        code: &[u8],
        span: Span,
        source: &[u8],
    ) -> Result<Vec<u8>, Diagnostic> {
        let mut escaped = code.to_vec();
        if self.0.is_empty() {
            return Ok(escaped);
        }
        for &is_in_quotes in &self.0 {
            let code = std::mem::take(&mut escaped);
            for (index, &byte) in code.iter().enumerate() {
                // bash's brace expansion looks into backquotes in double quotes. It must see neither a
                // `$(` nor the brace of a `\}` there. Any other `$` needs no backslash.
                let needs_backslash = match &code[index..] {
                    [b'$', next @ ..] => is_in_quotes && next.starts_with(b"("),
                    [b'\\', b'}', ..] => false,
                    _ => is_escaped(byte, is_in_quotes),
                };
                escaped.extend(needs_backslash.then_some(b'\\'));
                escaped.push(byte);
            }
        }
        // A backslash that was not doubled stands for itself only before a plain character.
        let before = &source[..span.start as usize];
        let backslashes = before.iter().rev().take_while(|byte| **byte == b'\\').count();
        let next = escaped.first().or(source.get(span.end as usize));
        if (backslashes.trailing_zeros() as usize) < self.0.len()
            && next.is_some_and(|next| is_escaped(*next, true))
        {
            return Err(error::after_backslash(span));
        }
        Ok(escaped)
    }

    /// `written` as the commands in the backquotes are read. These also drop each line continuation,
    /// unless `keeps` holds for its index.
    pub(super) fn unescape(&self, written: &[u8], keeps: impl Fn(usize) -> bool) -> Vec<u8> {
        if self.0.is_empty() {
            return written.to_vec();
        }
        let mut text = Vec::from_iter(written.iter().copied().enumerate());
        for &is_in_quotes in self.0.iter().rev() {
            let mut bytes = std::mem::take(&mut text).into_iter().peekable();
            while let Some((index, byte)) = bytes.next() {
                let is_dropped =
                    |next| is_escaped(next, is_in_quotes) || (next == b'\n' && !keeps(index));
                match bytes.next_if(|(_, next)| byte == b'\\' && is_dropped(*next)) {
                    Some((_, b'\n')) => {}
                    escaped => text.push((index, escaped.map_or(byte, |(_, next)| next))),
                }
            }
        }
        text.into_iter().map(|(_, byte)| byte).collect()
    }
}

/// Whether backquotes remove a backslash before `byte`.
fn is_escaped(byte: u8, is_in_quotes: bool) -> bool {
    matches!(byte, b'$' | b'`' | b'\\') || (byte == b'"' && is_in_quotes)
}
