//! Whether gawk can compile the pattern of a regex constant.

use std::ops::Range;

use bstr::ByteSlice;

use super::{escaped, string};
use crate::options::Dialect;

const MOST_REPEATS: u32 = 32767;

#[rustfmt::skip]
pub(crate) const CLASSES: &[&str] = &[
    "alnum", "alpha", "blank", "cntrl", "digit", "graph", "lower", "print", "punct", "space",
    "upper", "xdigit",
];

/// What is wrong with a pattern.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Flaw {
    OpenGroup,
    OpenBracket,
    LastBackslash,
    NothingToRepeat,
    Interval,
    TooManyRepeats,
    Range,
    Class,
    Collation,
    /// A range of bytes that are no characters in UTF-8. gawk takes it in the C locale.
    ByteRange,
    /// `[:alpha:]` without the outer brackets. gawk takes it.
    BareClass,
}

type Found = (Flaw, Range<usize>);

/// The flaw that gawk refuses `pattern` for, or else one that it lets pass.
pub(crate) fn flaw(pattern: &[u8], dialect: Dialect) -> Option<Found> {
    let (text, mut starts) = decode(pattern, dialect);
    starts.push(pattern.len());
    let mut reader = Reader { text: &text, at: 0, dialect, doubt: None };
    let (flaw, range) = reader.pattern().err().or(reader.doubt)?;
    Some((flaw, starts[range.start]..starts[range.end.min(text.len())]))
}

/// The pattern as the regex compiler gets it, and where each byte of that was written. gawk decodes
/// escapes first, so `\050` opens a group.
fn decode(pattern: &[u8], dialect: Dialect) -> (Vec<u8>, Vec<usize>) {
    let (mut text, mut starts, mut at) = (Vec::new(), Vec::new(), 0);
    while let rest @ [first, ..] = &pattern[at..] {
        let quoted = escaped(rest).filter(|_| *first == b'\\');
        let (bytes, length): (&[u8], _) = match (quoted, string::escape(rest, dialect)) {
            (None, _) => (&[*first], 1),
            (Some((b'\n', length)), _) => (&[], length),
            (Some((letter @ (b'8' | b'9' | b'x'), length)), None) => (&[letter], length),
            (Some((letter, length)), None) => (&[b'\\', letter], length),
            (_, Some((byte, length))) => (&[byte], length),
        };
        text.extend(bytes);
        starts.resize(text.len(), at);
        at += length;
    }
    (text, starts)
}

struct Reader<'p> {
    text: &'p [u8],
    at: usize,
    dialect: Dialect,
    doubt: Option<Found>,
}

/// A member of a bracket expression.
#[derive(Clone, Copy)]
enum Member {
    Character(char),
    Byte(u8),
    Class,
}

impl<'p> Reader<'p> {
    fn rest(&self) -> &'p [u8] {
        &self.text[self.at..]
    }

    fn take(&mut self, wanted: u8) -> bool {
        let is_next = self.rest().first() == Some(&wanted);
        self.at += usize::from(is_next);
        is_next
    }

    fn pattern(&mut self) -> Result<(), Found> {
        let (mut groups, mut can_repeat, mut has_atom) = (Vec::new(), false, false);
        let is_gnu = self.dialect == Dialect::Gnu;
        while let [byte, after @ ..] = self.rest() {
            let start = self.at;
            self.at += 1;
            match byte {
                b'(' => groups.push(start),
                b')' => drop(groups.pop()),
                b'[' => self.brackets(start)?,
                b'*' | b'+' | b'?' | b'{' if !can_repeat && !is_gnu => {
                    return Err((Flaw::NothingToRepeat, start..self.at));
                }
                b'{' if can_repeat => self.interval(start)?,
                // After an anchor only gawk's second matcher sees an interval, and checks its size.
                b'{' if has_atom => {
                    if let too_many @ Err((Flaw::TooManyRepeats, _)) = self.interval(start) {
                        return too_many;
                    }
                }
                b'\\' if after.is_empty() => return Err((Flaw::LastBackslash, start..self.at)),
                b'\\' => self.at += 1,
                _ => {}
            }
            can_repeat = match self.text[start..self.at] {
                [b'(' | b'|' | b'^' | b'$'] => false,
                [b'\\', b'<' | b'>' | b'y' | b'B' | b'`' | b'\''] => !is_gnu,
                _ => true,
            };
            has_atom = can_repeat || has_atom && !matches!(byte, b'(' | b'|');
        }
        groups.pop().map_or(Ok(()), |start| Err((Flaw::OpenGroup, start..start + 1)))
    }

    /// Checks what follows a `{`. Unless that is only digits and commas, the `{` is a character.
    fn interval(&mut self, start: usize) -> Result<(), Found> {
        let least = self.count();
        let has_comma = self.take(b',');
        let most = if has_comma { self.count() } else { least };
        let flaw = if self.take(b',') {
            Flaw::Interval
        } else if !self.take(b'}') {
            return Ok(());
        } else if least.is_none() && !has_comma || most.is_some() && least > most {
            Flaw::Interval
        } else if most.or(least) > Some(MOST_REPEATS) {
            Flaw::TooManyRepeats
        } else {
            return Ok(());
        };
        Err((flaw, start..self.at))
    }

    fn count(&mut self) -> Option<u32> {
        let mut count = None;
        while let [digit @ b'0'..=b'9', ..] = self.rest() {
            count = Some((count.unwrap_or(0) * 10 + u32::from(digit - b'0')).min(MOST_REPEATS + 1));
            self.at += 1;
        }
        count
    }

    fn brackets(&mut self, opener: usize) -> Result<(), Found> {
        self.take(b'^');
        let first = self.at;
        while self.at == first || !self.take(b']') {
            let start = self.at;
            if start > first && self.starts_range() {
                return Err((Flaw::Range, start..start + 1));
            }
            let low = self.member(opener)?;
            if self.starts_range() {
                self.at += 1;
                let high = self.member(opener)?;
                self.range(low, high, start)?;
            }
        }
        if let [b'[', b':', name @ .., b':', b']'] = &self.text[opener..self.at]
            && CLASSES.iter().any(|class| class.as_bytes() == name)
        {
            self.doubt = Some((Flaw::BareClass, opener..self.at));
        }
        Ok(())
    }

    fn starts_range(&self) -> bool {
        matches!(self.rest(), [b'-', next, ..] if *next != b']') && !self.rest().starts_with(b"---")
    }

    fn range(&mut self, low: Member, high: Member, start: usize) -> Result<(), Found> {
        let code = |member| match member {
            Member::Character(character) => Some(u32::from(character)),
            Member::Byte(byte) => Some(u32::from(byte)),
            Member::Class => None,
        };
        if code(low).zip(code(high)).is_none_or(|(low, high)| low > high) {
            return Err((Flaw::Range, start..self.at));
        }
        if matches!((low, high), (Member::Byte(_), _) | (_, Member::Byte(_))) {
            self.doubt = Some((Flaw::ByteRange, start..self.at));
        }
        Ok(())
    }

    fn member(&mut self, opener: usize) -> Result<Member, Found> {
        let (start, open) = (self.at, (Flaw::OpenBracket, opener..opener + 1));
        if let [b'[', mark @ (b':' | b'.' | b'='), inside @ ..] = self.rest() {
            let name = &inside[..inside.find([*mark, b']']).ok_or(open)?];
            self.at += name.len() + 4;
            return match (mark, name) {
                (b':', _) if CLASSES.iter().any(|it| it.as_bytes() == name) => Ok(Member::Class),
                (b':', _) => Err((Flaw::Class, start..self.at)),
                (b'.', [only]) => Ok(Member::Character(char::from(*only))),
                (_, [_]) => Ok(Member::Class),
                _ => Err((Flaw::Collation, start..self.at)),
            };
        }
        // As in the first awk, three dashes stand for one.
        if self.rest().starts_with(b"---") {
            self.at += 3;
            return Ok(Member::Character('-'));
        }
        self.take(b'\\');
        let byte = *self.rest().first().ok_or(open)?;
        let (character, length) = bstr::decode_utf8(self.rest());
        self.at += if character.is_some() { length } else { 1 };
        Ok(character.map_or(Member::Byte(byte), Member::Character))
    }
}
