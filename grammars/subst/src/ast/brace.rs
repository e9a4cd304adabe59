//! Brace expansion.

use chainl::Span;

/// `{a,b}` or `{1..9..2}`, as [`Word::braces`](super::Word::braces) finds them.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct BraceExpansion {
    /// Where it stands, with its braces.
    pub span: Span,
    /// How many others it stands in.
    pub depth: u32,
    /// What it expands to.
    pub form: BraceForm,
}

/// What stands between the braces of a [`BraceExpansion`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum BraceForm {
    /// `{a,b}`
    #[non_exhaustive]
    List {
        /// Where each alternative stands. It may be empty.
        items: Vec<Span>,
    },
    /// `{1..9}`, `{09..01..2}`
    #[non_exhaustive]
    Numbers {
        /// The first number.
        first: i64,
        /// The bound, which a step may miss. It may be less than the first.
        last: i64,
        /// The distance between two, at least 1. bash ignores its sign.
        step: u64,
        /// The width that zeros pad each to, or 0.
        width: usize,
    },
    /// `{a..z}`, `{Z..A..2}`
    #[non_exhaustive]
    Letters {
        /// The first letter.
        first: char,
        /// The bound.
        last: char,
        /// The distance between two, at least 1.
        step: u64,
    },
}

/// The name and the fields of the form are among its own keys.
#[cfg(feature = "serde")]
impl serde::Serialize for BraceExpansion {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        use serde::ser::SerializeStruct;

        let (form, count) = match self.form {
            BraceForm::List { .. } => ("List", 1),
            BraceForm::Numbers { .. } => ("Numbers", 4),
            BraceForm::Letters { .. } => ("Letters", 3),
        };
        let mut fields = serializer.serialize_struct("BraceExpansion", 4 + count)?;
        fields.serialize_field("type", "BraceExpansion")?;
        fields.serialize_field("span", &self.span)?;
        fields.serialize_field("depth", &self.depth)?;
        fields.serialize_field("form", form)?;
        match &self.form {
            BraceForm::List { items } => fields.serialize_field("item_spans", items)?,
            BraceForm::Numbers { first, last, step, width } => {
                fields.serialize_field("first", first)?;
                fields.serialize_field("last", last)?;
                fields.serialize_field("step", step)?;
                fields.serialize_field("width", width)?;
            }
            BraceForm::Letters { first, last, step } => {
                fields.serialize_field("first", first)?;
                fields.serialize_field("last", last)?;
                fields.serialize_field("step", step)?;
            }
        }
        fields.end()
    }
}
