//! Wrappers that name, commit, bound and locate a parser.

use nom::Parser;

use super::inline::{Inline, Movable, Restore, run_inline};
use crate::ParseResult;
use crate::error::{self, Error};
use crate::input::Source;
use crate::limits::{grow_stack, has_stack_room};
use crate::span::Spanned;

/// Names what `parser` reads, so that an error says "expected a number" instead of listing
/// tokens. A failure after its first token keeps its own words.
#[inline]
pub fn label<I: Source, P: Parser<I, Error = Error>>(
    name: &'static str,
    mut parser: P,
) -> impl Parser<I, Output = P::Output, Error = Error> {
    Inline(
        #[inline(always)]
        move |input: I| {
            let before = input.tracker().frontier();
            parser.parse_complete(input).map_err(
                #[inline(always)]
                |failure| {
                    if let nom::Err::Error(_) = failure {
                        input.tracker().relabel(before, input.look_ahead().start.index(), name);
                    }
                    failure
                },
            )
        },
    )
}

/// Turns "absent" into "broken". Use it after the token that tells which construct this is.
#[inline]
pub fn commit<I: Source, P: Parser<I, Error = Error>>(
    mut parser: P,
) -> impl Parser<I, Output = P::Output, Error = Error> {
    Inline(
        #[inline(always)]
        move |input: I| match parser.parse_complete(input) {
            Err(nom::Err::Error(error)) => Err(nom::Err::Failure(error)),
            result => result,
        },
    )
}

/// Runs `parser` if `condition` holds, and is otherwise absent without a trace in messages. It is
/// for an alternative that only some dialects or states have. nom's `cond` succeeds instead.
///
/// ```
/// use chainl::prelude::*;
///
/// fn not_equal(input: Text<'_>, is_sql: bool) -> TextResult<'_, Span> {
///     alt((token("!="), only_if(is_sql, token("<>")))).parse(input)
/// }
/// assert!(!chainl::parse("<>", |input| not_equal(input, true)).has_errors());
/// let error = chainl::parse("<>", |input| not_equal(input, false)).into_result().unwrap_err();
/// assert_eq!(error.message(), "expected `!=`, found `<`");
/// ```
#[inline]
pub fn only_if<I: Source, P: Parser<I, Error = Error>>(
    condition: bool,
    mut parser: P,
) -> impl Parser<I, Output = P::Output, Error = Error> {
    Inline(
        #[inline(always)]
        move |input: I| match condition {
            true => parser.parse_complete(input),
            false => super::dispatch::no_arm(input.skip_trivia()),
        },
    )
}

/// Gives the span of what `parser` read, without the trivia before it.
#[inline]
pub fn spanned<I: Source, P: Parser<I, Error = Error>>(
    mut parser: P,
) -> impl Parser<I, Output = Spanned<P::Output>, Error = Error> {
    Inline(
        #[inline(always)]
        move |input: I| {
            let start = input.skip_trivia();
            let (rest, value) = run_inline(&mut parser, start)?;
            Ok((rest, Spanned::new(value, start.span_to(rest))))
        },
    )
}

/// Counts `parser` as one level of nesting, and keeps the stack from overflowing. Every cycle of
/// a recursive grammar needs one; [`block`](super::block) and [`bracketed`](super::bracketed)
/// have their own. Put it after the token that opens the level, since it counts even if `parser`
/// turns out to be absent.
#[inline]
pub fn nested<I: Source, P: Parser<I, Error = Error>>(
    parser: P,
) -> impl Parser<I, Output = P::Output, Error = Error> {
    let mut parser = Movable::new(parser);
    move |input: I| descend(input, &mut parser, input)
}

/// Goes one level deeper, and gives the depth before. `opener` is blamed if that crosses the limit.
#[inline]
pub(super) fn enter_level<I: Source>(opener: I) -> Result<u32, nom::Err<Error>> {
    let tracker = opener.tracker();
    let depth = tracker.depth.get();
    if depth as usize >= tracker.limits.levels_left() {
        return Err(too_deep(opener));
    }
    tracker.depth.set(depth + 1);
    Ok(depth)
}

#[cold]
fn too_deep<I: Source>(opener: I) -> nom::Err<Error> {
    let error =
        error::too_deep(opener.tracker().limits.nesting(), opener.skip_trivia().token_span());
    nom::Err::Failure(Error::fault(opener.index(), error))
}

/// Asking for the stack's size is slow the first time, and shallow inputs never need it.
#[inline(always)]
fn is_shallow<I: Source>(input: I, depth: u32) -> bool {
    let limits = input.tracker().limits;
    !cfg!(debug_assertions) && depth < 8 && limits.levels_left() == limits.nesting()
}

/// Runs `parser` one level deeper. Where the stack has room it runs inline, so that its tokens stay
/// constants and its output stays in registers.
#[inline(always)]
pub(super) fn descend<I: Source, P: Parser<I, Error = Error>>(
    opener: I,
    parser: &mut Movable<P>,
    input: I,
) -> ParseResult<I, P::Output> {
    #[cold]
    #[inline(never)]
    fn grown<I: Source, P: Parser<I, Error = Error>>(
        parser: &mut P,
        input: I,
    ) -> ParseResult<I, P::Output> {
        // Through `dyn`, the parser is compiled once more and not twice.
        let parse: &mut dyn FnMut() -> _ = &mut || parser.parse_complete(input);
        grow_stack(parse)
    }

    let depth = enter_level(opener)?;
    // Unoptimised, the copy would only make each level's frame larger.
    let has_room = !cfg!(debug_assertions) && (is_shallow(opener, depth) || has_stack_room());
    let _depth = Restore(&opener.tracker().depth, depth);
    if has_room {
        run_inline(parser.get(), input)
    } else {
        parser.apart(|parser| grown(parser, input))
    }
}

/// Makes a parser of a production that takes an argument beside its input.
///
/// ```
/// use chainl::prelude::*;
///
/// fn pair<'a>(input: Text<'a>, mark: &'static str) -> TextResult<'a, ()> {
///     (token(mark), token(mark)).map(drop).parse(input)
/// }
/// let parsed = chainl::parse("+ + - -", |input| (given("+", pair), given("-", pair)).parse(input));
/// assert!(!parsed.has_errors());
/// ```
#[inline]
pub fn given<I: Source, A: Copy, O>(
    argument: A,
    mut production: impl FnMut(I, A) -> ParseResult<I, O>,
) -> impl Parser<I, Output = O, Error = Error> {
    Inline(
        #[inline(always)]
        move |input: I| production(input, argument),
    )
}
