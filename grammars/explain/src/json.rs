//! An explanation as JSON.

use std::borrow::Cow;
use std::collections::HashMap;

use chainl::{Argument, Span};
use chainl_call::{CallOption, Operand, Subcommand};
use serde::{Serialize, Serializer};

use crate::ast::{Assignment, Explanation, NodeId, Redirection};
use crate::command::Command;
use crate::unresolved::{Doubt, Reason, Status, Unresolved};

#[derive(Serialize)]
struct Whole<'e> {
    complete: bool,
    understood: bool,
    commands: Commands<'e>,
    unresolved: &'e [Unresolved],
    doubts: &'e [Doubt],
    assignments: &'e [Assignment<'e>],
    evaluations: &'e [Span],
    redirections: &'e [Redirection<'e>],
}

#[derive(Serialize)]
#[serde(tag = "type", rename = "Command")]
struct CommandNode<'e> {
    name: Option<Cow<'e, str>>,
    base_name: Option<Cow<'e, str>>,
    name_span: Span,
    span: Span,
    via: Vec<String>,
    parent: Option<usize>,
    status: Status,
    reason: Option<Reason>,
    may_be_function: bool,
    description: Option<&'e str>,
    arguments: &'e [Argument<'e>],
    subcommands: &'e [Subcommand<'e>],
    options: &'e [CallOption<'e>],
    operands: Vec<Operand<'e>>,
    ambiguous: Vec<&'e Argument<'e>>,
    find: Option<&'e chainl_find::Command>,
    assignments: &'e [Assignment<'e>],
    redirections: &'e [Redirection<'e>],
}

#[derive(Serialize)]
#[serde(tag = "type")]
enum Node<'e> {
    Assignment { span: Span, name: Cow<'e, str>, append: bool, value: &'e Argument<'e> },
    Unresolved { span: Span, reason: Reason, message: String },
    Doubt { span: Span, reason: Reason, message: String },
}

impl Serialize for Explanation<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Self { unresolved, doubts, assignments, evaluations, redirections, .. } = self;
        let (complete, understood, commands) =
            (self.is_complete(), self.is_understood(), Commands(self));
        Whole {
            complete,
            understood,
            commands,
            unresolved,
            doubts,
            assignments,
            evaluations,
            redirections,
        }
        .serialize(serializer)
    }
}

struct Commands<'e>(&'e Explanation<'e>);

impl Serialize for Commands<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let indices: HashMap<NodeId, usize> = self.0.order.iter().copied().zip(0..).collect();
        serializer.collect_seq(self.0.commands().map(|command| Listed {
            command,
            parent: command.parent().map(|parent| indices[&parent.id]),
        }))
    }
}

/// A command, with its parent's index in the list.
struct Listed<'e> {
    command: Command<'e>,
    parent: Option<usize>,
}

impl Serialize for Listed<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Self { command, parent } = *self;
        let call = command.call();
        let node = CommandNode {
            name: command.name().map(String::from_utf8_lossy),
            base_name: command.base_name().map(String::from_utf8_lossy),
            name_span: command.name_span(),
            span: command.span(),
            via: command.via().iter().map(ToString::to_string).collect(),
            parent,
            status: command.status(),
            reason: command.reason(),
            may_be_function: command.may_be_function(),
            description: call.model().map(|model| model.description()),
            arguments: command.arguments(),
            subcommands: call.subcommands(),
            options: call.options(),
            operands: call.operands().collect(),
            ambiguous: call.ambiguous().map(|token| token.argument).collect(),
            find: command.find(),
            assignments: command.assignments(),
            redirections: command.redirections(),
        };
        node.serialize(serializer)
    }
}

impl Serialize for Assignment<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Self { span, ref name, append, ref value, .. } = *self;
        let name = String::from_utf8_lossy(name);
        Node::Assignment { span, name, append, value }.serialize(serializer)
    }
}

impl Serialize for Unresolved {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Self { span, reason } = *self;
        Node::Unresolved { span, reason, message: reason.to_string() }.serialize(serializer)
    }
}

impl Serialize for Doubt {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Self { span, reason } = *self;
        Node::Doubt { span, reason, message: reason.to_string() }.serialize(serializer)
    }
}
