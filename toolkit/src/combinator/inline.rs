//! A closure as a parser that is always inlined.
//!
//! nom's own impl for closures leaves that to the optimiser, which then often keeps one copy of
//! `symbol` for all tables and compares their strings at run time.

use nom::{Mode, OutputMode, PResult, Parser};

use crate::ParseResult;
use crate::error::Error;
use crate::input::Source;

/// The rest of a `Parser<I>` whose work is all in one method.
macro_rules! parser_by {
    ($method:ident) => {
        type Error = $crate::Error;

        #[inline(always)]
        fn parse(&mut self, input: I) -> $crate::ParseResult<I, Self::Output> {
            self.$method(input)
        }

        #[inline(always)]
        fn parse_complete(&mut self, input: I) -> $crate::ParseResult<I, Self::Output> {
            self.$method(input)
        }

        #[inline(always)]
        fn process<OM: nom::OutputMode>(
            &mut self,
            input: I,
        ) -> nom::PResult<OM, I, Self::Output, $crate::Error> {
            $crate::combinator::inline::in_mode::<OM, I, Self::Output>(self.$method(input))
        }
    };
}
pub(super) use parser_by;

/// The closure needs `#[inline(always)]` too.
#[derive(Clone, Copy)]
pub(super) struct Inline<F>(pub(super) F);

impl<I: Source, O, F: FnMut(I) -> ParseResult<I, O>> Parser<I> for Inline<F> {
    type Output = O;

    parser_by!(call);
}

impl<F> Inline<F> {
    #[inline(always)]
    fn call<I, O>(&mut self, input: I) -> ParseResult<I, O>
    where
        F: FnMut(I) -> ParseResult<I, O>,
    {
        self.0(input)
    }
}

#[inline(always)]
pub(super) fn in_mode<OM: OutputMode, I, O>(result: ParseResult<I, O>) -> PResult<OM, I, O, Error> {
    match result {
        Ok((rest, value)) => Ok((rest, OM::Output::bind(|| value))),
        Err(nom::Err::Error(error)) => Err(nom::Err::Error(OM::Error::bind(|| error))),
        Err(nom::Err::Failure(error)) => Err(nom::Err::Failure(error)),
        Err(nom::Err::Incomplete(needed)) => Err(nom::Err::Incomplete(needed)),
    }
}
