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
    /// Its value and the arguments up to a `;` are a command.
    Command,
    /// Its value is `NAME=value`, for the environment of what is run.
    Assignment,
    /// Its value is a key of the model's settings, and a value for that.
    Setting,
    /// Its value is a part of a sed script.
    Sed,
    /// Its value is a part of an awk program.
    Awk,
    /// It hands over code that is not read.
    Code,
}

impl Role {
    pub(super) const NAMES: [(&str, Self); 14] = [
        ("exit", Self::Exit),
        ("end", Self::End),
        ("script", Self::Script),
        ("file", Self::File),
        ("program", Self::Program),
        ("shell", Self::Shell),
        ("split", Self::Split),
        ("placeholder", Self::Placeholder),
        ("command", Self::Command),
        ("assignment", Self::Assignment),
        ("setting", Self::Setting),
        ("sed", Self::Sed),
        ("awk", Self::Awk),
        ("code", Self::Code),
    ];

    pub(crate) fn needs_value(self) -> bool {
        !matches!(self, Self::Exit | Self::End | Self::Code)
    }

    /// Whether it bears on what is run, other than by running less.
    pub(crate) fn is_active(self) -> bool {
        !matches!(self, Self::Exit | Self::End)
    }

    pub(super) fn needs_version_2(self) -> bool {
        use Role::*;
        matches!(self, Command | Assignment | Setting | Sed | Awk | Code)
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
    /// Each operand is a script.
    Scripts,
    /// The path of a script or, if there is no such file, a script.
    FileOrScript,
    Sed,
    Awk,
    /// A key of the model's settings, and a value that is stored for later.
    Setting,
    /// Code that is not read.
    Code,
}

impl Kind {
    pub(super) const NAMES: [(&str, Self); 15] = [
        ("nothing", Self::Nothing),
        ("command", Self::Command),
        ("script", Self::Script),
        ("joined-script", Self::JoinedScript),
        ("action", Self::Action),
        ("file", Self::File),
        ("stdin", Self::StandardInput),
        ("find", Self::Find),
        ("opaque", Self::Opaque),
        ("scripts", Self::Scripts),
        ("file-or-script", Self::FileOrScript),
        ("sed", Self::Sed),
        ("awk", Self::Awk),
        ("setting", Self::Setting),
        ("code", Self::Code),
    ];

    /// Whether the operands are for the program itself, and neither a command nor a shell's script.
    pub(crate) fn is_own_language(self) -> bool {
        matches!(self, Self::Sed | Self::Awk | Self::Setting | Self::Code)
    }

    pub(super) fn needs_version_2(self) -> bool {
        self.is_own_language() || matches!(self, Self::Scripts | Self::FileOrScript)
    }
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
    /// This many operands must be left.
    pub(crate) at_least: usize,
    /// Whether only the operands after `--` count.
    pub(crate) after_dashes: bool,
    /// The operands end before the first of these words.
    pub(crate) until: Vec<String>,
    /// The option whose value comes before the operands.
    pub(crate) program: Option<String>,
    pub(crate) filling: Filling,
}

impl Rule {
    pub(super) fn new(kind: Kind) -> Self {
        let (with, without, skip, after, default) = Default::default();
        let (at_least, after_dashes, until, program, filling) = Default::default();
        Self {
            kind,
            with,
            without,
            skip,
            after,
            default,
            at_least,
            after_dashes,
            until,
            program,
            filling,
        }
    }

    pub(super) fn needs_version_2(&self) -> bool {
        self.kind.needs_version_2()
            || self.with.iter().chain(&self.without).any(Condition::has_value)
            || self.at_least > 0
            || self.after_dashes
            || !self.until.is_empty()
            || self.program.is_some()
            || !self.filling.placeholders.is_empty()
            || !self.filling.special.is_empty()
            || (self.filling.appends && self.kind != Kind::Command)
    }
}

/// How a command or a script is filled in at run time.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Filling {
    /// Whether arguments are added, unless a placeholder takes them.
    pub(crate) appends: bool,
    pub(crate) placeholders: Vec<String>,
    /// The characters that the program acts on itself, before a shell gets the script.
    pub(crate) special: String,
}
