//! Scanners of patterns and regular expressions.

use std::iter;

use bstr::ByteSlice;

/// The parts of a pattern or regular expression, each with its offset: an escape, a bracket
/// expression, or any other byte.
pub(super) fn atoms(pattern: &[u8]) -> impl Iterator<Item = (usize, &[u8])> {
    // Once a `[` is found to have no end, later ones are not followed to the end again.
    let (mut start, mut may_close) = (0, true);
    iter::from_fn(move || {
        let rest = &pattern[start..];
        let length = match rest {
            [] => return None,
            [b'\\', _, ..] => 2,
            [b'[', ..] if may_close => {
                let length = bracket_length(rest);
                may_close = length.is_some();
                length.unwrap_or(1)
            }
            _ => 1,
        };
        start += length;
        Some((start - length, &rest[..length]))
    })
}

/// A `]` is a member if it comes first, or ends a class like `[:alpha:]`.
fn bracket_length(text: &[u8]) -> Option<usize> {
    let first = if matches!(text.get(1), Some(b'^' | b'!')) { 2 } else { 1 };
    let mut is_in_class = false;
    let end = (first + 1..text.len()).find(|&index| {
        is_in_class |= &text[index - 1..=index] == b"[:";
        text[index] == b']' && !std::mem::take(&mut is_in_class)
    });
    end.map(|end| end + 1)
}

/// The plain text that every match starts and ends with.
#[derive(Clone, Copy)]
pub(super) struct Ends<'a> {
    pub(super) prefix: &'a [u8],
    pub(super) suffix: &'a [u8],
    /// Whether nothing but this text matches.
    pub(super) is_whole: bool,
    pub(super) ignores_case: bool,
}

impl<'a> Ends<'a> {
    pub(super) fn of_pattern(pattern: &'a [u8], ignores_case: bool) -> Self {
        // Which other letters are the same in another case depends on the locale.
        let is_special = |byte: &u8| b"*?[]\\".contains(byte) || ignores_case && !byte.is_ascii();
        let prefix = pattern.split(is_special).next().unwrap_or_default();
        let suffix = pattern.rsplit(is_special).next().unwrap_or_default();
        Self { prefix, suffix, is_whole: prefix.len() == pattern.len(), ignores_case }
    }

    /// Whether one of two texts starts with the other.
    fn start_alike(self, a: &[u8], b: &[u8]) -> bool {
        a.iter().zip(b).all(|(a, b)| self.is_same(a, b))
    }

    fn is_same(self, a: &u8, b: &u8) -> bool {
        a == b || self.ignores_case && a.eq_ignore_ascii_case(b)
    }

    /// False if no text matches both.
    pub(super) fn may_overlap(self, other: Ends<'_>) -> bool {
        let is_too_short = |whole: Ends<'_>, other: Ends<'_>| {
            whole.is_whole && whole.prefix.len() < other.prefix.len().max(other.suffix.len())
        };
        let mut backwards = self.suffix.iter().rev().zip(other.suffix.iter().rev());
        self.start_alike(self.prefix, other.prefix)
            && backwards.all(|(a, b)| self.is_same(a, b))
            && !is_too_short(self, other)
            && !is_too_short(other, self)
    }

    /// False if `path` does not match.
    pub(super) fn may_match(self, path: &[u8]) -> bool {
        self.may_overlap(Ends { prefix: path, suffix: path, is_whole: true, ..self })
    }

    /// False if neither `folder`, which has no slash at its end, nor a path below it matches.
    pub(super) fn may_match_within(self, folder: &[u8]) -> bool {
        self.start_alike(self.prefix, folder)
            && match self.prefix.get(folder.len()) {
                Some(&next) => next == b'/',
                None => !self.is_whole || self.prefix.len() == folder.len(),
            }
    }
}

/// The plain text that every match of a regular expression starts with. In the `basic` syntaxes
/// a `*` with nothing before it is plain.
pub(super) fn regex_prefix(regex: &[u8], is_basic: bool) -> Vec<u8> {
    let mut prefix = Vec::new();
    if regex.find_byteset(b"|\n").is_some() {
        return prefix;
    }
    for (start, atom) in atoms(regex) {
        match *atom {
            [b'^'] if start == 0 => {}
            [b'*'] if start == 0 && is_basic => prefix.push(b'*'),
            [b'\\', byte @ (b'.' | b'/')] => prefix.push(byte),
            [byte] if byte.is_ascii_alphanumeric() || b"/_-".contains(&byte) => prefix.push(byte),
            [.., last] => {
                // This may repeat the byte before it, also no times.
                prefix.truncate(prefix.len().saturating_sub(b"*?+{".contains(&last).into()));
                break;
            }
            [] => break,
        }
    }
    prefix
}
