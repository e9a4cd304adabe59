//! `$name` and `${...}`.

use super::characters;
use super::lists::Joint;
use super::referent::{Element, Referent};
use super::scope::ARGUMENTS;
use super::word::{Context, Purpose};
use super::{Expander, Outcome};
use crate::ast::{Operation, Parameter, ParameterExpansion, Reference, Special, Test, TestKind};
use crate::error;

/// The strings that a referent holds: none if it is unset, and several only for `@` and `*`.
pub(super) type Strings = Vec<Vec<u8>>;

impl Expander<'_> {
    pub(super) fn variable(
        &mut self,
        parameter: Parameter<'_>,
        context: Context,
        out: &mut Vec<u8>,
    ) -> Outcome<()> {
        let referent = Referent::of(parameter);
        if let Parameter::Special(Special::Status | Special::Count) = parameter {
            self.note_number(&referent);
        }
        self.plain(&referent, context, out)
    }

    pub(super) fn parameter(
        &mut self,
        expansion: &ParameterExpansion<'_>,
        context: Context,
        out: &mut Vec<u8>,
    ) -> Outcome<()> {
        let mut referent = self.referent(&expansion.reference)?;
        if expansion.indirect {
            referent = self.follow(referent)?;
        }
        let strings = match expansion.operation {
            None => return self.plain(&referent, context, out),
            Some(Operation::Test(test)) => return self.test(&referent, test, context, out),
            Some(Operation::Slice(slice)) => self.slice(&referent, slice)?,
            Some(Operation::Transform(transform)) => self.transform(&referent, transform.kind)?,
            Some(Operation::Strip(strip)) => self.strip(&referent, strip)?,
            Some(Operation::Case(case)) => self.change_case(&referent, case)?,
            Some(Operation::Replace(replace)) => self.replace(&referent, replace)?,
        };
        self.join(&strings, self.joint(&referent.element, context), context, out)
    }

    #[inline]
    fn plain(
        &mut self,
        referent: &Referent<'_>,
        context: Context,
        out: &mut Vec<u8>,
    ) -> Outcome<()> {
        if let Element::All { joined } = referent.element {
            let strings = self.required(referent)?;
            let joint = match joined && referent.name != ARGUMENTS {
                true => Joint::Ifs,
                false => self.joint(&referent.element, context),
            };
            return self.join(&strings, joint, context, out);
        }
        match referent.pick(self.scope.get(&referent.name).as_deref()) {
            Some(text) => self.emit(text, context, out),
            None => self.note_unset(referent),
        }
    }

    fn strings(&mut self, referent: &Referent<'_>) -> Outcome<Strings> {
        match self.scope.get(&referent.name).as_deref() {
            Some(value) if referent.is_all() => {
                value.elements().map(|e| self.budget.copy(e)).collect()
            }
            value => referent.pick(value).into_iter().map(|text| self.budget.copy(text)).collect(),
        }
    }

    /// The strings for an operator that takes no account of unset variables.
    pub(super) fn required(&mut self, referent: &Referent<'_>) -> Outcome<Strings> {
        let strings = self.strings(referent)?;
        if strings.is_empty() {
            self.note_unset(referent)?;
        }
        Ok(strings)
    }

    /// The referent that the value of `referent` names.
    fn follow<'n>(&mut self, referent: Referent<'n>) -> Outcome<Referent<'n>> {
        if referent.is_variable() && self.scope.get(&referent.name).is_none() {
            return Err(error::unset_reference(&referent.to_string(), self.site()));
        }
        match self.strings(&referent)?.as_slice() {
            [] => Ok(Referent { element: Element::Impossible, ..referent }),
            strings => self.referent_named(&strings.join(&b' ')),
        }
    }

    fn test(
        &mut self,
        referent: &Referent<'_>,
        test: &Test<'_>,
        context: Context,
        out: &mut Vec<u8>,
    ) -> Outcome<()> {
        let joint = self.joint(&referent.element, context);
        let is_empty = match self.scope.get(&referent.name).as_deref() {
            Some(value) if referent.is_all() => {
                let mut elements = value.elements();
                let has_separators = elements.len() > 1 && !self.joins_by_nothing(joint, context);
                self.budget.spend(if has_separators { 0 } else { elements.len() })?;
                (elements.len() > 0).then(|| !has_separators && elements.all(<[u8]>::is_empty))
            }
            value => referent.pick(value).map(<[u8]>::is_empty),
        };
        let is_missing = is_empty.is_none_or(|is_empty| is_empty && test.colon);
        let operand = context.of_operand();
        match (test.kind, is_missing) {
            (TestKind::Default, true) | (TestKind::Alternative, false) => {
                self.operand(&test.word, operand, out)
            }
            (TestKind::Alternative, true) if is_empty.is_none() => {
                self.join(&[], joint, context, out)
            }
            (TestKind::Alternative, true) => Ok(()),
            (_, false) => self.plain(referent, context, out),
            (TestKind::Assign, true) => {
                let text = self.text(&test.word, Context { purpose: Purpose::Text, ..operand })?;
                self.emit(&text, context, out)?;
                self.assign(referent, text)
            }
            (TestKind::Require, true) => {
                let message =
                    self.text(&test.word, Context { purpose: Purpose::Text, ..operand })?;
                Err(error::required(
                    &referent.to_string(),
                    is_empty.is_some(),
                    &message,
                    self.site(),
                ))
            }
        }
    }

    pub(super) fn length(&mut self, reference: &Reference<'_>) -> Outcome<usize> {
        let referent = self.referent(reference)?;
        let value = self.scope.get(&referent.name);
        match (&referent.element, referent.pick(value.as_deref())) {
            (Element::All { .. }, _) => Ok(value.map_or(0, |value| value.elements().len())),
            (Element::Impossible, _) if value.is_some() => {
                let warning = error::no_such_element(&referent.to_string(), self.site());
                Err(warning.with_severity(chainl::Severity::Error))
            }
            (_, Some(text)) => self.budget.scan(text).map(|()| characters::count(text)),
            (_, None) => self.note_unset(&referent).map(|()| 0),
        }
    }
}
