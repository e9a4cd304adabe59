//! Bracket expressions: `[a-z]`, `[![:digit:]]`.

use bstr::ByteSlice;

use crate::expand::characters::{Character, Characters};

pub(super) struct Bracket {
    is_negated: bool,
    members: Vec<Member>,
}

enum Member {
    Range(Character, Character),
    Class(fn(char) -> bool),
}

impl Bracket {
    /// Reads what follows a `[`, and gives the text after its `]`.
    pub(super) fn read(text: &[u8]) -> Option<(Self, &[u8])> {
        let is_negated = matches!(text.first(), Some(b'!' | b'^'));
        let mut rest = &text[is_negated.into()..];
        let mut members = Vec::new();
        loop {
            if let ([b']', after @ ..], false) = (rest, members.is_empty()) {
                return Some((Self { is_negated, members }, after));
            }
            let (member, after) = member(rest)?;
            members.push(member);
            rest = after;
        }
    }

    pub(super) fn len(&self) -> usize {
        self.members.len()
    }

    pub(super) fn contains(&self, character: Character) -> bool {
        let is_member = self.members.iter().any(|member| match (member, character) {
            (Member::Range(low, high), _) => (*low..=*high).contains(&character),
            (Member::Class(has), Character::Valid(character)) => has(character),
            (Member::Class(_), Character::Stray(_)) => false,
        });
        is_member != self.is_negated
    }
}

/// `member = "[:" name ":]" | element [ "-" element ]`
fn member(text: &[u8]) -> Option<(Member, &[u8])> {
    if let Some(inside) = text.strip_prefix(b"[:") {
        let (name, rest) = inside.split_at(inside.find_byteset(b":[]").unwrap_or(0));
        if let Some(rest) = rest.strip_prefix(b":]") {
            return Some((Member::Class(class(name)), rest));
        }
    }
    let (low, rest) = element(text)?;
    let (high, rest) = match rest {
        [b'-', after @ ..] if !after.starts_with(b"]") => element(after)?,
        _ => (low, rest),
    };
    Some((Member::Range(low, high), rest))
}

/// `element = "[." character ".]" | "[=" character "=]" | ["\"] character`
fn element(text: &[u8]) -> Option<(Character, &[u8])> {
    let split = |text| {
        let mut characters = Characters(text);
        characters.next().map(|first| (first, characters.0))
    };
    if let [b'[', mark @ (b'.' | b'='), inside @ ..] = text
        && let Some((character, rest)) = split(inside)
        && let Some(rest) = rest.strip_prefix(&[*mark, b']'])
    {
        return Some((character, rest));
    }
    split(text.strip_prefix(b"\\").unwrap_or(text))
}

fn class(name: &[u8]) -> fn(char) -> bool {
    match name {
        b"alnum" => char::is_alphanumeric,
        b"alpha" => |c| c.is_alphanumeric() && !c.is_ascii_digit(),
        b"ascii" => |c| c.is_ascii(),
        b"blank" => |c| is_space(c) && !matches!(c, '\n'..='\r' | '\u{2028}' | '\u{2029}'),
        b"cntrl" => char::is_control,
        b"digit" => |c| c.is_ascii_digit(),
        b"graph" => is_graphic,
        b"lower" => char::is_lowercase,
        b"print" => |c| !c.is_control(),
        b"punct" => |c| is_graphic(c) && !c.is_alphanumeric(),
        b"space" => is_space,
        b"upper" => char::is_uppercase,
        b"word" => |c| c.is_alphanumeric() || c == '_',
        b"xdigit" => |c| c.is_ascii_hexdigit(),
        _ => |_| false,
    }
}

/// To C, a space that does not break is no space.
fn is_space(character: char) -> bool {
    character.is_whitespace() && !matches!(character, '\u{85}' | '\u{a0}' | '\u{2007}' | '\u{202f}')
}

fn is_graphic(character: char) -> bool {
    !character.is_control() && !is_space(character)
}
