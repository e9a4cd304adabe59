//! Running a grammar with all the help there is: mends, and completion.

use crate::diagnostic::Diagnostic;
use crate::input::{Args, Argument, Borrowed, Context, Spaced, Text, Token, Tokens};
use crate::limits::Limits;
use crate::mend::{self, Completions, Fault, Mend, Trial};
use crate::parsed::Parsed;
use crate::session::Session;
use crate::span::Span;
use crate::text::OriginMap;
use crate::{ArgsResult, ParseResult, TextResult};

/// A [`Context`] and limits to run grammars with. Where [`parse`](crate::parse) and a [`Session`]
/// read the input once, this [mends a fault and parses again](crate::mend).
///
/// Sound input is parsed once. Faulty input is parsed many times, each with a new clone of the
/// context, so a grammar should have no effects outside its context and its output.
///
/// ```
/// use chainl::lexical::Number;
/// use chainl::prelude::*;
/// use chainl::{Language, Spaced};
///
/// fn row(input: Text<'_>) -> TextResult<'_, Vec<u8>> {
///     bracketed("[", items(Number::new().integer(), token(",")), "]").parse(input)
/// }
/// let parsed = Language::new(Spaced).parse("[1, 2}", row);
/// let error = &parsed.diagnostics()[0];
/// assert_eq!((error.message(), error.suggestion()), ("`}` does not close `[`", Some("]")));
/// assert_eq!(parsed.tree(), Some(&vec![1, 2]));
/// ```
#[derive(Clone, Copy, Debug, Default)]
pub struct Language<C = Spaced> {
    context: C,
    limits: Limits,
    is_read_once: bool,
    mends: Option<Mends>,
}

type Mends = fn(Fault<'_>, &[u8]) -> Vec<Mend>;

impl<C: Context + Clone> Language<C> {
    /// The language of `context`, with the default limits.
    pub fn new(context: C) -> Self {
        Self { context, limits: Limits::default(), is_read_once: false, mends: None }
    }

    /// Sets the limits.
    #[must_use]
    pub fn with_limits(self, limits: Limits) -> Self {
        Self { limits, ..self }
    }

    /// Sets whether faulty input is mended and parsed again, as it is by default. Without that it is
    /// read once: the verdict is the same, and errors stand where the parse stopped.
    #[must_use]
    pub fn with_mending(self, is_mending: bool) -> Self {
        Self { is_read_once: !is_mending, ..self }
    }

    fn to_mend<'p, O>(&self, parsed: &'p Parsed<O>) -> &'p [Diagnostic] {
        if self.is_read_once { &[] } else { parsed.diagnostics() }
    }

    /// Lets the grammar propose [mends](Mend) of its own for a fault, the likeliest first. The
    /// function is also given the source, as it was before any mend. Its mends are tried before the
    /// toolkit's, on text and on tokens. [`parse_args`](Self::parse_args) does not ask for them.
    ///
    /// ```
    /// use chainl::lexical::identifier;
    /// use chainl::mend::{Fault, Mend};
    /// use chainl::prelude::*;
    /// use chainl::{Language, Spaced};
    ///
    /// fn all(input: Text<'_>) -> TextResult<'_, Vec<String>> {
    ///     separated_list1(token("&&"), identifier.map(String::from)).parse(input)
    /// }
    ///
    /// fn from_python(fault: Fault<'_>, source: &[u8]) -> Vec<Mend> {
    ///     let error = Diagnostic::error("logic::spelling", "this language spells it `&&`");
    ///     let is_and = &source[fault.token().range()] == b"and";
    ///     Vec::from_iter(is_and.then(|| Mend::new(error.with_correction(fault.token(), "&&"))))
    /// }
    /// let parsed = Language::new(Spaced).with_mends(from_python).parse("a and b", all);
    /// assert_eq!(parsed.diagnostics()[0].code(), "logic::spelling");
    /// assert_eq!(parsed.tree().unwrap(), &["a", "b"]);
    /// ```
    #[must_use]
    pub fn with_mends(self, mends: fn(Fault<'_>, &[u8]) -> Vec<Mend>) -> Self {
        Self { mends: Some(mends), ..self }
    }

    /// Parses all of `source`. If text is left over, that is an error, and the tree is kept.
    pub fn parse<O>(
        &self,
        source: impl AsRef<[u8]>,
        mut grammar: impl for<'a> FnMut(Text<'a, C>) -> TextResult<'a, O, C>,
    ) -> Parsed<O> {
        let source = source.as_ref();
        let session = Session::with_context(source, self.context.clone()).with_limits(self.limits);
        let parsed = session.checking_utf8().run_keeping_tree(&mut grammar);
        let mut trial = |trial: &Trial<'_>| {
            trial.run(&trial.session(self.context.clone()), &mut grammar);
            self.propose(trial, source);
        };
        match mend::search_in(self.to_mend(&parsed), source, self.limits, &mut trial) {
            Some(mended) => {
                mended.explain(mended.session(self.context.clone()).run_keeping_tree(grammar))
            }
            None => parsed,
        }
    }

    /// Like [`parse`](Self::parse), for a tree that borrows `source`. See [`Borrowed`].
    pub fn parse_borrowed<'s, O>(
        &self,
        source: &'s str,
        grammar: impl for<'a> FnMut(Text<'a, Borrowed<'s, C>>) -> TextResult<'a, O, Borrowed<'s, C>>,
    ) -> Parsed<O> {
        let context = Borrowed::new(source, self.context.clone());
        Language {
            context,
            limits: self.limits,
            is_read_once: self.is_read_once,
            mends: self.mends,
        }
        .parse(source, grammar)
    }

    /// Parses all of `arguments`. Of the context's lexicon, the brackets count.
    pub fn parse_args<O>(
        &self,
        arguments: &[Argument<'_>],
        mut grammar: impl for<'a> FnMut(Args<'a, C>) -> ArgsResult<'a, O, C>,
    ) -> Parsed<O> {
        let session =
            Session::with_context(arguments, self.context.clone()).with_limits(self.limits);
        let parsed = session.with_lexicon(&C::LEXICON).run_keeping_tree(&mut grammar);
        let mut trial = |trial: &Trial<'_, Argument<'_>>| self.try_args(trial, &mut grammar);
        match mend::search_in(self.to_mend(&parsed), arguments, self.limits, &mut trial) {
            Some(mended) => {
                let session = mended.session(self.context.clone()).with_lexicon(&C::LEXICON);
                mended.explain(session.run_keeping_tree(grammar))
            }
            None => parsed,
        }
    }

    /// Parses the tokens that `lexer` makes of `source`. A mended text is lexed again.
    pub fn parse_tokens<K, O>(
        &self,
        source: &str,
        mut lexer: impl FnMut(&str) -> Vec<Token<K>>,
        mut grammar: impl for<'a> FnMut(Tokens<'a, K, C>) -> ParseResult<Tokens<'a, K, C>, O>,
    ) -> Parsed<O> {
        if let Err(too_large) = self.limits.admit(source.len()) {
            return Parsed::refused(too_large);
        }
        let parsed = self
            .on_tokens(source, &lexer(source), &OriginMap::default())
            .run_keeping_tree(&mut grammar);
        let mut trial = |trial: &Trial<'_>| {
            self.try_tokens(trial, &mut lexer, &mut grammar);
            self.propose(trial, source.as_bytes());
        };
        let mended =
            mend::search_in(self.to_mend(&parsed), source.as_bytes(), self.limits, &mut trial);
        match mended.as_ref().and_then(|mended| Some((mended, str::from_utf8(mended.text()).ok()?)))
        {
            Some((mended, text)) => mended.explain(
                self.on_tokens(text, &lexer(text), mended.origin()).run_keeping_tree(grammar),
            ),
            None => parsed,
        }
    }

    /// What may come at the byte `offset` of `source`. Only the text before it is parsed, and the
    /// grammar's lists and blocks carry the parse past earlier faults.
    ///
    /// ```
    /// use chainl::lexical::identifier;
    /// use chainl::prelude::*;
    /// use chainl::{Language, Spaced};
    ///
    /// fn order(input: Text<'_>) -> TextResult<'_, ()> {
    ///     (token("sort"), identifier, opt(keyword(&["ascending", "descending"]))).map(drop).parse(input)
    /// }
    /// let sql = Language::new(Spaced);
    /// assert_eq!(sql.complete("sort ", 5, order).labels, ["a name"]);
    /// let typed = sql.complete("sort size de", 12, order);
    /// assert_eq!((typed.span, typed.tokens), (Span::new(10, 12), vec!["descending".into()]));
    /// ```
    pub fn complete<O>(
        &self,
        source: impl AsRef<[u8]>,
        offset: usize,
        mut grammar: impl for<'a> FnMut(Text<'a, C>) -> TextResult<'a, O, C>,
    ) -> Completions {
        let mut trial =
            |trial: &Trial<'_>| trial.run(&trial.session(self.context.clone()), &mut grammar);
        mend::complete_text(
            (source.as_ref(), offset),
            self.context.clone(),
            self.limits,
            &mut trial,
        )
    }

    /// What may stand in place of the last of `arguments`, which is the one being typed. For a new
    /// argument, end them with an empty one, as a shell's completion does.
    pub fn complete_args<O>(
        &self,
        arguments: &[Argument<'_>],
        mut grammar: impl for<'a> FnMut(Args<'a, C>) -> ArgsResult<'a, O, C>,
    ) -> Completions {
        let (typed, before) = match arguments.split_last() {
            Some((last, before)) => ((last.known_prefix(), last.span()), before),
            None => ((&b""[..], Span::at(0)), arguments),
        };
        let mut trial = |trial: &Trial<'_, Argument<'_>>| self.try_args(trial, &mut grammar);
        mend::complete(before, typed, (self.limits, &C::LEXICON), &mut trial)
    }

    /// Like [`complete`](Self::complete), for a grammar on the tokens of `lexer`. Comments are
    /// those of the context's lexicon.
    pub fn complete_tokens<K, O>(
        &self,
        source: &str,
        offset: usize,
        mut lexer: impl FnMut(&str) -> Vec<Token<K>>,
        mut grammar: impl for<'a> FnMut(Tokens<'a, K, C>) -> ParseResult<Tokens<'a, K, C>, O>,
    ) -> Completions {
        let mut trial = |trial: &Trial<'_>| self.try_tokens(trial, &mut lexer, &mut grammar);
        mend::complete_text(
            (source.as_bytes(), offset),
            self.context.clone(),
            self.limits,
            &mut trial,
        )
    }

    fn propose(&self, trial: &Trial<'_>, source: &[u8]) {
        trial.propose(|fault| self.mends.map(|mends| mends(fault, source)).unwrap_or_default());
    }

    fn try_args<O>(
        &self,
        trial: &Trial<'_, Argument<'_>>,
        grammar: impl for<'a> FnMut(Args<'a, C>) -> ArgsResult<'a, O, C>,
    ) {
        trial.run(&trial.session(self.context.clone()).with_lexicon(&C::LEXICON), grammar);
    }

    fn try_tokens<K, O>(
        &self,
        trial: &Trial<'_>,
        lexer: &mut impl FnMut(&str) -> Vec<Token<K>>,
        grammar: impl for<'a> FnMut(Tokens<'a, K, C>) -> ParseResult<Tokens<'a, K, C>, O>,
    ) {
        let (text, origin) = trial.parts();
        trial.spend(text.len());
        if let Ok(text) = str::from_utf8(text) {
            trial.run(&self.on_tokens(text, &lexer(text), origin), grammar);
        }
    }

    fn on_tokens<'a, K>(
        &self,
        text: &'a str,
        tokens: &'a [Token<K>],
        origin: &'a OriginMap,
    ) -> Session<'a, Token<K>, C> {
        Session::on_tokens(text, tokens, self.context.clone())
            .placed(origin)
            .with_limits(self.limits)
    }
}
