//! Whole characters. nom's `satisfy` and its kin take each byte of a text for a character, and
//! so see `é` as `Ã`. Like them, these skip no trivia.

use nom::Parser;

use crate::TextResult;
use crate::error::Error;
use crate::input::{Context, Sealed, Source, Text};

/// One character that passes `test`. Bytes that are not UTF-8 are no character.
///
/// ```
/// use chainl::lexical::char_if;
/// use chainl::prelude::*;
///
/// let parsed = chainl::parse("é", |input| char_if(char::is_lowercase).parse(input));
/// assert_eq!(parsed.into_result(), Ok('é'));
/// ```
#[doc(alias = "satisfy", alias = "none_of")]
#[inline]
pub fn char_if<'a, C: Context + 'a>(
    test: impl Fn(char) -> bool,
) -> impl Parser<Text<'a, C>, Output = char, Error = Error> {
    move |input: Text<'a, C>| match bstr::decode_utf8(input.bytes()) {
        (Some(character), length) if test(character) => Ok((input.advance(length), character)),
        _ => absent(input),
    }
}

/// One of `characters`. An error lists them.
#[doc(alias = "one_of")]
#[inline]
pub fn char_in<'a, C: Context + 'a>(
    characters: &'static str,
) -> impl Parser<Text<'a, C>, Output = char, Error = Error> {
    move |input: Text<'a, C>| {
        char_if(|found| characters.contains(found)).parse_complete(input).inspect_err(|_| {
            input.tracker().expect(input.index(), crate::tracker::Expected::Chars(characters));
        })
    }
}

/// Any one character.
///
/// # Errors
/// Absent at the end, and at bytes that are not UTF-8.
#[doc(alias = "anychar")]
#[inline]
pub fn any_char<C: Context>(input: Text<'_, C>) -> TextResult<'_, char, C> {
    char_if(|_| true).parse_complete(input).or_else(|_| input.expected_here("a character"))
}

/// One or more characters that pass `test`.
#[doc(alias = "take_while1")]
#[inline]
pub fn chars_while<'a, C: Context + 'a>(
    test: impl Fn(char) -> bool,
) -> impl Parser<Text<'a, C>, Output = &'a str, Error = Error> {
    move |input: Text<'a, C>| {
        let rest = skip_chars(input, &test);
        match input.up_to(rest).as_utf8() {
            None | Some("") => absent(input),
            Some(text) => Ok((rest, text)),
        }
    }
}

#[inline]
pub(super) fn skip_chars<C>(mut input: Text<'_, C>, test: impl Fn(char) -> bool) -> Text<'_, C> {
    while let (Some(character), length) = bstr::decode_utf8(input.bytes())
        && test(character)
    {
        input = input.advance(length);
    }
    input
}

fn absent<O, C: Context>(input: Text<'_, C>) -> TextResult<'_, O, C> {
    input.tracker().reach(input.index());
    input.mismatch()
}
