//! Setting variables, and following what they make programs run.
//!
//! A variable is followed where it is sure to be in a program's environment: it is set before the
//! program or a wrapper of it, or an earlier command has exported it. Any other may get there too,
//! through a loop, a function or an export from outside. That leaves a doubt.

use std::borrow::Cow;
use std::collections::HashSet;

use chainl::{Argument, Span};
use chainl_call::{Call, Model};

use super::concerns::Unless;
use super::distrusted::is_distrusted;
use super::environment::{Environment, ModelId, ScopeId, Variable, VariableId};
use super::numbers::Operand;
use super::visitor::Site;
use super::{Frame, Walk, builtins, evaluated, numbers};
use crate::ast::{Assignment, Kind, NodeId};
use crate::unresolved::{Doubt, Reason, Status};

impl<'s> Walk<'s, '_> {
    /// Lists an assignment, and sets its variable.
    pub(super) fn assign(&mut self, assignment: Assignment<'s>, is_number: bool, frame: Frame) {
        let Assignment { name, value, span, append, .. } = &assignment;
        match evaluated::hook(name, value.value()) {
            Some(reason @ Reason::ShellMode) => {
                self.concern(frame, (Status::Unresolved, reason), *span, Unless::ForInertProgram)
            }
            Some(reason) => self.unresolved(frame, reason, *span),
            None => {}
        }
        let value = if *append { unknown_at(value.span()) } else { value.clone() };
        self.set_variable(name.clone(), (value, is_number), *span, frame);
        self.found.assignments.push(assignment);
    }

    /// The caller goes on to say whose it is, with [`Environment::enter`] or [`Environment::keep`].
    pub(super) fn set_variable(
        &mut self,
        name: Cow<'s, [u8]>,
        (value, is_number): (Argument<'s>, bool),
        span: Span,
        frame: Frame,
    ) {
        if is_distrusted(&name) {
            self.doubt(frame, Reason::Variable, span);
        } else if (!is_number && numbers::is_integer_of_bash(&name))
            || evaluated::may_evaluate(&name, value.text())
        {
            self.doubt(frame, Reason::EvaluatedText, span);
        }
        self.environment.has_text |= !is_number;
        let known = self.environment.names.entry(name.clone()).or_default();
        known.has_text |= !is_number;
        known.last = Some(self.environment.variables.len());
        self.environment.variables.push(Variable {
            name,
            value,
            span,
            command: None,
            followed: None,
        });
    }

    /// Doubts a value that bash takes for code, unless it is sure to be a number.
    pub(super) fn doubt_evaluation(&mut self, operand: Operand<'_>, span: Span, frame: Frame) {
        let unless = match operand {
            Operand::Harmless => return,
            Operand::Variable(name) if self.environment.is_set(name) => {
                Unless::Number(name.to_vec())
            }
            _ => Unless::Never,
        };
        self.doubt_unless(frame, Reason::EvaluatedText, span, unless);
    }

    /// Follows what the variables in reach make the command in `frame` run.
    pub(super) fn follow_variables(&mut self, call: &Call<'_>, frame: Frame, site: &Site<'_>) {
        let Some((model, command)) = reader_of_variables(call).zip(frame.parent) else { return };
        self.environment.readers.push((model, command));
        let mut next = Some(frame.scope);
        while let Some(scope) = next {
            next = self.environment.scopes[scope as usize].outer;
            let before =
                self.environment.readings.get(&(scope, model)).copied().unwrap_or_default();
            // What was followed for an earlier command may run something else in this one's scope.
            if before.has_doubt || before.followed_in.is_some_and(|it| it != frame.scope) {
                self.doubt(frame, Reason::Variable, call.program().span());
            }
            while let Some(id) = self.next_unread(scope, model) {
                let Environment { variables, readings, .. } = &mut self.environment;
                let Variable { name, value, followed, .. } = &mut variables[id];
                let mut effects = call.effects_of_variable(name, value);
                let reading = readings.entry((scope, model)).or_default();
                reading.has_doubt |= !effects.doubts.is_empty();
                if !effects.nested.is_empty() {
                    reading.followed_in.get_or_insert(frame.scope);
                    let now = Some((frame.scope, effects.nested.clone()));
                    if std::mem::replace(followed, now) == *followed {
                        effects.nested.clear();
                    }
                }
                self.follow_effects(call, &effects, None, frame, site);
            }
        }
    }

    fn next_unread(&mut self, scope: ScopeId, model: ModelId) -> Option<VariableId> {
        let Environment { scopes, readings, .. } = &mut self.environment;
        let reading = readings.entry((scope, model)).or_default();
        let id = *scopes[scope as usize].variables.get(reading.count)?;
        reading.count += 1;
        Some(id)
    }

    /// Whether a variable may be there for other commands than the one that it is set for.
    fn is_loose(&self, variable: &Variable<'_>) -> bool {
        let may_reach_shell = |name: &[u8]| {
            builtins::keeps_assignments(name) || matches!(name, b"command" | b"builtin" | b"jobs")
        };
        let handler = (0, Cow::Borrowed(&b"command_not_found_handle"[..]));
        self.environment.exports_functions
            || self.found.functions.contains(&handler)
            || variable.command.and_then(|id| self.found.command(id)).is_none_or(|command| {
                command.may_be_function() || command.name().is_none_or(may_reach_shell)
            })
    }

    /// Doubts each variable that a program would heed, and that was not followed for it.
    pub(super) fn doubt_loose_variables(&mut self) {
        let mut readers = std::mem::take(&mut self.environment.readers);
        readers.sort_unstable();
        for same_model in readers.chunk_by(|one, next| one.0 == next.0) {
            let (model, first) = same_model[0];
            let Some(call) = self.found.command(first).map(|it| it.call()) else { continue };
            let Environment { variables, scopes, readings, .. } = &self.environment;
            let count = readings.get(&(0, model)).map_or(0, |reading| reading.count);
            let followed: HashSet<&VariableId> = scopes[0].variables[..count].iter().collect();
            let is_heeded = |(id, it): &(VariableId, &Variable<'_>)| {
                !call.effects_of_variable(&it.name, &it.value).is_empty()
                    && !followed.contains(id)
                    && self.is_loose(it)
            };
            let span = variables.iter().enumerate().find(is_heeded).map(|(_, it)| it.span);
            drop(call);
            if let Some(span) = span {
                self.found.doubts.push(Doubt { reason: Reason::Variable, span });
                same_model
                    .iter()
                    .for_each(|&(_, id)| self.mark(id, Status::Doubted, Reason::Variable));
            }
        }
    }

    /// Marks the commands that may run with a variable such as `PATH` changed.
    pub(super) fn mark_distrusted_environments(&mut self) {
        let mut is_reached = vec![false; self.found.nodes.len()];
        for variable in self.environment.variables.iter().filter(|it| is_distrusted(&it.name)) {
            match variable.command.filter(|_| !self.is_loose(variable)) {
                Some(command) => is_reached[command as usize] = true,
                None => {
                    is_reached.fill(true);
                    break;
                }
            }
        }
        for id in 0..is_reached.len() {
            let node = &self.found.nodes[id];
            is_reached[id] |= node.parent.is_some_and(|parent| is_reached[parent as usize]);
            if is_reached[id] && matches!(node.kind, Kind::Command(_)) {
                self.mark(id as NodeId, Status::Doubted, Reason::Variable);
            }
        }
    }
}

pub(super) fn unknown_at(span: Span) -> Argument<'static> {
    Argument::unknown(&b""[..], span)
}

fn reader_of_variables(call: &Call<'_>) -> Option<ModelId> {
    let mut models = call.subcommands().iter().rev().map(|it| it.model).chain(call.model());
    let innermost: &Model = models.clone().next()?;
    models
        .any(|model| model.variables().next().is_some())
        .then(|| std::ptr::from_ref(innermost).addr())
}
