//! Names and free text.

use unicode_ident::{is_xid_continue, is_xid_start};

use super::character::skip_chars;
use crate::TextResult;
use crate::input::{Context, Source, Text};

/// A word that is not reserved and does not start with a digit. Its letters may be of any script,
/// and the [`Lexicon`](super::Lexicon) may allow more bytes in it.
///
/// If the parse fails right after a name that looks like a reserved word, the error says so.
///
/// ```
/// use chainl::lexical::identifier;
/// use chainl::prelude::*;
///
/// let parsed = chainl::parse(" größe_2", |input| identifier.map(String::from).parse(input));
/// assert_eq!(parsed.into_result().as_deref(), Ok("größe_2"));
/// ```
///
/// # Errors
/// Absent at anything else.
#[inline]
pub fn identifier<C: Context>(input: Text<'_, C>) -> TextResult<'_, &str, C> {
    let (start, lexicon) = (input.skip_trivia(), &C::LEXICON);
    let is_plain = |byte: &&u8| byte.is_ascii() && lexicon.is_in_word(**byte);
    let mut rest = start.advance(start.bytes().iter().take_while(is_plain).count());
    if rest.first().is_some_and(|next| !next.is_ascii()) {
        rest = skip_chars(rest, |next| match u8::try_from(next) {
            Ok(ascii @ ..0x80) => lexicon.is_in_word(ascii),
            _ => is_xid_continue(next),
        });
    }
    let can_start = |first: char| match first.is_ascii() {
        true => !first.is_ascii_digit(),
        false => is_xid_start(first),
    };
    match start.up_to(rest).as_utf8() {
        Some(name) if name.starts_with(can_start) && !lexicon.is_reserved(name.as_bytes()) => {
            Ok((rest, name))
        }
        _ => start.expected_here("a name"),
    }
}

/// The rest of the line, without the blanks around it. It may be empty. A comment ends it, if white
/// space comes before the comment, so `colour=#fff` keeps its value.
///
/// ```
/// use chainl::lexical::rest_of_line;
/// use chainl::prelude::*;
///
/// let parsed = chainl::parse("title = Hello, world \r\n", |input| {
///     let value = rest_of_line.map(|text: Text<'_>| text.to_str_lossy().into_owned());
///     preceded((token("title"), token("=")), value).parse(input)
/// });
/// assert_eq!(parsed.into_result().as_deref(), Ok("Hello, world"));
/// ```
///
/// # Errors
/// Never.
pub fn rest_of_line<C: Context>(input: Text<'_, C>) -> TextResult<'_, Text<'_, C>, C> {
    let text = input.bytes();
    let ends_at = |&at: &usize| {
        let before = text[..at].last().or(input.behind().last());
        let is_after_blank = before.is_none_or(u8::is_ascii_whitespace);
        text[at] == b'\n' || is_after_blank && C::LEXICON.comment_at(&text[at..]).is_some()
    };
    let line = text[..(0..text.len()).find(ends_at).unwrap_or(text.len())].trim_ascii_end();
    let rest = input.advance(line.len());
    Ok((rest, input.advance(line.len() - line.trim_ascii_start().len()).up_to(rest)))
}
