//! Parsing text that the input only stands for, such as the inside of a string or an argument.

use std::borrow::Cow;

use nom::Parser;

use crate::error::Error;
use crate::input::{Argument, Context, Sealed, Source, Text, TextUnder};
use crate::limits::Limits;
use crate::parsed::Parsed;
use crate::session::Session;
use crate::span::Span;
use crate::text::{OriginMap, SourceText};
use crate::{ParseResult, TextResult};

/// Text, with the way back to the source that it came from. It is made from an [`Argument`], from a
/// piece of [`Text`], by [`Quote::derived`](crate::lexical::Quote::derived), or by hand.
#[derive(Clone, Debug)]
pub struct Derived<'a> {
    /// `None` for an unknown argument.
    pub(crate) text: Option<Cow<'a, [u8]>>,
    pub(crate) origin: Cow<'a, OriginMap>,
}

impl<'a> Derived<'a> {
    /// `text`, whose bytes `origin` places in the source.
    pub fn new(text: impl Into<SourceText<'a>>, origin: OriginMap) -> Self {
        Self { text: Some(text.into().0), origin: Cow::Owned(origin) }
    }

    /// Adds `text`, which stands for `source`. See [`OriginMap::push`].
    ///
    /// ```
    /// use chainl::prelude::*;
    ///
    /// // `a&amp;b` stands for `a&b`.
    /// let mut value = Derived::default();
    /// value.push("a", Span::new(0, 1));
    /// value.push("&", Span::new(1, 6));
    /// value.push("b", Span::new(6, 7));
    /// let value = value.into_argument();
    /// assert_eq!((value.text(), value.span_of(2..3)), (&b"a&b"[..], Span::new(6, 7)));
    /// ```
    pub fn push(&mut self, text: impl AsRef<[u8]>, source: Span) {
        self.origin.to_mut().push(text.as_ref().len(), source);
        self.text.iter_mut().for_each(|own| own.to_mut().extend_from_slice(text.as_ref()));
    }

    /// Adds a text that follows this one. If either is unknown, so is the result.
    pub fn append<'n>(&mut self, next: impl Into<Derived<'n>>) {
        let next = next.into();
        self.origin.to_mut().append(&next.origin);
        match (&mut self.text, next.text) {
            (Some(own), Some(text)) => own.to_mut().extend_from_slice(&text),
            _ => self.text = None,
        }
    }

    /// The text with its origin, to keep in a tree. Its span reaches from its first byte to its last.
    pub fn into_argument(self) -> Argument<'static> {
        let span = self.origin.map((0..self.origin.len()).into());
        match self.text {
            Some(text) => {
                Argument::new(text.into_owned(), span).with_origin(self.origin.into_owned())
            }
            None => Argument::unknown("", span),
        }
    }

    /// Parses all of the text by itself, with spans that point into the source. Where [`inside`]
    /// passes the diagnostics on, this hands them to you. It is `None` for an unknown argument.
    #[inline]
    pub fn parse<C: Context, O>(
        &self,
        context: C,
        limits: Limits,
        grammar: impl for<'t> FnMut(Text<'t, C>) -> TextResult<'t, O, C>,
    ) -> Option<Parsed<O>> {
        let mut session = Session::with_context(self.text.as_ref()?, context);
        session.set_origin(&self.origin);
        session.set_limits(limits);
        Some(session.run(grammar))
    }
}

/// No text yet.
impl Default for Derived<'_> {
    fn default() -> Self {
        Self::new("", OriginMap::default())
    }
}

impl<'a> From<&'a Argument<'_>> for Derived<'a> {
    fn from(argument: &'a Argument<'_>) -> Self {
        Self { text: argument.value().map(Cow::Borrowed), origin: argument.origin() }
    }
}

impl<'a, C, R> From<TextUnder<'a, C, R>> for Derived<'a> {
    #[inline]
    fn from(text: TextUnder<'a, C, R>) -> Self {
        let mut origin = OriginMap::default();
        origin.push(text.len(), (text.position()..text.position() + text.len()).into());
        if let Some(outer) = text.origin() {
            origin = origin.through(outer);
        }
        Self::new(text.bytes(), origin)
    }
}

/// Reads `outer`, and then all of the text that it gives with `grammar`, in another `context`.
///
/// Spans and diagnostics point into the outer source, and a failure of `grammar` makes it broken.
/// An unknown argument is absent. If `grammar` can lead back here, put [`nested`](super::nested)
/// around it, as in any cycle.
///
/// The output cannot borrow the derived text. For a tree in an arena, there is `arena::inside`.
///
/// ```
/// use chainl::lexical::Number;
/// use chainl::prelude::*;
/// use chainl::{CommandLine, Spaced};
///
/// fn size(input: Text<'_>) -> TextResult<'_, (u16, u16)> {
///     (Number::new().integer(), preceded(adjacent("x"), Number::new().integer())).parse(input)
/// }
///
/// fn option(input: Args<'_>) -> ArgsResult<'_, (u16, u16)> {
///     preceded(token("--size"), inside(argument, Spaced, size)).parse(input)
/// }
/// let line = CommandLine::new(["--size", "80x24"]);
/// assert_eq!(chainl::parse_args(&line, option).into_result(), Ok((80, 24)));
///
/// let line = CommandLine::new(["--size", "80x 99999"]);
/// let error = chainl::parse_args(&line, option).into_result().unwrap_err();
/// assert_eq!(&line.source()[error.span().unwrap().range()], "99999");
/// ```
pub fn inside<'d, I: Source, C: Context + Clone, O>(
    mut outer: impl Parser<I, Output: Into<Derived<'d>>, Error = Error>,
    context: C,
    mut grammar: impl for<'a> FnMut(Text<'a, C>) -> TextResult<'a, O, C>,
) -> impl Parser<I, Output = O, Error = Error> {
    move |input: I| {
        let (rest, derived) = outer.parse_complete(input)?;
        let Derived { text: Some(text), origin } = derived.into() else { return input.mismatch() };
        let session = Session::with_context(&text, context.clone());
        run_inside(&session.with_origin(&origin).with_limits(input.limits()), &mut grammar, rest)
    }
}

/// Runs `grammar` in `session`, for a parser that has read the outer input up to `rest`.
pub(crate) fn run_inside<'a, I: Source, C: Context, P: Parser<Text<'a, C>, Error = Error>>(
    session: &'a Session<'a, u8, C>,
    grammar: &mut P,
    rest: I,
) -> ParseResult<I, P::Output> {
    let input = session.input();
    let mode = rest.tracker().recovery.mode.get().without_halting();
    let outcome = input.tracker().recovery.in_mode(mode, || {
        let (left, tree) = grammar.parse_complete(input)?;
        super::end(left).map(|_| tree)
    });
    let outcome = outcome.map_err(|failure| input.explain(failure).1);
    // More input after the outer text cannot mend what is inside it.
    for diagnostic in session.finish(Some(())).into_parts().1 {
        rest.tracker().diagnostics.borrow_mut().push_once(diagnostic.with_incomplete(false));
    }
    outcome.map_or_else(|fault| rest.fail(fault.with_incomplete(false)), |tree| Ok((rest, tree)))
}
