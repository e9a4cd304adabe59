//! The tables `[[runs]]` and the forms of a synopsis, which both depend on options.

use super::Reader;
use crate::error;
use crate::model::document::{Checked, Field};
use crate::model::{Condition, Form, Kind, Model, Rule};

#[rustfmt::skip]
const FIELDS: [&str; 13] = [
    "kind", "with", "without", "skip", "after", "default", "appends", "placeholders", "at-least",
    "after-dashes", "until", "program", "special",
];

impl Reader {
    /// The operands as a string, or a table of them and the options that choose them.
    pub(super) fn form(&self, model: &Model, item: Field<'_>) -> Checked<Form> {
        let (mut operands, mut with) = (None, Vec::new());
        for field in if item.is_table() { item.fields()? } else { Vec::new() } {
            match field.key {
                "operands" => operands = Some(field),
                "with" => with = self.conditions(model, field)?,
                _ => return Err(field.unknown(&["operands", "with"])),
            }
        }
        let missing = || error::missing_field("operands", "operands = \"FILE...\"", item.span());
        let operands = if item.is_table() { operands.ok_or_else(missing)? } else { item };
        let mut form = Form::new(operands.text()?);
        form.with = with;
        match (!self.is_built_in).then(|| form.fault()).flatten() {
            Some(fault) => Err(error::bad_synopsis(&form.operands, operands.span(), fault)),
            None => Ok(form),
        }
    }

    pub(super) fn rule(&self, model: &Model, table: Field<'_>) -> Checked<Rule> {
        let fields = table.fields()?;
        let kind = fields.iter().find(|field| field.key == "kind");
        let kind =
            kind.ok_or_else(|| error::missing_field("kind", "kind = \"command\"", table.span()))?;
        let mut rule = Rule::new(kind.choice(&Kind::NAMES)?);
        if rule.kind.needs_version_2() {
            self.since_2(kind.text()?, kind.span())?;
        }
        for field in fields {
            match field.key {
                "kind" => {}
                "with" => rule.with = self.conditions(model, field)?,
                "without" => rule.without = self.conditions(model, field)?,
                "skip" => rule.skip = field.count()?,
                "after" => rule.after = field.texts()?,
                "default" => rule.default = Some(field.text()?.to_owned()),
                // Version 1 adds arguments to nothing but a command.
                "appends" => {
                    rule.filling.appends =
                        field.flag()? && (self.version > 1 || rule.kind == Kind::Command)
                }
                "placeholders" => rule.filling.placeholders = self.added_in_2(field)?.texts()?,
                "special" => rule.filling.special = self.added_in_2(field)?.text()?.to_owned(),
                "at-least" => rule.at_least = self.added_in_2(field)?.count()?,
                "after-dashes" => rule.after_dashes = self.added_in_2(field)?.flag()?,
                "until" => rule.until = self.added_in_2(field)?.texts()?,
                "program" => {
                    let name = self.added_in_2(field)?.text()?;
                    model
                        .option(name)
                        .ok_or_else(|| error::undeclared_option(name, field.span()))?;
                    rule.program = Some(name.to_owned());
                }
                _ => return Err(field.unknown(&FIELDS)),
            }
        }
        Ok(rule)
    }

    fn conditions(&self, model: &Model, field: Field<'_>) -> Checked<Vec<Condition>> {
        let read = |item: Field<'_>| {
            let condition = Condition::new(item.text()?);
            if model.option(&condition.name).is_none() {
                return Err(error::undeclared_option(&condition.name, item.span()));
            }
            if condition.has_value() {
                self.since_2(item.text()?, item.span())?;
            }
            Ok(condition)
        };
        field.items().map(read).collect()
    }
}
