//! What was found in a script. It is flat: each node names the one that leads to it.

use std::borrow::Cow;
use std::collections::HashSet;
use std::ops::Range;
use std::sync::Arc;

use chainl::{Argument, Span};
use chainl_shell::ast::RedirectOperator;

use crate::unresolved::{Doubt, Reason, Status, Unresolved};

/// What a script could run. All spans point into the script as it was given.
#[derive(Clone, Debug, PartialEq)]
pub struct Explanation<'s> {
    pub(crate) source: &'s [u8],
    pub(crate) calls: chainl_call::Options,
    pub(crate) nodes: Vec<Node<'s>>,
    /// The nodes that are commands, in source order.
    pub(crate) order: Vec<NodeId>,
    pub(crate) assignments: Vec<Assignment<'s>>,
    pub(crate) evaluations: Vec<Span>,
    pub(crate) redirections: Vec<Redirection<'s>>,
    pub(crate) unresolved: Vec<Unresolved>,
    pub(crate) doubts: Vec<Doubt>,
    pub(crate) functions: HashSet<(ShellId, Cow<'s, [u8]>)>,
}

impl<'s> Explanation<'s> {
    /// Whether the [commands](Self::commands) are all that the script's text can start: nothing is
    /// [unresolved](Self::unresolved). It says nothing of aliases, `PATH`, or what a program
    /// runs by itself: for that, ask [`is_understood`](Self::is_understood).
    pub fn is_complete(&self) -> bool {
        self.unresolved.is_empty()
    }

    /// Whether the list is [complete](Self::is_complete), every program in it has a model, and
    /// nothing in the script hands one of them code that was not read. It trusts the programs to be
    /// what their names say, their configuration files, and the environment that the script is given.
    ///
    /// ```
    /// let is_understood = |line| chainl_explain::parse(line).tree().unwrap().is_understood();
    /// assert!(is_understood("sed -n 10,40p main.rs | wc -l"));
    /// assert!(!is_understood("python3 build.py") && !is_understood("PATH=. ls"));
    /// ```
    pub fn is_understood(&self) -> bool {
        self.unresolved.is_empty() && self.doubts.is_empty()
    }

    /// What else keeps the script from being [understood](Self::is_understood), beside the
    /// [unresolved](Self::unresolved) places. They are in source order.
    pub fn doubts(&self) -> &[Doubt] {
        &self.doubts
    }

    /// The places that may run something more, in source order.
    pub fn unresolved(&self) -> &[Unresolved] {
        &self.unresolved
    }

    /// The assignments of all commands, those that stand alone, like `PATH=/tmp`, and those that
    /// other syntax makes: a loop, `${name:=value}`, arithmetic, `coproc name` and `{name}>file`.
    /// What a builtin such as `export` or `read` sets is among its arguments.
    pub fn assignments(&self) -> &[Assignment<'s>] {
        &self.assignments
    }

    /// Where bash's syntax takes a value for arithmetic or for a name, as in `$((x))`, `${a[i]}`,
    /// `${!x}` and `[[ $x -eq 1 ]]`, or expands it again, as in `>&$x`. A value such as `a[$(cmd)]`
    /// then runs `cmd`. These places are in source order, and do not make the list incomplete.
    ///
    /// ```
    /// let explanation = chainl_explain::parse("echo $((1 + n))").into_result()?;
    /// assert_eq!(explanation.evaluations(), [chainl_explain::Span::new(12, 13)]);
    /// # Ok::<(), chainl_explain::Diagnostic>(())
    /// ```
    pub fn evaluations(&self) -> &[Span] {
        &self.evaluations
    }

    /// The redirections of all commands, and those of none, like the one in `{ a; b; } >log`.
    pub fn redirections(&self) -> &[Redirection<'s>] {
        &self.redirections
    }

    pub(crate) fn node(&self, id: NodeId) -> &Node<'s> {
        &self.nodes[id as usize]
    }

    /// A node, and then those that lead to it.
    pub(crate) fn ancestry(&self, id: Option<NodeId>) -> impl Iterator<Item = NodeId> {
        std::iter::successors(id, |&id| self.node(id).parent)
    }
}

/// `name=value`, for the shell or for a wrapper such as `env`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Assignment<'s> {
    /// Where it stands.
    pub span: Span,
    /// The variable, without a subscript.
    pub name: Cow<'s, [u8]>,
    /// Whether it is written with `+=`.
    pub append: bool,
    /// The value, which may be unknown.
    pub value: Argument<'s>,
    /// Whether syntax other than `name=value` makes it.
    pub(crate) is_implied: bool,
}

/// `2>file`, `<<END` and their kin.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(tag = "type"))]
#[non_exhaustive]
pub struct Redirection<'s> {
    /// Where it stands.
    pub span: Span,
    /// The descriptor, written or implied. It is `None` for `{name}>file`.
    pub descriptor: Option<u32>,
    /// The operator.
    pub operator: RedirectOperator,
    /// The file, descriptor, string or delimiter, which may be unknown.
    pub target: Argument<'s>,
}

pub(crate) type NodeId = u32;

/// One run of a shell, with its own functions.
pub(crate) type ShellId = u32;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Node<'s> {
    pub(crate) parent: Option<NodeId>,
    pub(crate) span: Span,
    pub(crate) kind: Kind<'s>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Kind<'s> {
    Command(Invocation<'s>),
    /// Text that its parent, a command, runs as a script.
    Script,
    Substitution,
    ProcessSubstitution,
    Function(Cow<'s, [u8]>),
    /// A body that is expanded, with the span of its redirection.
    HereDocument(Span),
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Invocation<'s> {
    pub(crate) words: Words<'s>,
    /// The shell that looks the name up, unless a program does.
    pub(crate) shell: Option<ShellId>,
    pub(crate) assignments: Range<u32>,
    pub(crate) redirections: Range<u32>,
    pub(crate) find: Option<Box<chainl_find::Command>>,
    /// The worst of what is not known of it.
    pub(crate) concern: Option<(Status, Reason)>,
}

impl<'s> Invocation<'s> {
    /// A command that a program runs.
    pub(crate) fn new(words: Words<'s>, assignments: Range<u32>) -> Self {
        Self { words, shell: None, assignments, redirections: 0..0, find: None, concern: None }
    }
}

/// A name and its arguments. A wrapper shares them with the command that it runs.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Words<'s> {
    all: Arc<[Argument<'s>]>,
    start: usize,
}

impl<'s> Words<'s> {
    pub(crate) fn as_slice(&self) -> &[Argument<'s>] {
        &self.all[self.start..]
    }

    /// The same words as `tail`, if these end in it.
    pub(crate) fn share(&self, tail: &[Argument<'_>]) -> Option<Self> {
        let start = self.all.len().checked_sub(tail.len())?;
        std::ptr::addr_eq(&self.all[start..], tail).then(|| Self { all: self.all.clone(), start })
    }
}

impl<'s> FromIterator<Argument<'s>> for Words<'s> {
    fn from_iter<I: IntoIterator<Item = Argument<'s>>>(arguments: I) -> Self {
        Self { all: arguments.into_iter().collect(), start: 0 }
    }
}
