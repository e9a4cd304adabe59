//! Repetition that allocates nothing.

use nom::Parser;
use smallvec::SmallVec;

use super::inline::{Inline, run_inline};
use crate::error::Error;
use crate::input::Source;

/// Runs `round` for as long as it reads something. It is for a rule whose rounds keep their own
/// results, as when each depends on those before it.
///
/// ```
/// use chainl::prelude::*;
///
/// /// `flags = { "-v" | "-q" }`, where no `-v` may follow a `-q`.
/// fn flags(input: Text<'_>) -> TextResult<'_, i8> {
///     let mut level = 0;
///     let flag = |input| {
///         let allowed = if level < 0 { &[("-q", -1)][..] } else { &[("-q", -9), ("-v", 1)] };
///         symbol(allowed).map(|flag| level += flag.value).parse(input)
///     };
///     let (rest, ()) = repeatedly(flag).parse(input)?;
///     Ok((rest, level))
/// }
/// assert_eq!(chainl::parse("-v -v", flags).into_result(), Ok(2));
/// assert!(chainl::parse("-q -v", flags).has_errors());
/// ```
#[inline]
pub fn repeatedly<I: Source>(
    mut round: impl Parser<I, Error = Error>,
) -> impl Parser<I, Output = (), Error = Error> {
    Inline(
        #[inline(always)]
        move |input: I| Ok((each(&mut round, input, drop)?, ())),
    )
}

/// Like `many0`, but lends the items to `finish` instead of allocating a `Vec`: for trees that
/// live in an arena. It stops at an item that reads nothing.
#[inline]
pub fn gather<I: Source, P: Parser<I, Error = Error>, O>(
    mut item: P,
    mut finish: impl FnMut(&[P::Output]) -> O,
) -> impl Parser<I, Output = O, Error = Error> {
    Inline(
        #[inline(always)]
        move |input: I| {
            // A lone item is the commonest case, and stays in registers.
            let (mut first, mut all) = (None, SmallVec::<[P::Output; 8]>::new());
            let rest = each(
                &mut item,
                input,
                #[inline(always)]
                |item| match first.take() {
                    None if all.is_empty() => first = Some(item),
                    first => {
                        if let Some(first) = first {
                            all.push(first)
                        }
                        all.push(item)
                    }
                },
            )?;
            Ok((
                rest,
                match first {
                    Some(only) => finish(&[only]),
                    None => finish(&all),
                },
            ))
        },
    )
}

#[inline(always)]
fn each<I: Source, P: Parser<I, Error = Error>>(
    item: &mut P,
    mut input: I,
    mut keep: impl FnMut(P::Output),
) -> Result<I, nom::Err<Error>> {
    loop {
        match run_inline(item, input) {
            Ok((rest, value)) if rest.index() > input.index() => {
                keep(value);
                input = rest;
            }
            Ok(_) | Err(nom::Err::Error(_)) => return Ok(input),
            Err(failure) => return Err(failure),
        }
    }
}
