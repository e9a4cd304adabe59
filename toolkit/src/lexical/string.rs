//! Reading a string, and what its escapes stand for.

use std::borrow::Cow;

use nom::Parser;

use super::{Quote, error, strip};
use crate::TextResult;
use crate::combinator::{Derived, Inline};
use crate::diagnostic::Diagnostic;
use crate::error::Error;
use crate::input::{Borrowed, Context, Sealed, Source, Text};
use crate::text::OriginMap;

const REPLACEMENT: char = char::REPLACEMENT_CHARACTER;

impl Quote {
    /// Reads such a string, and gives the text that it stands for. Without escapes, that is not
    /// copied.
    #[inline]
    pub fn string<'a, C: Context + 'a>(
        &self,
    ) -> impl Parser<Text<'a, C>, Output = Cow<'a, str>, Error = Error> {
        Inline(
            #[inline(always)]
            move |input: Text<'a, C>| {
                let start = input.skip_trivia();
                if let Some((rest, body)) = self.plain_body(start)
                    && let Some(text) = body.as_utf8()
                {
                    return Ok((rest, Cow::Borrowed(text)));
                }
                self.decoded(start).map(|(rest, text)| (rest, Cow::Owned(text)))
            },
        )
    }

    /// Like [`string`](Self::string), for a tree that borrows the source. See [`Borrowed`].
    #[inline]
    pub fn borrowed<'a, 's: 'a, C: Context + 'a>(
        &self,
    ) -> impl Parser<Text<'a, Borrowed<'s, C>>, Output = Cow<'s, str>, Error = Error> {
        Inline(
            #[inline(always)]
            move |input: Text<'a, Borrowed<'s, C>>| {
                let start = input.skip_trivia();
                if let Some((rest, body)) = self.plain_body(start)
                    && let text = input.context().text(body.span())
                    && text.as_bytes() == body.bytes()
                {
                    return Ok((rest, Cow::Borrowed(text)));
                }
                self.decoded(start).map(|(rest, text)| (rest, Cow::Owned(text)))
            },
        )
    }

    /// Like [`string`](Self::string), for text that [`inside`](crate::combinator::inside) parses
    /// in its turn.
    pub fn derived<'a, C: Context + 'a>(
        &self,
    ) -> impl Parser<Text<'a, C>, Output = Derived<'a>, Error = Error> {
        move |input: Text<'a, C>| {
            let (rest, body) = self.body(input.skip_trivia())?;
            let (mut text, mut origin) = (String::new(), OriginMap::default());
            origin.push(0, body.span_to(body));
            self.decode(body, &mut |piece, written| {
                text.push_str(piece);
                match written.origin() {
                    // The bytes may stand apart in the source, as around a line continuation.
                    Some(_) if piece.len() == written.len() => {
                        origin.append(&Derived::from(written).origin)
                    }
                    _ => origin.push(piece.len(), written.span()),
                }
            });
            Ok((rest, Derived::new(text, origin)))
        }
    }

    /// The text between the quotes, if it needs no decoding.
    #[inline(always)]
    fn plain_body<'a, C>(&self, start: Text<'a, C>) -> Option<(Text<'a, C>, Text<'a, C>)> {
        let inside = strip(start.bytes(), self.open)?;
        let length = self.plain_len(inside);
        let after = strip(&inside[length..], self.close)?;
        if self.is_doubled && strip(after, self.close).is_some() {
            return None;
        }
        let body = start.advance(self.open.len());
        Some((body.advance(length + self.close.len()), body.up_to(body.advance(length))))
    }

    fn decoded<'a, C: Context>(&self, start: Text<'a, C>) -> TextResult<'a, String, C> {
        let (rest, body) = self.body(start)?;
        if let Some(text) = body.as_utf8().and_then(|body| self.with_short_escapes(body)) {
            return Ok((rest, text));
        }
        let mut text = String::with_capacity(body.len());
        self.decode(body, &mut |piece, _| text.push_str(piece));
        Ok((rest, text))
    }

    /// What `body` stands for, if all that is special in it is sound escapes of one letter.
    fn with_short_escapes(&self, mut body: &str) -> Option<String> {
        let mut text = String::with_capacity(body.len());
        loop {
            let (plain, rest) = body.split_at_checked(self.plain_len(body.as_bytes()))?;
            text.push_str(plain);
            let letter = match *rest.as_bytes() {
                [] => return Some(text),
                [b'\\', letter, ..] if self.has_backslash && letter.is_ascii() => letter,
                _ => return None,
            };
            let is_itself = letter.is_ascii_punctuation()
                && [b'\\', self.close.as_bytes()[0]].contains(&letter);
            text.push(self.meaning(letter.into()).or(is_itself.then_some(letter.into()))?);
            body = &rest[2..];
        }
    }

    fn meaning(&self, letter: char) -> Option<char> {
        self.escapes.iter().find(|(known, _)| *known == letter).map(|(_, meaning)| *meaning)
    }

    fn body<'a, C: Context>(&self, start: Text<'a, C>) -> TextResult<'a, Text<'a, C>, C> {
        if strip(start.bytes(), self.open).is_none() {
            return start.expected_here("a string");
        }
        let inside = start.advance(self.open.len());
        match self.length(start.bytes()) {
            Ok(length) => {
                Ok((start.advance(length), inside.up_to(start.advance(length - self.close.len()))))
            }
            Err(length) => {
                let (end, error) = self.unclosed(start, length);
                end.fail(error)
            }
        }
    }

    /// The end of the string at `start`, which runs `length` bytes and is not closed, and its
    /// error.
    pub(crate) fn unclosed<'a, C: Context>(
        &self,
        start: Text<'a, C>,
        length: usize,
    ) -> (Text<'a, C>, Diagnostic) {
        let (opener, end) = (start.span_to(start.advance(self.open.len())), start.advance(length));
        (end, crate::error::unclosed_text("string", opener, self.close, end.is_empty()))
    }

    /// Gives `put` each piece of the value, with the text that stands for it.
    fn decode<'a, C: Context>(
        &self,
        mut body: Text<'a, C>,
        put: &mut impl FnMut(&str, Text<'a, C>),
    ) {
        while !body.is_empty() {
            let plain = body.up_to(body.advance(self.plain_len(body.bytes())));
            if !plain.is_empty() {
                put_plain(plain, put);
                body = body.advance(plain.len());
                continue;
            }
            let (length, character) = self.special(body);
            put(character.encode_utf8(&mut [0; 4]), body.up_to(body.advance(length)));
            body = body.advance(length);
        }
    }

    /// The length and meaning of what stands at a byte that is not plain.
    fn special<C: Context>(&self, text: Text<'_, C>) -> (usize, char) {
        if self.has_backslash && text.first() == Some(b'\\') {
            return self.escape(text);
        }
        let (character, length) = bstr::decode_utf8(text.bytes());
        let (character, span) =
            (character.unwrap_or(REPLACEMENT), text.span_to(text.advance(length)));
        match character {
            // The first quote of the two is dropped.
            _ if self.is_doubled
                && strip(text.bytes(), self.close)
                    .is_some_and(|rest| strip(rest, self.close).is_some()) =>
            {
                (self.close.len() + length, character)
            }
            '\n' | '\r' if self.is_multiline => (length, character),
            ..' ' if self.refuses_controls => {
                report(text, error::control_in_string(character, span, self.spelling(character)));
                (length, character)
            }
            _ => (length, character),
        }
    }

    fn escape<C: Context>(&self, text: Text<'_, C>) -> (usize, char) {
        let bytes = text.bytes();
        let (letter, length) = bstr::decode_utf8(&bytes[1..]);
        let (letter, length) = (letter.unwrap_or(REPLACEMENT), length + 1);
        let span = |length: usize| text.span_to(text.advance(length));
        if let Some(meaning) = self.meaning(letter) {
            return (length, meaning);
        }
        let (coded, form) = match letter {
            'x' if self.has_hex_escapes => (hex(&bytes[2..], 2).map(|code| (4, code)), "\\xHH"),
            'u' if self.has_braced_escapes
                && (bytes.get(2) == Some(&b'{') || !self.has_utf16_escapes) =>
            {
                (braced(&bytes[2..]).map(|(length, code)| (length + 2, code)), "\\u{H…}")
            }
            'u' if self.has_utf16_escapes => (utf16(bytes), "\\uHHHH"),
            _ => {
                if !self.has_any_escape && letter != '\\' && !self.close.starts_with(letter) {
                    report(
                        text,
                        error::unknown_escape(&bytes[..length], span(length), self.letters()),
                    );
                }
                return (length, letter);
            }
        };
        let Some((length, code)) = coded else {
            report(text, error::short_escape(&bytes[..length], span(length), form));
            return (length, REPLACEMENT);
        };
        let character = char::from_u32(code).unwrap_or_else(|| {
            let is_allowed = bytes[2] != b'{';
            report(text, error::no_character(&bytes[..length], span(length), is_allowed));
            REPLACEMENT
        });
        (length, character)
    }

    /// The characters that may follow a backslash.
    fn letters(&self) -> impl Iterator<Item = char> {
        let has_unicode = self.has_utf16_escapes || self.has_braced_escapes;
        let coded = [self.has_hex_escapes.then_some('x'), has_unicode.then_some('u')];
        let named = self.escapes.iter().map(|(letter, _)| *letter);
        self.close.chars().take(1).chain(['\\']).chain(named).chain(coded.into_iter().flatten())
    }

    /// An escape for a control character.
    fn spelling(&self, control: char) -> Option<String> {
        let code = u32::from(control);
        match self.escapes.iter().find(|(_, meaning)| *meaning == control) {
            Some((letter, _)) => Some(format!("\\{letter}")),
            None if self.has_hex_escapes => Some(format!("\\x{code:02x}")),
            None if self.has_utf16_escapes => Some(format!("\\u{code:04x}")),
            None => self.has_braced_escapes.then(|| format!("\\u{{{code:x}}}")),
        }
    }
}

fn put_plain<'a, C: Context>(mut text: Text<'a, C>, put: &mut impl FnMut(&str, Text<'a, C>)) {
    if let Some(whole) = text.as_utf8() {
        return put(whole, text);
    }
    for chunk in text.bytes().utf8_chunks() {
        let invalid = text.advance(chunk.valid().len());
        let rest = invalid.advance(chunk.invalid().len());
        put(chunk.valid(), text.up_to(invalid));
        if !chunk.invalid().is_empty() {
            report(text, error::not_utf8(invalid.span_to(rest)));
            put("\u{fffd}", invalid.up_to(rest));
        }
        text = rest;
    }
}

/// Several alternatives may read the same string, and its fault is still one fault.
#[cold]
fn report<C: Context>(input: Text<'_, C>, fault: Diagnostic) {
    input.tracker().diagnostics.borrow_mut().push_once(fault);
}

fn hex(text: &[u8], count: usize) -> Option<u32> {
    let mut digits = text.get(..count)?.iter().map(|&digit| char::from(digit).to_digit(16));
    digits.try_fold(0, |code, digit| Some(code * 16 + digit?))
}

/// The length and code of `{e9}`.
fn braced(text: &[u8]) -> Option<(usize, u32)> {
    let digits = text.strip_prefix(b"{")?;
    let count = digits.iter().take(7).position(|&byte| byte == b'}').filter(|count| *count > 0)?;
    Some((count + 2, hex(digits, count)?))
}

/// The length and code of `\u00e9`, or of a surrogate pair.
fn utf16(text: &[u8]) -> Option<(usize, u32)> {
    let unit = |at: usize| hex(text.get(at..)?.strip_prefix(b"\\u")?, 4);
    Some(match (unit(0)?, unit(6)) {
        (high @ 0xd800..0xdc00, Some(low @ 0xdc00..0xe000)) => {
            (12, 0x10000 + ((high - 0xd800) << 10) + (low - 0xdc00))
        }
        (code, _) => (6, code),
    })
}
