//! What a command's model says that it runs.

use std::collections::HashSet;

use chainl::{Argument, Span};
use chainl_call::{Call, Effects, Nested};

use super::scripts::Handover;
use super::visitor::Site;
use super::words::added_at;
use super::{Frame, Walk, evaluated};
use crate::ast::Words;
use crate::error;
use crate::unresolved::Reason;

impl<'s> Walk<'s, '_> {
    /// `words` are those of the call, if the effects come from them and not from a variable.
    pub(super) fn follow_effects(
        &mut self,
        call: &Call<'_>,
        effects: &Effects<'_>,
        words: Option<&Words<'s>>,
        mut frame: Frame,
        site: &Site<'_>,
    ) {
        for doubt in &effects.doubts {
            self.doubt(frame, Reason::of_call(doubt.reason), doubt.span);
        }
        if let Some(command) = frame.parent.filter(|_| !effects.nested.is_empty()) {
            let first = self.environment.count();
            effects.assignments.iter().for_each(|each| self.assign_by_argument(each, frame));
            frame.scope = self.environment.enter(first, command, frame.scope);
        }
        for nested in &effects.nested {
            self.follow_nested(call, nested, words, frame, site);
        }
        let is_unknown_script = |nested: &Nested<'_>| matches!(nested, Nested::Unresolved(it) if it.reason == chainl_call::Reason::UnknownScript);
        if words.is_some() && effects.nested.iter().any(is_unknown_script) {
            self.guess_scripts(call.arguments(), &effects.nested, frame, site);
        }
        self.follow_code(call, effects, frame, site);
    }

    fn follow_nested(
        &mut self,
        call: &Call<'_>,
        nested: &Nested<'_>,
        words: Option<&Words<'s>>,
        frame: Frame,
        site: &Site<'_>,
    ) {
        match nested {
            Nested::Command(command) => self.wrapped(command, words, frame, site),
            Nested::Script { text, shell, placeholder, appends, shares_input, .. } => {
                if call.program().value().is_some_and(evaluated::extends_script) {
                    self.unresolved(frame, Reason::UnknownScript, text.span());
                }
                let is_eval = call.model().is_some_and(|model| model.name() == "eval");
                let frame = Frame { is_in_eval: frame.is_in_eval || is_eval, ..frame };
                let caller = shares_input.then_some(site);
                let handover = Handover { caller, appends: *appends, ..Handover::default() };
                match placeholder {
                    None => self.nested_script(text, *shell, frame, handover),
                    Some(placeholder) => {
                        let text = self.with_placeholder(text, placeholder, false);
                        self.script_with_gaps(&text, *shell, frame, handover);
                    }
                }
            }
            Nested::StandardInput { span, shell, .. } => {
                self.standard_input(*span, *shell, frame, site)
            }
            Nested::File { path, .. } => self.unresolved(frame, Reason::ScriptFile, path.span()),
            Nested::Find { arguments, .. } => self.find(arguments, frame, site),
            Nested::Unresolved(unresolved) => {
                let reason = Reason::of_call(unresolved.reason);
                if reason == Reason::Limit {
                    self.report(frame, error::fixed_limit(unresolved));
                }
                self.unresolved(frame, reason, unresolved.span);
            }
            _ => self.unresolved(frame, Reason::Opaque, call.program().span()),
        }
    }

    /// Reads the call again as if all were known, for the scripts that are not among `known`.
    fn guess_scripts(
        &mut self,
        arguments: &[Argument<'_>],
        known: &[Nested<'_>],
        frame: Frame,
        site: &Site<'_>,
    ) {
        self.note_gaps_of(site);
        let written = arguments.iter().filter(|argument| !argument.span().is_empty());
        let filled: Vec<Argument<'_>> = written
            .map(|old| if old.is_known() { old.clone() } else { self.with_gaps(old) })
            .collect();
        let span_of = |nested: &Nested<'_>| match nested {
            Nested::Script { text, .. } => Some(text.span()),
            _ => None,
        };
        let known: HashSet<Span> = known.iter().filter_map(span_of).collect();
        let parsed = chainl_call::parse_with(&filled, self.calls);
        for nested in parsed.tree().map(|call| call.nested()).unwrap_or_default() {
            if let Nested::Script { text, shell, .. } = nested
                && !known.contains(&text.span())
            {
                let handover = Handover { caller: Some(site), ..Handover::default() };
                self.nested_script(&text, shell, Frame { is_guess: true, ..frame }, handover);
            }
        }
    }

    /// Lists the command that the wrapper with the words `outer` runs.
    fn wrapped(
        &mut self,
        command: &chainl_call::Command<'_>,
        outer: Option<&Words<'s>>,
        frame: Frame,
        site: &Site<'_>,
    ) {
        let Some(frame) = self.descend(frame, &command.arguments) else { return };
        let is_as_written = command.placeholder.is_none() && !command.appends;
        let words = outer
            .and_then(|outer| outer.share(&command.arguments))
            .filter(|_| is_as_written)
            .unwrap_or_else(|| {
                let placeholder = command.placeholder.as_deref().unwrap_or_default();
                let last = &command.arguments[command.arguments.len() - 1];
                let added = added_at(last.span().end);
                let written = command.arguments.iter();
                written
                    .map(|argument| self.with_placeholder(argument, placeholder, false))
                    .chain(command.appends.then_some(added))
                    .collect()
            });
        self.run_by_program(words, &command.assignments, frame, site);
    }
}
