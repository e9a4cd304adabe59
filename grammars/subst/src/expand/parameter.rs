//! `$name` and `${...}`.

use bstr::ByteSlice;

use super::characters::{self, Characters};
use super::referent::{Element, Referent};
use super::scope::ARGUMENTS;
use super::word::{Context, Purpose};
use super::{Expander, Outcome};
use crate::ast::{
    Keys, Names, Operation, Parameter, ParameterExpansion, Reference, Test, TestKind,
};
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
        self.plain(&Referent::of(parameter), context, out)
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
        self.join(&strings, uses_ifs(&referent, context), context, out)
    }

    fn plain(
        &mut self,
        referent: &Referent<'_>,
        context: Context,
        out: &mut Vec<u8>,
    ) -> Outcome<()> {
        if let Element::All { joined } = referent.element {
            let strings = self.strings(referent)?;
            let uses_ifs = uses_ifs(referent, context) || (joined && referent.name != ARGUMENTS);
            return self.join(&strings, uses_ifs, context, out);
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
        let is_empty = match self.scope.get(&referent.name).as_deref() {
            Some(value) if referent.is_all() => {
                let mut elements = value.elements();
                elements.next().map(|first| first.is_empty() && elements.len() == 0)
            }
            value => referent.pick(value).map(<[u8]>::is_empty),
        };
        let is_missing = is_empty.is_none_or(|is_empty| is_empty && test.colon);
        let operand = context.of_operand();
        match (test.kind, is_missing) {
            (TestKind::Default, true) | (TestKind::Alternative, false) => {
                self.operand(&test.word, operand, out)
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

    pub(super) fn keys(
        &mut self,
        keys: &Keys<'_>,
        context: Context,
        out: &mut Vec<u8>,
    ) -> Outcome<()> {
        let found = self.scope.get(&keys.name.to_str_lossy()).map(|value| value.keys());
        let uses_ifs = keys.joined && context.purpose != Purpose::Text;
        self.join(&found.unwrap_or_default(), uses_ifs, context, out)
    }

    pub(super) fn names(
        &mut self,
        names: &Names<'_>,
        context: Context,
        out: &mut Vec<u8>,
    ) -> Outcome<()> {
        let found = self.scope.names(&names.prefix.to_str_lossy());
        let found: Strings = found.into_iter().map(|name| name.clone().into_bytes()).collect();
        self.join(&found, names.joined && context.purpose != Purpose::Text, context, out)
    }

    fn join(
        &mut self,
        strings: &[Vec<u8>],
        uses_ifs: bool,
        context: Context,
        out: &mut Vec<u8>,
    ) -> Outcome<()> {
        let ifs = if uses_ifs { self.scope.get("IFS") } else { None };
        let ifs = ifs.as_deref().and_then(|ifs| ifs.as_scalar()).unwrap_or(b" ");
        let separator = &ifs[..Characters(ifs).next().map_or(0, |first| first.len())];
        for (index, text) in strings.iter().enumerate() {
            self.budget.spend(super::ALLOCATION)?;
            if index > 0 {
                self.emit(separator, context, out)?;
            }
            self.emit(text, context, out)?;
        }
        Ok(())
    }
}

/// In the text of a here-document, bash joins with a space whatever `IFS` is, except in a plain
/// `${name[*]}`.
fn uses_ifs(referent: &Referent<'_>, context: Context) -> bool {
    referent.element == Element::All { joined: true } && context.purpose != Purpose::Text
}
