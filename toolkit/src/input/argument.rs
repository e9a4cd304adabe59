//! Arguments, and a command line to show them in.

use std::borrow::Cow;
use std::ffi::OsStr;
use std::fmt;
use std::ops::Range;

use bstr::ByteSlice;

use crate::display::escape;
use crate::span::Span;
use crate::text::{OriginMap, SourceText, quote, quote_with_origin};

/// One argument: bytes, and their place in a source.
///
/// It may be *unknown*, like `"$dir"` in a script. Then it fits any operand and matches no keyword.
#[derive(Clone, PartialEq, Eq)]
pub struct Argument<'a> {
    text: Cow<'a, [u8]>,
    span: Span,
    /// Empty when the text stands in the source as it is.
    origin: OriginMap,
    knowledge: Knowledge,
    shape: Shape,
    /// How many bytes at the start of an unknown argument's text are known all the same.
    known_prefix: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Knowledge {
    Known,
    Unknown,
    Splitting,
}

/// What else is known of an unknown argument.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Shape {
    Any,
    Path,
    UnderHome,
}

impl<'a> Argument<'a> {
    /// An argument that stands at `span`. If it was quoted there, add
    /// [`with_origin`](Self::with_origin).
    #[inline]
    pub fn new(text: impl Into<SourceText<'a>>, span: Span) -> Self {
        let (origin, knowledge, shape) = (OriginMap::default(), Knowledge::Known, Shape::Any);
        Self { text: text.into().0, span, origin, knowledge, shape, known_prefix: 0 }
    }

    /// Exactly one argument, whose value is only known at run time. `written` is for display.
    pub fn unknown(written: impl Into<SourceText<'a>>, span: Span) -> Self {
        Self { knowledge: Knowledge::Unknown, ..Self::new(written, span) }
    }

    /// Any number of unknown arguments, like an unquoted `$options`.
    pub fn splitting(written: impl Into<SourceText<'a>>, span: Span) -> Self {
        Self { knowledge: Knowledge::Splitting, ..Self::new(written, span) }
    }

    /// The texts of `arguments` as one known argument, with `separator` between each two. Its origin
    /// leads back to each of them.
    ///
    /// ```
    /// let line = chainl::CommandLine::new(["a b", "c"]);
    /// let joined = chainl::Argument::joined(line.arguments(), b';');
    /// assert_eq!(joined.text(), b"a b;c");
    /// assert_eq!(&line.source()[joined.span_of(4..5).range()], "c");
    /// ```
    pub fn joined(arguments: &[Argument<'_>], separator: u8) -> Self {
        let (mut text, mut origin) = (Vec::new(), OriginMap::default());
        let mut whole: Option<Span> = None;
        for argument in arguments {
            if let Some(before) = whole {
                text.push(separator);
                origin.push(1, Span::new(before.end, argument.span.start.max(before.end)));
            }
            text.extend_from_slice(argument.text());
            origin.append(&argument.origin());
            whole = Some(whole.map_or(argument.span, |before| before.to(argument.span)));
        }
        Self::new(text, whole.unwrap_or_default()).with_origin(origin)
    }

    /// Says where each byte of the text came from.
    #[must_use]
    pub fn with_origin(self, origin: OriginMap) -> Self {
        Self { origin, ..self }
    }

    /// Says that the value of an unknown argument starts with the first `length` bytes of its text.
    ///
    /// ```
    /// use chainl::{Argument, Span};
    ///
    /// let user = Argument::unknown("--user=$name", Span::new(0, 12)).with_known_prefix(7);
    /// assert_eq!((user.value(), user.known_prefix()), (None, &b"--user="[..]));
    /// assert_eq!(user.slice(2..12).known_prefix(), b"user=");
    /// ```
    #[must_use]
    pub fn with_known_prefix(self, length: usize) -> Self {
        Self { known_prefix: Span::from(0..length.min(self.text.len())).end, ..self }
    }

    /// Says that each value of an unknown argument is a path which no program takes for an option
    /// or an operator, as for `src/*`.
    ///
    /// ```
    /// use chainl::{Argument, Span};
    ///
    /// let files = Argument::splitting("src/*", Span::new(0, 5)).with_path_values();
    /// assert!(files.is_path() && !files.slice(4..5).is_path());
    /// ```
    #[must_use]
    pub fn with_path_values(self) -> Self {
        Self { shape: Shape::Path, ..self }
    }

    /// Says that an unknown argument is a path of which only the home folder at its start is
    /// unknown, as for `~/bin/x`.
    #[must_use]
    pub fn with_home_prefix(self) -> Self {
        Self { shape: Shape::UnderHome, ..self }
    }

    /// Whether it is said to have [path values](Self::with_path_values) or a
    /// [home prefix](Self::with_home_prefix).
    #[inline]
    pub fn is_path(&self) -> bool {
        self.shape != Shape::Any
    }

    /// Whether it is said to have a [home prefix](Self::with_home_prefix).
    #[inline]
    pub fn has_home_prefix(&self) -> bool {
        self.shape == Shape::UnderHome
    }

    /// The bytes that the value is known to start with: all of them, if it is known.
    #[inline]
    pub fn known_prefix(&self) -> &[u8] {
        if self.is_known() { &self.text } else { &self.text[..self.known_prefix as usize] }
    }

    /// The value, unless it is unknown.
    #[inline]
    pub fn value(&self) -> Option<&[u8]> {
        self.is_known().then_some(&self.text)
    }

    /// The value, or how an unknown argument was written.
    #[inline]
    pub fn text(&self) -> &[u8] {
        &self.text
    }

    /// Whether the value is known.
    #[inline]
    pub fn is_known(&self) -> bool {
        self.knowledge == Knowledge::Known
    }

    /// Whether it may turn into several arguments, or none.
    #[inline]
    pub fn may_split(&self) -> bool {
        self.knowledge == Knowledge::Splitting
    }

    /// The whole argument in the source, with its quotes.
    #[inline]
    pub fn span(&self) -> Span {
        self.span
    }

    /// Where some bytes of the text stand in the source.
    #[inline]
    pub fn span_of(&self, bytes: Range<usize>) -> Span {
        let bytes = Span::from(bytes.start.min(self.text.len())..bytes.end.min(self.text.len()));
        if let Some(start) = self.origin.copied_from(self.text.len()) {
            Span::new(start + bytes.start, start + bytes.end.max(bytes.start))
        } else if !self.origin.is_empty() {
            self.origin.map(bytes)
        } else if self.text.len() == self.span.len() {
            Span::new(self.span.start + bytes.start, self.span.start + bytes.end)
        } else {
            self.span
        }
    }

    /// The map from the text to the source, for parsing the text with another grammar.
    pub fn origin(&self) -> Cow<'_, OriginMap> {
        if !self.origin.is_empty() {
            return Cow::Borrowed(&self.origin);
        }
        let mut origin = OriginMap::default();
        origin.push(self.text.len(), self.span);
        Cow::Owned(origin)
    }

    /// Some bytes of the text as an argument of their own, like the value in `--name=value`.
    ///
    /// # Panics
    /// If the range is not within the text.
    #[must_use]
    pub fn slice(&self, bytes: Range<usize>) -> Self {
        let text = match &self.text {
            Cow::Borrowed(text) => Cow::Borrowed(&text[bytes.clone()]),
            Cow::Owned(text) => Cow::Owned(text[bytes.clone()].to_vec()),
        };
        let mut origin = OriginMap::default();
        if !self.origin.is_empty() {
            origin.push(text.len(), bytes.clone().into());
            origin = origin.through(&self.origin);
        }
        let known = (self.known_prefix as usize).saturating_sub(bytes.start);
        let shape = if bytes.start == 0 { self.shape } else { Shape::Any };
        Self { text, span: self.span_of(bytes), origin, shape, ..*self }.with_known_prefix(known)
    }

    /// The argument with its places in the source of `outer`, for one that stands in derived text.
    #[must_use]
    pub fn through(self, outer: &OriginMap) -> Self {
        Self { span: outer.map(self.span), origin: self.origin().through(outer), ..self }
    }

    /// The same argument, borrowing nothing.
    pub fn into_owned(self) -> Argument<'static> {
        let Self { text, span, origin, knowledge, shape, known_prefix } = self;
        Argument {
            text: Cow::Owned(text.into_owned()),
            span,
            origin,
            knowledge,
            shape,
            known_prefix,
        }
    }
}

/// The argument quoted for a shell, or an unknown one as it was written. It is safe on a terminal.
impl fmt::Display for Argument<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.value() {
            Some(value) => f.write_str(&quote(value)),
            None => f.write_str(&escape(self.text())),
        }
    }
}

impl fmt::Debug for Argument<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}({:?} at {:?})", self.knowledge, self.text.as_bstr(), self.span)
    }
}

#[cfg(feature = "serde")]
impl serde::Serialize for Argument<'_> {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        use serde::ser::SerializeStruct;

        let mut fields = serializer.serialize_struct("Argument", 4)?;
        fields.serialize_field("type", "Argument")?;
        fields.serialize_field("span", &self.span)?;
        fields.serialize_field("text", &self.text.to_str_lossy())?;
        fields.serialize_field("known", &self.is_known())?;
        fields.end()
    }
}

/// A bare argument vector, with a source for its spans: the line as a shell would need it.
///
/// ```
/// let line = chainl::CommandLine::new(["-name", "a b"]);
/// assert_eq!(line.source(), "-name 'a b'");
/// assert_eq!(line.arguments()[1].span().range(), 6..11);
/// assert_eq!(line.arguments()[1].to_string(), "'a b'");
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct CommandLine {
    source: String,
    arguments: Vec<Argument<'static>>,
}

impl CommandLine {
    /// A line of strings or bytes.
    pub fn new(arguments: impl IntoIterator<Item = impl AsRef<[u8]>>) -> Self {
        let mut line = Self::default();
        arguments.into_iter().for_each(|argument| line.push(argument.as_ref()));
        line
    }

    /// A line of the operating system's strings, as from [`std::env::args_os`].
    pub fn from_os(arguments: impl IntoIterator<Item = impl AsRef<OsStr>>) -> Self {
        let mut line = Self::default();
        arguments.into_iter().for_each(|argument| line.push(argument.as_ref().as_encoded_bytes()));
        line
    }

    fn push(&mut self, text: &[u8]) {
        if !self.arguments.is_empty() {
            self.source.push(' ');
        }
        let start = self.source.len();
        let origin = quote_with_origin(text, &mut self.source);
        let span = Span::from(start..self.source.len());
        self.arguments.push(Argument::new(text.to_vec(), span).with_origin(origin));
    }

    /// The text that the spans point into.
    pub fn source(&self) -> &str {
        &self.source
    }

    /// The arguments.
    pub fn arguments(&self) -> &[Argument<'static>] {
        &self.arguments
    }
}
