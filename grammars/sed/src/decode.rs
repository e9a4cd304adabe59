//! From text as it is written to text as sed uses it.
//!
//! sed decodes in passes, and what one pass makes can mean something to the next: `\x5b` in a
//! regular expression opens a bracket. So these are passes too, and each keeps the way back to the
//! script.

use chainl::Diagnostic;
use chainl::combinator::Derived;
use chainl::text::OriginMap;

use crate::ast::Text;
use crate::error;
use crate::options::Dialect;
use crate::scan::delimited::{Field, bracket_length};
use crate::scan::escape::{Escape, escape};

/// Who reads a text once its escapes are decoded.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Reader {
    Regex(Dialect),
    Replacement,
    /// The text is final, so a backslash that is left only quotes.
    Nobody,
}

/// What a pass does with the next bytes. The number says how many it takes.
enum Step {
    Keep(usize),
    Drop(usize),
    Put(usize, u8),
    /// Like `Put`, with a backslash before the byte.
    PutQuoted(usize, u8),
}

impl Text {
    /// A piece of the input as it stands.
    pub(crate) fn verbatim<C>(piece: chainl::Text<'_, C>) -> Self {
        let mut origin = OriginMap::default();
        origin.push(piece.len(), (piece.position()..piece.position() + piece.len()).into());
        if let Some(outer) = piece.origin() {
            origin = origin.through(outer);
        }
        Self { span: piece.span(), text: piece.bytes().to_vec(), origin }
    }

    /// The text as the input of another grammar.
    pub(crate) fn derived(&self) -> Derived<'_> {
        Derived::new(self.as_bytes(), self.origin.clone())
    }

    /// Adds the newline that sed puts after the text of a command.
    pub(crate) fn with_newline(mut self) -> Self {
        self.text.push(b'\n');
        self.origin.push(1, chainl::Span::at(self.span.end));
        self
    }

    /// Keeps the first `length` bytes.
    pub(crate) fn cut_at(self, length: usize) -> Self {
        self.pass(|rest, at| if at < length { Step::Keep(length) } else { Step::Drop(rest.len()) })
    }

    /// Keeps what C takes for the string.
    pub(crate) fn before_nul(self) -> Self {
        match self.text.iter().position(|byte| *byte == 0) {
            Some(length) => self.cut_at(length),
            None => self,
        }
    }

    /// Drops the backslash before a delimiter or a newline.
    pub(crate) fn undelimited(self, delimiter: u8, field: Field) -> Self {
        self.pass(|rest, _| match *rest {
            [b'[', ..] if field == Field::Regex => keep_bracket(rest),
            // A bare `&` would stand for the match.
            [b'\\', b'&', ..] if field == Field::Plain => Step::Keep(2),
            [b'\\', byte, ..] if byte == delimiter || byte == b'\n' => Step::Put(2, byte),
            [b'\\', _, ..] => Step::Keep(2),
            _ => Step::Keep(1),
        })
    }

    /// Decodes `\n`, `\x41` and their kin.
    pub(crate) fn unescaped(self, reader: Reader, mut report: impl FnMut(Diagnostic)) -> Self {
        self.pass(|rest, at| match escape(rest) {
            None if rest[0] == b'[' && reader == Reader::Regex(Dialect::Posix) => {
                keep_bracket(rest)
            }
            None => Step::Keep(1),
            Some(Escape::Number { value: value @ (b'&' | b'\\'), length })
                if reader == Reader::Replacement =>
            {
                Step::PutQuoted(length, value)
            }
            Some(Escape::Number { value: b'd', length: 2 })
                if matches!(reader, Reader::Regex(_)) =>
            {
                report(error::digit_escape(self.span_of(at..at + 2)));
                Step::Put(2, b'd')
            }
            Some(Escape::Byte { value, length } | Escape::Number { value, length }) => {
                Step::Put(length, value)
            }
            Some(Escape::EscapedControl) => {
                report(error::escaped_control(self.span_of(at..at + 3)));
                Step::Put(3, b'?')
            }
            Some(Escape::CutControl) if reader == Reader::Nobody => Step::Drop(2),
            Some(Escape::CutControl) => Step::Put(2, b'\\'),
            Some(Escape::Other(byte)) if reader == Reader::Nobody => Step::Put(2, byte),
            Some(Escape::Other(_)) => Step::Keep(2),
        })
    }

    /// Drops each backslash that quotes a byte.
    pub(crate) fn unquoted(self) -> Self {
        self.pass(|rest, _| match *rest {
            [b'\\', byte, ..] => Step::Put(2, byte),
            _ => Step::Keep(1),
        })
    }

    /// `step` is given the bytes that are left, which are never none, and their offset.
    fn pass(&self, mut step: impl FnMut(&[u8], usize) -> Step) -> Self {
        let (mut text, mut origin) = (Vec::with_capacity(self.text.len()), OriginMap::default());
        // An empty text still has a place.
        origin.push(0, (0..0).into());
        let mut at = 0;
        while let rest @ [_, ..] = &self.text[at..] {
            let (length, bytes): (usize, &[u8]) = match step(rest, at) {
                Step::Keep(length) => (length, &rest[..length]),
                Step::Drop(length) => (length, &[]),
                Step::Put(length, byte) => (length, &[byte]),
                Step::PutQuoted(length, byte) => (length, &[b'\\', byte]),
            };
            text.extend_from_slice(bytes);
            origin.push(bytes.len(), (at..at + length).into());
            at += length;
        }
        Self { span: self.span, text, origin: origin.through(&self.origin) }
    }
}

fn keep_bracket(text: &[u8]) -> Step {
    Step::Keep(bracket_length(text).unwrap_or(text.len()))
}
