//! An operand, or the value of an option.

use std::fmt::Display;
use std::path::PathBuf;
use std::str::FromStr;

use bstr::ByteSlice;
use chainl::{Argument, Diagnostic, Span};

use crate::error::{self, Typed};

/// An operand, or the value of an option.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Value<'a> {
    name: &'a str,
    argument: &'a Argument<'a>,
    start: usize,
}

impl<'a> Value<'a> {
    pub(super) fn new(name: &'a str, argument: &'a Argument<'a>, start: usize) -> Self {
        Self { name, argument, start }
    }

    /// The operand's name in the spec, the literal, or the option as the call spells it.
    pub fn name(&self) -> &'a str {
        self.name
    }

    /// The argument that it is, or is the end of.
    pub fn argument(&self) -> &'a Argument<'a> {
        self.argument
    }

    /// The value, or how an unknown one was written.
    pub fn text(&self) -> &'a [u8] {
        &self.argument.text()[self.start..]
    }

    /// The value, unless it is only known at run time.
    pub fn known(&self) -> Option<&'a [u8]> {
        self.argument.value().map(|_| self.text())
    }

    /// Where it stands.
    pub fn span(&self) -> Span {
        match self.start {
            0 => self.argument.span(),
            start => self.argument.span_of(start..self.argument.text().len()),
        }
    }

    /// The value as a path. On Unix it is exact, whether it is UTF-8 or not.
    pub fn to_path(&self) -> PathBuf {
        self.text().to_path_lossy().into_owned()
    }

    /// Converts the value through [`FromStr`].
    ///
    /// # Errors
    /// `spec::invalid-value` on the argument, if `T` refuses it, or it is unknown or not UTF-8.
    pub fn parse<T: FromStr<Err: Display>>(&self) -> Result<T, Diagnostic> {
        let refuse = |cause: &dyn Display| {
            error::invalid_value(Typed { text: self.text(), span: self.span() }, self.name, cause)
        };
        let known = self.known().ok_or_else(|| refuse(&"only known at run time"))?;
        let text = known.to_str().map_err(|_| refuse(&"not UTF-8"))?;
        text.parse().map_err(|cause| refuse(&cause))
    }
}

/// Its text, with U+FFFD for what is not UTF-8.
#[cfg(feature = "serde")]
impl serde::Serialize for Value<'_> {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        chainl::text::serialize_lossy(&self.text(), serializer)
    }
}
