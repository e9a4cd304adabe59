//! Single tokens.

use nom::Parser;

use super::dispatch::no_arm;
use super::inline::Inline;
use crate::error::{self, Error};
use crate::input::{Args, Argument, Lookahead, Source};
use crate::input::{Sealed, Text};
use crate::span::{Span, Spanned};
use crate::text::ByteSet;
use crate::tracker::Expected;
use crate::{ArgsResult, ParseResult};

/// One exact token, after any trivia. It gives the token's span.
#[inline]
pub fn token<I: Source>(text: &'static str) -> impl Parser<I, Output = Span, Error = Error> + Copy {
    Inline(
        #[inline(always)]
        move |input: I| {
            let next @ Lookahead { start, .. } = input.look_ahead();
            if next.may_be(text)
                && let Some(rest) = start.strip_token(text)
            {
                return Ok((rest, start.span_to(rest)));
            }
            start.tracker().expect(start.index(), Expected::Token(text));
            start.mismatch()
        },
    )
}

/// The longest of several tokens. It gives the one that was found.
#[inline]
pub fn keyword<I: Source>(
    spellings: &'static [&'static str],
) -> impl Parser<I, Output = Spanned<&'static str>, Error = Error> + Copy {
    Inline(
        #[inline(always)]
        move |input: I| {
            let next @ Lookahead { start, .. } = input.look_ahead();
            if let Some(found) = longest(next, spellings.iter().map(|&text| (text, text))) {
                return Ok(found);
            }
            start.tracker().expect(start.index(), Expected::Tokens(spellings));
            start.mismatch()
        },
    )
}

/// The longest token of a table. It gives the value beside it.
///
/// ```
/// use chainl::prelude::*;
///
/// fn sign(input: Text<'_>) -> TextResult<'_, i8> {
///     symbol(&[("+", 1), ("-", -1)]).map(|sign| sign.value).parse(input)
/// }
/// assert_eq!(chainl::parse(" -", sign).tree(), Some(&-1));
/// ```
#[inline]
pub fn symbol<I: Source, V: Copy>(
    table: &[(&'static str, V)],
) -> impl Parser<I, Output = Spanned<V>, Error = Error> + Copy {
    Inline(
        #[inline(always)]
        move |input: I| {
            let next @ Lookahead { start, .. } = input.look_ahead();
            if let Some(found) = longest(next, table.iter().copied()) {
                return Ok(found);
            }
            let tokens = table.iter().map(|(text, _)| Expected::Token(text));
            start.tracker().expect_all(start.index(), tokens);
            start.mismatch()
        },
    )
}

#[inline(always)]
fn longest<I: Source, V>(
    next: Lookahead<I>,
    table: impl Iterator<Item = (&'static str, V)> + Clone,
) -> Option<(I, Spanned<V>)> {
    // For a constant table this is a few comparisons of one byte.
    if !table.clone().any(|(text, _)| next.may_be(text)) {
        return None;
    }
    let start = next.start;
    let mut best: Option<(I, V)> = None;
    for (text, value) in table {
        if next.may_be(text)
            && let Some(rest) = start.strip_token(text)
            && best.as_ref().is_none_or(|(shorter, _)| shorter.index() < rest.index())
        {
            best = Some((rest, value));
        }
    }
    best.map(|(rest, value)| (rest, Spanned::new(value, start.span_to(rest))))
}

/// Makes a token of one of nom's parsers, by skipping trivia before it. Once it is read, what
/// could have made it longer, such as a number's `.`, is left out of errors.
#[inline]
pub fn lexeme<I: Source, P: Parser<I, Error = Error>>(
    mut parser: P,
) -> impl Parser<I, Output = P::Output, Error = Error> {
    Inline(
        #[inline(always)]
        move |input: I| {
            let (start, before) = (input.skip_trivia(), input.tracker().frontier());
            let (rest, value) = parser.parse_complete(start)?;
            if rest.index() > start.index() {
                start.tracker().forget(before, start.index());
            }
            Ok((rest, value))
        },
    )
}

/// Reads a `word`, and gives the value beside it in `table`. Any other word is broken, and the
/// error calls it an unknown `kind` and suggests the nearest name. An unknown argument is absent.
///
/// ```
/// use chainl::nom::character::complete::alpha1;
/// use chainl::prelude::*;
///
/// fn unit(input: Text<'_>) -> TextResult<'_, Spanned<u32>> {
///     lookup("unit", alpha1, &[("second", 1), ("minute", 60)]).parse(input)
/// }
/// let error = chainl::parse("mintue", unit).into_result().unwrap_err();
/// assert_eq!((error.message(), error.suggestion()), ("unknown unit `mintue`", Some("minute")));
/// ```
#[inline]
pub fn lookup<I: Source, V: Copy>(
    kind: &'static str,
    word: impl Parser<I, Error = Error>,
    table: &[(&'static str, V)],
) -> impl Parser<I, Output = Spanned<V>, Error = Error> {
    let mut word = lexeme(word);
    move |input: I| {
        let start = input.skip_trivia();
        if start.tracker().is_collecting() && start.is_at_end() {
            let mut names = table.iter().map(|(name, _)| Expected::Token(name));
            start.tracker().recovery.collect(start.index(), &mut names);
        }
        let (rest, _) = word.parse_complete(start)?;
        let Some(text) = start.text_up_to(rest) else { return start.mismatch() };
        let span = start.span_to(rest);
        match table.iter().find(|(name, _)| start.lexicon().spells(text, name)) {
            Some(&(_, value)) => Ok((rest, Spanned::new(value, span))),
            None => rest.fail(error::unknown_name(kind, text, span, table.iter().map(|row| row.0))),
        }
    }
}

/// Like [`lookup`], for a table with an index of its own: `find` gives the value for the word's
/// text. Any other word is absent, so that another alternative may read it, or
/// [`or_fail`](super::Build::or_fail) may word the error.
///
/// ```
/// use std::collections::HashMap;
///
/// use chainl::prelude::*;
/// use chainl::{CommandLine, Session};
///
/// let signals = HashMap::from([(&b"-HUP"[..], 1), (b"-KILL", 9)]);
/// let line = CommandLine::new(["-KILL", "4711"]);
/// let session = Session::new(line.arguments());
/// let signal = lookup_by(argument, |name| signals.get(name).copied()).map(|found| found.value);
/// assert_eq!(session.run(terminated(opt(signal), argument)).into_result(), Ok(Some(9)));
/// ```
#[inline]
pub fn lookup_by<I: Source, V>(
    word: impl Parser<I, Error = Error>,
    mut find: impl FnMut(&[u8]) -> Option<V>,
) -> impl Parser<I, Output = Spanned<V>, Error = Error> {
    let mut word = lexeme(word);
    move |input: I| {
        let start = input.skip_trivia();
        let (rest, _) = word.parse_complete(start)?;
        let Some(value) = start.text_up_to(rest).and_then(&mut find) else {
            return no_arm(start);
        };
        Ok((rest, Spanned::new(value, start.span_to(rest))))
    }
}

/// One or more bytes of `set`, after any trivia. It works on [`Text`] only, and is quicker than
/// nom's `take_while1`.
///
/// ```
/// use chainl::prelude::*;
/// use chainl::text::ByteSet;
///
/// fn name(input: Text<'_>) -> TextResult<'_, Span> {
///     label("a name", run_of(&ByteSet::LETTERS)).map(Text::span).parse(input)
/// }
/// assert_eq!(chainl::parse("  width", name).into_result(), Ok(Span::new(2, 7)));
/// assert!(chainl::parse("1", name).has_errors());
/// ```
#[inline]
pub fn run_of<'a, C: crate::Context + 'a>(
    set: &ByteSet,
) -> impl Parser<Text<'a, C>, Output = Text<'a, C>, Error = Error> + Copy {
    Inline(
        #[inline(always)]
        move |input: Text<'a, C>| {
            let start = input.skip_trivia();
            let rest = start.skip_while(set);
            if rest.position() == start.position() {
                start.tracker().reach(start.index());
                return start.mismatch();
            }
            Ok((rest, start.up_to(rest)))
        },
    )
}

/// Any one argument, known or not.
///
/// # Errors
/// Absent at the end of the arguments.
#[inline]
pub fn argument<C>(input: Args<'_, C>) -> ArgsResult<'_, &Argument<'_>, C> {
    match input.first() {
        Some(argument) => Ok((input.advance(1), argument)),
        None => input.expected("an argument"),
    }
}

/// One argument, known or not, that passes `test`. Give it a name for errors with
/// [`label`](super::label).
///
/// ```
/// use chainl::prelude::*;
///
/// fn files(input: Args<'_>) -> ArgsResult<'_, usize> {
///     let file = argument_if(|file| !file.known_prefix().starts_with(b"-"));
///     many1(label("a file", file)).map(|all| all.len()).parse(input)
/// }
/// let line = chainl::CommandLine::new(["-v"]);
/// let error = chainl::parse_args(&line, files).into_result().unwrap_err();
/// assert_eq!(error.message(), "expected a file, found `-v`");
/// ```
#[inline]
pub fn argument_if<'a, C: 'a>(
    mut test: impl FnMut(&Argument<'_>) -> bool,
) -> impl Parser<Args<'a, C>, Output = &'a Argument<'a>, Error = Error> {
    move |input: Args<'a, C>| match input.first().filter(|argument| test(argument)) {
        Some(argument) => Ok((input.advance(1), argument)),
        None => no_arm(input),
    }
}

/// The end of the input, after any trivia.
///
/// # Errors
/// Absent anywhere else.
#[inline]
pub fn end<I: Source>(input: I) -> ParseResult<I, ()> {
    let rest = input.skip_trivia();
    if rest.is_at_end() {
        return Ok((rest, ()));
    }
    if let Some(after) = rest.tracker().recovery.after_unread(rest).map(I::skip_trivia)
        && after.is_at_end()
    {
        return Ok((after, ()));
    }
    rest.tracker().expect(rest.index(), Expected::End);
    rest.mismatch()
}
