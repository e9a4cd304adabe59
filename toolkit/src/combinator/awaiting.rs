//! The tokens at which lists end.

use nom::Parser;

use super::inline::{Inline, run_inline};
use crate::error::Error;
use crate::input::Source;
use crate::recovery::Awaited;

/// Lets the lists in `parser` end at any of `tokens`, as they do at the closer of a
/// [`block`](super::block). It is for the words in the middle of a construct, like `then` and
/// `else`, and reads none of them.
#[inline]
pub fn awaiting<I: Source, P: Parser<I, Error = Error>>(
    tokens: &'static [&'static str],
    parser: P,
) -> impl Parser<I, Output = P::Output, Error = Error> {
    with_awaited(Awaited::Tokens(tokens), parser)
}

/// Like [`awaiting`], but the blocks around it no longer count. It is for a part that cannot take
/// a closer from outside, such as the commands in a shell's `$( )`.
#[inline]
pub fn awaiting_only<I: Source, P: Parser<I, Error = Error>>(
    tokens: &'static [&'static str],
    parser: P,
) -> impl Parser<I, Output = P::Output, Error = Error> {
    with_awaited(Awaited::Only(tokens), parser)
}

#[inline(always)]
fn with_awaited<I: Source, P: Parser<I, Error = Error>>(
    awaited: Awaited,
    mut parser: P,
) -> impl Parser<I, Output = P::Output, Error = Error> {
    Inline(
        #[inline(always)]
        move |input: I| {
            let recovery = &input.tracker().recovery;
            recovery.enter(awaited);
            let result = run_inline(&mut parser, input);
            match result {
                Ok(_) => recovery.leave(None),
                Err(_) => recovery.unwind(),
            }
            result
        },
    )
}
