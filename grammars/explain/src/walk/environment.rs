//! The variables that a script sets, and what they make its programs run.
//!
//! A variable is followed where it is sure to be in a program's environment: it is set before the
//! program or a wrapper of it, or an earlier command has exported it. Any other may get there too,
//! through a loop, a function or an export from outside. That leaves a doubt.

use std::borrow::Cow;
use std::collections::{HashMap, HashSet};

use chainl::{Argument, Span};
use chainl_call::{Call, Model};

use super::concerns::Unless;
use super::distrusted::is_distrusted;
use super::visitor::Site;
use super::{Frame, Walk, builtins, evaluated, numbers};
use crate::ast::{Assignment, Kind, NodeId};
use crate::unresolved::{Reason, Status};

/// Scope 0 holds what is exported. Each other one holds the variables of one command.
pub(super) type ScopeId = u32;
type VariableId = usize;

/// The address of the model of a call's last subcommand, or else of its program.
type ModelId = usize;

pub(super) struct Environment<'s> {
    variables: Vec<Variable<'s>>,
    scopes: Vec<Scope>,
    names: HashMap<Cow<'s, [u8]>, Name>,
    /// Each model reads each variable of a scope once, which keeps the time linear.
    readings: HashMap<(ScopeId, ModelId), Reading>,
    /// The commands whose model lists variables.
    readers: Vec<(ModelId, NodeId)>,
    /// Whether `set -a` has been seen.
    pub(super) exports_all: bool,
}

struct Variable<'s> {
    name: Cow<'s, [u8]>,
    value: Argument<'s>,
    span: Span,
    /// The command that it is set for, if it is for one only.
    command: Option<NodeId>,
}

#[derive(Default)]
struct Scope {
    outer: Option<ScopeId>,
    variables: Vec<VariableId>,
}

#[derive(Default)]
struct Name {
    is_exported: bool,
    is_array: bool,
    has_text: bool,
    last: Option<VariableId>,
}

#[derive(Clone, Copy, Default)]
struct Reading {
    count: usize,
    has_doubt: bool,
}

impl Default for Environment<'_> {
    fn default() -> Self {
        let (variables, names, readings, readers, exports_all) = Default::default();
        Self { variables, scopes: vec![Scope::default()], names, readings, readers, exports_all }
    }
}

impl<'s> Environment<'s> {
    /// How many variables have been set so far.
    pub(super) fn count(&self) -> usize {
        self.variables.len()
    }

    /// Makes the variables from `first` on those of `command`, and gives the scope within it.
    pub(super) fn enter(&mut self, first: VariableId, command: NodeId, outer: ScopeId) -> ScopeId {
        if first == self.count() {
            return outer;
        }
        self.variables[first..].iter_mut().for_each(|variable| variable.command = Some(command));
        self.scopes.push(Scope { outer: Some(outer), variables: (first..self.count()).collect() });
        self.scopes.len() as ScopeId - 1
    }

    /// Makes the variables from `first` on those of the shell.
    pub(super) fn keep(&mut self, first: VariableId) {
        for id in first..self.count() {
            let name = self.names.entry(self.variables[id].name.clone()).or_default();
            if name.is_exported || self.exports_all {
                self.scopes[0].variables.push(id);
            }
        }
    }

    pub(super) fn export(&mut self, name: &[u8]) {
        let name = self.names.entry(name.to_vec().into()).or_default();
        if !std::mem::replace(&mut name.is_exported, true) {
            let last = name.last.filter(|&id| self.variables[id].command.is_none());
            self.scopes[0].variables.extend(last);
        }
    }

    pub(super) fn note_array(&mut self, name: &[u8]) {
        self.names.entry(name.to_vec().into()).or_default().is_array = true;
    }

    pub(super) fn may_be_array(&self, name: &[u8]) -> bool {
        self.names.get(name).is_some_and(|name| name.is_array) || numbers::is_text_of_bash(name)
    }

    pub(super) fn is_always_number(&self, name: &[u8]) -> bool {
        self.names.get(name).is_some_and(|name| name.last.is_some() && !name.has_text)
            && !numbers::is_text_of_bash(name)
    }
}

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
        } else if !is_number && numbers::is_integer_of_bash(&name) {
            self.doubt(frame, Reason::EvaluatedText, span);
        }
        let known = self.environment.names.entry(name.clone()).or_default();
        known.has_text |= !is_number;
        known.last = Some(self.environment.variables.len());
        self.environment.variables.push(Variable { name, value, span, command: None });
    }

    /// Follows what the variables in reach make the command in `frame` run.
    pub(super) fn follow_variables(&mut self, call: &Call<'_>, frame: Frame, site: &Site<'_>) {
        let Some((model, command)) = reader_of_variables(call).zip(frame.parent) else { return };
        self.environment.readers.push((model, command));
        let mut next = Some(frame.scope);
        while let Some(scope) = next {
            next = self.environment.scopes[scope as usize].outer;
            while let Some(id) = self.next_unread(scope, model) {
                let Variable { name, value, .. } = &self.environment.variables[id];
                let effects = call.effects_of_variable(name, value);
                if !effects.doubts.is_empty() {
                    self.environment.readings.entry((scope, model)).or_default().has_doubt = true;
                }
                self.follow_effects(call, &effects, None, frame, site);
            }
            if self.environment.readings.get(&(scope, model)).is_some_and(|it| it.has_doubt) {
                self.mark(command, Status::Doubted, Reason::Variable);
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
        variable.command.and_then(|id| self.found.command(id)).is_none_or(|command| {
            command.may_be_function() || command.name().is_none_or(builtins::keeps_assignments)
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
                self.found.doubts.push(crate::Doubt { reason: Reason::Variable, span });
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
