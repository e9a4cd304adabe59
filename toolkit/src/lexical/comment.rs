//! Kinds of comment.

use nom::Parser;

use crate::error::{self, Error};
use crate::input::{Context, Source, Text};

/// A kind of comment. Those in the [`Lexicon`](super::Lexicon) are skipped before each token.
///
/// ```
/// use chainl::lexical::{Comment, Lexicon};
///
/// const RUST: Lexicon =
///     Lexicon::new().with_comments(&[Comment::line("//"), Comment::nested("/*", "*/")]);
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Comment {
    pub(crate) open: &'static str,
    /// `None` for the end of the line.
    pub(crate) close: Option<&'static str>,
    nests: bool,
}

impl Comment {
    /// From `open` to the end of the line. The line break is not part of it.
    ///
    /// # Panics
    /// Each of these constructors panics on an empty delimiter.
    pub const fn line(open: &'static str) -> Self {
        assert!(!open.is_empty(), "a comment needs an opener");
        Self { open, close: None, nests: false }
    }

    /// From `open` to the first `close`.
    pub const fn block(open: &'static str, close: &'static str) -> Self {
        assert!(!close.is_empty(), "a block comment needs a closer");
        Self { close: Some(close), ..Self::line(open) }
    }

    /// From `open` to its own `close`, with any such comments inside.
    pub const fn nested(open: &'static str, close: &'static str) -> Self {
        Self { nests: true, ..Self::block(open, close) }
    }

    /// Reads such a comment, with its delimiters, for a grammar that keeps it. Leave it out of the
    /// lexicon then, or it is skipped before this can see it.
    ///
    /// ```
    /// use chainl::lexical::Comment;
    /// use chainl::prelude::*;
    ///
    /// let parsed = chainl::parse(" ## Sums", |input| {
    ///     Comment::line("##").text().map(Text::span).parse(input)
    /// });
    /// assert_eq!(parsed.into_result(), Ok(Span::new(1, 8)));
    /// ```
    pub fn text<'a, C: Context + 'a>(
        self,
    ) -> impl Parser<Text<'a, C>, Output = Text<'a, C>, Error = Error> {
        move |input: Text<'a, C>| {
            let start = input.skip_trivia();
            if !start.bytes().starts_with(self.open.as_bytes()) {
                return start.expected("a comment");
            }
            match self.length(start.bytes()) {
                Some(length) => Ok((start.advance(length), start.up_to(start.advance(length)))),
                None => start.advance(start.len()).fail(self.unclosed(start)),
            }
        }
    }

    pub(crate) fn unclosed<C: Context>(&self, start: Text<'_, C>) -> crate::Diagnostic {
        let opener = start.span_to(start.advance(self.open.len()));
        error::unclosed_text("comment", opener, self.close.unwrap_or_default(), true)
    }

    /// The length of the comment that `text` starts with, if it is closed.
    pub(crate) fn length(&self, text: &[u8]) -> Option<usize> {
        let mut length = self.open.len();
        let Some(close) = self.close else {
            let line = text[length..].split(|&byte| byte == b'\n').next().unwrap_or_default();
            return Some(length + line.strip_suffix(b"\r").unwrap_or(line).len());
        };
        let (open, close, mut depth) = (self.open.as_bytes(), close.as_bytes(), 1_usize);
        while depth > 0 {
            length += memchr::memchr2(open[0], close[0], &text[length..])?;
            (depth, length) = match &text[length..] {
                rest if rest.starts_with(close) => (depth - 1, length + close.len()),
                rest if self.nests && rest.starts_with(open) => (depth + 1, length + open.len()),
                _ => (depth, length + 1),
            };
        }
        Some(length)
    }
}
