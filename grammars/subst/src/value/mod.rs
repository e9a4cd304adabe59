//! What can be known of a word without running anything.

pub(crate) mod ansi;
pub(crate) mod flat;

use std::borrow::Cow;

use bstr::ByteSlice;
use chainl::Span;
use chainl::text::{ByteSet, OriginMap};

use crate::ast::{Part, Word};
use crate::parse::{NAME, is_name};

static NOT_PATTERN: ByteSet = ByteSet::except(b"*?[]{},.");

/// A byte is looked for no further in the source, since one that a mend put in is not there at all.
const LONGEST_ESCAPE: usize = 4096;

impl<'a, C> Word<'a, C> {
    /// The one argument that the word always becomes, if there is one: it has no expansion, and no
    /// unquoted glob, brace expansion or `~` for a home directory.
    #[inline]
    pub fn static_value(&self) -> Option<Cow<'a, [u8]>> {
        let varies = self.has_tilde() || self.has_pattern() || self.has_assigned_tilde();
        if varies { None } else { self.unquoted() }
    }

    /// The text without its quotes and escapes, if it has no expansion. Globs, braces and `~` are
    /// left as they are.
    #[inline]
    pub fn unquoted(&self) -> Option<Cow<'a, [u8]>> {
        let parts = match self.parts() {
            [Part::DoubleQuoted(quoted)] => quoted.parts,
            parts => parts,
        };
        match parts {
            [Part::Literal(literal)] => Some(Cow::Borrowed(literal.text)),
            [Part::SingleQuoted(quoted)] => Some(Cow::Borrowed(quoted.text)),
            _ if !parts.iter().all(is_constant) => None,
            _ => {
                let mut text = Vec::new();
                pieces(parts, b"", &mut |piece| text.extend_from_slice(piece.text));
                Some(Cow::Owned(text))
            }
        }
    }

    /// The map from the [unquoted](Self::unquoted) text back into `source`, which is the text that
    /// was parsed.
    pub fn origin(&self, source: &[u8]) -> OriginMap {
        let mut origin = OriginMap::default();
        origin.push(0, Span::at(self.span().start));
        pieces(self.parts(), source, &mut |piece| piece.trace(source, &mut origin));
        origin
    }

    /// Whether it starts with an unquoted `~`, which stands for a home directory.
    #[inline]
    pub fn has_tilde(&self) -> bool {
        matches!(self.parts(), [Part::Literal(literal), ..] if literal.text.starts_with(b"~"))
    }

    /// Whether it looks like an assignment, and has an unquoted `~` after the `=` or after a `:`.
    /// bash takes that for a home directory in any argument, as in `dd if=~/disk`.
    #[inline]
    pub fn has_assigned_tilde(&self) -> bool {
        let literals = || {
            self.parts().iter().filter_map(|part| match part {
                Part::Literal(literal) => Some(literal.text),
                _ => None,
            })
        };
        let [Part::Literal(first), ..] = self.parts() else { return false };
        let (name, rest) = first.text.split_at(NAME.run(first.text));
        match rest {
            [b'=', value @ ..] | [b'+', b'=', value @ ..] if is_name(name) => {
                value.starts_with(b"~") || literals().any(|text| text.contains_str(":~"))
            }
            [b'[', ..] if is_name(name) => {
                literals().any(|text| text.contains_str("=~") || text.contains_str(":~"))
            }
            _ => false,
        }
    }

    /// Whether an unquoted glob or brace expansion can turn it into other words.
    #[inline]
    pub fn has_pattern(&self) -> bool {
        let (mut is_in_bracket, mut is_in_brace, mut has_list) = (false, false, false);
        for part in self.parts() {
            let mut text: &[u8] = match part {
                Part::Literal(literal) => literal.text,
                Part::Extglob(_) => return true,
                _ => continue,
            };
            while let [byte, rest @ ..] = &text[NOT_PATTERN.run(text)..] {
                match byte {
                    b'*' | b'?' => return true,
                    b']' if is_in_bracket => return true,
                    b'}' if has_list => return true,
                    b'[' => is_in_bracket = true,
                    b'{' => is_in_brace = true,
                    b',' => has_list |= is_in_brace,
                    b'.' => has_list |= is_in_brace && rest.starts_with(b"."),
                    _ => {}
                }
                text = rest;
            }
        }
        false
    }
}

fn is_constant<C>(part: &Part<'_, C>) -> bool {
    match part {
        Part::Literal(_) | Part::Escape(_) | Part::SingleQuoted(_) | Part::AnsiQuoted(_) => true,
        Part::DoubleQuoted(quoted) => quoted.parts.iter().all(is_constant),
        Part::LocaleQuoted(quoted) => quoted.parts.iter().all(is_constant),
        _ => false,
    }
}

/// Some unquoted text, and its place.
struct Piece<'t> {
    text: &'t [u8],
    span: Span,
    /// Whether the text stands there as it is, but for the backslashes of enclosing backquotes.
    is_copy: bool,
}

impl Piece<'_> {
    fn trace(&self, source: &[u8], origin: &mut OriginMap) {
        if !self.is_copy || self.text.len() == self.span.len() {
            return origin.push(self.text.len(), self.span);
        }
        let mut start = self.span.start as usize;
        for byte in self.text {
            let rest = source.get(start..self.span.end as usize).unwrap_or_default();
            let near = &rest[..rest.len().min(LONGEST_ESCAPE)];
            let end = start + memchr::memchr(*byte, near).map_or(0, |index| index + 1);
            origin.push(1, (start..end).into());
            start = end;
        }
    }
}

/// Only the places of the pieces depend on `source`.
fn pieces<C>(parts: &[Part<'_, C>], source: &[u8], emit: &mut dyn FnMut(Piece<'_>)) {
    for part in parts {
        let span = part.span();
        match part {
            Part::Literal(literal) => emit(Piece { text: literal.text, span, is_copy: true }),
            Part::Escape(escape) => emit(Piece { text: escape.text, span, is_copy: false }),
            Part::SingleQuoted(quoted) => {
                // A quote that a mend has put in takes no room in the source.
                let has_both = span.len() >= quoted.text.len() + "''".len();
                let span = if has_both { Span::new(span.start + 1, span.end - 1) } else { span };
                emit(Piece { text: quoted.text, span, is_copy: true });
            }
            Part::AnsiQuoted(quoted) => {
                let (mut written, inside) = (OriginMap::default(), "$'".len());
                if span.len() == quoted.text.len() + "$''".len() {
                    written.push(span.len(), span);
                } else {
                    let text = &[&b"$'"[..], quoted.text].concat();
                    Piece { text, span, is_copy: true }.trace(source, &mut written);
                }
                ansi::decode(quoted.text, |text, range| {
                    let span = written.map((inside + range.start..inside + range.end).into());
                    emit(Piece { text, span, is_copy: text.len() == range.len() });
                });
            }
            Part::DoubleQuoted(quoted) => pieces(quoted.parts, source, emit),
            Part::LocaleQuoted(quoted) => pieces(quoted.parts, source, emit),
            _ => {}
        }
    }
}
