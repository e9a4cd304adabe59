//! The operators that take a pattern: strip, change case and replace.

use std::ops::Range;

use bstr::ByteSlice;

use super::budget::Budget;
use super::characters::Characters;
use super::parameter::Strings;
use super::pattern::Pattern;
use super::referent::Referent;
use super::word::{Context, Purpose};
use super::{Expander, Outcome};
use crate::ast::{ChangeCase, LetterCase, Part, Replace, ReplaceScope, Side, Strip, Word};

impl Expander<'_> {
    fn pattern_text(&mut self, word: &Word<'_>) -> Outcome<Vec<u8>> {
        self.text(word, Context::unquoted(Purpose::Pattern))
    }

    fn pattern(&mut self, text: &[u8]) -> Outcome<Pattern> {
        Pattern::new(text, self.limits, &mut self.budget)
    }

    pub(super) fn strip(&mut self, referent: &Referent<'_>, strip: &Strip<'_>) -> Outcome<Strings> {
        let mut strings = self.required(referent)?;
        if strings.len() < 2 && strings.iter().all(Vec::is_empty) {
            return Ok(strings);
        }
        let pattern = self.pattern_text(&strip.pattern)?;
        let mut pattern = self.pattern(&pattern)?;
        for text in &mut strings {
            let length = pattern.at_end(text, strip.side, strip.longest, &mut self.budget)?;
            text.drain(range_at(strip.side, length.unwrap_or(0), text));
        }
        Ok(strings)
    }

    pub(super) fn change_case(
        &mut self,
        referent: &Referent<'_>,
        change: &ChangeCase<'_>,
    ) -> Outcome<Strings> {
        let strings = self.required(referent)?;
        if strings.is_empty() {
            return Ok(strings);
        }
        let text = self.pattern_text(&change.pattern)?;
        // Empty quotes are a pattern that no character matches.
        let is_absent = text.is_empty() && !change.pattern.parts().iter().any(is_quotes);
        let mut pattern = if is_absent { None } else { Some(self.pattern(&text)?) };
        let changed = strings.iter().map(|text| {
            change_case(text, change.case, change.all, pattern.as_mut(), &mut self.budget)
        });
        changed.collect()
    }

    pub(super) fn replace(
        &mut self,
        referent: &Referent<'_>,
        replace: &Replace<'_>,
    ) -> Outcome<Strings> {
        let strings = self.required(referent)?;
        if strings.is_empty() {
            return Ok(strings);
        }
        let text = self.pattern_text(&replace.pattern)?;
        // As in bash, an expansion can supply the anchor.
        let is_bare = !replace.pattern.parts().iter().any(is_quotes);
        let (scope, text) = match (replace.scope, text.as_slice()) {
            (ReplaceScope::First, [b'#', rest @ ..]) if is_bare => (ReplaceScope::Prefix, rest),
            (ReplaceScope::First, [b'%', rest @ ..]) if is_bare => (ReplaceScope::Suffix, rest),
            other => other,
        };
        let replacement = match &replace.replacement {
            Some(word) => self.text(word, Context::unquoted(Purpose::Replacement))?,
            None => Vec::new(),
        };
        let mut edit =
            Edit { scope, pattern: self.pattern(text)?, first: text.first().copied(), replacement };
        strings.iter().map(|text| edit.apply(text, &mut self.budget)).collect()
    }
}

fn is_quotes(part: &Part<'_>) -> bool {
    matches!(
        part,
        Part::Escape(_)
            | Part::SingleQuoted(_)
            | Part::AnsiQuoted(_)
            | Part::DoubleQuoted(_)
            | Part::LocaleQuoted(_)
    )
}

fn range_at(side: Side, length: usize, text: &[u8]) -> Range<usize> {
    match side {
        Side::Prefix => 0..length,
        Side::Suffix => text.len() - length..text.len(),
    }
}

pub(super) fn change_case(
    text: &[u8],
    case: LetterCase,
    all: bool,
    mut pattern: Option<&mut Pattern>,
    budget: &mut Budget,
) -> Outcome<Vec<u8>> {
    budget.spend(text.len())?;
    let (mut changed, mut rest) = (Vec::with_capacity(text.len()), text);
    for character in Characters(text).take(if all { usize::MAX } else { 1 }) {
        let bytes;
        (bytes, rest) = rest.split_at(character.len());
        let is_chosen = match &mut pattern {
            Some(pattern) => {
                pattern.at_end(bytes, Side::Prefix, true, budget)? == Some(bytes.len())
            }
            None => true,
        };
        if is_chosen { character.in_case(case) } else { character }.write(&mut changed);
    }
    changed.extend_from_slice(rest);
    Ok(changed)
}

/// A replacement, ready for any number of strings.
struct Edit {
    scope: ReplaceScope,
    pattern: Pattern,
    /// The first byte of the pattern.
    first: Option<u8>,
    replacement: Vec<u8>,
}

impl Edit {
    fn apply(&mut self, text: &[u8], budget: &mut Budget) -> Outcome<Vec<u8>> {
        let (mut out, mut copied) = (Vec::new(), 0);
        let mut replace = |found: Range<usize>, budget: &mut Budget| {
            budget.append(&mut out, &text[copied..found.start])?;
            copied = found.end;
            fill_in(&self.replacement, &text[found], &mut out, budget)?;
            Ok(self.scope == ReplaceScope::All)
        };
        let side = match (self.scope, self.first) {
            (ReplaceScope::Suffix, _) => Some(Side::Suffix),
            (ReplaceScope::Prefix, None) => Some(Side::Prefix),
            (_, None) => None,
            // bash lets only a pattern that starts with `*` match in an empty string.
            (_, Some(first)) if text.is_empty() => (first == b'*').then_some(Side::Prefix),
            (ReplaceScope::Prefix, _) => Some(Side::Prefix),
            _ => self.pattern.search(text, budget, &mut replace).map(|()| None)?,
        };
        if let Some(side) = side
            && let Some(length) = self.pattern.at_end(text, side, true, budget)?
        {
            replace(range_at(side, length, text), budget)?;
        }
        budget.append(&mut out, &text[copied..])?;
        Ok(out)
    }
}

/// Writes `replacement`, in which `&` is the text that was `found`.
fn fill_in(
    mut replacement: &[u8],
    found: &[u8],
    out: &mut Vec<u8>,
    budget: &mut Budget,
) -> Outcome<()> {
    while let Some(index) = replacement.find_byteset(b"\\&") {
        budget.append(out, &replacement[..index])?;
        let (text, length) = match &replacement[index..] {
            [b'&', ..] => (found, 1),
            [_, quoted @ (b'&' | b'\\'), ..] => (std::slice::from_ref(quoted), 2),
            _ => (&b"\\"[..], 1),
        };
        budget.append(out, text)?;
        replacement = &replacement[index + length..];
    }
    budget.append(out, replacement)
}
