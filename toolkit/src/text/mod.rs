//! Tools for the text of an input: scanning, locating, quoting and showing it safely.

mod byte_set;
mod display;
mod encoding;
mod location;
mod origin;
mod quote;
mod source_text;

pub use byte_set::ByteSet;
pub(crate) use display::name_token;
#[cfg(feature = "serde")]
pub use display::serialize_lossy;
pub use display::{escape, one_of, plain_punctuation, snippet};
pub use encoding::{Encoding, decode};
pub use location::{Location, locate};
pub use origin::OriginMap;
pub use quote::quote;
pub(crate) use quote::quote_with_origin;
pub use source_text::SourceText;
