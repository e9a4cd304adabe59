//! Commands, and what their models say that they run.

use std::collections::HashSet;

use bstr::ByteSlice;
use chainl::{Argument, Span};
use chainl_call::Nested;

use super::visitor::Site;
use super::{Frame, Walk, evaluated, modes};
use crate::ast::{Assignment, Invocation, Kind, Words};
use crate::error;
use crate::unresolved::Reason;

/// Stands for the arguments that are added at run time.
const ADDED: &[u8] = b"...";

impl<'s> Walk<'s, '_> {
    /// Lists a command, and follows it.
    pub(super) fn command(
        &mut self,
        invocation: Invocation<'s>,
        span: Span,
        frame: Frame,
        site: &Site<'_>,
    ) {
        let arguments = invocation.words.as_slice();
        let has_model = match arguments[0].value() {
            Some(name) => {
                self.check_builtin(name, arguments, frame, site);
                self.calls.model(name).is_some()
            }
            None => {
                self.unresolved(frame, Reason::UnknownName, arguments[0].span());
                false
            }
        };
        let words = has_model.then(|| invocation.words.clone());
        let id = self.add(frame, span, Kind::Command(invocation));
        self.found.order.push(id);
        if let Some(words) = words {
            self.follow(&words, Frame { parent: Some(id), ..frame }, site);
        }
    }

    pub(super) fn assign(&mut self, assignment: Assignment<'s>, frame: Frame) {
        let Assignment { name, value, span, .. } = &assignment;
        if let Some(reason) = evaluated::hook(name, value.value()) {
            self.unresolved(frame, reason, *span);
        }
        self.found.assignments.push(assignment);
    }

    fn check_builtin(&mut self, name: &[u8], all: &[Argument<'_>], frame: Frame, site: &Site<'_>) {
        let rest = &all[1..];
        if let Some(span) = modes::in_builtin(name, rest) {
            self.unresolved(frame, Reason::ShellMode, span);
        }
        let is_evaluated = match name {
            // It runs lines from the history.
            b"fc" => return self.unresolved(frame, Reason::Opaque, all[0].span()),
            _ if evaluated::takes_names(name) => evaluated::is_in_word,
            _ if evaluated::expands_again(name) => evaluated::has_quoted_command,
            _ => return,
        };
        // After `command` or `builtin` too, the arguments are the last words.
        for (argument, word) in rest.iter().rev().zip(site.command.words.iter().rev()) {
            if is_evaluated(word) {
                self.unresolved(frame, Reason::EvaluatedText, argument.span());
            }
        }
        for (reason, span) in evaluated::hooks_in_arguments(name, rest) {
            self.unresolved(frame, reason, span);
        }
    }

    fn follow(&mut self, words: &Words<'s>, frame: Frame, site: &Site<'_>) {
        let (call, faults) = chainl_call::parse_with(words.as_slice(), self.calls).into_parts();
        faults.into_iter().for_each(|fault| self.report(frame, fault));
        let Some(call) = call else {
            return self.unresolved(frame, Reason::Limit, words.as_slice()[0].span());
        };
        if let Some(span) = modes::in_call(&call) {
            self.unresolved(frame, Reason::ShellMode, span);
        }
        let all = call.nested();
        let mut has_unknown_script = false;
        for nested in &all {
            match nested {
                Nested::Command(command) => self.wrapped(command, words, frame, site),
                Nested::Script { text, shell, .. } => {
                    if call.program().value().is_some_and(evaluated::extends_script) {
                        self.unresolved(frame, Reason::UnknownScript, text.span());
                    }
                    let is_eval = call.model().is_some_and(|model| model.name() == "eval");
                    let frame = Frame { is_in_eval: frame.is_in_eval || is_eval, ..frame };
                    self.nested_script(text, *shell, frame, Some(site));
                }
                Nested::StandardInput { span, shell, .. } => {
                    self.standard_input(*span, *shell, frame, site);
                }
                Nested::File { path, .. } => {
                    self.unresolved(frame, Reason::ScriptFile, path.span())
                }
                Nested::Find { arguments, .. } => self.find(arguments, frame, site),
                Nested::Unresolved(unresolved) => {
                    let reason = Reason::of_call(unresolved.reason);
                    has_unknown_script |= reason == Reason::UnknownScript;
                    if reason == Reason::Limit {
                        self.report(frame, error::fixed_limit(unresolved));
                    }
                    self.unresolved(frame, reason, unresolved.span);
                }
                _ => self.unresolved(frame, Reason::Opaque, call.program().span()),
            }
        }
        if has_unknown_script {
            self.guess_scripts(words.as_slice(), &all, frame, site);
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
        if !site.are_gaps_noted.replace(true) {
            site.command.words.iter().for_each(|word| self.note_gaps(site.layer, word.parts()));
        }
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
                self.nested_script(&text, shell, Frame { is_guess: true, ..frame }, Some(site));
            }
        }
    }

    /// Lists the command that the wrapper with the words `outer` runs.
    fn wrapped(
        &mut self,
        command: &chainl_call::Command<'_>,
        outer: &Words<'s>,
        frame: Frame,
        site: &Site<'_>,
    ) {
        let Some(frame) = self.descend(frame, &command.arguments) else { return };
        let is_as_written = command.placeholder.is_none() && !command.appends;
        let words =
            outer.share(&command.arguments).filter(|_| is_as_written).unwrap_or_else(|| {
                let placeholder = command.placeholder.as_deref().unwrap_or_default();
                let last = &command.arguments[command.arguments.len() - 1];
                let added = Argument::splitting(ADDED, Span::at(last.span().end));
                let written = command.arguments.iter();
                written
                    .map(|argument| self.with_placeholder(argument, placeholder, false))
                    .chain(command.appends.then_some(added))
                    .collect()
            });
        self.run_by_program(words, &command.assignments, frame, site);
    }

    /// Lists a command that a program runs, with no shell in between.
    pub(super) fn run_by_program(
        &mut self,
        words: Words<'s>,
        environment: &[Argument<'_>],
        frame: Frame,
        site: &Site<'_>,
    ) {
        let first = self.found.assignments.len() as u32;
        for argument in environment {
            let (text, span) = (argument.text(), argument.span());
            let Some(equals) = text.find_byte(b'=') else { continue };
            let value = argument.slice(equals + 1..text.len()).into_owned();
            if evaluated::is_in_value(&value) {
                self.unresolved(frame, Reason::EvaluatedText, span);
            }
            let name = text[..equals].to_vec().into();
            self.assign(Assignment { span, name, append: false, value, is_implied: false }, frame);
        }
        let spans = environment.iter().chain(words.as_slice()).map(Argument::span);
        let span = spans.reduce(Span::to).unwrap_or_default();
        let assignments = first..self.found.assignments.len() as u32;
        let invocation =
            Invocation { words, shell: None, assignments, redirections: 0..0, find: None };
        chainl::grow_stack(|| self.command(invocation, span, frame, site));
    }
}
