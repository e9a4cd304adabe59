//! Bracket expressions.

use chainl::prelude::*;

use super::{Checked, Pattern};
use crate::error;
use crate::scan::regex::{CLASSES, name_length};
use crate::scan::{character_length, count_characters};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Member {
    /// A character, by its first byte. Outside ASCII the order is the locale's, so more is no use.
    Character(u8),
    /// `[.x.]`, which may be an end of a range too.
    Collating(u8),
    /// A class or a range.
    Set,
}

/// `bracket-expression = "[" [ "^" ] member { member } "]"`, where the first member may be `]`.
pub(super) fn bracket_expression(input: Pattern<'_>) -> Checked<'_> {
    let later = preceded((not_ahead(token("]")), no_stray_hyphen), member);
    delimited((token("["), opt(token("^"))), (member, many0(later)), token("]"))
        .or_fail(|_| error::unclosed_bracket(input.token_span()))
        .try_build(|(first, others), at| match is_bare_class(first, &others) {
            true => Err(error::bare_class(at.read())),
            false => Ok(()),
        })
        .parse(input)
}

/// GNU sed refuses `[:space:]`, since that is never meant as a list of six characters.
fn is_bare_class(first: Member, others: &[Member]) -> bool {
    const COLON: Member = Member::Character(b':');
    first == COLON
        && others.last() == Some(&COLON)
        && others.iter().any(|member| *member != COLON)
        && others.iter().all(|member| matches!(member, Member::Character(_)))
}

/// A `-` that is neither the last member nor the last byte.
fn inner_hyphen(input: Pattern<'_>) -> Checked<'_, Span> {
    terminated(token("-"), not_ahead(alt((token("]").map(drop), end)))).parse(input)
}

/// Refuses a `-` that follows a range or a class, as in `[a-c-e]`.
fn no_stray_hyphen(input: Pattern<'_>) -> Checked<'_> {
    not_ahead(inner_hyphen).or_fail(|place| error::stray_hyphen(place.token_span())).parse(input)
}

/// `member = element [ "-" element ]`
fn member(input: Pattern<'_>) -> Checked<'_, Member> {
    (element, opt((inner_hyphen, element)))
        .try_build(|(first, range), at| {
            let Some((hyphen, last)) = range else { return Ok(first) };
            // sed ignores case by reading the whole pattern in capitals.
            let rank = |end| match end {
                Member::Set => Err(error::stray_hyphen(hyphen)),
                Member::Character(byte) | Member::Collating(byte) => {
                    Ok(if at.context().ignores_case { byte.to_ascii_uppercase() } else { byte })
                }
            };
            match (rank(first)?, rank(last)?) {
                (first, last) if first > last && last.is_ascii() => {
                    Err(error::backward_range(at.read(), at.context().ignores_case))
                }
                _ => Ok(Member::Set),
            }
        })
        .parse(input)
}

/// `element = "[:" name ":]" | "[." character ".]" | "[=" character "=]" | character`
fn element(input: Pattern<'_>) -> Checked<'_, Member> {
    match *input.bytes() {
        [] => input.mismatch(),
        [b'[', mark @ (b':' | b'.' | b'='), ..] => named(input, mark),
        [byte, ..] => {
            measured(character_length(input.bytes())).map(|_| Member::Character(byte)).parse(input)
        }
    }
}

/// `named = "[" mark name mark "]"`
fn named(input: Pattern<'_>, mark: u8) -> Checked<'_, Member> {
    let name = dispatch!(next_name(mark) { Some(length) => measured(length) });
    delimited(measured(2), name, measured(2))
        .or_fail(|_| error::unclosed_bracket(input.token_span()))
        .try_build(|name, _| match (mark, name.bytes()) {
            (b':', text) if CLASSES.iter().any(|class| class.as_bytes() == text) => Ok(Member::Set),
            (b':', _) => Err(error::unknown_class(name)),
            (_, text) if count_characters(text) != 1 => Err(error::unknown_element(name)),
            (b'.', text) => Ok(Member::Collating(text[0])),
            _ => Ok(Member::Set),
        })
        .parse(input)
}

fn next_name(input: &Pattern<'_>, mark: u8) -> Option<usize> {
    name_length(input.bytes(), mark)
}
