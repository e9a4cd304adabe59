//! The scripts of a file.

use chainl::text::OriginMap;
use chainl::{Argument, Diagnostic, Limits, Span};

use crate::identify::Host;

/// The byte that stands for each `${{ }}` in the text of a script. It is ASCII's "substitute"
/// character, which is plain text to a shell.
pub const STAND_IN: u8 = 0x1a;

/// The scripts and comments of a file. All spans point into the file as it was given.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Document<'s> {
    pub(crate) source: &'s [u8],
    pub(crate) host: Host,
    pub(crate) limits: Limits,
    pub(crate) scripts: Vec<Script>,
    pub(crate) comments: Vec<Span>,
}

impl Document<'_> {
    /// The scripts in source order, also those for other languages.
    pub fn scripts(&self) -> &[Script] {
        &self.scripts
    }

    /// The file's own comments in source order, each from its `#` to the end of its line. Those
    /// that a shell gets to see are in the text of their script instead.
    pub fn comments(&self) -> &[Span] {
        &self.comments
    }
}

/// Something that a file has run.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(tag = "type"))]
#[non_exhaustive]
pub struct Script {
    /// From the first byte of the body to its last.
    pub span: Span,
    /// The language of the text. For [arguments](Body::Arguments), that of a `sh` among them.
    pub dialect: Dialect,
    /// For [`Dialect::Other`], the name of the program that reads it, such as `pwsh`.
    pub interpreter: Option<String>,
    /// What is run.
    pub body: Body,
    /// Where each value stands that is filled in before the shell starts, in source order. The text
    /// has a [`STAND_IN`] for each.
    pub unknowns: Vec<Span>,
    #[cfg_attr(feature = "serde", serde(skip))]
    pub(crate) style: Style,
}

/// What a [`Script`] runs. Each [`Argument`] has its own [origin](Argument::origin).
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(rename_all = "lowercase"))]
#[non_exhaustive]
pub enum Body {
    /// Text for a shell or an interpreter. Its lines end in LF, however the file was saved.
    Text(Argument<'static>),
    /// A program and its arguments, with no shell in between: Docker's exec form. If more are added
    /// when a container starts, the last one [may split](Argument::may_split) and has an empty span.
    Arguments(Vec<Argument<'static>>),
}

/// The language of a [`Script`], as far as its file tells.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(rename_all = "kebab-case"))]
#[non_exhaustive]
pub enum Dialect {
    /// POSIX sh and no more, as dash has it.
    Posix,
    /// bash.
    Bash,
    /// A `sh` that may be dash, BusyBox's ash or bash.
    AnySh,
    /// It is only decided at run time, and may be no Unix shell at all.
    Unknown,
    /// Another shell or language.
    Other,
}

/// How the file spells the text of a script.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Style {
    /// As it is.
    Verbatim,
    /// With indentation after each line break: YAML's plain, literal and folded scalars.
    Indented,
    SingleQuoted,
    /// With backslash escapes: JSON's strings, and YAML's double quotes.
    DoubleQuoted,
}

/// A dialect, with the name of the program if it is [`Dialect::Other`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Language {
    pub(crate) dialect: Dialect,
    interpreter: Option<String>,
}

impl Language {
    pub(crate) fn other(interpreter: impl AsRef<[u8]>) -> Self {
        let name = chainl::text::snippet(interpreter);
        Self { dialect: Dialect::Other, interpreter: Some(name) }
    }
}

impl From<Dialect> for Language {
    fn from(dialect: Dialect) -> Self {
        Self { dialect, interpreter: None }
    }
}

impl Script {
    pub(crate) fn new(body: Body, language: Language, style: Style) -> Self {
        let span = body.parts().iter().map(Argument::span).reduce(Span::to).unwrap_or_default();
        let Language { dialect, interpreter } = language;
        Self { span, dialect, interpreter, body, unknowns: Vec::new(), style }
    }

    pub(crate) fn through(self, outer: &OriginMap) -> Self {
        let body = match self.body {
            Body::Text(text) => Body::Text(text.through(outer)),
            Body::Arguments(all) => {
                Body::Arguments(all.into_iter().map(|one| one.through(outer)).collect())
            }
        };
        let unknowns = self.unknowns.into_iter().map(|span| outer.map(span)).collect();
        Self { span: outer.map(self.span), body, unknowns, ..self }
    }
}

impl Body {
    pub(crate) fn parts(&self) -> &[Argument<'static>] {
        match self {
            Self::Text(text) => std::slice::from_ref(text),
            Self::Arguments(all) => all,
        }
    }
}

/// What the reader of one kind of file gives, in any order.
#[derive(Default)]
pub(crate) struct Found {
    pub(crate) scripts: Vec<Script>,
    pub(crate) comments: Vec<Span>,
    pub(crate) faults: Vec<Diagnostic>,
}
