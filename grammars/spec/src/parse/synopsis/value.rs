//! The value of an option in a synopsis.

use chainl::prelude::*;

use super::{Input, Output, scan, word};
use crate::ast::Hint;
use crate::error;
use crate::name::means_options;
use crate::options::Arity;
use crate::parse::forms::hint_of;
use crate::parse::scan::{self as words, token_by, without_angles};

/// `value = attached-value | detached-value`, after a name that stands from `start` to `input`.
pub(super) fn value<'a>(
    start: Input<'a>,
    input: Input<'a>,
    name: &str,
) -> Output<'a, Option<Hint>> {
    let page = start.context();
    let described = page.described.borrow().get(name).copied();
    // The word after `--freeze|--thaw` goes with both. After `-o|--output` it is their value.
    let is_last_of_several = page.guesses
        && !page.is_in_brackets.get()
        && matches!(start.behind(), [.., b'!'..=b'~', b'|'])
        && !(matches!(start.behind(), [.., b' ' | b'|', b'-', _, b'|']) && name.starts_with("--"));
    let has_alias = page.guesses && scan::inner_bar(b'-', input.bytes(), true) > 0;
    let may_detach =
        !has_alias && described.map_or(!is_last_of_several, |arity| arity == Arity::Required);
    let is_apart = page.guesses && input.skip_trivia().bytes().starts_with(b"[=");
    let input = if is_apart { input.skip_trivia() } else { input };
    let detached = lexeme(given(described.is_some(), detached_value));
    let (rest, value) = opt(alt((attached_value, only_if(may_detach, detached)))).parse(input)?;
    // That tells how to read the second in `-o pid [-o pid ...]`.
    if page.guesses && page.is_in_brackets.get() && Arity::of(value.as_ref()) == Arity::Required {
        page.described.borrow_mut().entry(name.to_owned()).or_insert(Arity::Required);
    }
    Ok((rest, value))
}

/// `attached-value = "=" words | "[" [ "=" ] words "]"`
pub(super) fn attached_value(input: Input<'_>) -> Output<'_, Hint> {
    let guesses = input.context().guesses;
    if let Some(start) = input.strip_token("=") {
        let length = alternatives(start, words::word(start.bytes(), guesses));
        let words =
            token_by(move |_| length).or_fail(|_| error::invalid_hint(input.span_to(start)));
        return words.map(|words| hint_of(words, false)).parse(start);
    }
    let is_loose = guesses && input.bytes().starts_with(b"[=");
    let length =
        if input.first() == Some(b'[') { words::brackets(input.bytes(), is_loose) } else { 0 };
    let written = &input.bytes()[..length];
    let skip = if written.starts_with(b"[=") { 2 } else { 1 };
    if length <= skip + 1
        || !written.ends_with(b"]")
        || scan::has_bracketed_start(input.bytes(), false)
    {
        return input.mismatch();
    }
    Ok((input.advance(length), hint_of(input.advance(skip).up_to(input.advance(length - 1)), true)))
}

/// `detached-value = words`. Unless the option `is_described`, no ellipsis may follow.
fn detached_value(input: Input<'_>, is_described: bool) -> Output<'_, Hint> {
    let (text, guesses) = (input.bytes(), input.context().guesses);
    let is_list = input.first() == Some(b'{') && input.byte(1) != Some(b'-');
    let length = match if guesses { word::phrase(text) } else { 0 } {
        0 if is_list => words::brackets(text, false),
        0 => word::length(text, guesses),
        phrase => phrase,
    };
    let rest = input.advance(alternatives(input, length));
    let written = input.up_to(rest).to_str_lossy();
    // `[-o option]` shows a value, and `-v OPTIONS` does not.
    let is_plural = written.trim_end_matches('>').ends_with(['s', 'S']);
    let is_its_own = input.context().is_in_brackets.get() && written != "OPTIONS";
    let is_value =
        !means_options(without_angles(&written)) || (guesses && (is_its_own || !is_plural));
    match length > 0 && (is_described || (is_value && !scan::at_ellipsis(rest.bytes(), guesses))) {
        true => Ok((rest, hint_of(input.up_to(rest), false))),
        false => input.mismatch(),
    }
}

/// The length of a value with its alternatives, as in `<number>|all`. The first has `length` bytes.
fn alternatives(input: Input<'_>, mut length: usize) -> usize {
    while input.context().guesses
        && length > 0
        && let [b'|', next @ ..] = &input.bytes()[length..]
        && let more @ 1.. = word::length(next, true)
    {
        length += 1 + more;
    }
    length
}
