//! Options that the program's model lacks, and what may have been meant.

use chainl::{Argument, Span, suggest};

use super::Reader;
use crate::error;
use crate::model::{Model, OptionModel};

impl Reader<'_, '_> {
    /// Reports `name`, which stands at `span` in `argument`.
    pub(super) fn unknown_option(
        &mut self,
        model: &Model,
        name: &[u8],
        span: Span,
        argument: &Argument<'_>,
    ) {
        let typed = argument.known_prefix();
        let typed = &typed[..typed.len().min(64)];
        let word = typed.split(|&byte| byte == b'=').next().unwrap_or(typed);
        // `-recursive` lacks a dash.
        if let Some((long, _)) = model.named(&[b"-", word].concat()).filter(|_| word.len() > 2) {
            let span = argument.span_of(0..word.len());
            return self.report(error::unknown_option(model.name(), word, span, Some(long)));
        }
        let is_first = span.start == argument.span_of(0..1).start;
        let guess = match name {
            [b'-', letter] if is_first && letter.is_ascii_alphabetic() => {
                model.short(letter ^ 0x20).map(|found| found.0)
            }
            [b'-', b'-', letter] => model.short(*letter).map(|found| found.0),
            // A diagnostic that will only be counted needs no search.
            [_, _, _, ..] if !self.diagnostics.is_full() => {
                suggest(name, model.options().iter().flat_map(OptionModel::names))
            }
            _ => None,
        };
        self.report(error::unknown_option(model.name(), name, span, guess));
    }

    pub(super) fn unknown_letter(
        &mut self,
        model: &Model,
        argument: &Argument<'_>,
        name: &str,
        span: Span,
    ) {
        let is_first_here = self
            .call
            .options
            .last()
            .is_none_or(|last| last.model.is_some() || !argument.span().contains(last.span));
        self.call.unknown_option.get_or_insert(span);
        // A run of unknown letters is one slip, such as a value for an option that the model lacks.
        if model.is_complete && is_first_here {
            self.unknown_option(model, name.as_bytes(), span, argument);
        }
    }
}
