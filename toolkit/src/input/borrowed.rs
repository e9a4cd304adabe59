//! Trees that borrow the source, and not the session.

use std::ops::Deref;

use super::{Context, Spaced};
use crate::lexical::Lexicon;
use crate::span::Span;

/// A [`Context`] that also holds the source, so that a tree can borrow from it and outlive the
/// parse. [`Language::parse_borrowed`](crate::Language::parse_borrowed) sets it up, and
/// [`borrowed`](crate::combinator::borrowed) gives the text that a parser read.
///
/// Productions then have two lifetimes: `'a` for the input, and `'s` for the source.
///
/// ```
/// use chainl::lexical::identifier;
/// use chainl::prelude::*;
/// use chainl::{Borrowed, Language, Parsed, Spaced};
///
/// type Input<'a, 's> = Text<'a, Borrowed<'s, Spaced>>;
///
/// fn path<'a, 's>(input: Input<'a, 's>) -> ParseResult<Input<'a, 's>, Vec<&'s str>> {
///     items(borrowed(identifier), token(".")).parse(input)
/// }
///
/// fn parse(source: &str) -> Parsed<Vec<&str>> {
///     Language::new(Spaced).parse_borrowed(source, path)
/// }
/// assert_eq!(parse("std . fmt").into_result(), Ok(vec!["std", "fmt"]));
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Borrowed<'s, C = Spaced> {
    source: &'s str,
    context: C,
}

impl<'s, C> Borrowed<'s, C> {
    /// Joins `context` to the text that spans point into.
    pub fn new(source: &'s str, context: C) -> Self {
        Self { source, context }
    }

    /// The source at `span`. It is empty if the span splits a character or lies outside.
    #[inline]
    pub fn text(&self, span: Span) -> &'s str {
        self.source.get(span.range()).unwrap_or_default()
    }
}

impl<C> Deref for Borrowed<'_, C> {
    type Target = C;

    #[inline]
    fn deref(&self) -> &C {
        &self.context
    }
}

impl<C: Context> Context for Borrowed<'_, C> {
    const LEXICON: Lexicon = C::LEXICON;
    const IS_REGULAR: bool = C::IS_REGULAR;
    const END: &'static str = C::END;

    #[inline(always)]
    fn trivia(&self, text: &[u8]) -> usize {
        self.context.trivia(text)
    }

    #[inline(always)]
    fn match_token(&self, text: &[u8], token: &str) -> Option<usize> {
        self.context.match_token(text, token)
    }

    fn token_len(&self, text: &[u8]) -> usize {
        self.context.token_len(text)
    }

    #[inline(always)]
    fn splice(&self, text: &[u8]) -> usize {
        self.context.splice(text)
    }
}
