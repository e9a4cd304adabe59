//! What a call would run, as its model tells.

mod operands;
mod split;

use std::borrow::Cow;
use std::fmt;

use chainl::{Argument, Span};

use crate::ast::{Call, CallOption};
use crate::model::{Arity, Kind, Model, Role, Shell};

/// Something that a call runs in its turn.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Nested<'a> {
    /// Another program, as for `sudo rm x`.
    Command(Command<'a>),
    /// A script, as for `sh -c` and `eval`.
    #[non_exhaustive]
    Script {
        /// The script, which is known. Its [origin](Argument::origin) leads back to the source,
        /// also where several arguments were joined.
        text: Argument<'a>,
        /// Its language.
        shell: Shell,
    },
    /// A script that is read from standard input, as for a bare `sh`.
    #[non_exhaustive]
    StandardInput {
        /// The program that reads it, or the path that stands for standard input.
        span: Span,
        /// Its language.
        shell: Shell,
    },
    /// A script in a file, as for `source f`.
    #[non_exhaustive]
    File {
        /// The path, which may be unknown.
        path: Argument<'a>,
        /// Its language.
        shell: Shell,
    },
    /// A search by find(1), whose expression may run commands.
    #[non_exhaustive]
    Find {
        /// The arguments, without the program's name.
        arguments: Cow<'a, [Argument<'a>]>,
    },
    /// The call may run something that cannot be told from its arguments.
    Unresolved(Unresolved),
}

/// A command that a wrapper runs.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Command<'a> {
    /// The program, which may be unknown, and its arguments. They are borrowed when they stand in
    /// the call as they are. A program that is implied, like the `echo` of a bare `xargs`, has an
    /// empty span.
    pub arguments: Cow<'a, [Argument<'a>]>,
    /// The `NAME=value` arguments for its environment.
    pub assignments: Vec<Argument<'a>>,
    /// Text in the arguments that is replaced at run time, like the `{}` of `xargs -I {}`.
    pub placeholder: Option<Vec<u8>>,
    /// Whether more arguments are added at run time, as by `xargs`.
    pub appends: bool,
}

/// Why it cannot be told what a call runs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Unresolved {
    /// The reason.
    pub reason: Reason,
    /// The argument at fault, or a part of it.
    pub span: Span,
}

/// The kinds of [`Unresolved`]. `Display` words one for a person.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(rename_all = "kebab-case"))]
#[non_exhaustive]
pub enum Reason {
    /// The wrapper's model lacks an option.
    UnknownOption,
    /// One of the wrapper's own arguments may turn into several, or none.
    SplittingArgument,
    /// The script is only known at run time.
    UnknownScript,
    /// Another argument that decides what is run is only known at run time.
    UnknownArgument,
    /// The script goes to a program that is not known to be a shell.
    UnknownShell,
    /// A string that is split into arguments is malformed.
    BadSplitString,
    /// Strings that are split into arguments nest too deep, or the call is too long to rebuild.
    SplitLimit,
    /// The model says that something is run, and not what.
    Opaque,
}

impl fmt::Display for Reason {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::UnknownOption => "the program's model lacks this option",
            Self::SplittingArgument => "this may turn into any number of arguments",
            Self::UnknownScript => "the script is only known at run time",
            Self::UnknownArgument => "this argument is only known at run time",
            Self::UnknownShell => "this program is not known to be a shell",
            Self::BadSplitString => "this string cannot be split into arguments",
            Self::SplitLimit => "strings are split over 8 deep, or among over 4,096 arguments",
            Self::Opaque => "the arguments do not say what is run",
        })
    }
}

impl<'a> Nested<'a> {
    fn unresolved(reason: Reason, span: Span) -> Self {
        Self::Unresolved(Unresolved { reason, span })
    }

    fn script(text: Argument<'a>, shell: Shell) -> Self {
        match text.is_known() {
            true => Self::Script { text, shell },
            false => Self::unresolved(Reason::UnknownScript, text.span()),
        }
    }

    fn file(path: Argument<'a>, shell: Shell) -> Self {
        match path.value() {
            Some(b"/dev/stdin" | b"/dev/fd/0") => Self::StandardInput { span: path.span(), shell },
            _ => Self::File { path, shell },
        }
    }

    /// Whether it tells already that the unknown argument at `span` may run anything.
    fn casts_doubt_on(&self, span: Span) -> bool {
        match self {
            Self::Command(command) => command.arguments[0].span() == span,
            Self::File { .. } | Self::Find { .. } | Self::Unresolved(_) => true,
            Self::Script { .. } | Self::StandardInput { .. } => false,
        }
    }

    fn into_owned<'b>(self) -> Nested<'b> {
        fn own<'b>(arguments: Vec<Argument<'_>>) -> Vec<Argument<'b>> {
            arguments.into_iter().map(Argument::into_owned).collect()
        }
        match self {
            Self::Command(Command { arguments, assignments, placeholder, appends }) => {
                let (arguments, assignments) =
                    (own(arguments.into_owned()).into(), own(assignments));
                Nested::Command(Command { arguments, assignments, placeholder, appends })
            }
            Self::Script { text, shell } => Nested::Script { text: text.into_owned(), shell },
            Self::StandardInput { span, shell } => Nested::StandardInput { span, shell },
            Self::File { path, shell } => Nested::File { path: path.into_owned(), shell },
            Self::Find { arguments } => {
                Nested::Find { arguments: own(arguments.into_owned()).into() }
            }
            Self::Unresolved(unresolved) => Nested::Unresolved(unresolved),
        }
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
        self.nested_below(0)
    }

    fn nested_below(&self, splits: usize) -> Vec<Nested<'a>> {
        let mut found = Vec::new();
        let Some(outer) = self.subcommands.last().map(|last| last.model).or(self.model) else {
            return found;
        };
        let is_wrapper = !outer.runs.is_empty();
        if is_wrapper || outer.has_subcommands() {
            found.extend(self.doubt().filter(|_| is_wrapper || has_wrapper_subcommand(outer)));
        }
        if self.with_role(Role::Exit).next().is_some() {
            return found;
        }
        if let Some(option) = self.with_role(Role::Split).next() {
            found.extend(self.resplit(option, splits));
            return found;
        }
        let shell = self.shell(outer, &mut found);
        found.extend(self.options.iter().filter_map(|option| run_by_option(option, shell)));
        if is_wrapper && self.ambiguous().next().is_none() {
            self.run_by_operands(outer, shell, &mut found);
            if let Some(span) = self.possible_option
                && (span != self.arguments[self.arguments.len() - 1].span()
                    || runs_without_operands(outer))
                && !found.iter().any(|nested| nested.casts_doubt_on(span))
            {
                found.insert(0, Nested::unresolved(Reason::UnknownArgument, span));
            }
        }
        found
    }

    fn with_role(&self, role: Role) -> impl DoubleEndedIterator<Item = &CallOption<'a>> {
        self.options.iter().filter(move |o| o.model.is_some_and(|model| model.role == Some(role)))
    }

    /// What makes it unsure where the wrapper's own arguments end.
    fn doubt(&self) -> Option<Nested<'a>> {
        // After a subcommand that has no model, no argument is the wrapper's own.
        let subcommand = self.operand_indices().next().filter(|_| self.innermost.is_none());
        let own = &self.arguments[1..subcommand.map_or(self.types.len(), |index| index + 1)];
        if let Some(span) = self.unknown_option {
            Some(Nested::unresolved(Reason::UnknownOption, span))
        } else if let Some(splitting) = own.iter().find(|argument| argument.may_split()) {
            Some(Nested::unresolved(Reason::SplittingArgument, splitting.span()))
        } else if let Some(value) = self.options.iter().find_map(attached_unknown_value) {
            Some(Nested::unresolved(Reason::UnknownArgument, value))
        } else {
            let word =
                subcommand.map(|index| &self.arguments[index]).filter(|word| !word.is_known());
            word.map(|word| Nested::unresolved(Reason::UnknownArgument, word.span()))
        }
    }

    /// The language of the scripts, which an option may choose.
    fn shell(&self, model: &Model, found: &mut Vec<Nested<'a>>) -> Shell {
        let Some(chosen) = self.with_role(Role::Shell).next_back().and_then(CallOption::value)
        else {
            return model.shell;
        };
        match chosen.known().and_then(|name| self.settings.model(name)).map(|model| model.shell) {
            Some(shell @ (Shell::Posix | Shell::Bash | Shell::Other)) => shell,
            _ => {
                found.push(Nested::unresolved(Reason::UnknownShell, chosen.span()));
                model.shell
            }
        }
    }
}

/// The value in `-n"$n"`. If it is empty, the option takes the next argument.
fn attached_unknown_value(option: &CallOption<'_>) -> Option<Span> {
    option.model.filter(|model| model.arity == Arity::Required)?;
    option.value().filter(|value| value.may_be_absent()).map(|value| value.span())
}

fn runs_without_operands(model: &Model) -> bool {
    model.runs.iter().any(|rule| rule.kind == Kind::StandardInput || rule.default.is_some())
        || model.options().iter().any(|option| option.role.is_some_and(Role::needs_value))
}

fn has_wrapper_subcommand(model: &Model) -> bool {
    model.subcommands().any(|sub| !sub.runs.is_empty() || has_wrapper_subcommand(sub))
}

/// What the value of an option runs, as for `su -c` and `ssh -o ProxyCommand=...`.
fn run_by_option<'a>(option: &CallOption<'a>, shell: Shell) -> Option<Nested<'a>> {
    let model = option.model?;
    let role =
        model.role.filter(|role| matches!(role, Role::Script | Role::File | Role::Program))?;
    let mut value = option.value()?.to_argument();
    if !model.role_keys.is_empty() {
        let is_separator = |byte: &u8| matches!(byte, b'=' | b' ' | b'\t');
        let text = value.known_prefix();
        let start = text.iter().take_while(|byte| is_separator(byte)).count();
        let Some(length) = text[start..].iter().position(is_separator) else {
            return (!value.is_known())
                .then(|| Nested::unresolved(Reason::UnknownArgument, value.span()));
        };
        let (key, rest) = text[start..].split_at(length);
        model.role_keys.iter().find(|own| own.as_bytes().eq_ignore_ascii_case(key))?;
        let rest = start + length + rest.iter().take_while(|byte| is_separator(byte)).count();
        value = value.slice(rest..value.text().len());
    }
    Some(match role {
        Role::Script => Nested::script(value, shell),
        Role::File => Nested::file(value, shell),
        _ => Nested::Command(Command {
            arguments: vec![value].into(),
            assignments: Vec::new(),
            placeholder: None,
            appends: true,
        }),
    })
}
