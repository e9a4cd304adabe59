//! Leaves for the inside of a token, such as a shell word. They skip no trivia, and see through the
//! line continuations of the [`Context`].

use std::borrow::Cow;

use nom::Parser;

use super::inline::{Inline, run_inline};
use crate::TextResult;
use crate::error::Error;
use crate::input::{Context, Rules, Sealed, Source, Text, TextUnder};
use crate::span::{Span, Spanned};
use crate::text::ByteSet;
use crate::tracker::Expected;

/// Like [`token`](super::token), but `text` must stand right here, and may be the start of a longer
/// word. Only line continuations may come before it or within it.
///
/// ```
/// use chainl::lexical::Lexicon;
/// use chainl::prelude::*;
/// use chainl::text::ByteSet;
/// use chainl::{Context, Language};
///
/// #[derive(Clone)]
/// struct Make;
///
/// impl Context for Make {
///     const LEXICON: Lexicon = Lexicon::new().with_splices(&["\\\n"]);
/// }
///
/// fn variable(input: Text<'_, Make>) -> TextResult<'_, Vec<u8>, Make> {
///     let name = adjacent_run(&ByteSet::LETTERS).map(|name| name.into_owned());
///     delimited((token("$"), adjacent("(")), name, adjacent(")")).parse(input)
/// }
/// let make = Language::new(Make);
/// assert_eq!(make.parse("$\\\n(C\\\nC)", variable).into_result(), Ok(b"CC".to_vec()));
/// assert!(make.parse("$ (CC)", variable).has_errors());
/// ```
#[inline]
pub fn adjacent<I: Source>(
    text: &'static str,
) -> impl Parser<I, Output = Span, Error = Error> + Copy {
    Inline(
        #[inline(always)]
        move |input: I| match input.strip_adjacent(text) {
            Some((start, rest)) => Ok((rest, start.span_to(rest))),
            None => {
                input.tracker().expect(input.index(), Expected::Token(text));
                input.mismatch()
            }
        },
    )
}

/// Like [`symbol`](super::symbol), for tokens that are [`adjacent`].
#[inline]
pub fn adjacent_symbol<I: Source, V: Copy>(
    table: &[(&'static str, V)],
) -> impl Parser<I, Output = Spanned<V>, Error = Error> + Copy {
    Inline(
        #[inline(always)]
        move |input: I| {
            let mut found: Option<((I, I), V)> = None;
            for &(text, value) in table {
                if let Some((start, rest)) = input.strip_adjacent(text)
                    && found.is_none_or(|((_, shorter), _)| shorter.index() < rest.index())
                {
                    found = Some(((start, rest), value));
                }
            }
            match found {
                Some(((start, rest), value)) => {
                    Ok((rest, Spanned::new(value, start.span_to(rest))))
                }
                None => {
                    let tokens = table.iter().map(|(text, _)| Expected::Token(text));
                    input.tracker().expect_all(input.index(), tokens);
                    input.mismatch()
                }
            }
        },
    )
}

/// Like [`run_of`](super::run_of), for bytes that are [`adjacent`]. It gives them without the line
/// continuations, and copies them only if there is one. `set` must not hold a byte that starts one.
#[inline]
pub fn adjacent_run<'a, C: Context + 'a, R: Rules<C>>(
    set: &ByteSet,
) -> impl Parser<TextUnder<'a, C, R>, Output = Cow<'a, [u8]>, Error = Error> + Copy {
    Inline(
        #[inline(always)]
        move |input: TextUnder<'a, C, R>| {
            let start = input.skip_splices();
            let rest = start.skip_while(set);
            let text = start.up_to(rest).bytes();
            if text.is_empty() {
                input.tracker().reach(input.index());
                return input.mismatch();
            }
            match rest.skip_splices().position() == rest.position() {
                true => Ok((rest, text.into())),
                false => Ok(run_across_lines(start, set)),
            }
        },
    )
}

#[cold]
fn run_across_lines<'a, C: Context, R: Rules<C>>(
    start: TextUnder<'a, C, R>,
    set: &ByteSet,
) -> (TextUnder<'a, C, R>, Cow<'a, [u8]>) {
    let mut rest = start;
    while let next = rest.skip_splices()
        && next.first().is_some_and(|byte| set.contains(byte))
    {
        rest = next.skip_while(set);
    }
    (rest, start.up_to(rest).joined())
}

/// The next `length` bytes, or all that is left if that is less. It is for a token that a scanner
/// has measured, in the key of a [`dispatch!`](crate::dispatch).
#[inline]
pub fn measured<'a, C: Context + 'a, R: Rules<C>>(
    length: usize,
) -> impl Parser<TextUnder<'a, C, R>, Output = TextUnder<'a, C, R>, Error = Error> + Copy {
    Inline(
        #[inline(always)]
        move |input: TextUnder<'a, C, R>| {
            let rest = input.advance(length);
            Ok((rest, input.up_to(rest)))
        },
    )
}

/// Reads nothing, and is absent if trivia comes next. Put it before any parser that must stand
/// right here: `(token("."), no_trivia, identifier)`.
///
/// # Errors
/// Absent at white space or a comment.
#[inline]
pub fn no_trivia<C: Context>(input: Text<'_, C>) -> TextResult<'_, (), C> {
    let here = input.skip_splices();
    match here.skip_trivia().position() == here.position() {
        true => Ok((input, ())),
        false => here.expected_here("no space"),
    }
}

/// Runs a `parser` that reads by other [`Rules`] than the parser around it. Their types say which.
#[inline]
pub fn under<'a, C: Context + 'a, Outer: Rules<C>, Inner: Rules<C>, P>(
    mut parser: P,
) -> impl Parser<TextUnder<'a, C, Outer>, Output = P::Output, Error = Error>
where
    P: Parser<TextUnder<'a, C, Inner>, Error = Error>,
{
    Inline(
        #[inline(always)]
        move |input: TextUnder<'a, C, Outer>| {
            let (rest, value) = run_inline(&mut parser, input.under())?;
            Ok((rest.under(), value))
        },
    )
}
