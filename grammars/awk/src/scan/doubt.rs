//! The bytes around a token that awks may read differently.

use bstr::ByteSlice;

use super::is_in_word;
use crate::words;

/// Where `system` or a pipe stands in `source`, be that in code or not. `||` is no pipe.
pub(crate) fn command_marks(source: &[u8]) -> impl Iterator<Item = usize> {
    let is_pipe = move |&at: &usize| {
        let is_last = source.get(at + 1) != Some(&b'|');
        is_last && source[..=at].bytes().rev().take_while(|&byte| byte == b'|').count() % 2 == 1
    };
    source.find_iter("system").chain(source.find_iter("|").filter(is_pipe))
}

/// What stands before `at` on its line, without the blanks and line continuations at its end.
fn before(source: &[u8], at: usize) -> &[u8] {
    let mut text = source.get(..at).unwrap_or_default();
    while let [rest @ .., b' ' | b'\t' | b'\r']
    | [rest @ .., b'\\', b'\n']
    | [rest @ .., b'\\', b'\r', b'\n'] = text
    {
        text = rest;
    }
    text
}

/// Whether some awk may take the `/` or `/=` at `at` for the start of a regex. Some decide that by
/// the last token alone, and they have different keywords.
pub(crate) fn may_open_regex(source: &[u8], at: usize) -> bool {
    let (before, after) = (before(source, at), source.get(at + 1..).unwrap_or_default());
    let word = before.rsplit(|&byte| !is_in_word(byte)).next().unwrap_or_default();
    // In `1length` the word starts after the number.
    let ends_in_reserved = (0..word.len()).rev().take(16).any(|start| {
        (start == 0 || word[0].is_ascii_digit()) && words::is_reserved(&word[start..])
    });
    let is_open = matches!(before, [.., b')' | b'/' | b'+' | b'-']) || ends_in_reserved;
    (is_open || after.starts_with(b"=")) && has_slash_on_line(after)
}

fn has_slash_on_line(text: &[u8]) -> bool {
    let is_line_end = |at: usize| text[at] == b'\n' && !matches!(text[..at], [.., b'\\' | b'\r']);
    (0..text.len())
        .find(|&at| text[at] == b'/' || is_line_end(at))
        .is_some_and(|at| text[at] == b'/')
}

/// Whether some awk may take the start of the regex at `at` for a division, as after `if (x)`.
pub(crate) fn may_divide(source: &[u8], at: usize) -> bool {
    before(source, at).ends_with(b")") || source.get(at + 1) == Some(&b'=')
}

/// Whether a word starts right at `at`.
pub(crate) fn starts_word_at(source: &[u8], at: usize) -> bool {
    source.get(at).is_some_and(|&next| is_in_word(next))
}
