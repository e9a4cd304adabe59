//! The variables that a script sets, and which commands they are there for.

use std::borrow::Cow;
use std::collections::HashMap;

use chainl::{Argument, Span};
use chainl_call::Nested;

use crate::ast::NodeId;

/// Scope 0 holds what is exported. Each other one holds the variables of one command.
pub(super) type ScopeId = u32;
pub(super) type VariableId = usize;

/// The address of the model of a call's last subcommand, or else of its program.
pub(super) type ModelId = usize;

pub(super) struct Environment<'s> {
    pub(super) variables: Vec<Variable<'s>>,
    pub(super) scopes: Vec<Scope>,
    pub(super) names: HashMap<Cow<'s, [u8]>, Name>,
    /// Each model reads each variable of a scope once, which keeps the time linear.
    pub(super) readings: HashMap<(ScopeId, ModelId), Reading>,
    /// The commands whose model lists variables.
    pub(super) readers: Vec<(ModelId, NodeId)>,
    /// Whether `set -a` has been seen.
    pub(super) exports_all: bool,
    /// Whether `export -f` has been seen, after which any shell may call the script's functions.
    pub(super) exports_functions: bool,
    /// Whether the script gives any variable something other than a number.
    pub(super) has_text: bool,
}

pub(super) struct Variable<'s> {
    pub(super) name: Cow<'s, [u8]>,
    pub(super) value: Argument<'s>,
    pub(super) span: Span,
    /// The command that it is set for, if it is for one only.
    pub(super) command: Option<NodeId>,
    /// What it was last followed to, and in which scope.
    pub(super) followed: Option<(ScopeId, Vec<Nested<'s>>)>,
}

#[derive(Default)]
pub(super) struct Scope {
    pub(super) outer: Option<ScopeId>,
    pub(super) variables: Vec<VariableId>,
}

#[derive(Default)]
pub(super) struct Name {
    pub(super) is_exported: bool,
    pub(super) is_array: bool,
    pub(super) has_text: bool,
    pub(super) last: Option<VariableId>,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Reading {
    pub(super) count: usize,
    pub(super) has_doubt: bool,
    /// The scope of the command for which a variable led to another command.
    pub(super) followed_in: Option<ScopeId>,
}

impl Default for Environment<'_> {
    fn default() -> Self {
        let (variables, names, readings, readers, exports_all, exports_functions, has_text) =
            Default::default();
        Self {
            variables,
            scopes: vec![Scope::default()],
            names,
            readings,
            readers,
            exports_all,
            exports_functions,
            has_text,
        }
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

    /// Whether the script makes it an array, or bash does.
    pub(super) fn may_be_array(&self, name: &[u8]) -> bool {
        const STARTS: [&str; 7] =
            ["BASH_", "COMP", "COPROC", "DIRSTACK", "FUNCNAME", "GROUPS", "PIPESTATUS"];
        self.names.get(name).is_some_and(|name| name.is_array)
            || name == b"MAPFILE"
            || STARTS.iter().any(|start| name.starts_with(start.as_bytes()))
    }

    pub(super) fn is_set(&self, name: &[u8]) -> bool {
        self.names.get(name).is_some_and(|name| name.last.is_some())
    }

    pub(super) fn is_always_number(&self, name: &[u8]) -> bool {
        // Others fill these with text: bash, or the environment, as with `TERM=xterm`. Such text is
        // harmless unless it names a variable that the script fills.
        let is_filled_by_bash = name.starts_with(b"BASH")
            || matches!(
                name,
                b"_" | b"REPLY"
                    | b"OPTARG"
                    | b"MAPFILE"
                    | b"PWD"
                    | b"OLDPWD"
                    | b"DIRSTACK"
                    | b"FUNCNAME"
            );
        let may_be_inherited = !name.iter().any(u8::is_ascii_lowercase);
        self.names.get(name).is_some_and(|name| !name.has_text)
            && !is_filled_by_bash
            && !(may_be_inherited && self.has_text)
    }
}
