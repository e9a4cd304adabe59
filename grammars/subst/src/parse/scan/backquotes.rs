//! The text that backquotes hand to the grammar of commands.

use chainl::text::OriginMap;

use super::*;
use crate::parse::mode::Quoting;

/// The `body` of backquotes without the backslashes that serve those, if it has any.
pub(crate) fn unescaped<'a, H: Host<'a>>(
    body: Text<'a, H>,
    quoting: Quoting,
) -> Option<(&'a [u8], OriginMap)> {
    let mut pieces: Vec<(&[u8], Range<usize>)> = Vec::new();
    let copy = |start: Text<'a, H>, end: Text<'a, H>| {
        (start.position() < end.position())
            .then(|| (start.up_to(end).bytes(), start.position()..end.position()))
    };
    let (mut uncopied, mut rest, mut quotes) = (body, body, Quotes::Outside);
    while let Some(distance) = memchr::memchr(b'\\', rest.bytes()) {
        let backslash = rest.advance(distance);
        quotes = quotes.after(rest.up_to(backslash).bytes()).after_escape(backslash.byte(1));
        rest = backslash.advance(2);
        match (backslash.byte(1), quoting, quotes) {
            (Some(b'$' | b'`' | b'\\'), ..) | (Some(b'"'), Quoting::Double, _) => {
                pieces.extend(copy(uncopied, backslash));
                pieces.push((&backslash.bytes()[1..2], backslash.position()..rest.position()));
            }
            // Backquotes lose every line continuation, but those that the commands skip anyway stay
            // in the tree. A lost one counts as a part of the byte before it, so that spans nest.
            (Some(b'\n'), _, Quotes::Single | Quotes::Unknown) => {
                pieces.extend(copy(uncopied, backslash));
                let (text, range) = pieces.pop()?;
                let (kept, last) = text.split_at(text.len() - 1);
                let border = range.start + kept.len();
                pieces.extend([(kept, range.start..border), (last, border..rest.position())]);
            }
            _ => continue,
        }
        uncopied = rest;
    }
    if pieces.is_empty() {
        return None;
    }
    pieces.extend(copy(uncopied, body.advance(body.len())));
    let (mut text, mut origin) = (Vec::new(), OriginMap::default());
    for (bytes, range) in pieces {
        text.extend_from_slice(bytes);
        origin.push(bytes.len(), range.into());
    }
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
