//! Kinds of string, and where one ends.

use super::{scan, strip};

/// A kind of string. Its method [`string`](Self::string) is the parser. List it in the
/// [`Lexicon`](super::Lexicon) too, so that recovery knows it.
///
/// A string that is not closed is broken. A bad escape is reported, and the string is still read.
///
/// ```
/// use chainl::lexical::Quote;
/// use chainl::prelude::*;
///
/// const TEXT: Quote = Quote::new("\"").with_escapes(&[('n', '\n')]).with_braced_escapes();
///
/// fn text(input: Text<'_>) -> TextResult<'_, String> {
///     TEXT.string().map(String::from).parse(input)
/// }
/// assert_eq!(chainl::parse(r#""\"a\"\n\u{e9}""#, text).into_result().as_deref(), Ok("\"a\"\né"));
/// let error = chainl::parse(r#""C:\Users""#, text).into_result().unwrap_err();
/// assert_eq!((error.message(), error.suggestion()), (r"unknown escape `\U`", Some(r"\\U")));
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Quote {
    pub(crate) open: &'static str,
    pub(crate) close: &'static str,
    pub(super) has_backslash: bool,
    pub(super) escapes: &'static [(char, char)],
    pub(super) has_any_escape: bool,
    pub(super) has_hex_escapes: bool,
    pub(super) has_utf16_escapes: bool,
    pub(super) has_braced_escapes: bool,
    pub(super) is_doubled: bool,
    pub(super) refuses_controls: bool,
    pub(crate) is_multiline: bool,
}

impl Quote {
    /// Text between two of `quote`, on one line and without escapes.
    ///
    /// # Panics
    /// If `quote` is empty.
    pub const fn new(quote: &'static str) -> Self {
        Self::between(quote, quote)
    }

    /// Text from `open` to `close`, on one line and without escapes.
    ///
    /// # Panics
    /// If either is empty.
    pub const fn between(open: &'static str, close: &'static str) -> Self {
        assert!(!open.is_empty() && !close.is_empty(), "a string needs its quotes");
        Self {
            open,
            close,
            has_backslash: false,
            escapes: &[],
            has_any_escape: false,
            has_hex_escapes: false,
            has_utf16_escapes: false,
            has_braced_escapes: false,
            is_doubled: false,
            refuses_controls: false,
            is_multiline: false,
        }
    }

    /// Lets a backslash and the first character of a pair stand for the second. With any kind of
    /// escape, a backslash also escapes itself and the closing quote.
    #[must_use]
    pub const fn with_escapes(self, escapes: &'static [(char, char)]) -> Self {
        Self { has_backslash: true, escapes, ..self }
    }

    /// Lets every other character after a backslash stand for itself, where it would be an error.
    #[must_use]
    pub const fn with_any_escape(self) -> Self {
        Self { has_backslash: true, has_any_escape: true, ..self }
    }

    /// Reads `\xe9` as the character with that code.
    #[must_use]
    pub const fn with_hex_escapes(self) -> Self {
        Self { has_backslash: true, has_hex_escapes: true, ..self }
    }

    /// Reads `\u00e9`, and two such escapes for a surrogate pair. Half a pair gives a warning and
    /// U+FFFD, since JSON and JavaScript allow it.
    #[must_use]
    pub const fn with_utf16_escapes(self) -> Self {
        Self { has_backslash: true, has_utf16_escapes: true, ..self }
    }

    /// Reads `\u{e9}`.
    #[must_use]
    pub const fn with_braced_escapes(self) -> Self {
        Self { has_backslash: true, has_braced_escapes: true, ..self }
    }

    /// Lets two closing quotes stand for one, as in SQL's `'it''s'`.
    #[must_use]
    pub const fn doubled(self) -> Self {
        Self { is_doubled: true, ..self }
    }

    /// Lets the string span lines.
    #[must_use]
    pub const fn multiline(self) -> Self {
        Self { is_multiline: true, ..self }
    }

    /// Refuses the characters below U+0020, but for the line breaks of a
    /// [`multiline`](Self::multiline) string.
    #[must_use]
    pub const fn without_controls(self) -> Self {
        Self { refuses_controls: true, ..self }
    }

    /// How many bytes at the start of `text` need no second look.
    #[inline(always)]
    pub(super) fn plain_len(&self, text: &[u8]) -> usize {
        scan::plain_in_string(text, self.close.as_bytes()[0])
    }

    /// The length of the string that `text` starts with.
    ///
    /// # Errors
    /// If it is not closed, the length up to the end of its line or of the text.
    pub(crate) fn length(&self, text: &[u8]) -> Result<usize, usize> {
        let (close, mut length) = (self.close.as_bytes(), self.open.len());
        loop {
            length += self.plain_len(&text[length..]);
            let rest = &text[length..];
            length += match (strip(rest, self.close), rest) {
                (Some(after), _) if self.is_doubled && after.starts_with(close) => 2 * close.len(),
                (Some(_), _) => return Ok(length + close.len()),
                (_, []) => return Err(length),
                (_, [b'\n', ..]) if !self.is_multiline => return Err(length),
                (_, [b'\\', next, ..]) if self.has_backslash && *next != b'\n' => 2,
                _ => 1,
            };
        }
    }
}
