//! Tools for the text of an input: scanning, locating, quoting and showing it safely.

mod byte_set;
mod encoding;
mod line_index;
mod origin;
mod quote;
#[cfg(target_feature = "sse2")]
mod ranges;
mod source_text;

pub use byte_set::ByteSet;
pub use encoding::{Encoding, decode, encode_like};
pub use line_index::{LineIndex, Position, Unit};
pub use origin::OriginMap;
pub use quote::quote;
pub(crate) use quote::quote_with_origin;
pub use source_text::SourceText;

#[cfg(feature = "serde")]
pub use crate::display::serialize_lossy;
pub use crate::display::{backquote, escape, one_of, plain_punctuation, snippet};
pub use crate::location::{Location, columns, locate};
