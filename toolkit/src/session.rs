//! One run of a grammar over one input.

use nom::Parser;

use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::error::Error;
use crate::input::{
    Args, Argument, CommandLine, Cursor, Memo, Sealed, Shared, Source, Spaced, Text, Token,
};
use crate::lexical::Lexicon;
use crate::limits::Limits;
use crate::parsed::Parsed;
use crate::text::OriginMap;
use crate::tracker::Tracker;
use crate::{ArgsResult, TextResult};

/// Parses all of `source`, with white space allowed between tokens.
///
/// It reads the source once. To have faults mended, or for limits, a [`Context`](crate::Context) or
/// a tree that borrows the source, use a [`Language`](crate::Language).
///
/// ```
/// use chainl::prelude::*;
///
/// let parsed = chainl::parse("( on )", |input| bracketed("(", token("on"), ")").parse(input));
/// assert_eq!(parsed.tree(), Some(&Span::new(2, 4)));
/// ```
pub fn parse<O>(
    source: impl AsRef<[u8]>,
    grammar: impl for<'a> FnMut(Text<'a>) -> TextResult<'a, O>,
) -> Parsed<O> {
    Session::new(source.as_ref()).run(grammar)
}

/// Parses all the arguments of `line`.
///
/// ```
/// use chainl::prelude::*;
///
/// let line = chainl::CommandLine::new(["-v", "-v"]);
/// let parsed = chainl::parse_args(&line, |input| many0(token("-v")).parse(input));
/// assert_eq!(parsed.tree().map(Vec::len), Some(2));
/// ```
pub fn parse_args<O>(
    line: &CommandLine,
    grammar: impl for<'a> FnMut(Args<'a>) -> ArgsResult<'a, O>,
) -> Parsed<O> {
    Session::<Argument<'_>>::new(line.arguments()).run(grammar)
}

/// An input, and the state that the parsers share while they read it.
///
/// `T` is `u8` for text, [`Argument`] for an argument vector and [`Token`] for tokens. `C` is the
/// grammar's own state.
///
/// ```
/// use chainl::nom::character::complete::alpha1;
/// use chainl::prelude::*;
/// use chainl::{Limits, Session};
///
/// let session = Session::new(b"(name)").with_limits(Limits::default().with_nesting(8));
/// let name = session.run(bracketed("(", alpha1, ")").map(Text::bytes));
/// assert_eq!(name.tree(), Some(&&b"name"[..]));
/// ```
#[derive(Debug)]
pub struct Session<'a, T = u8, C = Spaced> {
    shared: Shared<'a, T, C>,
}

impl<'a, T> Session<'a, T> {
    /// A session on bytes or arguments, with the default limits.
    #[inline]
    pub fn new(items: &'a [T]) -> Self {
        Self::with_context(items, Spaced)
    }
}

impl<'a, T, C> Session<'a, T, C> {
    /// A session whose parsers can reach `context`.
    #[inline(always)]
    pub fn with_context(items: &'a [T], context: C) -> Self {
        let (memo, tracker) = (Memo::new(), Tracker::new(Limits::default()));
        Self { shared: Shared { items, utf8: "", origin: None, context, memo, tracker } }
    }

    /// Sets the limits.
    #[inline(always)]
    #[must_use]
    pub fn with_limits(mut self, limits: Limits) -> Self {
        self.set_limits(limits);
        self
    }

    /// Sets the limits of a session that is already in its place, as in an arena.
    #[inline]
    pub fn set_limits(&mut self, limits: Limits) {
        self.shared.tracker.limits = limits;
        self.shared.tracker.diagnostics.get_mut().set_limit(limits);
    }

    /// An empty map changes nothing, and is left out so that spans stay cheap.
    pub(crate) fn placed(self, origin: &'a OriginMap) -> Self {
        Self { shared: Shared { origin: Some(origin).filter(|it| !it.is_empty()), ..self.shared } }
    }

    /// The grammar's own state.
    #[inline]
    pub fn context(&self) -> &C {
        &self.shared.context
    }

    /// The whole input, to hand to a parser.
    #[inline]
    pub fn input(&'a self) -> Cursor<'a, T, C> {
        Cursor::new(&self.shared)
    }

    /// Adds a diagnostic.
    pub fn report(&self, diagnostic: Diagnostic) {
        self.shared.tracker.diagnostics.borrow_mut().push(diagnostic);
    }

    /// Takes the diagnostics so far and joins them to `tree`. The session then holds no heap
    /// memory of its own, so it may live in an arena.
    #[inline]
    pub fn finish<O>(&self, tree: Option<O>) -> Parsed<O> {
        self.shared.tracker.refusal.take();
        self.shared.tracker.recovery.clear();
        Parsed::new(
            tree,
            self.shared.tracker.diagnostics.replace(Diagnostics::new(self.shared.tracker.limits)),
        )
    }
}

impl<'a, C> Session<'a, u8, C> {
    /// Says that the text is derived, so that all spans point into the source that it came from.
    #[must_use]
    pub fn with_origin(self, origin: &'a OriginMap) -> Self {
        Self { shared: Shared { origin: Some(origin), ..self.shared } }
    }

    #[inline]
    pub(crate) fn set_origin(&mut self, origin: &'a OriginMap) {
        self.shared.origin = Some(origin);
    }

    /// Checking the whole text at once is much quicker than checking each name and string.
    pub(crate) fn checking_utf8(mut self) -> Self {
        self.shared.utf8 = str::from_utf8(self.shared.items).unwrap_or_default();
        self
    }
}

impl<C> Session<'_, Argument<'_>, C> {
    /// Says which arguments are brackets, for recovery. By default they are `(`, `[` and `{` with
    /// their closers.
    #[must_use]
    pub fn with_lexicon(mut self, lexicon: &'static Lexicon) -> Self {
        self.shared.tracker.recovery.lexicon_of_arguments = lexicon;
        self
    }
}

impl<'a, K, C> Session<'a, Token<K>, C> {
    /// A session on the `tokens` that a lexer made of `source`. They must be in order.
    pub fn on_tokens(source: &'a str, tokens: &'a [Token<K>], context: C) -> Self {
        let mut session = Self::with_context(tokens, context);
        session.shared.utf8 = source;
        session
    }
}

impl<'a, T, C: 'a> Session<'a, T, C>
where
    Cursor<'a, T, C>: Source,
{
    /// Applies `grammar` to the whole input: [`parse`](Self::parse), then
    /// [`finish`](Self::finish).
    #[inline]
    pub fn run<P>(&'a self, grammar: P) -> Parsed<P::Output>
    where
        P: Parser<Cursor<'a, T, C>, Error = Error>,
    {
        self.finish(self.parse(grammar))
    }

    /// Applies `grammar` to the whole input. A failure, or input that is left over, is reported.
    #[inline]
    pub fn parse<P>(&'a self, grammar: P) -> Option<P::Output>
    where
        P: Parser<Cursor<'a, T, C>, Error = Error>,
    {
        self.read(grammar).and_then(|(tree, is_whole)| is_whole.then_some(tree))
    }

    /// Like [`run`](Self::run), but input that is left over does not cost the tree.
    #[inline]
    pub(crate) fn run_keeping_tree<P>(&'a self, grammar: P) -> Parsed<P::Output>
    where
        P: Parser<Cursor<'a, T, C>, Error = Error>,
    {
        self.finish(self.read(grammar).map(|(tree, _)| tree))
    }

    /// The tree, and whether it is of the whole input.
    #[inline(always)]
    fn read<P>(&'a self, mut grammar: P) -> Option<(P::Output, bool)>
    where
        P: Parser<Cursor<'a, T, C>, Error = Error>,
    {
        let input = self.input();
        if let Err(too_large) =
            self.shared.tracker.limits.admit(self.shared.items.len().max(input.size()))
        {
            self.report(too_large);
            return None;
        }
        let report = |failure| self.report(input.explain(failure).1);
        let (rest, tree) = grammar.parse_complete(input).map_err(report).ok()?;
        Some((tree, crate::combinator::end(rest).map_err(report).is_ok()))
    }
}
