//! A closure as a parser that is always inlined.
//!
//! nom's own impl for closures leaves that to the optimiser, which then often keeps one copy of
//! `symbol` for all tables and compares their strings at run time.

use nom::{Mode, OutputMode, PResult, Parser};

use crate::ParseResult;
use crate::error::Error;
use crate::input::Source;

/// The closure needs `#[inline(always)]` too.
#[derive(Clone, Copy)]
pub(super) struct Inline<F>(pub(super) F);

impl<I: Source, O, F: FnMut(I) -> ParseResult<I, O>> Parser<I> for Inline<F> {
    type Output = O;
    type Error = Error;

    #[inline(always)]
    fn parse(&mut self, input: I) -> ParseResult<I, O> {
        self.0(input)
    }

    #[inline(always)]
    fn parse_complete(&mut self, input: I) -> ParseResult<I, O> {
        self.0(input)
    }

    #[inline(always)]
    fn process<OM: OutputMode>(&mut self, input: I) -> PResult<OM, I, O, Error> {
        in_mode::<OM, I, O>(self.0(input))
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
