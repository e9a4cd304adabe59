//! The line on which a parse stopped.

use bstr::ByteSlice;
use chainl::Span;

use super::is_in_word;

/// A guess looks no further than this, so that a long line of faults costs little.
const REACH: usize = 256;

pub(crate) struct Around<'s> {
    pub(crate) before: &'s [u8],
    pub(crate) token: &'s [u8],
    /// The token and the rest of its line.
    pub(crate) after: &'s [u8],
    start: usize,
}

impl<'s> Around<'s> {
    pub(crate) fn new(source: &'s [u8], token: Span) -> Self {
        let start = source.len().min(token.start as usize);
        let before = &source[start.saturating_sub(REACH)..start];
        let after = &source[start..source.len().min(start + REACH)];
        Self {
            before: before.rsplit_str("\n").next().unwrap_or(before),
            token: source.get(token.range()).unwrap_or_default(),
            after: after.split_str("\n").next().unwrap_or(after),
            start,
        }
    }

    /// From `back` bytes before the token's start to `forth` bytes after it.
    pub(crate) fn span(&self, back: usize, forth: usize) -> Span {
        Span::from(self.start - back..self.start + forth)
    }

    /// The run of `bytes` that the token starts in.
    pub(crate) fn run_of(&self, bytes: &[u8]) -> (Vec<u8>, Span) {
        let back = self.before.iter().rev().take_while(|byte| bytes.contains(byte)).count();
        let forth = self.after.iter().take_while(|byte| bytes.contains(byte)).count();
        let run = [&self.before[self.before.len() - back..], &self.after[..forth]].concat();
        (run, self.span(back, forth))
    }

    pub(crate) fn last_word(&self) -> &'s [u8] {
        final_word(self.before.trim_ascii_end())
    }

    /// The `word` of a `word (…)` that stands right before the token.
    pub(crate) fn word_before_group(&self) -> Option<(&'s [u8], Span)> {
        let (group, mut depth) = (self.before.trim_ascii_end().strip_suffix(b")")?, 1);
        let opener = group.iter().rposition(|&byte| {
            depth += i32::from(byte == b')') - i32::from(byte == b'(');
            depth == 0
        })?;
        let head = group[..opener].trim_ascii_end();
        let word = final_word(head);
        let end = self.start - self.before.len() + head.len();
        (!word.is_empty()).then(|| (word, Span::from(end - word.len()..end)))
    }
}

fn final_word(text: &[u8]) -> &[u8] {
    text.rsplit(|&byte| !is_in_word(byte)).next().unwrap_or_default()
}
