//! The text in quotes and backquotes, and after a backslash.

use chainl::text::OriginMap;

use super::*;
use crate::parse::mode::Quoting;

/// A backslash and the character after it. It gives the character, and nothing for a line break.
pub(crate) fn escaped_character<'a, H: Host<'a>>(input: Input<'a, H>) -> Output<'a, H, &'a [u8]> {
    match continuation(input.bytes(), input.context().syntax()) {
        0 => {
            let character = character_at(input.advance(1)).bytes();
            Ok((input.advance(1 + character.len()), character))
        }
        length => Ok((input.advance(length), b"")),
    }
}

/// All before the next `'`, or all that is left.
#[inline]
pub(crate) fn until_apostrophe<'a, H: Host<'a>>(
    input: Input<'a, H>,
) -> Output<'a, H, Input<'a, H>> {
    measured(memchr::memchr(b'\'', input.bytes()).unwrap_or(input.len())).parse(input)
}

/// All before the next `quote` that no backslash escapes, or all that is left.
pub(crate) fn until_unescaped<'a, H: Host<'a>>(
    input: Input<'a, H>,
    quote: u8,
) -> Output<'a, H, Input<'a, H>> {
    measured(unescaped_index(input.bytes(), quote).unwrap_or(input.len())).parse(input)
}

#[inline]
pub(super) fn unescaped_index(text: &[u8], quote: u8) -> Option<usize> {
    let mut index = 0;
    loop {
        index += memchr::memchr2(quote, b'\\', text.get(index..)?)?;
        if text[index] == quote {
            return Some(index);
        }
        index += 2;
    }
}

/// Whether `quotes` span lines and close right before more text. That is what a lost quote leads
/// to: each later quote that was meant to open a string closes one instead.
#[inline]
pub(crate) fn seems_mispaired<'a, H: Host<'a>>(quotes: At<Input<'a, H>>) -> bool {
    static TEXT: ByteSet = ByteSet::ALPHANUMERIC.with(b"$%-/.");
    TEXT.contains(next_byte(&quotes.rest()))
        && memchr::memchr(b'\n', quotes.read().bytes()).is_some()
}

/// The `body` of backquotes without the backslashes that serve those, if it has any.
pub(crate) fn unescaped<'a, H: Host<'a>>(
    body: Text<'a, H>,
    quoting: Quoting,
) -> Option<(&'a [u8], OriginMap)> {
    let (mut text, mut origin) = (Vec::new(), OriginMap::default());
    let mut copy = |bytes: &[u8], start: Text<'a, H>, end: Text<'a, H>| {
        text.extend_from_slice(bytes);
        origin.push(bytes.len(), (start.position()..end.position()).into());
    };
    let (mut uncopied, mut rest, mut quotes) = (body, body, Quotes::Outside);
    while let Some(distance) = memchr::memchr(b'\\', rest.bytes()) {
        let backslash = rest.advance(distance);
        quotes = quotes.after(rest.up_to(backslash).bytes());
        rest = backslash.advance(2);
        // Backquotes lose every line continuation. Those that the commands skip anyway stay in the tree.
        if backslash.byte(1) == Some(b'\n') && matches!(quotes, Quotes::Single | Quotes::Unknown) {
            copy(uncopied.up_to(backslash).bytes(), uncopied, backslash);
            uncopied = rest;
        }
        quotes = quotes.after_escape(backslash.byte(1));
        if let Some(byte) = backslash.byte(1)
            && (matches!(byte, b'$' | b'`' | b'\\') || (byte == b'"' && quoting == Quoting::Double))
        {
            copy(uncopied.up_to(backslash).bytes(), uncopied, backslash);
            copy(&[byte], backslash, rest);
            uncopied = rest;
        }
    }
    if uncopied.position() == body.position() {
        return None;
    }
    copy(uncopied.bytes(), uncopied, body.advance(body.len()));
    if let Some(outer) = body.origin() {
        origin = origin.through(outer);
    }
    Some((body.context().arena().alloc_slice_copy(&text), origin))
}

/// Which quotes are open in the body of backquotes, as far as a glance tells.
#[derive(Clone, Copy)]
enum Quotes {
    Outside,
    Single,
    Double,
    /// After what may be a comment, a here-document or a substitution within double quotes.
    Unknown,
}

impl Quotes {
    /// `text` has no backslash.
    fn after(self, text: &[u8]) -> Self {
        (0..text.len()).fold(self, |quotes, index| match (quotes, &text[index..]) {
            (Self::Outside, [b'\'', ..]) => Self::Single,
            (Self::Outside, [b'"', ..]) => Self::Double,
            (Self::Single, [b'\'', ..]) | (Self::Double, [b'"', ..]) => Self::Outside,
            (Self::Outside, [b'#', ..] | [b'<', b'<', ..]) => Self::Unknown,
            (Self::Double, [b'$', b'(' | b'{', ..]) => Self::Unknown,
            _ => quotes,
        })
    }

    /// Whether a backslash escapes a quote depends on the backquotes, and on the backslashes before it.
    fn after_escape(self, escaped: Option<u8>) -> Self {
        if matches!(escaped, Some(b'\'' | b'"' | b'\\' | b'`' | b'$')) {
            Self::Unknown
        } else {
            self
        }
    }
}
