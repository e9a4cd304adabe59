//! What a call would run, as its model tells.

mod doubts;
mod effects;
mod filling;
mod keys;
mod operands;
mod split;
mod values;

use std::borrow::Cow;
use std::fmt;

use chainl::{Argument, Span};

use crate::model::Shell;
pub use effects::{Code, Effects, is_system_program};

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
        /// Text in it that is replaced at run time, like the `{}` of `parallel`.
        placeholder: Option<Vec<u8>>,
        /// Whether arguments are added at its end at run time, as to git's editor.
        appends: bool,
        /// Whether it gets the standard input of the call. git's pager does not.
        shares_input: bool,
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
    /// The model lacks a subcommand.
    UnknownSubcommand,
    /// The model lacks the key of a setting.
    UnknownSetting,
    /// The program runs code that is not read.
    UnreadCode,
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
            Self::UnknownSubcommand => "the program's model lacks this subcommand",
            Self::UnknownSetting => "the program's model lacks this setting",
            Self::UnreadCode => "this runs code that is not read",
        })
    }
}

impl<'a> Nested<'a> {
    fn unresolved(reason: Reason, span: Span) -> Self {
        Self::Unresolved(Unresolved { reason, span })
    }

    fn script(text: Argument<'a>, shell: Shell) -> Self {
        match text.is_known() {
            true => {
                Self::Script { text, shell, placeholder: None, appends: false, shares_input: true }
            }
            false => Self::unresolved(Reason::UnknownScript, text.span()),
        }
    }

    fn command(arguments: impl Into<Cow<'a, [Argument<'a>]>>) -> Self {
        let (assignments, placeholder, appends) = Default::default();
        Self::Command(Command { arguments: arguments.into(), assignments, placeholder, appends })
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
        match self {
            Self::Command(Command { arguments, assignments, placeholder, appends }) => {
                let (arguments, assignments) =
                    (own(arguments.into_owned()).into(), own(assignments));
                Nested::Command(Command { arguments, assignments, placeholder, appends })
            }
            Self::Script { text, shell, placeholder, appends, shares_input } => Nested::Script {
                text: text.into_owned(),
                shell,
                placeholder,
                appends,
                shares_input,
            },
            Self::StandardInput { span, shell } => Nested::StandardInput { span, shell },
            Self::File { path, shell } => Nested::File { path: path.into_owned(), shell },
            Self::Find { arguments } => {
                Nested::Find { arguments: own(arguments.into_owned()).into() }
            }
            Self::Unresolved(unresolved) => Nested::Unresolved(unresolved),
        }
    }
}

fn own<'b>(arguments: Vec<Argument<'_>>) -> Vec<Argument<'b>> {
    arguments.into_iter().map(Argument::into_owned).collect()
}
