//! An argument vector as an input.

use std::slice;

use super::cursor::Item;
use super::{Argument, Cursor, Lookahead, Sealed, Source, Spaced};
use crate::display::name_token;
use crate::lexical::Lexicon;
use crate::span::Span;
use crate::tracker::Tracker;

/// What is left of an argument vector. Each argument is one token.
pub type Args<'a, C = Spaced> = Cursor<'a, Argument<'a>, C>;

impl<'a, C> Args<'a, C> {
    /// The arguments that are left.
    #[inline]
    pub fn arguments(self) -> &'a [Argument<'a>] {
        self.items()
    }

    /// The next argument.
    #[inline]
    pub fn first(self) -> Option<&'a Argument<'a>> {
        self.items().first()
    }

    /// The argument just before this position.
    pub fn previous(self) -> Option<&'a Argument<'a>> {
        self.shared.items.get(self.position().checked_sub(1)?)
    }
}

impl<'a> Item<'a> for Argument<'a> {
    type Seen = &'a Argument<'a>;
    type Iter = slice::Iter<'a, Argument<'a>>;

    #[inline]
    fn iter(items: &'a [Self]) -> Self::Iter {
        items.iter()
    }
}

impl<C> Sealed for Args<'_, C> {
    const END: &'static str = "the end of the arguments";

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
        self.arguments().iter().map(|argument| argument.text().len()).sum()
    }

    #[inline]
    fn text_up_to(&self, rest: Self) -> Option<&[u8]> {
        match self.up_to(rest).arguments() {
            [only] => only.value(),
            _ => None,
        }
    }

    fn describe_up_to(self, _: Self) -> (String, Span) {
        (self.describe_token(), self.token_span())
    }

    #[inline]
    fn lexicon(self) -> &'static Lexicon {
        self.tracker().recovery.lexicon_of_arguments
    }

    #[inline]
    fn layout(&self) -> Option<&[u8]> {
        None
    }

    #[inline]
    fn first_byte(self) -> u8 {
        self.first().and_then(|first| first.known_prefix().first()).map_or(0, |&byte| byte)
    }
}

impl<C> Source for Args<'_, C> {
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
        (self.first()?.value()? == token.as_bytes()).then(|| self.advance(1))
    }

    #[inline]
    fn skip_token(self) -> Self {
        self.advance(1)
    }

    #[inline]
    fn span_to(self, rest: Self) -> Span {
        match self.up_to(rest).arguments() {
            [only] => only.span(),
            [first, .., last] => first.span().to(last.span()),
            [] => match (self.previous(), self.first()) {
                (Some(previous), _) => Span::at(previous.span().end),
                (None, next) => Span::at(next.map_or(0, |next| next.span().start)),
            },
        }
    }

    fn describe_token(self) -> String {
        match self.first().map(Argument::text) {
            None => Self::END.to_owned(),
            Some([]) => "an empty argument".to_owned(),
            Some(text) => name_token(text),
        }
    }
}
