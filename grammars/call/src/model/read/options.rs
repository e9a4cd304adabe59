//! The table `[options]`.

use chainl::{Session, Span};

use super::Reader;
use crate::error;
use crate::model::declaration::declaration;
use crate::model::document::{Checked, Field};
use crate::model::index::MOST_FORMS;
use crate::model::{Arity, Model, OptionModel, Role};

#[rustfmt::skip]
const FIELDS: [&str; 10] = [
    "description", "role", "keys", "detached", "attached", "form-of", "except", "appends",
    "placeholders", "special",
];

impl Reader {
    pub(super) fn options(&mut self, model: &mut Model, fields: &[Field<'_>]) {
        let read = |&field: &Field<'_>| Some((self.keep(self.option(field))?, field.key_span));
        let (options, spans): (Vec<_>, Vec<Span>) = fields.iter().filter_map(read).unzip();
        for (name, first, second) in model.set_options(options) {
            self.diagnostics.push(error::duplicate_option(name, spans[second], spans[first]));
        }
        for (option, span) in model.options().iter().zip(spans) {
            let Some(name) = &option.form_of else { continue };
            match model.option(name) {
                None => self.diagnostics.push(error::undeclared_option(name, span)),
                Some(main) if main.form_of.is_some() || option.all_names.is_empty() => {
                    self.diagnostics.push(error::bad_form_of(name, MOST_FORMS, span));
                }
                Some(_) => {}
            }
        }
    }

    fn option(&self, field: Field<'_>) -> Checked<OptionModel> {
        let mut option = Session::new(field.key.as_bytes())
            .run(declaration)
            .into_result()
            .map_err(|fault| error::bad_declaration(field.key, field.key_span, &fault))?;
        if !field.is_table() {
            option.description = field.text()?.to_owned();
            return Ok(option);
        }
        for detail in field.fields()? {
            match detail.key {
                "description" => option.description = detail.text()?.to_owned(),
                "role" => {
                    let role = detail.choice(&Role::NAMES)?;
                    if role.needs_version_2() {
                        self.since_2(detail.text()?, detail.span())?;
                    }
                    option.role = Some(role);
                }
                "keys" => option.role_keys = detail.texts()?,
                "detached" => option.is_detached = detail.flag()?,
                "attached" => option.is_attached = self.added_in_2(detail)?.flag()?,
                "form-of" => option.form_of = Some(self.added_in_2(detail)?.text()?.to_owned()),
                "appends" => option.filling.appends = self.added_in_2(detail)?.flag()?,
                "placeholders" => option.filling.placeholders = self.added_in_2(detail)?.texts()?,
                "special" => option.filling.special = self.added_in_2(detail)?.text()?.to_owned(),
                "except" => option.except = self.added_in_2(detail)?.texts()?,
                _ => return Err(detail.unknown(&FIELDS)),
            }
        }
        if option.arity == Arity::None && option.role.is_some_and(Role::needs_value) {
            return Err(error::role_without_value(field.key_span));
        }
        if option.is_detached && option.arity != Arity::Optional {
            return Err(error::detached_without_optional_value(field.key_span));
        }
        let is_long = |name: &str| name.starts_with("--");
        if option.is_attached && !(option.arity == Arity::Required && option.names().all(is_long)) {
            return Err(error::attached_without_required_value(field.key_span));
        }
        Ok(option)
    }
}
