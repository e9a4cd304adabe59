//! Dotenv files: `KEY=value` on each line, with comments, `export`, both kinds of quotes, values
//! over several lines and references to earlier keys.
//!
//! ```
//! use chainl_subst::{Environment, dotenv};
//!
//! let text = "export HOST=db # the primary\r\nURL=\"pg://${HOST}:${DB_PORT:-5432}\"\r\n";
//! let parsed = dotenv::parse(text);
//! parsed.diagnostics().iter().for_each(|fault| eprintln!("{}", fault.message()));
//! let values = parsed.into_result()?.values(&Environment).into_result()?;
//! values.warnings().iter().for_each(|warning| eprintln!("{}", warning.message()));
//!
//! let template = chainl_subst::parse("url: $URL").into_result()?;
//! assert_eq!(template.expand(&(values, Environment))?.to_string(), "url: pg://db:5432");
//! # Ok::<(), chainl_subst::Diagnostic>(())
//! ```
//!
//! Outside single quotes, a value is a template of the [`Plain`](crate::Dialect::Plain) dialect.

use std::fmt;

use chainl::text::{Encoding, SourceText};
use chainl::{Limits, Parsed, Span};

use crate::ast::Word;
use crate::embed::Syntax;
use crate::error;
pub use crate::expand::Values;
use crate::parse::dotenv::file;
use crate::parse::standalone::Standalone;

/// Parses a dotenv file. A faulty line is reported and left out.
///
/// The file may have a byte-order mark and any line ends. [`chainl::text::decode`] converts one
/// that is UTF-16.
pub fn parse<'s>(source: impl Into<SourceText<'s>>) -> Parsed<EnvFile<'s>> {
    parse_with(source, Limits::default())
}

/// Like [`parse`], with other limits.
pub fn parse_with<'s>(source: impl Into<SourceText<'s>>, limits: Limits) -> Parsed<EnvFile<'s>> {
    let parsed = Tree::parse(source.into(), |source, arena| match Encoding::of(source) {
        Encoding::Plain | Encoding::Utf8WithMark => {
            arena.session(source, Standalone { arena, syntax: Syntax::Plain }, limits).run(file())
        }
        _ => Parsed::refused(error::dotenv::wide_text()),
    });
    parsed.map(|tree| EnvFile { tree })
}

/// `KEY=value`
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(tag = "type"))]
#[non_exhaustive]
pub struct Entry<'a> {
    /// Where it stands, from any `export` to the end of the value.
    pub span: Span,
    /// The key.
    pub key: &'a str,
    /// Where that stands.
    pub key_span: Span,
    /// The value, unless the key stands alone. In the text of its parts the escapes are decoded, and
    /// each line ends in LF.
    pub value: Option<Word<'a>>,
}

type Root<'a> = &'a [Entry<'a>];

chainl::owned_tree! {
    struct Tree<'s>(Root);
}

/// A parsed dotenv file. It owns the arena that its nodes live in.
pub struct EnvFile<'s> {
    tree: Tree<'s>,
}

impl EnvFile<'_> {
    /// The entries, in order. A key may be in several.
    pub fn entries(&self) -> &[Entry<'_>] {
        self.tree.root()
    }

    /// The text that was parsed.
    pub fn source(&self) -> &[u8] {
        self.tree.source()
    }
}

impl fmt::Debug for EnvFile<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.entries().fmt(f)
    }
}

impl PartialEq for EnvFile<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.entries() == other.entries()
    }
}

impl Eq for EnvFile<'_> {}

#[cfg(feature = "serde")]
impl serde::Serialize for EnvFile<'_> {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.entries().serialize(serializer)
    }
}
