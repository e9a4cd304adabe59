//! Undoing what man does to fill its lines.

use std::borrow::Cow;

use chainl::text::{ByteSet, OriginMap};

/// The text as its author wrote it, and the way back to `source`.
pub(super) fn undone(source: &[u8], guesses: bool) -> (Cow<'_, [u8]>, OriginMap) {
    let (mut text, mut origin) = (Vec::new(), OriginMap::default());
    let (mut copied, mut at) = (0, 0);
    let mut is_in_angles = false;
    while guesses && at < source.len() {
        let (before, rest) = source.split_at(at);
        is_in_angles = match rest {
            [b'<', next, ..] => next.is_ascii_alphabetic(),
            [byte, ..] => is_in_angles && is_in_name(byte),
            [] => false,
        };
        let Some((length, written)) = change(before, rest, is_in_angles) else {
            at += 1;
            continue;
        };
        text.extend([&source[copied..at], written].concat());
        origin.push(at - copied, (copied..at).into());
        origin.push(written.len(), (at..at + length).into());
        at += length;
        copied = at;
    }
    if copied == 0 {
        return (source.into(), OriginMap::default());
    }
    text.extend(&source[copied..]);
    origin.push(source.len() - copied, (copied..source.len()).into());
    (text.into(), origin)
}

/// How many bytes at the start of `rest` are man's work, and what stood in their place.
fn change(before: &[u8], rest: &[u8], is_in_angles: bool) -> Option<(usize, &'static [u8])> {
    let is_in_word = before.last().is_some_and(u8::is_ascii_alphanumeric);
    match rest {
        // U+2010 and U+00AD are the hyphens that man adds, and `-` is one that the word has.
        [0xe2, 0x80, 0x90, after @ ..] => Some((3 + break_in_word(after)?, b"")),
        [0xc2, 0xad, after @ ..] => Some((2 + break_in_word(after)?, b"")),
        [b'-', after @ ..] if is_in_word => Some((1 + break_in_word(after)?, b"-")),
        [b'\r' | b'\n', ..] if is_in_word && is_in_angles => {
            let length = break_in_word(rest)?;
            let name = rest[length..].iter().take(64).take_while(|byte| is_in_name(byte)).count();
            (rest.get(length + name) == Some(&b'>')).then_some((length, b" "))
        }
        // A space at which man must not break the line, U+00A0.
        [0xc2, 0xa0, ..] => Some((2, b" ")),
        // mdoc's angle brackets, U+27E8 and U+27E9.
        [0xe2, 0x9f, 0xa8, ..] => Some((3, b"<")),
        [0xe2, 0x9f, 0xa9, ..] => Some((3, b">")),
        _ => None,
    }
}

/// The length of a line break with the blanks around it, if a word goes on there.
fn break_in_word(text: &[u8]) -> Option<usize> {
    static BLANKS: ByteSet = ByteSet::new(b" \t");
    let ([b'\r', b'\n', next @ ..] | [b'\r' | b'\n', next @ ..]) = &text[BLANKS.run(text)..] else {
        return None;
    };
    let indent = BLANKS.run(next);
    next.get(indent)?.is_ascii_alphanumeric().then_some(text.len() - next.len() + indent)
}

fn is_in_name(byte: &u8) -> bool {
    byte.is_ascii_alphanumeric() || b" \r\n_-".contains(byte)
}
