//! A choice by the next byte, token or kind.

use nom::Parser;

use super::inline::Inline;
use super::label;
use crate::ParseResult;
use crate::error::Error;
use crate::input::{Source, Tokens};

/// Chooses a parser by what comes next, with one jump, where `alt` would try each in turn.
///
/// It takes the name that errors call the choice by, a key, and the arms of a `match` on that key.
/// The key is [`next_byte`], [`next_token`], [`next_kind`], or a function of your own like them.
/// Where no arm fits, the choice is absent.
///
/// Each arm starts after the trivia and reads the token itself. To list what may come next, all
/// arms are run at the end of the input, so a pattern cannot bind a name for its parser.
///
/// ```
/// use chainl::lexical::{Number, identifier};
/// use chainl::prelude::*;
///
/// fn weight(input: Text<'_>) -> TextResult<'_, u32> {
///     dispatch!("a weight", next_byte {
///         b'0'..=b'9' => Number::new().integer(),
///         b'(' => bracketed("(", weight, ")"),
///         _ => symbol(&[("light", 300), ("bold", 700)]).map(|weight| weight.value),
///     })
///     .parse(input)
/// }
/// assert_eq!(chainl::parse("(bold)", weight).into_result(), Ok(700));
/// let error = chainl::parse("?", weight).into_result().unwrap_err();
/// assert_eq!(error.message(), "expected a weight, found `?`");
///
/// fn flag(input: Args<'_>) -> ArgsResult<'_, bool> {
///     dispatch!("a flag", next_token {
///         b"-n" | b"--dry-run" => argument.map(|_| false),
///         [b'-', ..] => argument.map(|_| true),
///     })
///     .parse(input)
/// }
/// let line = chainl::CommandLine::new(["--dry-run"]);
/// assert_eq!(chainl::parse_args(&line, flag).into_result(), Ok(false));
/// ```
///
/// Without a name it is only the jump, for a grammar that words its own errors. It lists nothing
/// for messages or completion. In return its key may take more arguments, and a pattern may bind
/// what a scanner found. It moves what it captures, so a function can return it.
///
/// ```
/// use chainl::prelude::*;
///
/// fn run_length(input: &Text<'_>, mark: u8) -> usize {
///     input.bytes().iter().take_while(|byte| **byte == mark).count()
/// }
///
/// fn heading(input: Text<'_>) -> TextResult<'_, usize> {
///     dispatch!(run_length(b'#') { level @ 1..=6 => measured(level).map(|_| level) }).parse(input)
/// }
/// assert_eq!(chainl::parse("###", heading).into_result(), Ok(3));
/// ```
#[macro_export]
macro_rules! dispatch {
    ($key:ident $(($($argument:expr),*))? { $($pattern:pat $(if $guard:expr)? => $parser:expr),+ $(,)? }) => {
        $crate::__private::jump(
            #[inline(always)]
            move |start| match $key(&start $($(, $argument)*)?) {
                $($pattern $(if $guard)? => $crate::__private::run_inline(&mut $parser, start),)+
                #[allow(unreachable_patterns)]
                _ => $crate::__private::no_arm(start),
            },
        )
    };
    ($name:expr, $key:path { $($pattern:pat $(if $guard:expr)? => $parser:expr),+ $(,)? }) => {
        $crate::__private::choose(
            $name,
            #[inline(always)]
            |start, is_asking| {
                if is_asking {
                    // In one array the arms get the type that they have below.
                    let [first, ..] = [$($crate::nom::Parser::parse_complete(&mut $parser, start)),+];
                    return first;
                }
                match $key(&start) {
                    $($pattern $(if $guard)? => {
                        $crate::nom::Parser::parse_complete(&mut $parser, start)
                    })+
                    #[allow(unreachable_patterns)]
                    _ => $crate::Source::mismatch(start),
                }
            },
        )
    };
}

/// An arm that reads nothing may lead back to its own choice.
const DEEPEST_ASKING: u32 = 4;

/// What [`dispatch!`] expands to. With `true`, `arms` runs them all.
#[doc(hidden)]
#[inline]
pub fn choose<I: Source, O>(
    name: &'static str,
    mut arms: impl FnMut(I, bool) -> ParseResult<I, O>,
) -> impl Parser<I, Output = O, Error = Error> {
    let choice = Inline(
        #[inline(always)]
        move |input: I| {
            let start = input.skip_trivia();
            if start.tracker().is_collecting() {
                ask(start, &mut arms);
            }
            arms(start, false)
        },
    );
    label(name, choice)
}

/// What a [`dispatch!`] without a name expands to.
#[doc(hidden)]
#[inline]
pub fn jump<I: Source, O>(
    mut arms: impl FnMut(I) -> ParseResult<I, O>,
) -> impl Parser<I, Output = O, Error = Error> {
    Inline(
        #[inline(always)]
        move |input: I| arms(input.skip_trivia()),
    )
}

/// "Absent", with the token at `start` as the place of the error and nothing named as expected.
#[doc(hidden)]
#[inline(always)]
pub fn no_arm<I: Source, O>(start: I) -> ParseResult<I, O> {
    start.tracker().reach(start.index());
    start.mismatch()
}

#[cold]
#[inline(never)]
fn ask<I: Source, O>(start: I, arms: &mut impl FnMut(I, bool) -> ParseResult<I, O>) {
    let recovery = &start.tracker().recovery;
    let depth = recovery.with_probe(|probe| probe.asking).unwrap_or(DEEPEST_ASKING);
    if start.is_at_end() && depth < DEEPEST_ASKING {
        recovery.with_probe(|probe| probe.asking = depth + 1);
        drop(arms(start, true));
        recovery.with_probe(|probe| probe.asking = depth);
    }
}

/// A key for [`dispatch!`](crate::dispatch): the first byte of the next token. It is 0 at the end,
/// and for an argument that is empty or whose start is unknown.
#[inline(always)]
pub fn next_byte<I: Source>(input: &I) -> u8 {
    input.first_byte()
}

/// A key for [`dispatch!`](crate::dispatch): the text of the next token, up to 128 bytes of it.
/// It is empty at the end, and for an unknown argument. Where case is ignored, a reserved word is
/// spelt as in the lexicon.
#[inline]
pub fn next_token<I: Source>(input: &I) -> &[u8] {
    let (token, lexicon) = (input.token_text(), input.lexicon());
    match lexicon.ignores_case {
        true => lexicon.as_reserved(token).map_or(token, str::as_bytes),
        false => token,
    }
}

/// A key for [`dispatch!`](crate::dispatch) on [`Tokens`]: the kind of the next token. It is `None`
/// at the end, and for an invalid token.
#[inline]
pub fn next_kind<'a, K, C>(input: &Tokens<'a, K, C>) -> Option<&'a K> {
    input.first()?.kind()
}
