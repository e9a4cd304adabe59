//! An entry of an `Options:` section.

use bstr::ByteSlice;
use chainl::Context;
use chainl::nom::bytes::complete::tag;
use chainl::nom::character::complete::{one_of, space0, space1};
use chainl::nom::combinator::{recognize, rest};
use chainl::nom::multi::many0_count;
use chainl::prelude::*;
use chainl::text::ByteSet;
use rustc_hash::FxHashMap;

use super::forms::{hint_of, one_line};
use super::scan::{self, token_by};
use super::{lines, readable};
use crate::ast::{Description, Hint};
use crate::error;
use crate::options::Arity;

/// The bytes of an option's name after its dashes.
static NAME: ByteSet = ByteSet::except(b" \t\r\n,=[]<>|/");

/// `description = spelling { separator spelling } [ text ]`, on all of the input.
pub(super) fn description<C: Context>(input: Text<'_, C>) -> TextResult<'_, Description, C> {
    let text_start = input.advance(lines::gap(input.bytes()));
    let separator = alt((recognize((space0, one_of(",|/"), space0)), space1));
    let spellings = preceded(readable_start, separated_list1(separator, spelling));
    let (unread, spellings) = commit(spellings).parse(input.up_to(text_start))?;
    let text = input.advance(unread.position() - input.position());
    if !matches!(unread.bytes().trim_ascii(), b"" | b"," | b":") {
        input.report(error::close_description(text.up_to(text.advance(1)).span()));
    }
    let (after, text) = rest.map(one_line).parse(text)?;
    let text = text.trim_start_matches([',', ':', ' ']).to_owned();
    let names = spellings.iter().flat_map(|(names, _)| names.clone()).collect();
    let value = spellings.into_iter().rev().find_map(|(_, value)| value);
    let default = value.as_ref().and_then(|_| default_in(&text)).map(str::to_owned);
    Ok((after, Description { span: input.span(), names, value, text, default }))
}

/// A description may have any punctuation, and a name may not.
fn readable_start<C: Context>(input: Text<'_, C>) -> TextResult<'_, (), C> {
    readable(input.up_to(input.skip_while(&NAME))).map(|_| (input, ()))
}

/// `spelling = ( "--[no-]" | "--" | "-" ) name [ value ]`
fn spelling<C: Context>(input: Text<'_, C>) -> TextResult<'_, (Vec<String>, Option<Hint>), C> {
    let dashes = alt((tag("--[no-]"), tag("--"), tag("-")));
    let name = token_by(|text| NAME.run(text.strip_suffix(b":").unwrap_or(text)));
    let names = (dashes, name).map(|(dashes, name): (Text<'_, C>, Text<'_, C>)| {
        let name = name.to_str_lossy();
        match (dashes.bytes(), name.trim_end_matches("...")) {
            (b"--[no-]", name) => vec![format!("--{name}"), format!("--no-{name}")],
            (dashes, name) => vec![format!("{}{name}", dashes.as_bstr())],
        }
    });
    (label("an option", names), opt(value)).parse(input)
}

/// `value = "[=" word "]" | ( "=" | " " | ) word { " " word }`, where a word after a space is no sentence.
fn value<C: Context>(input: Text<'_, C>) -> TextResult<'_, Hint, C> {
    let optional = delimited(tag("[="), token_by(|text| scan::word(text, true)), tag("]"));
    let attached =
        alt((preceded(tag("="), token_by(word)), preceded(ahead(tag("<")), token_by(word))));
    let detached = |input| {
        let (rest, word) = preceded(tag(" "), token_by(word)).parse(input)?;
        if is_placeholder(word.bytes(), rest.bytes()) { Ok((rest, word)) } else { input.mismatch() }
    };
    let required = terminated(alt((attached, detached)), many0_count(detached));
    alt((optional.map(|word| hint_of(word, true)), required.map(|word| hint_of(word, false))))
        .parse(input)
}

/// The length of a placeholder: up to white space or `, -`, outside angle brackets.
fn word(text: &[u8]) -> usize {
    let mut length = 0;
    while !matches!(text[length..], [] | [..=b' ', ..] | [b','] | [b',', b' ' | b'-', ..]) {
        length += scan::placeholder(&text[length..]).unwrap_or(1);
    }
    length
}

/// Whether a word after an option is marked as a placeholder, or else is the last before a name.
fn is_placeholder(word: &[u8], rest: &[u8]) -> bool {
    let is_marked = word.contains(&b'<')
        || (!word.iter().any(u8::is_ascii_lowercase)
            && (word.len() > 1 || !rest.iter().take(4).any(u8::is_ascii_lowercase)));
    let is_last = matches!(rest, [] | [b',', ..] | [b' ', b'-' | b'|', ..]);
    !matches!(word, [b'-' | b'|' | b'/', ..]) && (is_marked || is_last)
}

/// The `x` of `[default: x]`, which may hold brackets of its own.
fn default_in(text: &str) -> Option<&str> {
    const OPENER: &str = "[default: ";
    let value = &text[text.to_ascii_lowercase().find(OPENER)? + OPENER.len()..];
    let mut depth = 0;
    let closes = |character| {
        depth += i64::from(character == '[') - i64::from(character == ']');
        depth < 0
    };
    Some(&value[..value.find(closes).or_else(|| value.rfind(']'))?])
}

/// Notes whether the names in a description take a value. Of two descriptions the first counts.
pub(super) fn note_arity(described: &Description, arities: &mut FxHashMap<String, Arity>) {
    let arity = Arity::of(described.value.as_ref());
    for name in &described.names {
        arities.entry(name.clone()).or_insert(arity);
    }
}
