//! Scanners for the words of a spec.

use bstr::ByteSlice;
use chainl::text::{ByteSet, columns};

/// The bytes of short options in a man page, as in `ls [-1@%,]`.
pub(super) static LETTERS: ByteSet = ByteSet::ALPHANUMERIC.with(b"_-@%?#,");
/// The bytes of a program's name.
static PROGRAM: ByteSet = ByteSet::ALPHANUMERIC.with(b"_-./+");

/// The length of the `<text>` that `text` starts with.
pub(super) fn placeholder(text: &[u8]) -> Option<usize> {
    let inside = text.strip_prefix(b"<")?;
    let length = inside.iter().position(|byte| b"<>".contains(byte) || byte.is_ascii_control())?;
    (length > 0 && inside[length] == b'>').then_some(length + 2)
}

/// The length of a word with the brackets that are attached to it, as in `host[:port]`.
pub(super) fn word(text: &[u8]) -> usize {
    pieces(text).last().unwrap_or(0)
}

/// The length of the brackets that `text` starts with, if they hold no white space.
pub(super) fn brackets(text: &[u8]) -> usize {
    pieces(text).next().unwrap_or(0)
}

/// The places in a word at which no bracket is open.
fn pieces(text: &[u8]) -> impl Iterator<Item = usize> {
    let (mut index, mut depth) = (0, 0_usize);
    std::iter::from_fn(move || {
        loop {
            let rest = &text[index..];
            index += match rest {
                [b'<', ..] => placeholder(rest).unwrap_or(0),
                // These open an ellipsis or an option of their own.
                [b'[', b'.' | b'-', ..] | [0xe2, 0x80, 0xa6, ..] if depth == 0 => 0,
                [b'[' | b'(' | b'{', ..] => {
                    depth += 1;
                    1
                }
                [b']' | b')' | b'}', ..] if depth > 0 => {
                    depth -= 1;
                    1
                }
                [b'|' | b'.', ..] if depth > 0 => 1,
                [b'.', next, ..] => {
                    usize::from(next.is_ascii_alphanumeric() || b"/<".contains(next))
                }
                [] | [..=b' ' | 0x7f | b']' | b')' | b'}' | b'>' | b'|' | b'.' | b'\'', ..] => 0,
                _ => 1,
            };
            if text.len() - rest.len() == index {
                return None;
            }
            if depth == 0 {
                return Some(index);
            }
        }
    })
}

/// Whether `text` starts with an optional part of a word, as in `[user@]host`.
pub(super) fn has_optional_prefix(text: &[u8]) -> bool {
    text.starts_with(b"[")
        && match text.split_at(brackets(text)) {
            ([.., b'@' | b':' | b'/' | b'=', b']'], [next, ..]) => {
                *next == b'<' || next.is_ascii_alphanumeric()
            }
            _ => false,
        }
}

/// Whether an ellipsis comes next, after any white space.
pub(super) fn at_ellipsis(text: &[u8]) -> bool {
    ELLIPSES.iter().any(|dots| text.trim_ascii_start().starts_with(dots.as_bytes()))
}

/// The ways that a synopsis writes "and so on".
pub(super) const ELLIPSES: &[&str] = &["...", "…", "[...]"];

/// The length of the `usage:` or `or:` that `text` starts with.
pub(super) fn heading(text: &[u8]) -> Option<usize> {
    let starts_text = |word: &&str| {
        text.get(..word.len()).is_some_and(|start| start.eq_ignore_ascii_case(word.as_bytes()))
    };
    ["usage:", "or:"].into_iter().find(starts_text).map(str::len)
}

/// The program's name that a line starts with: a plain word, neither in capitals nor repeated.
pub(super) fn program(line: &[u8]) -> Option<&[u8]> {
    let (name, rest) = line.split_at(word(line));
    let is_plain = PROGRAM.run(name) == name.len() && !name.starts_with(b"-");
    (is_plain && name.iter().any(u8::is_ascii_lowercase) && !at_ellipsis(rest)).then_some(name)
}

/// The length of the usage that `text` starts with, at `column` of its line.
///
/// It goes on over a line break inside brackets, and over lines that are indented past the
/// program's name and do not repeat it.
pub(super) fn usage(text: &[u8], column: usize) -> usize {
    let name = program(text);
    let (mut length, mut depth) = (0, 0_usize);
    for line in text.lines_with_terminator() {
        let content = line.trim_ascii_start();
        let indent = &line[..line.len() - content.len()];
        let is_wrapped = name.is_some()
            && !content.is_empty()
            && columns(indent) > column
            && heading(content).is_none()
            && program(content) != name;
        if length > 0 && depth == 0 && !is_wrapped {
            break;
        }
        depth = open_brackets(line, depth);
        length += line.len();
    }
    length
}

/// How many brackets are open after `line`, if `depth` were before it.
fn open_brackets(line: &[u8], mut depth: usize) -> usize {
    let mut index = 0;
    while let Some(byte) = line.get(index) {
        match byte {
            b'[' | b'(' | b'{' => depth += 1,
            b']' | b')' | b'}' => depth = depth.saturating_sub(1),
            _ => {}
        }
        index += placeholder(&line[index..]).unwrap_or(1);
    }
    depth
}
