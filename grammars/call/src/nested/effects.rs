//! All that a call's model tells of what it runs.

use chainl::{Argument, Span};

use super::{Nested, Reason, Unresolved, own};
use crate::ast::{Call, CallOption};
use crate::model::{Arity, Kind, Model, Role, Shell};

/// What a call runs, what code it hands its program, and what else it may run.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Effects<'a> {
    /// The same as [`Call::nested`].
    pub nested: Vec<Nested<'a>>,
    /// The parts of a program in the program's own language, in order.
    pub code: Vec<Code<'a>>,
    /// The `NAME=value` arguments for the environment of what is run, unless a
    /// [`Command`](crate::Command) has them.
    pub assignments: Vec<Argument<'a>>,
    /// Why the program may run more than all this shows.
    pub doubts: Vec<Unresolved>,
}

/// A part of a program that is no shell script. Its text may be unknown.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Code<'a> {
    /// A part of a sed script.
    Sed(Argument<'a>),
    /// A part of an awk program.
    Awk(Argument<'a>),
}

impl Effects<'_> {
    /// Whether nothing is run, and nothing is in doubt.
    pub fn is_empty(&self) -> bool {
        self.nested.is_empty() && self.code.is_empty() && self.doubts.is_empty()
    }

    pub(super) fn doubt(&mut self, reason: Reason, span: Span) {
        self.doubts.push(Unresolved { reason, span });
    }

    pub(super) fn unresolved(&mut self, reason: Reason, span: Span) {
        self.nested.push(Nested::unresolved(reason, span));
    }

    /// Adds the effects of a call that does not live as long.
    pub(super) fn append(&mut self, other: Effects<'_>) {
        self.nested.extend(other.nested.into_iter().map(Nested::into_owned));
        self.code.extend(other.code.into_iter().map(|code| match code {
            Code::Sed(text) => Code::Sed(text.into_owned()),
            Code::Awk(text) => Code::Awk(text.into_owned()),
        }));
        self.assignments.extend(own(other.assignments));
        self.doubts.extend(other.doubts);
    }
}

impl<'a> Call<'a> {
    /// What this call runs in its turn, one level down. It is empty for a program that runs nothing
    /// or has no model. Beside an [`Unresolved`], the rest is the likeliest reading.
    ///
    /// ```
    /// use chainl_call::{CommandLine, Nested};
    ///
    /// let line = CommandLine::new(["timeout", "-k", "1", "5", "rm", "-r", "x"]);
    /// let call = chainl_call::parse(line.arguments()).into_result()?;
    /// let [Nested::Command(command)] = &call.nested()[..] else { panic!() };
    /// assert_eq!(command.arguments, &line.arguments()[4..]);
    /// # Ok::<(), chainl_call::Diagnostic>(())
    /// ```
    pub fn nested(&self) -> Vec<Nested<'a>> {
        self.effects().nested
    }

    /// Like [`nested`](Self::nested), with the code for the program itself and the doubts that its
    /// model leaves. It is empty for a program without a model.
    ///
    /// ```
    /// use chainl_call::{Code, CommandLine, Reason};
    ///
    /// let line = CommandLine::new(["sed", "-e", "1d", "-f", "more.sed"]);
    /// let effects = chainl_call::parse(line.arguments()).into_result()?.effects();
    /// assert!(matches!(&effects.code[..], [Code::Sed(script)] if script.text() == b"1d"));
    /// assert_eq!(effects.doubts[0].reason, Reason::UnreadCode);
    /// # Ok::<(), chainl_call::Diagnostic>(())
    /// ```
    pub fn effects(&self) -> Effects<'a> {
        self.effects_below(0)
    }

    /// `splits` counts how often the call has been rebuilt from a part of its arguments.
    pub(super) fn effects_below(&self, splits: usize) -> Effects<'a> {
        let mut found = Effects::default();
        let Some(outer) = self.models().next() else { return found };
        let is_wrapper = outer.is_wrapper();
        if is_wrapper || outer.has_subcommands() {
            let place = self.unsure_place();
            found.nested.extend(place.filter(|_| is_wrapper || has_wrapper_subcommand(outer)));
        }
        self.note_doubts(outer, &mut found);
        if self.exits() {
            return found;
        }
        if let Some(option) = self.with_role(Role::Split).next() {
            self.resplit(option, splits, &mut found);
            return found;
        }
        let shell = self.shell(outer, &mut found);
        self.run_by_options(outer, shell, splits, &mut found);
        if !outer.runs.is_empty() && self.ambiguous().next().is_none() {
            self.run_by_operands(outer, shell, &mut found);
            if let Some(span) = self.possible_option.filter(|_| is_wrapper)
                && (span != self.arguments[self.arguments.len() - 1].span()
                    || runs_without_operands(outer))
                && !found.nested.iter().any(|nested| nested.casts_doubt_on(span))
            {
                found.nested.insert(0, Nested::unresolved(Reason::UnknownArgument, span));
            }
        }
        found
    }

    /// The models of the subcommands and the program, innermost first.
    pub(super) fn models(&self) -> impl Iterator<Item = &'a Model> {
        self.subcommands.iter().rev().map(|subcommand| subcommand.model).chain(self.model)
    }

    pub(super) fn with_role(&self, role: Role) -> impl DoubleEndedIterator<Item = &CallOption<'a>> {
        self.options.iter().filter(move |o| o.model.is_some_and(|model| model.role == Some(role)))
    }

    /// Whether an option says that nothing is run. Some programs take `--help=false`.
    pub(super) fn exits(&self) -> bool {
        let is_switch =
            |option: &CallOption<'_>| option.model.is_some_and(|it| it.arity == Arity::None);
        self.with_role(Role::Exit).any(|option| !is_switch(option) || option.value.is_none())
    }

    /// The language of the scripts, which an option may choose.
    fn shell(&self, model: &Model, found: &mut Effects<'a>) -> Shell {
        let Some(chosen) = self.with_role(Role::Shell).next_back().and_then(CallOption::value)
        else {
            return model.shell;
        };
        match chosen.known().and_then(|name| self.settings.model(name)).map(|model| model.shell) {
            Some(shell @ (Shell::Posix | Shell::Bash | Shell::Other)) => {
                if !chosen.known().is_some_and(is_system_program) {
                    found.doubt(Reason::UnreadCode, chosen.span());
                }
                shell
            }
            _ => {
                found.unresolved(Reason::UnknownShell, chosen.span());
                model.shell
            }
        }
    }
}

/// Whether a program has a bare name, or a path in one of the folders that hold a system's own
/// programs. A model is found by the last part of any path, but `./ls` may be anything.
///
/// ```
/// use chainl_call::is_system_program;
///
/// assert!(is_system_program(b"/usr/bin/ls") && !is_system_program(b"./ls"));
/// ```
pub fn is_system_program(path: &[u8]) -> bool {
    #[rustfmt::skip]
    const FOLDERS: [&[u8]; 9] = [
        b"/bin", b"/sbin", b"/usr/bin", b"/usr/sbin", b"/usr/local/bin", b"/usr/local/sbin",
        b"/opt/homebrew/bin", b"/opt/local/bin", b"/run/current-system/sw/bin",
    ];
    let slash = path.iter().rposition(|&byte| byte == b'/');
    slash.is_none_or(|slash| FOLDERS.contains(&&path[..slash]))
}

fn runs_without_operands(model: &Model) -> bool {
    model.runs.iter().any(|rule| rule.kind == Kind::StandardInput || rule.default.is_some())
        || model.options().iter().any(|option| option.role.is_some_and(Role::needs_value))
}

fn has_wrapper_subcommand(model: &Model) -> bool {
    model.subcommands().any(|sub| sub.is_wrapper() || has_wrapper_subcommand(sub))
}
