//! Changing a source by the spans of its tree, so that all other bytes stay as they are.
//!
//! ```
//! use chainl::Span;
//! use chainl::edit::Edits;
//!
//! let mut edits = Edits::new("let x = x + 1;");
//! edits.replace(Span::new(8, 9), "count")?;
//! edits.replace(Span::new(4, 5), "count")?;
//! assert_eq!(edits.apply(), b"let count = count + 1;");
//!
//! let clash = edits.replace(Span::new(8, 13), "2").unwrap_err();
//! assert_eq!(clash.message(), "the edit of 8..13 overlaps that of 8..9");
//! # Ok::<(), chainl::Diagnostic>(())
//! ```

use std::collections::BTreeMap;

use crate::codes;
use crate::diagnostic::Diagnostic;
use crate::display::backquote;
use crate::span::Span;
use crate::text::OriginMap;

/// Replacements in one source, none of which overlaps another. They may be made in any order, since
/// all spans are those of the old text.
///
/// An empty span inserts, and an empty text deletes. An insertion may touch a replacement at either
/// end, and those at one offset keep the order in which they were made.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Edits<'s> {
    source: &'s [u8],
    /// The number is the order in which they were made.
    texts: BTreeMap<(Span, usize), Vec<u8>>,
}

impl<'s> Edits<'s> {
    /// No edits yet.
    pub fn new(source: &'s (impl AsRef<[u8]> + ?Sized)) -> Self {
        Self { source: source.as_ref(), texts: BTreeMap::new() }
    }

    /// The old text.
    pub fn source(&self) -> &'s [u8] {
        self.source
    }

    /// Puts `text` in place of `span`.
    ///
    /// # Errors
    /// `edit::overlap`, with a label on each of the two edits, or `edit::bad-span` for a span that is
    /// not in the source. A refused edit changes nothing.
    pub fn replace(&mut self, span: Span, text: impl AsRef<[u8]>) -> Result<(), Diagnostic> {
        self.replace_all([(span, text)])
    }

    /// Makes all of these edits, or none of them.
    ///
    /// # Errors
    /// As for [`replace`](Self::replace).
    pub fn replace_all<T: AsRef<[u8]>>(
        &mut self,
        edits: impl IntoIterator<Item = (Span, T)>,
    ) -> Result<(), Diagnostic> {
        let mut made = Vec::new();
        for (span, text) in edits {
            if let Err(refusal) = self.admit(span, text.as_ref()) {
                made.iter().for_each(|key| drop(self.texts.remove(key)));
                return Err(refusal);
            }
            let key = (span, self.texts.len());
            self.texts.insert(key, text.as_ref().to_vec());
            made.push(key);
        }
        Ok(())
    }

    fn admit(&self, span: Span, text: &[u8]) -> Result<(), Diagnostic> {
        if self.source.get(span.range()).is_none() {
            return Err(bad_span(span, self.source.len()));
        }
        // The edits are apart and in order, so only the last that starts before its end can reach it.
        match self.texts.range(..(Span::at(span.end), 0)).next_back() {
            Some(((other, _), old)) if other.end > span.start => {
                Err(overlap((span, text), (*other, old)))
            }
            _ => Ok(()),
        }
    }

    /// Whether there is no edit.
    pub fn is_empty(&self) -> bool {
        self.texts.is_empty()
    }

    /// Each span with its new text, in source order.
    pub fn iter(&self) -> impl Iterator<Item = (Span, &[u8])> {
        self.texts.iter().map(|((span, _), text)| (*span, &text[..]))
    }

    /// The new text.
    pub fn apply(&self) -> Vec<u8> {
        self.apply_to((0..self.source.len()).into())
    }

    /// The new text of `span` alone, by the edits that lie wholly in it or insert at its ends.
    pub fn apply_to(&self, span: Span) -> Vec<u8> {
        let kept = |start, end| self.source.get(Span::new(start, end).range()).unwrap_or_default();
        let (mut new, mut done) = (Vec::new(), span.start);
        let from_start = self.texts.range((Span::at(span.start), 0)..);
        for ((old, _), text) in from_start.take_while(|((old, _), _)| old.end <= span.end) {
            new.extend_from_slice(kept(done, old.start));
            new.extend_from_slice(text);
            done = old.end;
        }
        new.extend_from_slice(kept(done, span.end));
        new
    }

    /// These edits of a derived text, such as the value of a string, as edits of the source that
    /// `origin` leads back to. The texts are still to be escaped for their places there.
    ///
    /// What stands between the pieces of the derived text stays, so an edit across `'a''b'` becomes
    /// one in each pair of quotes. An edit of a part of an escape's value replaces the whole escape.
    ///
    /// ```
    /// use chainl::Span;
    /// use chainl::edit::Edits;
    /// use chainl::text::OriginMap;
    ///
    /// // The string "a\tb" has the value a, tab, b.
    /// let mut origin = OriginMap::default();
    /// origin.push(1, Span::new(1, 2));
    /// origin.push(1, Span::new(2, 4));
    /// origin.push(1, Span::new(4, 5));
    /// let mut in_value = Edits::new("a\tb");
    /// in_value.replace(Span::new(1, 2), "\n")?;
    ///
    /// let mut edits = Edits::new(r#""a\tb""#);
    /// let escaped = |(span, text): (Span, Vec<u8>)| (span, text.escape_ascii().to_string());
    /// edits.replace_all(in_value.through(&origin).into_iter().map(escaped))?;
    /// assert_eq!(edits.apply(), br#""a\nb""#);
    /// # Ok::<(), chainl::Diagnostic>(())
    /// ```
    pub fn through(&self, origin: &OriginMap) -> Vec<(Span, Vec<u8>)> {
        let mut stretches: Vec<Span> = Vec::new();
        for (span, _) in self.iter() {
            let whole = origin.widen(span);
            match stretches.last_mut() {
                Some(last) if last.end >= whole.start => *last = last.to(whole),
                _ => stretches.push(whole),
            }
        }
        let in_source = |stretch| {
            let mut text = self.apply_to(stretch);
            origin.sources(stretch).into_iter().map(move |span| (span, std::mem::take(&mut text)))
        };
        stretches.into_iter().flat_map(in_source).collect()
    }
}

fn bad_span(span: Span, length: usize) -> Diagnostic {
    let message = format!("the span {span:?} is not in the source, which has {length} bytes");
    Diagnostic::error(codes::EDIT_BAD_SPAN, message)
}

fn overlap((span, text): (Span, &[u8]), (other, other_text): (Span, &[u8])) -> Diagnostic {
    let change = |span: Span, text: &[u8]| match text {
        [] => "deletes this".to_owned(),
        _ if span.is_empty() => format!("inserts {}", backquote(text)),
        _ => format!("makes this {}", backquote(text)),
    };
    Diagnostic::error(
        codes::EDIT_OVERLAP,
        format!("the edit of {span:?} overlaps that of {other:?}"),
    )
    .with_label(span, format!("the new edit {}", change(span, text)))
    .with_label(other, format!("an earlier one {}", change(other, other_text)))
}
