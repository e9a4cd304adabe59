//! The grammar of dotenv files. The end of a value is found first, and its substitutions are read
//! afterwards, so that a lost `}` cannot take the next lines with it.

use chainl::arena;
use chainl::nom::combinator::{consumed, rest};

use super::prelude::*;
use super::scan::dotenv::*;
use super::standalone::{Alone, AloneResult, Standalone};
use super::word::{word_in, word_of};
use crate::codes;
use crate::dotenv::Entry;
use crate::error::dotenv as error;

/// `file = gap { entry gap }`
pub(crate) fn file<'a>() -> impl Production<Text<'a, Standalone<'a>>, &'a [Entry<'a>]> {
    let entries = series_or(terminated(entry.map(Some), gap), skip_line)
        .gather(|entries, at| at.nodes(&Vec::from_iter(entries.iter().flatten().copied())));
    under(preceded(gap, entries))
}

/// Reports a fault, and goes on after the line that it is on.
fn skip_line<'a>(
    start: Alone<'a>,
    bad: BadItem<'_, Alone<'a>, Option<Entry<'a>>>,
) -> AloneResult<'a, Option<Entry<'a>>> {
    start.report(match bad.diagnostic.code() == codes::UNCLOSED && ends_in_escaped_quote(start) {
        true => bad.diagnostic.with_help(error::FOR_A_LAST_BACKSLASH),
        false => bad.diagnostic,
    });
    let read = bad.place.position() - start.position();
    (measured(read), rest_of_any_line, gap).map(|_| None).parse(start)
}

/// `entry = [ "export" blanks ] key [ blanks "=" blanks value ]`, up to a comment or the line's end.
fn entry(input: Alone<'_>) -> AloneResult<'_, Entry<'_>> {
    let (rest, (export, key)) = (opt(export), key).parse(input)?;
    let alone = at_end_of_entry.build(|(), at| {
        // To a shell, `export KEY` is whole.
        if export.is_none() {
            at.report(error::key_alone(key.value, key.span));
        }
        None
    });
    let missing = |place: Alone<'_>| {
        error::missing_equals(key.value, stray_at(place).bytes(), stray_at(place).span())
    };
    let equals = (blanks, adjacent("=")).or_fail(missing);
    let (rest, value) = alt((alone, preceded((equals, blanks), value).map(Some))).parse(rest)?;
    Ok((rest, Entry { span: input.span_to(rest), key: key.value, key_span: key.span, value }))
}

/// `key = (letter | "_") { letter | digit | "_" | "." | "-" }`
fn key(input: Alone<'_>) -> AloneResult<'_, Spanned<&str>> {
    key_text
        .try_build(|text, at| match text.as_utf8().filter(|key| is_key(key.as_bytes())) {
            Some(key) if is_name(key.as_bytes()) => Ok(Spanned::new(key, at.span())),
            Some(key) => {
                at.report(error::unreadable_key(key, at.span()));
                Ok(Spanned::new(key, at.span()))
            }
            None => Err(error::bad_key(text.bytes(), at.span())),
        })
        .parse(input)
}

/// `value = quoted | bare`
fn value(input: Alone<'_>) -> AloneResult<'_, Word<'_>> {
    dispatch!(next_byte { b'\'' | b'"' => quoted, _ => bare }).parse(input)
}

/// `bare = text`, up to a comment or the line's end, without the blanks before that.
fn bare(input: Alone<'_>) -> AloneResult<'_, Word<'_>> {
    let text = bare_text.build(|text, at| {
        if let Some((lookalike, plain)) = lookalike_in(text) {
            at.report(error::typographic(lookalike.bytes(), plain, lookalike.span()));
        }
        text
    });
    text.and_then(given(Escapes::Bare, substitutions)).parse(input)
}

/// `quoted = quotes { quotes | "\'" }`, which is how a shell writes `'it'\''s'`.
fn quoted(input: Alone<'_>) -> AloneResult<'_, Word<'_>> {
    let apostrophe = adjacent("\\'").map(|span| Part::Escape(Escape { span, text: "'".into() }));
    let all =
        gather(alt((single_quotes, double_quotes, apostrophe)), |parts| word_of(parts, input));
    let (rest, (text, word)) = consumed(all).parse(input)?;
    let stray = |place| {
        error::after_quote(character_at(input).span(), has_line_end(text), stray_at(place).span())
    };
    at_end_of_entry.or_fail(stray).map(|()| word).parse(rest)
}

/// `single_quotes = "'" text "'"`
fn single_quotes(input: Alone<'_>) -> AloneResult<'_, Part<'_>> {
    enclosed("'", until_closing_apostrophe, "'")
        .build(|(_, text), at| {
            let text = match may_have_escapes(text) {
                true => at.nodes(&decoded(text, Escapes::Single).0),
                false => text.bytes(),
            };
            Part::SingleQuoted(SingleQuoted { span: at.span(), text: text.into() })
        })
        .parse(input)
}

/// `double_quotes = '"' substitutions '"'`
fn double_quotes(input: Alone<'_>) -> AloneResult<'_, Part<'_>> {
    enclosed("\"", given(b'"', until_unescaped), "\"")
        .map(|(_, text)| text)
        .and_then(given(Escapes::Double, substitutions))
        .build(|word, at| {
            Part::DoubleQuoted(DoubleQuoted { span: at.span(), parts: at.nodes(word.parts()) })
        })
        .parse(input)
}

/// All of `input` as a plain template, once its `escapes` are decoded.
fn substitutions<'a>(input: Alone<'a>, escapes: Escapes) -> AloneResult<'a, Word<'a>> {
    let template = || given(&Mode::PLAIN, word_in);
    let decoded = rest.map(|text: Text<'a, _>| {
        let (text, origin) = decoded(text.under(), escapes);
        Derived::new(text, origin)
    });
    match may_have_escapes(input) {
        true => under(arena::inside(decoded, under(template()))).parse(input),
        false => template().parse(input),
    }
}
