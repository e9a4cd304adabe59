//! Nodes with their spans.

use nom::Parser;

use super::inline::Inline;
use crate::error::Error;
use crate::input::{Borrowed, Cursor, Source};
use crate::span::Span;

/// The part of the input that a parser read, without the trivia before it.
#[derive(Clone, Copy, Debug)]
pub struct At<I> {
    start: I,
    rest: I,
}

impl<I: Source> At<I> {
    #[inline(always)]
    pub(super) fn new(start: I, rest: I) -> Self {
        Self { start, rest }
    }

    /// Where it stands in the source.
    #[inline(always)]
    pub fn span(self) -> Span {
        self.start.span_to(self.rest)
    }

    /// Adds a diagnostic, as [`Source::report`] does.
    pub fn report(self, diagnostic: crate::Diagnostic) {
        self.start.report(diagnostic);
    }
}

impl<'a, T, C> At<Cursor<'a, T, C>> {
    /// The grammar's own state.
    #[inline(always)]
    pub fn context(self) -> &'a C {
        self.start.context()
    }

    /// The part itself, as an input that ends with it.
    #[inline(always)]
    pub fn read(self) -> Cursor<'a, T, C> {
        self.start.up_to(self.rest)
    }
}

/// Gives every parser the method [`build`](Self::build).
pub trait Build<I: Source>: Parser<I, Error = Error> + Sized {
    /// Like `map`, but `node` also learns where the parser read: the span, and the context.
    ///
    /// ```
    /// use chainl::lexical::identifier;
    /// use chainl::prelude::*;
    ///
    /// #[derive(Debug, PartialEq)]
    /// struct Call { name: String, span: Span }
    ///
    /// fn call(input: Text<'_>) -> TextResult<'_, Call> {
    ///     terminated(identifier, (token("("), token(")")))
    ///         .build(|name, at| Call { name: name.into(), span: at.span() })
    ///         .parse(input)
    /// }
    /// assert_eq!(chainl::parse(" f ( ) ", call).tree().unwrap().span, Span::new(1, 6));
    /// ```
    #[doc(alias = "map_with")]
    #[inline]
    fn build<O>(
        mut self,
        mut node: impl FnMut(Self::Output, At<I>) -> O,
    ) -> impl Parser<I, Output = O, Error = Error> {
        Inline(
            #[inline(always)]
            move |input: I| {
                let start = input.skip_trivia();
                let (rest, value) = self.parse_complete(start)?;
                // What read nothing leaves the trivia, so that no span around it grows.
                let rest = if rest.index() == start.index() { input } else { rest };
                Ok((rest, node(value, At::new(start, rest))))
            },
        )
    }
}

impl<I: Source, P: Parser<I, Error = Error>> Build<I> for P {}

/// Gives the text that `parser` read, as a slice of the source. See [`Borrowed`].
#[inline]
pub fn borrowed<'a, 's: 'a, T: 'a, C: 'a>(
    parser: impl Parser<Cursor<'a, T, Borrowed<'s, C>>, Error = Error>,
) -> impl Parser<Cursor<'a, T, Borrowed<'s, C>>, Output = &'s str, Error = Error>
where
    Cursor<'a, T, Borrowed<'s, C>>: Source,
{
    parser.build(|_, at| at.context().text(at.span()))
}
