//! A source that a tree may either borrow or own.

use std::borrow::Cow;

/// The bytes of a source. Convert from a reference for a tree that borrows them, or from a
/// `String` or `Vec<u8>` for one that owns them.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct SourceText<'a>(pub(crate) Cow<'a, [u8]>);

impl AsRef<[u8]> for SourceText<'_> {
    #[inline]
    fn as_ref(&self) -> &[u8] {
        &self.0
    }
}

impl<'a, T: AsRef<[u8]> + ?Sized> From<&'a T> for SourceText<'a> {
    #[inline]
    fn from(text: &'a T) -> Self {
        Self(Cow::Borrowed(text.as_ref()))
    }
}

impl<'a> From<Cow<'a, [u8]>> for SourceText<'a> {
    fn from(text: Cow<'a, [u8]>) -> Self {
        Self(text)
    }
}

impl From<Vec<u8>> for SourceText<'_> {
    fn from(text: Vec<u8>) -> Self {
        Self(Cow::Owned(text))
    }
}

impl From<String> for SourceText<'_> {
    fn from(text: String) -> Self {
        text.into_bytes().into()
    }
}
