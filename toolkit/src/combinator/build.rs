//! Nodes with their spans.

use nom::Parser;

use super::inline::{Inline, run_inline};
use crate::diagnostic::Diagnostic;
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
    pub(crate) fn new(start: I, rest: I) -> Self {
        Self { start, rest }
    }

    /// Where it stands in the source.
    #[inline(always)]
    pub fn span(self) -> Span {
        self.start.span_to(self.rest)
    }

    /// The input after it, for a look at what follows.
    #[inline(always)]
    pub fn rest(self) -> I {
        self.rest
    }

    /// The name and span of its first token, for a message.
    pub(crate) fn describe(self) -> (String, Span) {
        self.start.describe_up_to(self.rest)
    }

    /// Adds a diagnostic, as [`Source::report`] does.
    pub fn report(self, diagnostic: Diagnostic) {
        self.start.report(diagnostic);
    }
}

impl<'a, T, C, R> At<Cursor<'a, T, C, R>> {
    /// The grammar's own state.
    #[inline(always)]
    pub fn context(self) -> &'a C {
        self.start.context()
    }

    /// The part itself, as an input that ends with it.
    #[inline(always)]
    pub fn read(self) -> Cursor<'a, T, C, R> {
        self.start.up_to(self.rest)
    }
}

/// Gives every parser methods that know where it read.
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
                let (rest, value) = run_inline(&mut self, start)?;
                // What read nothing leaves the trivia, so that no span around it grows.
                let rest = if rest.index() == start.index() { input } else { rest };
                Ok((rest, node(value, At::new(start, rest))))
            },
        )
    }

    /// Like [`build`](Self::build), but `node` may refuse what was read. The parser is then broken,
    /// after that text.
    ///
    /// ```
    /// use chainl::lexical::Number;
    /// use chainl::prelude::*;
    ///
    /// fn range(input: Text<'_>) -> TextResult<'_, (u8, u8)> {
    ///     let empty = || Diagnostic::error("range::empty", "the range is empty");
    ///     (Number::new().integer(), preceded(token("to"), Number::new().integer()))
    ///         .try_build(|(low, high), at| match low <= high {
    ///             true => Ok((low, high)),
    ///             false => Err(empty().with_label(at.span(), "this counts down")),
    ///         })
    ///         .parse(input)
    /// }
    /// assert_eq!(chainl::parse("3 to 1", range).diagnostics()[0].span(), Some(Span::new(0, 6)));
    /// ```
    #[inline]
    fn try_build<O>(
        self,
        node: impl FnMut(Self::Output, At<I>) -> Result<O, Diagnostic>,
    ) -> impl Parser<I, Output = O, Error = Error> {
        let mut parser = self.build(node);
        Inline(
            #[inline(always)]
            move |input: I| match run_inline(&mut parser, input)? {
                (rest, Ok(node)) => Ok((rest, node)),
                (rest, Err(refusal)) => rest.fail(refusal),
            },
        )
    }

    /// Like [`commit`](super::commit), in the grammar's own words: if the parser is absent, it is
    /// broken, and `error` is given the input at its first token. That error replaces the parser's
    /// own, so put it on one token, and use `commit` where a leaf has reasons, as a number does.
    ///
    /// ```
    /// use chainl::lexical::identifier;
    /// use chainl::prelude::*;
    ///
    /// fn import(input: Text<'_>) -> TextResult<'_, ()> {
    ///     let module = identifier.or_fail(|place| {
    ///         Diagnostic::error("use::no-module", "`use` needs a module").with_label(place.token_span(), "here")
    ///     });
    ///     (token("use"), module).map(drop).parse(input)
    /// }
    /// assert_eq!(chainl::parse("use 1", import).diagnostics()[0].code(), "use::no-module");
    /// ```
    #[inline]
    fn or_fail(
        mut self,
        mut error: impl FnMut(I) -> Diagnostic,
    ) -> impl Parser<I, Output = Self::Output, Error = Error> {
        Inline(
            #[inline(always)]
            move |input: I| match run_inline(&mut self, input) {
                Err(nom::Err::Error(_)) => input.fail(error(input.skip_trivia())),
                result => result,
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
