//! Text that knows where it came from.

use std::fmt;
use std::ops::Range;

use bstr::ByteSlice;
use chainl::Span;
use chainl::text::OriginMap;

/// A label, a file name, a pattern or any other text of a script, as sed uses it.
#[derive(Clone, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(tag = "type"))]
#[non_exhaustive]
pub struct Text {
    /// Where it is written.
    pub span: Span,
    #[cfg_attr(feature = "serde", serde(serialize_with = "chainl::text::serialize_lossy"))]
    pub(crate) text: Vec<u8>,
    #[cfg_attr(feature = "serde", serde(skip))]
    pub(crate) origin: OriginMap,
}

impl Text {
    /// The text, with its escapes decoded. It need not be UTF-8.
    pub fn as_bytes(&self) -> &[u8] {
        &self.text
    }

    /// Where some bytes of the text are written in the script.
    pub fn span_of(&self, bytes: Range<usize>) -> Span {
        self.origin.map(bytes.into())
    }
}

impl fmt::Debug for Text {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?} at {:?}", self.text.as_bstr(), self.span)
    }
}
