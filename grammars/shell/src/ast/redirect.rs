//! Redirections and here-documents.

use bstr::BStr;
use chainl::Span;

use super::Word;

/// `2>file`, `<<END` and their kin.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(tag = "type"))]
#[non_exhaustive]
pub struct Redirect<'a> {
    /// Where it stands.
    pub span: Span,
    /// What stands before the operator.
    pub descriptor: Option<Descriptor<'a>>,
    /// The operator.
    pub operator: RedirectOperator,
    /// The file, descriptor, string or delimiter after it.
    pub target: Word<'a>,
    /// For `<<` and `<<-`, an index into [`Script::here_documents`](super::Script::here_documents).
    pub here_document: Option<u32>,
}

/// The file descriptor that is redirected.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(untagged))]
#[non_exhaustive]
pub enum Descriptor<'a> {
    /// `2`
    Number(u32),
    /// `{name}`, with its braces
    Variable(&'a Word<'a>),
}

/// The operator of a [`Redirect`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub enum RedirectOperator {
    /// `<`
    Input,
    /// `>`
    Output,
    /// `>>`
    Append,
    /// `>|`
    Clobber,
    /// `<>`
    ReadWrite,
    /// `<&`
    DuplicateInput,
    /// `>&`
    DuplicateOutput,
    /// `&>`
    OutputAndError,
    /// `&>>`
    AppendOutputAndError,
    /// `<<`
    HereDocument,
    /// `<<-`
    IndentedHereDocument,
    /// `<<<`
    HereString,
}

/// The lines of a here-document, without the one that ends it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(tag = "type"))]
#[non_exhaustive]
pub struct HereDocument<'a> {
    /// Where it stands.
    pub span: Span,
    /// The delimiter, without its quotes.
    #[cfg_attr(feature = "serde", serde(serialize_with = "chainl::text::serialize_lossy"))]
    pub delimiter: &'a BStr,
    /// Whether the delimiter was quoted, so that the body is one literal.
    pub quoted: bool,
    /// Whether it came with `<<-`. The body still has the tabs that the shell removes.
    pub strips_tabs: bool,
    /// The lines.
    pub body: Word<'a>,
}
