//! The tables `[settings]` and `[variables]`.

use super::Reader;
use crate::model::document::{Checked, Field};
use crate::model::{Entry, Role};

const FIELDS: [&str; 7] =
    ["description", "role", "appends", "special", "prefix", "except", "any-case"];

type Roles<'a> = &'a [(&'static str, Role)];

impl Reader {
    pub(super) fn entries(&mut self, table: Field<'_>, roles: Roles<'_>) -> Checked<Vec<Entry>> {
        let fields = self.added_in_2(table)?.fields()?;
        Ok(fields.into_iter().filter_map(|field| self.keep(entry(field, roles))).collect())
    }
}

fn entry(field: Field<'_>, roles: Roles<'_>) -> Checked<Entry> {
    let mut entry = Entry { pattern: field.key.to_owned(), ..Entry::default() };
    if !field.is_table() {
        entry.description = field.text()?.to_owned();
        return Ok(entry);
    }
    for detail in field.fields()? {
        match detail.key {
            "description" => entry.description = detail.text()?.to_owned(),
            "role" => entry.role = Some(detail.choice(roles)?),
            "appends" => entry.filling.appends = detail.flag()?,
            "special" => entry.filling.special = detail.text()?.to_owned(),
            "prefix" => entry.prefix = detail.text()?.to_owned(),
            "except" => entry.except = detail.texts()?,
            "any-case" => entry.is_any_case = detail.flag()?,
            _ => {
                return Err(detail.unknown(&FIELDS));
            }
        }
    }
    Ok(entry)
}
