//! Help for the optimiser, so that the tokens of a grammar become constants in its code.

use std::cell::Cell;

use nom::{Complete, Emit, Mode, OutputM, OutputMode, PResult, Parser};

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

/// A closure as a parser that is always inlined. The closure needs `#[inline(always)]` too.
///
/// nom's own impl for closures leaves that to the optimiser, which then often keeps one copy of
/// `symbol` for all tables and compares their strings at run time.
#[derive(Clone, Copy)]
pub(crate) struct Inline<F>(pub(crate) F);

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

/// A parser that is moved, and not lent, to the code for a rare case. Once a parser's address has
/// been passed on, the optimiser no longer treats its tokens as constants.
pub(super) struct Movable<P>(Option<P>);

const PUT_BACK: &str = "a parser is put back after it was moved";

impl<P> Movable<P> {
    #[inline(always)]
    pub(super) fn new(parser: P) -> Self {
        Self(Some(parser))
    }

    #[inline(always)]
    pub(super) fn get(&mut self) -> &mut P {
        self.0.as_mut().expect(PUT_BACK)
    }

    #[inline(always)]
    pub(super) fn into_inner(self) -> P {
        self.0.expect(PUT_BACK)
    }

    /// Runs `rare` on the parser, at another address.
    #[inline(always)]
    pub(super) fn apart<R>(&mut self, rare: impl FnOnce(&mut P) -> R) -> R {
        let mut parser = self.0.take().expect(PUT_BACK);
        let result = rare(&mut parser);
        self.0 = Some(parser);
        result
    }
}

/// `parser.parse_complete(input)`, which nom's tuples and adapters would leave as a call.
#[doc(hidden)]
#[inline(always)]
pub fn run_inline<I: Source, P: Parser<I, Error = Error>>(
    parser: &mut P,
    input: I,
) -> ParseResult<I, P::Output> {
    let (rest, value) = parser.process::<OutputM<Emit, Emit, Complete>>(input)?;
    Ok((input.going_on_at(rest), value))
}

/// Puts a value back into its cell at the end of a scope. A result that waited for that in a
/// variable would be copied once more.
pub(super) struct Restore<'c, T: Copy>(pub(super) &'c Cell<T>, pub(super) T);

impl<T: Copy> Drop for Restore<'_, T> {
    #[inline(always)]
    fn drop(&mut self) {
        self.0.set(self.1);
    }
}
