//! The value that a help text shows for an option.

use bstr::ByteSlice;
use chainl::nom::bytes::complete::tag;
use chainl::nom::character::complete::{one_of, space0};
use chainl::nom::combinator::{peek, recognize, verify};
use chainl::nom::multi::many0_count;
use chainl::prelude::*;

use super::lines::{names_end, word};
use crate::model::Arity;

/// `value = "=" [ run ] | [ ":" | "," ] bracketed-run | placeholder { placeholder } | names`
pub(super) fn value(input: Text<'_>) -> TextResult<'_, (Arity, &[u8])> {
    let attached = alt((
        preceded(tag("="), run).map(|run| match by_brackets(run) {
            // pytest writes `--debug=[FILE]`, and less `--pattern=[pattern]` for one that is required.
            (Arity::Optional, name) if is_capitals(name) && !name.contains(&b'|') => {
                (Arity::Optional, name)
            }
            // kubectl shows each default, and so tells its switches.
            (_, b"true" | b"false") => (Arity::Optional, &b"BOOL"[..]),
            _ => (Arity::Required, run.bytes()),
        }),
        tag("=").map(|_| (Arity::Required, &b"VALUE"[..])),
        preceded((opt(one_of(":,")), peek(one_of("[<"))), run).map(by_brackets),
    ));
    let spaced = terminated(placeholder.map(spaced_value), many0_count(placeholder));
    alt((attached, spaced, names.map(|names| (Arity::Required, names.bytes())))).parse(input)
}

/// `names = " " word " " word [ " " word ] gap`, as in `--arg a v   set $a to v`.
fn names(input: Text<'_>) -> TextResult<'_, Text<'_>> {
    let name =
        || verify(word, |word: &Text<'_>| word.first().is_some_and(|it| it.is_ascii_lowercase()));
    let more = || (tag(" "), name());
    let gap = peek((tag("  "), space0, word));
    delimited(tag(" "), recognize((name(), more(), opt(more()))), gap).parse(input)
}

fn spaced_value(run: Text<'_>) -> (Arity, &[u8]) {
    match run.bytes() {
        [b'[', b'=', ..] => by_brackets(run),
        // cobra writes `string[="x"]` for an optional value.
        text if text.contains_str("[=\"") && text[0].is_ascii_lowercase() => {
            (Arity::Optional, text.split_str("[").next().unwrap_or(text))
        }
        // click puts the choices for a required value in square brackets.
        text if text.contains(&b'|') => (Arity::Required, text),
        _ => by_brackets(run),
    }
}

pub(super) fn is_capitals(text: &[u8]) -> bool {
    text.len() > 1 && !text.iter().any(u8::is_ascii_lowercase)
}

fn by_brackets(run: Text<'_>) -> (Arity, &[u8]) {
    let text = run.bytes();
    match text.strip_suffix(b"...").unwrap_or(text) {
        [b'[', b'=', inner @ .., b']'] if !inner.is_empty() => (Arity::Optional, inner),
        // `[HOST:]PORT` and `[USER][:GROUP]` are required.
        [b'[', inner @ .., b']'] if !inner.is_empty() && is_balanced(inner) => {
            (Arity::Optional, inner)
        }
        _ => (Arity::Required, text),
    }
}

fn is_balanced(text: &[u8]) -> bool {
    let step = |depth: usize, byte: &u8| match byte {
        b'[' => Some(depth + 1),
        b']' => depth.checked_sub(1),
        _ => Some(depth),
    };
    text.iter().try_fold(0, step) == Some(0)
}

/// `placeholder = " " run`, if the run looks like one or nothing but a gap follows it.
pub(super) fn placeholder(input: Text<'_>) -> TextResult<'_, Text<'_>> {
    let (rest, run) = preceded(tag(" "), run).parse(input)?;
    let fits = match run.bytes() {
        [b'-' | b'|', ..] | b"/" | b":" | b".." => false,
        b"..." if rest.bytes().starts_with(b" -") => false,
        [b'(', choices @ ..] => choices.contains(&b'|'),
        [b'<' | b'[' | b'{', ..] => true,
        // `N [N ...]` and `X Y`, but not `A list`.
        [b'A'..=b'Z']
            if matches!(
                rest.bytes(),
                [b' ', b'[', ..] | [b' ', b'A'..=b'Z'] | [b' ', b'A'..=b'Z', b' ' | b',', ..]
            ) =>
        {
            true
        }
        text => is_capitals(text) || names_end(rest).is_ok(),
    };
    if fits { Ok((rest, run)) } else { input.mismatch() }
}

/// Text up to a blank or a `, ` that no bracket encloses.
pub(super) fn run(input: Text<'_>) -> TextResult<'_, Text<'_>> {
    // No placeholder is longer, and a bracket that is left open must not cost a whole line.
    const LONGEST: usize = 2000;
    let text = input.bytes();
    let mut depth = 0_usize;
    let length = (0..text.len().min(LONGEST)).take_while(|&at| {
        match text[at..] {
            [b'<' | b'[' | b'{', ..] => depth += 1,
            [b'>' | b']' | b'}', ..] => depth = depth.saturating_sub(1),
            [b'\t' | b'\r', ..] | [b' ', b' ', ..] => return false,
            [b' ', ..] | [b',' | b':'] | [b',', b' ', ..] | [b',' | b':', b'\r', ..] => {
                return depth > 0;
            }
            _ => {}
        }
        true
    });
    match length.count() {
        0 => input.mismatch(),
        length => Ok((input.advance(length), input.up_to(input.advance(length)))),
    }
}
