//! The values of a TOML document, each checked for its type.

use bstr::ByteSlice;
use chainl::text::plain_punctuation;
use chainl::{Diagnostic, Span};
use toml::Spanned;
use toml::de::{DeTable, DeValue};

use crate::error;

pub(super) type Checked<T> = Result<T, Diagnostic>;

/// A value, and the key that it stands under.
#[derive(Clone, Copy)]
pub(super) struct Field<'a> {
    pub(super) key: &'a str,
    pub(super) key_span: Span,
    value: &'a Spanned<DeValue<'a>>,
}

/// Parses a model file. A string of several lines reads the same with CRLF as with LF.
pub(super) fn parse(text: &str) -> Checked<Spanned<DeTable<'_>>> {
    let mut document = DeTable::parse(text).map_err(|fault| {
        let span = fault.span().unwrap_or_default();
        let refused = text.as_bytes().get(span.start..span.end.max(span.start + 3).min(text.len()));
        let typographic =
            refused.unwrap_or_default().char_indices().find_map(|(start, end, it)| {
                let place = (span.start + start..span.start + end).into();
                Some(error::typographic_toml(plain_punctuation(it)?, place))
            });
        typographic.unwrap_or_else(|| error::not_toml(fault.message(), span.into()))
    })?;
    if text.contains("\r\n") {
        document.get_mut().iter_mut().for_each(|(_, value)| drop_carriage_returns(value, text));
    }
    Ok(document)
}

fn drop_carriage_returns(value: &mut Spanned<DeValue<'_>>, text: &str) {
    let written = text.get(value.span()).unwrap_or_default();
    match value.get_mut() {
        DeValue::String(string) if written.contains("\r\n") => {
            *string = string.replace("\r\n", "\n").into()
        }
        DeValue::Array(items) => items.iter_mut().for_each(|it| drop_carriage_returns(it, text)),
        DeValue::Table(table) => {
            table.iter_mut().for_each(|(_, it)| drop_carriage_returns(it, text))
        }
        _ => {}
    }
}

/// The fields of a table, in the order of the file.
pub(super) fn fields<'a>(table: &'a DeTable<'a>) -> Vec<Field<'a>> {
    let field = |(key, value): (&'a Spanned<std::borrow::Cow<'a, str>>, _)| Field {
        key: key.get_ref(),
        key_span: key.span().into(),
        value,
    };
    let mut fields: Vec<Field<'a>> = table.iter().map(field).collect();
    fields.sort_unstable_by_key(|field| field.key_span.start);
    fields
}

impl<'a> Field<'a> {
    pub(super) fn span(self) -> Span {
        self.value.span().into()
    }

    fn typed<T>(self, value: Option<T>, wanted: &str) -> Checked<T> {
        value.ok_or_else(|| {
            error::wrong_type(self.key, wanted, self.value.get_ref().type_str(), self.span())
        })
    }

    pub(super) fn is_table(self) -> bool {
        self.value.get_ref().is_table()
    }

    pub(super) fn text(self) -> Checked<&'a str> {
        self.typed(self.value.get_ref().as_str(), "a string")
    }

    pub(super) fn flag(self) -> Checked<bool> {
        self.typed(self.value.get_ref().as_bool(), "`true` or `false`")
    }

    pub(super) fn count(self) -> Checked<usize> {
        let integer = self.value.get_ref().as_integer();
        let count = integer.and_then(|n| u32::from_str_radix(n.as_str(), n.radix()).ok());
        self.typed(count.map(|count| count as usize), "a small number from 0 up")
    }

    pub(super) fn fields(self) -> Checked<Vec<Self>> {
        self.typed(self.value.get_ref().as_table().map(fields), "a table")
    }

    /// The items of a list. Any other value stands for a list of one.
    pub(super) fn items(self) -> impl Iterator<Item = Self> {
        let items = match self.value.get_ref() {
            DeValue::Array(items) => &items[..],
            _ => std::slice::from_ref(self.value),
        };
        items.iter().map(move |value| Self { value, ..self })
    }

    pub(super) fn texts(self) -> Checked<Vec<String>> {
        self.items().map(|item| item.text().map(str::to_owned)).collect()
    }

    /// The value that `names` has beside this string.
    pub(super) fn choice<T: Copy>(self, names: &[(&'static str, T)]) -> Checked<T> {
        let text = self.text()?;
        let found = names.iter().find(|(name, _)| *name == text);
        found.map(|(_, value)| *value).ok_or_else(|| {
            let names: Vec<&str> = names.iter().map(|(name, _)| *name).collect();
            error::unknown_choice(self.key, text, self.span(), &names)
        })
    }

    pub(super) fn unknown(self, known: &[&str]) -> Diagnostic {
        error::unknown_field(self.key, self.key_span, known)
    }
}
