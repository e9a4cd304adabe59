//! What is unresolved or in doubt, and which command it falls on.
//!
//! Some concerns depend on the rest of the script, so all are settled after the walk.

use std::collections::{HashMap, HashSet};

use chainl::Span;

use super::{Frame, Walk, builtins};
use crate::ast::{Kind, NodeId, ShellId};
use crate::command::Command;
use crate::unresolved::{Doubt, Reason, Status, Unresolved};

#[derive(Default)]
pub(super) struct Concerns {
    all: Vec<Concern>,
    /// The first definition of each function that its shell is sure to reach.
    sure_functions: HashMap<(ShellId, Vec<u8>), NodeId>,
    /// The names that `unset` is given, which may be those of functions.
    unset: HashSet<Vec<u8>>,
}

struct Concern {
    /// It falls on the nearest command from this node up.
    owner: Option<NodeId>,
    status: Status,
    reason: Reason,
    span: Span,
    unless: Unless,
    /// In a script with gaps it only sets a status, since all of that script is unresolved.
    is_listed: bool,
}

/// What lifts a concern.
pub(super) enum Unless {
    Never,
    /// The script gives this variable nothing but numbers.
    Number(Vec<u8>),
    /// The script never makes this variable an array.
    Scalar(Vec<u8>),
    /// The command is sure to call a function of this shell.
    Function(ShellId),
    /// It is in an assignment before a program that runs nothing.
    ForInertProgram,
}

impl Concerns {
    pub(super) fn count(&self) -> usize {
        self.all.len()
    }

    /// Hands a command the concerns that were found in its words, before it had a node.
    pub(super) fn hand_over(&mut self, since: usize, from: Option<NodeId>, to: NodeId) {
        for concern in self.all[since..].iter_mut().filter(|concern| concern.owner == from) {
            concern.owner = Some(to);
        }
    }

    pub(super) fn note_sure_function(&mut self, shell: ShellId, name: &[u8], node: NodeId) {
        self.sure_functions.entry((shell, name.to_vec())).or_insert(node);
    }

    pub(super) fn note_unset(&mut self, name: &[u8]) {
        self.unset.insert(name.to_vec());
    }

    fn is_sure_function(&self, shell: ShellId, command: Command<'_>) -> bool {
        let name = command.name().unwrap_or_default().to_vec();
        !self.unset.contains(&name)
            && self.sure_functions.get(&(shell, name)).is_some_and(|&node| node < command.id)
    }
}

impl Walk<'_, '_> {
    pub(super) fn unresolved(&mut self, frame: Frame, reason: Reason, span: Span) {
        self.concern(frame, (Status::Unresolved, reason), span, Unless::Never);
    }

    pub(super) fn doubt(&mut self, frame: Frame, reason: Reason, span: Span) {
        self.doubt_unless(frame, reason, span, Unless::Never);
    }

    pub(super) fn doubt_unless(
        &mut self,
        frame: Frame,
        reason: Reason,
        span: Span,
        unless: Unless,
    ) {
        self.concern(frame, (Status::Doubted, reason), span, unless);
    }

    pub(super) fn concern(
        &mut self,
        frame: Frame,
        (status, reason): (Status, Reason),
        span: Span,
        unless: Unless,
    ) {
        let (owner, is_listed) = (frame.parent, !frame.is_guess);
        self.concerns.all.push(Concern { owner, status, reason, span, unless, is_listed });
    }

    /// Sets the status of a command, unless it has one as bad.
    pub(super) fn mark(&mut self, node: NodeId, status: Status, reason: Reason) {
        if let Kind::Command(invocation) = &mut self.found.nodes[node as usize].kind
            && invocation.concern.is_none_or(|(old, _)| old < status)
        {
            invocation.concern = Some((status, reason));
        }
    }

    pub(super) fn settle_concerns(&mut self) {
        for concern in std::mem::take(&mut self.concerns.all) {
            let Concern { owner, status, reason, span, .. } = concern;
            let command = self.found.ancestry(owner).find_map(|id| self.found.command(id));
            if self.is_lifted(&concern, command) {
                continue;
            }
            if let Some(id) = command.map(|command| command.id) {
                self.mark(id, status, reason);
            }
            match status {
                _ if !concern.is_listed => {}
                Status::Unresolved => self.found.unresolved.push(Unresolved { reason, span }),
                _ => self.found.doubts.push(Doubt { reason, span }),
            }
        }
        self.mark_distrusted_environments();
        let (unresolved, doubts) = (&mut self.found.unresolved, &mut self.found.doubts);
        unresolved.sort_by_key(|place| place.span);
        unresolved.dedup_by_key(|place| place.span);
        doubts.sort_by_key(|doubt| doubt.span);
        doubts.dedup_by_key(|doubt| doubt.span);
        doubts.retain(|doubt| unresolved.binary_search_by_key(&doubt.span, |it| it.span).is_err());
    }

    fn is_lifted(&self, concern: &Concern, command: Option<Command<'_>>) -> bool {
        match (&concern.unless, command) {
            (Unless::Number(name), _) => self.environment.is_always_number(name),
            (Unless::Scalar(name), _) => !self.environment.may_be_array(name),
            (Unless::Function(shell), Some(command)) => {
                self.concerns.is_sure_function(*shell, command)
            }
            (Unless::ForInertProgram, Some(command)) => {
                let (name, own) = (command.name().unwrap_or_default(), command.assignments());
                own.binary_search_by_key(&concern.span, |assignment| assignment.span).is_ok()
                    && !command.may_be_function()
                    && !builtins::keeps_assignments(name)
                    && self.calls.model(name).is_some_and(|model| model.is_inert())
            }
            _ => false,
        }
    }
}
