//! `${name:offset:length}`

use bstr::ByteSlice;

use super::parameter::Strings;
use super::referent::Referent;
use super::scope::ARGUMENTS;
use super::{Expander, Outcome, Value, characters};
use crate::ast::Slice;
use crate::error;
use crate::parse::{NAME, is_name};

impl Expander<'_> {
    pub(super) fn slice(&mut self, referent: &Referent<'_>, slice: &Slice<'_>) -> Outcome<Strings> {
        let is_array = matches!(
            self.scope.get(&referent.name).as_deref(),
            Some(Value::Indexed(_) | Value::Associative(_))
        );
        if is_array && referent.is_all() {
            return self.subarray(&referent.name, slice);
        }
        let strings = self.required(referent)?;
        if self.job.syntax.is_plain() && self.looks_like_default(strings.first(), slice) {
            self.faults.push(error::not_a_default(&referent.to_string(), self.site()));
        }
        strings.iter().map(|text| self.substring(text, slice)).collect()
    }

    /// Spring and log4j write `${PORT:8080}` and `${env:HOME}`. As a slice, the first lies past the
    /// end of the `text`, and the second has an offset that is not set.
    fn looks_like_default(&mut self, text: Option<&Vec<u8>>, slice: &Slice<'_>) -> bool {
        let offset = slice.offset.word().as_literal().unwrap_or_default();
        let start = offset[..NAME.run(offset)].to_str_lossy();
        match start.parse::<usize>() {
            Ok(number) => {
                slice.length.is_none() && number >= text.map_or(0, |text| characters::count(text))
            }
            Err(_) => is_name(start.as_bytes()) && self.scope.get(&start).is_none(),
        }
    }

    /// The offset, which counts back from `end` if it is negative, unless it lies outside.
    fn offset(&mut self, slice: &Slice<'_>, end: i128, last: i128) -> Outcome<Option<i128>> {
        let offset = i128::from(self.arithmetic(&slice.offset)?);
        let offset = if offset < 0 { offset + end } else { offset };
        Ok((0..=last).contains(&offset).then_some(offset))
    }

    fn substring(&mut self, text: &[u8], slice: &Slice<'_>) -> Outcome<Vec<u8>> {
        let count = characters::count(text) as i128;
        let Some(offset) = self.offset(slice, count, count)? else { return Ok(Vec::new()) };
        let rest = &text[characters::width(text, offset as usize)..];
        let Some(length) = &slice.length else { return Ok(rest.to_vec()) };
        let (asked, left) = (self.arithmetic(length)?, count - offset);
        let kept = if asked < 0 { left + i128::from(asked) } else { left.min(asked.into()) };
        match usize::try_from(kept) {
            Ok(kept) => Ok(rest[..characters::width(rest, kept)].to_vec()),
            Err(_) => {
                self.at(length.span, |this| Err(error::negative_length(asked, false, this.site())))
            }
        }
    }

    fn subarray(&mut self, name: &str, slice: &Slice<'_>) -> Outcome<Strings> {
        let shape = self.scope.get(name).map(|value| (value.elements().len(), value.last_index()));
        let (end, last) = match shape.unwrap_or_default() {
            (count, _) if name == ARGUMENTS => (count as i128 + 1, count as i128 + 1),
            (0, _) => return Ok(Vec::new()),
            (_, Some(last)) => (i128::from(last) + 1, last.into()),
            (count, None) => (count as i128 + 1, count as i128),
        };
        let Some(offset) = self.offset(slice, end, last)? else { return Ok(Vec::new()) };
        let count = match &slice.length {
            None => usize::MAX,
            Some(length) => self.at(length.span, |this| match this.arithmetic(length)? {
                asked @ ..0 => Err(error::negative_length(asked, true, this.site())),
                asked => Ok(usize::try_from(asked).unwrap_or(usize::MAX)),
            })?,
        };
        let program = if name == ARGUMENTS && offset == 0 { self.scope.get("0") } else { None };
        let value = self.scope.get(name);
        let elements: Box<dyn Iterator<Item = &[u8]>> = match value.as_deref() {
            Some(Value::Indexed(elements)) => {
                Box::new(elements.range(offset as i64..).map(|(_, text)| text.as_slice()))
            }
            // bash counts the elements of an associative array from 1.
            Some(other) => {
                self.budget.spend(offset as usize)?;
                Box::new(other.elements().skip((offset as usize).saturating_sub(1)))
            }
            None => return Ok(Vec::new()),
        };
        let program = program.as_deref().and_then(Value::as_scalar);
        program.into_iter().chain(elements).take(count).map(|text| self.budget.copy(text)).collect()
    }
}
