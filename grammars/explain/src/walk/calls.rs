//! Commands: listing one, and reading it by its model.

use bstr::ByteSlice;
use chainl::{Argument, Span};
use chainl_call::is_system_program;

use super::concerns::Unless;
use super::variables::unknown_at;
use super::visitor::Site;
use super::{Frame, Walk, evaluated, modes, numbers};
use crate::ast::{Assignment, Invocation, Kind, Words};
use crate::unresolved::Reason;

/// How far the walk had got when it came to a command's words.
#[derive(Clone, Copy)]
pub(super) struct Start {
    pub(super) concerns: usize,
    /// The variables from this one on are set for the command.
    pub(super) variables: usize,
}

impl<'s> Walk<'s, '_> {
    /// Lists a command, and follows it.
    pub(super) fn command(
        &mut self,
        mut invocation: Invocation<'s>,
        (span, start): (Span, Start),
        frame: Frame,
        site: &Site<'_>,
    ) {
        name_under_home(&mut invocation.words);
        let (words, shell) = (invocation.words.clone(), invocation.shell);
        let id = self.add(frame, span, Kind::Command(invocation));
        self.found.order.push(id);
        self.concerns.hand_over(start.concerns, frame.parent, id);
        let scope = self.environment.enter(start.variables, id, frame.scope);
        let frame = Frame { parent: Some(id), scope, ..frame };
        let program = &words.as_slice()[0];
        let Some(name) = program.value() else {
            return self.unresolved(frame, Reason::UnknownName, program.span());
        };
        self.check_builtin(name, words.as_slice(), frame, site);
        if !is_system_program(name) {
            self.doubt(frame, Reason::ForeignPath, program.span());
        }
        match self.calls.model(name) {
            Some(_) => self.follow(&words, frame, site),
            None => {
                let unless = shell.map_or(Unless::Never, Unless::Function);
                self.doubt_unless(frame, Reason::NoModel, program.span(), unless)
            }
        }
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
        let written = rest.iter().rev().filter(|argument| !argument.span().is_empty());
        for (argument, word) in written.zip(site.words.iter().rev()) {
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
        self.follow_names(&call, frame, site);
        self.follow_effects(&call, &call.effects(), Some(words), frame, site);
        self.follow_variables(&call, frame, site);
    }

    /// Lists a command that a program runs, with no shell in between.
    pub(super) fn run_by_program(
        &mut self,
        words: Words<'s>,
        environment: &[Argument<'_>],
        frame: Frame,
        site: &Site<'_>,
    ) {
        let start = Start { concerns: self.concerns.count(), variables: self.environment.count() };
        let first = self.found.assignments.len() as u32;
        environment.iter().for_each(|argument| self.assign_by_argument(argument, frame));
        let spans = environment.iter().chain(words.as_slice()).map(Argument::span);
        let span = spans.reduce(Span::to).unwrap_or_default();
        let invocation = Invocation::new(words, first..self.found.assignments.len() as u32);
        chainl::grow_stack(|| self.command(invocation, (span, start), frame, site));
    }

    /// `argument` is `NAME=value`, or a bare name that gets its value elsewhere.
    pub(super) fn assign_by_argument(&mut self, argument: &Argument<'_>, frame: Frame) {
        let (text, span) = (argument.text(), argument.span());
        let (name, value) = match argument.known_prefix().find_byte(b'=') {
            Some(equals @ 1..) => {
                (&text[..equals], argument.slice(equals + 1..text.len()).into_owned())
            }
            None if argument.is_known() => (text, unknown_at(Span::at(span.end))),
            _ => return self.doubt(frame, Reason::Variable, span),
        };
        if evaluated::is_in_value(&value) {
            self.unresolved(frame, Reason::EvaluatedText, span);
        }
        let (is_number, is_implied) = (numbers::is_argument(&value), name == text);
        let name = name.to_vec().into();
        self.assign(Assignment { span, name, append: false, value, is_implied }, is_number, frame);
    }
}

/// Takes `~/bin/x` for a name as it is written. It is no less known than `./x`.
fn name_under_home(words: &mut Words<'_>) {
    if let [name, rest @ ..] = words.as_slice()
        && name.has_home_prefix()
        && name.text().contains(&b'/')
    {
        let known = Argument::new(name.text().to_vec(), name.span());
        let known = known.with_origin(name.origin().into_owned());
        *words = [known].into_iter().chain(rest.iter().cloned()).collect();
    }
}
