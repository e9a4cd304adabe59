//! Substitutions that stay as they were written.

use super::referent::Referent;
use super::word::{Context, Purpose, Quotes};
use super::{Expander, Outcome};
use crate::ast::{Parameter, Part};
use crate::reads::reads_of;

impl Expander<'_> {
    #[inline]
    pub(super) fn is_kept(&mut self, part: &Part<'_>, context: Context) -> bool {
        (self.options.keep_unset || self.job.only.is_some()) && self.is_left_out(part, context)
    }

    fn is_left_out(&mut self, part: &Part<'_>, context: Context) -> bool {
        // In a pattern, a subscript or a slice the text would only be misread, and never shown.
        let is_shown =
            matches!(context.purpose, Purpose::Text | Purpose::Fields | Purpose::Replacement);
        if !is_shown || self.is_in_value {
            return false;
        }
        let parameter = match part {
            Part::Variable(variable) => Some(variable.parameter),
            Part::Parameter(expansion) => Some(expansion.reference.parameter),
            Part::Length(length) => Some(length.reference.parameter),
            Part::Keys(keys) => Some(Parameter::Name(keys.name)),
            Part::Names(_) | Part::Arithmetic(_) | Part::Command(_) => None,
            _ => return false,
        };
        if self.job.only.is_some_and(|only| !only.takes(self.written(part), self.job.syntax)) {
            return true;
        }
        self.options.keep_unset
            && match part {
                Part::Arithmetic(_) => reads_of(part).iter().any(|read| self.lacks(read.value)),
                _ => parameter.is_some_and(|parameter| self.lacks(parameter)),
            }
    }

    fn lacks(&mut self, parameter: Parameter<'_>) -> bool {
        !self.scope.is_given(&Referent::of(parameter).name)
    }

    pub(super) fn keep(
        &mut self,
        part: &Part<'_>,
        context: Context,
        out: &mut Vec<u8>,
    ) -> Outcome<()> {
        self.emit(self.written(part), context.within(Quotes::Double), out)
    }
}

impl<'e> Expander<'e> {
    fn written(&self, part: &Part<'_>) -> &'e [u8] {
        &self.job.source[part.span().range()]
    }
}
