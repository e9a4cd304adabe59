//! The operands, held against the model's keys and synopsis.

use chainl::Argument;

use super::Reader;
use crate::ast::key_of;
use crate::error;
use crate::model::{Form, Model, Role};

impl<'a> Reader<'a, '_> {
    pub(super) fn check_operands(&mut self) {
        let Some(model) = self.call.innermost else { return };
        if model.is_complete && !model.keys.is_empty() {
            self.check_keys(model);
        }
        let is_settled = self.call.unknown_option.is_none() && !self.diagnostics.has_errors();
        if self.call.settings.names_operands && is_settled && !model.synopsis.is_empty() {
            self.name_operands(model);
        }
    }

    fn check_keys(&mut self, model: &Model) {
        for operand in self.call.operands().filter(|operand| operand.description.is_none()) {
            if let Some(key) = key_of(operand.argument) {
                let span = operand.argument.span_of(0..key.len());
                let guess = chainl::suggest(key, model.keys.iter().map(|(key, _)| key.as_str()));
                self.diagnostics.push(error::unknown_key(model.name(), key, span, guess));
            }
        }
    }

    /// The forms for an option that is given take the place of the plain ones.
    fn name_operands(&mut self, model: &'a Model) {
        let call = &self.call;
        let is_chosen = |form: &Form| form.with.iter().any(|name| call.option(name).is_some());
        let has_choice = model.synopsis.iter().any(is_chosen);
        let applies =
            |form: &&Form| if has_choice { is_chosen(form) } else { form.with.is_empty() };
        let operands = call.gather(call.operand_indices());
        let mut refusal = None;
        for form in model.synopsis.iter().filter(applies) {
            match form.name(&operands) {
                Ok(names) => return self.call.operand_names = names,
                Err(fault) => refusal = Some((form, fault)),
            }
        }
        let needs_none = call.options.iter().any(|option| {
            let exits = option.model.is_some_and(|model| model.role == Some(Role::Exit));
            exits || option.is("--help") || option.is("--version")
        });
        if let Some((form, fault)) = refusal
            && model.is_complete
            && !needs_none
            && !fault.is_limit()
            && !call.arguments.iter().any(Argument::may_split)
        {
            self.diagnostics.push(error::wrong_operands(
                model.name(),
                &form.operands,
                &fault,
                &operands,
                call.span(),
            ));
        }
    }
}
