//! A word in JSON, where it is a second view of text that the tree has already.

use bstr::ByteSlice;
use serde::ser::{Serialize, SerializeStruct, Serializer};

use crate::ast::Word;

/// Serialises as a word's span and its [unquoted](Word::unquoted) text, which is null if it has
/// an expansion. The parts are left out: a program that walks the JSON must meet each command and
/// variable once, and a copy would double the output at each level of nesting.
#[derive(Debug)]
pub struct Excerpt<'w, 'a, C>(pub &'w Word<'a, C>);

impl<C> Serialize for Excerpt<'_, '_, C> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let text = self.0.unquoted();
        let mut fields = serializer.serialize_struct("Excerpt", 3)?;
        fields.serialize_field("type", "Excerpt")?;
        fields.serialize_field("span", &self.0.span())?;
        fields.serialize_field("text", &text.as_deref().map(ByteSlice::to_str_lossy))?;
        fields.end()
    }
}
