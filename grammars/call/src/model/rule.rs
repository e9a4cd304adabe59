//! The part of a model that says where a nested command or script stands.

use super::Condition;

/// The language of the scripts that a program runs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(rename_all = "lowercase"))]
#[non_exhaustive]
pub enum Shell {
    /// Whichever shell the user has, as for `ssh` and `su`.
    Unspecified,
    /// The shell that made the call, with its functions, as for `eval`.
    Caller,
    /// A POSIX shell.
    Posix,
    /// bash.
    Bash,
    /// A shell that has the POSIX language and more of its own, such as ksh or zsh.
    Other,
}

impl Shell {
    pub(super) const NAMES: [(&str, Self); 5] = [
        ("unspecified", Self::Unspecified),
        ("caller", Self::Caller),
        ("posix", Self::Posix),
        ("bash", Self::Bash),
        ("other", Self::Other),
    ];
}

/// What an option has to do with what the program runs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    /// With it the program runs nothing.
    Exit,
    /// It ends the options.
    End,
    /// Its value is a script.
    Script,
    /// Its value is the path of a script.
    File,
    /// Its value is a program, which is given arguments.
    Program,
    /// Its value is the shell for the scripts.
    Shell,
    /// Its value is split into arguments, which take its place.
    Split,
    /// Its value is replaced in the command at run time.
    Placeholder,
}

impl Role {
    pub(super) const NAMES: [(&str, Self); 8] = [
        ("exit", Self::Exit),
        ("end", Self::End),
        ("script", Self::Script),
        ("file", Self::File),
        ("program", Self::Program),
        ("shell", Self::Shell),
        ("split", Self::Split),
        ("placeholder", Self::Placeholder),
    ];

    pub(crate) fn needs_value(self) -> bool {
        !matches!(self, Self::Exit | Self::End)
    }
}

/// What the operands that a rule points at are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Nothing,
    Command,
    Script,
    JoinedScript,
    /// A script, unless it is the last operand, `-` or a number: the first operand of `trap`.
    Action,
    File,
    StandardInput,
    Find,
    /// Something is run, and the operands do not say what.
    Opaque,
}

impl Kind {
    pub(super) const NAMES: [(&str, Self); 9] = [
        ("nothing", Self::Nothing),
        ("command", Self::Command),
        ("script", Self::Script),
        ("joined-script", Self::JoinedScript),
        ("action", Self::Action),
        ("file", Self::File),
        ("stdin", Self::StandardInput),
        ("find", Self::Find),
        ("opaque", Self::Opaque),
    ];
}

/// One `[[runs]]` table. The first that applies decides.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Rule {
    pub(crate) kind: Kind,
    /// One of these options must be given, if there are any.
    pub(crate) with: Vec<Condition>,
    /// None of these may be.
    pub(crate) without: Vec<Condition>,
    /// How many operands come first.
    pub(crate) skip: usize,
    /// One of these words must follow those operands, if there are any.
    pub(crate) after: Vec<String>,
    /// The program that is run when the operands name none.
    pub(crate) default: Option<String>,
    /// Whether arguments are added to the command at run time.
    pub(crate) appends: bool,
}

impl Rule {
    pub(super) fn new(kind: Kind) -> Self {
        let (with, without, after) = Default::default();
        Self { kind, with, without, skip: 0, after, default: None, appends: false }
    }
}
