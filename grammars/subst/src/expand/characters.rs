//! Text as characters. A byte that is not part of valid UTF-8 counts as one.

use crate::ast::LetterCase;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Character {
    Valid(char),
    Stray(u8),
}

impl Character {
    #[inline]
    pub(super) fn len(self) -> usize {
        match self {
            Self::Valid(character) => character.len_utf8(),
            Self::Stray(_) => 1,
        }
    }

    pub(super) fn write(self, out: &mut Vec<u8>) {
        match self {
            Self::Valid(valid) => out.extend(valid.encode_utf8(&mut [0; 4]).bytes()),
            Self::Stray(byte) => out.push(byte),
        }
    }

    /// As in C, a letter whose other case is several letters stays as it is.
    pub(super) fn in_case(self, case: LetterCase) -> Self {
        fn single(mut letters: impl ExactSizeIterator<Item = char>) -> Option<char> {
            if letters.len() == 1 { letters.next() } else { None }
        }
        let Self::Valid(letter) = self else { return self };
        let changed = match case {
            LetterCase::Upper => single(letter.to_uppercase()),
            LetterCase::Toggled if letter.is_lowercase() => single(letter.to_uppercase()),
            LetterCase::Lower | LetterCase::Toggled => letter.to_lowercase().next(),
        };
        changed.map_or(self, Self::Valid)
    }
}

/// The characters of some bytes.
#[derive(Clone, Copy)]
pub(super) struct Characters<'t>(pub(super) &'t [u8]);

impl Iterator for Characters<'_> {
    type Item = Character;

    #[inline]
    fn next(&mut self) -> Option<Character> {
        let stray = Character::Stray(*self.0.first()?);
        let character = bstr::decode_utf8(self.0).0.map_or(stray, Character::Valid);
        self.0 = &self.0[character.len()..];
        Some(character)
    }
}

impl DoubleEndedIterator for Characters<'_> {
    #[inline]
    fn next_back(&mut self) -> Option<Character> {
        let stray = Character::Stray(*self.0.last()?);
        let character = bstr::decode_last_utf8(self.0).0.map_or(stray, Character::Valid);
        self.0 = &self.0[..self.0.len() - character.len()];
        Some(character)
    }
}

pub(super) fn count(text: &[u8]) -> usize {
    text.utf8_chunks().map(|chunk| chunk.valid().chars().count() + chunk.invalid().len()).sum()
}

/// The length in bytes of the first `count` characters.
pub(super) fn width(text: &[u8], count: usize) -> usize {
    if text.is_ascii() {
        count.min(text.len())
    } else {
        Characters(text).take(count).map(Character::len).sum()
    }
}
