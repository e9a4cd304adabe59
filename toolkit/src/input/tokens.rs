//! The tokens of a separate lexer as an input.

use std::ops::Range;
use std::slice;

use super::cursor::Item;
use super::{Context, Cursor, Lookahead, Sealed, Source, Spaced};
use crate::display::name_token;
use crate::lexical::Lexicon;
use crate::span::Span;
use crate::tracker::Tracker;

/// One token of your own lexer: its kind `K`, and its place in the text that was lexed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Token<K> {
    kind: Option<K>,
    span: Span,
}

impl<K> Token<K> {
    /// A token at `span`.
    pub fn new(kind: K, span: impl Into<Span>) -> Self {
        Self { kind: Some(kind), span: span.into() }
    }

    /// Text that the lexer refused. It has no kind, so the parse reports it like any other token
    /// that does not fit.
    pub fn invalid(span: impl Into<Span>) -> Self {
        Self { kind: None, span: span.into() }
    }

    /// The kind, unless the token is invalid.
    #[inline]
    pub fn kind(&self) -> Option<&K> {
        self.kind.as_ref()
    }

    /// Where it stands in the text that was lexed.
    #[inline]
    pub fn span(&self) -> Span {
        self.span
    }
}

/// From what logos's `spanned` gives.
impl<K, E> From<(Result<K, E>, Range<usize>)> for Token<K> {
    fn from((kind, span): (Result<K, E>, Range<usize>)) -> Self {
        Self { kind: kind.ok(), span: span.into() }
    }
}

/// What is left of a list of tokens. [`token`](crate::combinator::token) compares a token's text,
/// and [`kind`](crate::combinator::kind) its kind. Spans point into the source.
pub type Tokens<'a, K, C = Spaced> = Cursor<'a, Token<K>, C>;

impl<'a, K, C> Tokens<'a, K, C> {
    /// The next token.
    #[inline]
    pub fn first(self) -> Option<&'a Token<K>> {
        self.items().first()
    }

    /// The text of the next token. It is empty at the end.
    #[inline]
    pub fn first_text(self) -> &'a str {
        self.first().and_then(|token| self.shared.utf8.get(token.span.range())).unwrap_or_default()
    }

    /// The place of the tokens up to `rest`, in the text that was lexed.
    #[inline]
    fn range_to(self, rest: Self) -> Span {
        match self.up_to(rest).items() {
            [only] => only.span,
            [first, .., last] => first.span.to(last.span),
            [] => {
                let previous =
                    self.position().checked_sub(1).and_then(|at| self.shared.items.get(at));
                Span::at(previous.map_or(0, |previous| previous.span.end))
            }
        }
    }
}

impl<'a, K: 'a> Item<'a> for Token<K> {
    type Seen = &'a Token<K>;
    type Iter = slice::Iter<'a, Token<K>>;

    #[inline]
    fn iter(items: &'a [Self]) -> Self::Iter {
        items.iter()
    }
}

impl<K, C: Context> Sealed for Tokens<'_, K, C> {
    const END: &'static str = C::END;

    #[inline]
    fn tracker(&self) -> &Tracker {
        &self.shared.tracker
    }

    #[inline]
    fn index(self) -> u32 {
        self.start()
    }

    #[inline(always)]
    fn going_on_at(self, rest: Self) -> Self {
        Self { bounds: rest.bounds, ..self }
    }

    #[inline]
    fn seek(self, index: u32) -> Self {
        self.moved_to(index)
    }

    fn rewind(self, index: u32) -> Self {
        self.moved_back_to(index)
    }

    #[inline]
    fn look_ahead(self) -> Lookahead<Self> {
        Lookahead { start: self, first: None }
    }

    fn size(self) -> usize {
        self.shared.utf8.len()
    }

    #[inline]
    fn text_up_to(&self, rest: Self) -> Option<&[u8]> {
        self.shared.utf8.as_bytes().get(self.range_to(rest).range())
    }

    fn describe_up_to(self, _: Self) -> (String, Span) {
        (self.describe_token(), self.token_span())
    }

    #[inline]
    fn lexicon(self) -> &'static Lexicon {
        &C::LEXICON
    }

    #[inline]
    fn layout(&self) -> Option<&[u8]> {
        Some(self.shared.utf8.as_bytes())
    }

    #[inline]
    fn extent_to(self, rest: Self) -> Span {
        self.range_to(rest)
    }

    #[inline]
    fn start_in_layout(self) -> u32 {
        self.first().map_or(self.shared.utf8.len() as u32, |first| first.span.start)
    }

    #[inline]
    fn first_byte(self) -> u8 {
        self.first_text().bytes().next().unwrap_or(0)
    }
}

impl<K, C: Context> Source for Tokens<'_, K, C> {
    #[inline]
    fn is_at_end(self) -> bool {
        self.is_empty()
    }

    #[inline]
    fn skip_trivia(self) -> Self {
        self
    }

    #[inline]
    fn strip_token(self, token: &str) -> Option<Self> {
        let is_valid = self.first()?.kind.is_some();
        (is_valid && C::LEXICON.spells(self.first_text().as_bytes(), token))
            .then(|| self.advance(1))
    }

    #[inline]
    fn skip_token(self) -> Self {
        self.advance(1)
    }

    #[inline]
    fn span_to(self, rest: Self) -> Span {
        self.in_source(self.range_to(rest))
    }

    fn describe_token(self) -> String {
        if self.is_empty() { Self::END.to_owned() } else { name_token(self.first_text()) }
    }
}
