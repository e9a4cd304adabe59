//! A command, as a view into its explanation.

use std::borrow::Cow;
use std::fmt;
use std::ops::Range;

use bstr::ByteSlice;
use chainl::text::escape;
use chainl::{Argument, Span};
use chainl_call::{Call, Model, is_system_program};

use crate::ast::{Assignment, Explanation, Invocation, Kind, NodeId, Redirection};
use crate::unresolved::{Reason, Status};

impl Explanation<'_> {
    /// Every command that the script could run, in the order in which their names stand.
    pub fn commands(&self) -> impl DoubleEndedIterator<Item = Command<'_>> + ExactSizeIterator {
        self.order.iter().map(|&id| self.command(id).expect("the order lists only commands"))
    }

    pub(crate) fn command(&self, id: NodeId) -> Option<Command<'_>> {
        match &self.node(id).kind {
            Kind::Command(invocation) => Some(Command { explanation: self, id, invocation }),
            _ => None,
        }
    }
}

/// A program, builtin or function that the script could run, with its arguments.
#[derive(Clone, Copy)]
pub struct Command<'e> {
    explanation: &'e Explanation<'e>,
    pub(crate) id: NodeId,
    invocation: &'e Invocation<'e>,
}

impl<'e> Command<'e> {
    /// The name without its quotes, such as `/bin/rm`, unless it is only known at run time. A home
    /// folder stays as it is written, as in `~/bin/x`.
    pub fn name(&self) -> Option<&'e [u8]> {
        self.arguments()[0].value()
    }

    /// The name without its folder: `rm` for `/bin/rm`, and for `./rm` too.
    pub fn base_name(&self) -> Option<&'e [u8]> {
        self.name().map(base_name)
    }

    /// Where the name stands. It is empty for an implied one, like the `echo` of a bare `xargs`.
    pub fn name_span(&self) -> Span {
        self.arguments()[0].span()
    }

    /// The whole command, with its assignments and redirections.
    pub fn span(&self) -> Span {
        self.explanation.node(self.id).span
    }

    /// The name, and then the arguments. Those that are added at run time, as by `xargs`, are one
    /// last argument that [may split](Argument::may_split) and has an empty span.
    pub fn arguments(&self) -> &'e [Argument<'e>] {
        self.invocation.words.as_slice()
    }

    /// Reads the arguments as options and operands, by the program's model if it has one.
    ///
    /// ```
    /// let explanation = chainl_explain::parse("sudo rm -rf build").into_result()?;
    /// let rm = explanation.commands().last().unwrap().call();
    /// assert!(rm.option("--recursive").is_some());
    /// assert_eq!(rm.operands().next().unwrap().argument.text(), b"build");
    /// # Ok::<(), chainl_explain::Diagnostic>(())
    /// ```
    pub fn call(&self) -> Call<'e> {
        let parsed = chainl_call::parse_with(self.arguments(), &self.explanation.calls);
        parsed.into_parts().0.expect("a command has a name, and fits in the input")
    }

    /// The start points and the expression, if this is find(1).
    pub fn find(&self) -> Option<&'e chainl_find::Command> {
        self.invocation.find.as_deref()
    }

    /// The assignments before the name, and those that a wrapper such as `env` makes for it.
    pub fn assignments(&self) -> &'e [Assignment<'e>] {
        part(&self.explanation.assignments, &self.invocation.assignments)
    }

    /// The redirections. In `sudo ls >f`, they are those of `sudo`.
    pub fn redirections(&self) -> &'e [Redirection<'e>] {
        part(&self.explanation.redirections, &self.invocation.redirections)
    }

    /// How much is known of what it runs. A script may be in doubt though each of its commands is
    /// understood, so a permission check asks [`Explanation::is_understood`].
    ///
    /// ```
    /// use chainl_explain::{Reason, Status};
    ///
    /// let explanation = chainl_explain::parse("nice frob").into_result()?;
    /// let known: Vec<_> = explanation.commands().map(|it| (it.status(), it.reason())).collect();
    /// assert_eq!(known, [(Status::Understood, None), (Status::Doubted, Some(Reason::NoModel))]);
    /// # Ok::<(), chainl_explain::Diagnostic>(())
    /// ```
    pub fn status(&self) -> Status {
        self.invocation.concern.map_or(Status::Understood, |(status, _)| status)
    }

    /// The first reason for its [status](Self::status), unless it is understood.
    pub fn reason(&self) -> Option<Reason> {
        self.invocation.concern.map(|(_, reason)| reason)
    }

    /// Whether the script defines a function of this name for the shell that runs this command.
    /// The definition may not be in force by then, so the program may still be run.
    pub fn may_be_function(&self) -> bool {
        let key = self.invocation.shell.zip(self.name().map(Cow::Borrowed));
        key.is_some_and(|key| self.explanation.functions.contains(&key))
    }

    /// Whether it has a built-in model only by its base name, as `./rm` does. A model that the user
    /// gave is meant for their own program, wherever that lies.
    pub(crate) fn may_be_namesake(&self) -> bool {
        let Some((name, base)) = self.name().zip(self.base_name()) else { return false };
        let built_in = || str::from_utf8(base).ok().and_then(Model::built_in);
        let models = || self.explanation.calls.model(name).zip(built_in());
        !is_system_program(name)
            && models().is_some_and(|(model, built_in)| std::ptr::eq(model, built_in))
    }

    /// The nearest command in the [chain](Self::via): the one that runs this one.
    pub fn parent(&self) -> Option<Self> {
        self.ancestors().find_map(|id| self.explanation.command(id))
    }

    /// The chain through which it is reached, outermost first.
    pub fn via(&self) -> Vec<Via<'e>> {
        let link = |id| {
            let node = self.explanation.node(id);
            match &node.kind {
                Kind::Command(_) => self.explanation.command(id).map(Via::Command),
                Kind::Substitution => Some(Via::Substitution(node.span)),
                Kind::ProcessSubstitution => Some(Via::ProcessSubstitution(node.span)),
                Kind::Function(name) => Some(Via::Function { name, span: node.span }),
                Kind::Script | Kind::HereDocument(_) => None,
            }
        };
        let mut chain: Vec<Via<'e>> = self.ancestors().filter_map(link).collect();
        chain.reverse();
        chain
    }

    fn ancestors(&self) -> impl Iterator<Item = NodeId> {
        self.explanation.ancestry(Some(self.id)).skip(1)
    }
}

fn part<'e, T>(all: &'e [T], range: &Range<u32>) -> &'e [T] {
    &all[range.start as usize..range.end as usize]
}

pub(crate) fn base_name(path: &[u8]) -> &[u8] {
    path.rsplit(|&byte| byte == b'/').next().unwrap_or(path)
}

/// Two are equal if they are the same command of the same explanation.
impl PartialEq for Command<'_> {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self.invocation, other.invocation)
    }
}

impl Eq for Command<'_> {}

impl fmt::Debug for Command<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Command")
            .field("span", &self.span())
            .field("arguments", &self.arguments())
            .finish_non_exhaustive()
    }
}

/// A link of the chain that leads to a command. `Display` gives `sudo`, `$()`, `<()` or `name()`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Via<'e> {
    /// A command that runs a command or a script.
    Command(Command<'e>),
    /// `$(...)` or backquotes.
    Substitution(Span),
    /// `<(...)` or `>(...)`.
    ProcessSubstitution(Span),
    /// The body of a function, whether or not anything calls it.
    #[non_exhaustive]
    Function {
        /// Its name.
        name: &'e [u8],
        /// Its definition.
        span: Span,
    },
}

const LONGEST_NAME: usize = 255;

impl fmt::Display for Via<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Command(command) => f.write_str(&escape(command.base_name().unwrap_or_default())),
            Self::Substitution(_) => f.write_str("$()"),
            Self::ProcessSubstitution(_) => f.write_str("<()"),
            // Every command in the function repeats it.
            Self::Function { name, .. } => match name.char_indices().nth(LONGEST_NAME) {
                Some((cut, ..)) => write!(f, "{}…()", escape(&name[..cut])),
                None => write!(f, "{}()", escape(name)),
            },
        }
    }
}
