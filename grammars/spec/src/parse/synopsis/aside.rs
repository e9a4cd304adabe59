//! What stands in a usage and is no argument: redirections, comments and remarks.

use bstr::ByteSlice;
use chainl::text::ByteSet;

use super::vocabulary;
use crate::parse::scan::{self, REACH};

static SPACE: ByteSet = ByteSet::new(b" \t\r\n\x0b\x0c");

/// The length of the white space and asides that `text` starts with.
pub(super) fn trivia(text: &[u8]) -> usize {
    let mut length = 0;
    loop {
        let space = SPACE.run(&text[length..]);
        let (gap, rest) = text[length..].split_at(space);
        length += space;
        match aside(gap, rest) {
            Some(aside) => length += aside,
            None => return length,
        }
    }
}

/// The length of the aside that `text` starts with, after the white space `gap`.
fn aside(gap: &[u8], text: &[u8]) -> Option<usize> {
    let line = || text[..text.len().min(REACH)].lines().next().unwrap_or_default();
    match text {
        [b'<' | b'>', ..] | [b'1' | b'2' | b'&', b'>', ..] => redirection(text),
        [b'[', inside @ ..] => {
            let start = 1 + const { ByteSet::new(b" ") }.run(inside);
            let end = start + redirection(&text[start..])?;
            let end = end + const { ByteSet::new(b" ") }.run(&text[end..]);
            (text.get(end) == Some(&b']')).then_some(end + 1)
        }
        [b'\\', b'\r' | b'\n', ..] => Some(1),
        [b'#', b' ', b'a'..=b'z', ..] | [b'#', b' ', b'A'..=b'Z', b'a'..=b'z' | b' ', ..]
            if !gap.is_empty() =>
        {
            Some(line().len())
        }
        [b'(', ..] if !gap.is_empty() => is_remark(line().trim_ascii_end()).then(|| line().len()),
        [b'A'..=b'Z', b'a'..=b'z', ..] if gap.ends_with(b"  ") && !gap.contains(&b'\n') => {
            is_description(line()).then(|| line().len())
        }
        // man puts up to three spaces between words to fill a line.
        [b'a'..=b'z', ..] if gap.ends_with(b"    ") && !gap.contains(&b'\n') => {
            (is_description(line()) && line().find_byteset(b"[{<|").is_none()).then(|| line().len())
        }
        _ => None,
    }
}

/// The length of `< file`, `>>log` or `2>&1`.
fn redirection(text: &[u8]) -> Option<usize> {
    let operator = ["<<<", "2>&", "2>", "1>", "&>", ">>", ">&", ">", "<"];
    let operator = operator.into_iter().find(|operator| text.starts_with(operator.as_bytes()))?;
    // `<file>` and `< file >` are placeholders. In `<in >out` and `< in [> out]`, more follows.
    if let Some(length) = scan::placeholder(text) {
        let is_spaced = matches!(text[length - 2], b' ' | b'[');
        let next = text[length..].trim_ascii_start().first();
        if !(is_spaced && next.is_some_and(u8::is_ascii_alphanumeric)) {
            return None;
        }
    }
    let start = operator.len() + SPACE.run(&text[operator.len()..]);
    let target = &text[start..];
    let is_word =
        target.first().is_some_and(|first| first.is_ascii_alphanumeric() || b"/<$".contains(first));
    // A lone `<file` has more likely lost its `>`.
    let is_lost = operator == "<" && start == 1 && scan::placeholder(text).is_none();
    let length = scan::word(target, false);
    (is_word && !is_lost && length > 0).then_some(start + length)
}

/// Whether the rest of a line is like `(1st form)` or `(to unpack)`.
fn is_remark(line: &[u8]) -> bool {
    let [b'(', inside @ .., b')'] = line else { return false };
    let mut words = inside.split(|byte| *byte == b' ');
    let starts_remark = |word: &[u8]| word == b"*" || vocabulary::is_in_remarks(word);
    inside.contains(&b' ')
        && inside.find_byteset(b"|[]<>(){}'").is_none()
        && words.any(starts_remark)
}

/// Whether the rest of a line is words of a sentence.
fn is_description(line: &[u8]) -> bool {
    let second = line.split_once_str(" ").map(|(_, rest)| rest).unwrap_or_default();
    let count = |set: &[u8]| line.iter().filter(|byte| set.contains(byte)).count();
    second.first().is_some_and(u8::is_ascii_lowercase) && count(b"[{(") == count(b"]})")
}
