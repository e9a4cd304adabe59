//! What reading cannot tell.

use std::fmt;

use chainl::Span;

/// A place where the script may run something that is not listed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Unresolved {
    /// Why.
    pub reason: Reason,
    /// The text at fault. It is empty for arguments that are added at run time.
    pub span: Span,
}

/// A place where a listed program may run something that is not listed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Doubt {
    /// Why.
    pub reason: Reason,
    /// The text at fault. It is empty for arguments that are added at run time.
    pub span: Span,
}

/// How much is known of what a command runs. A later status is worse than an earlier one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(rename_all = "kebab-case"))]
#[non_exhaustive]
pub enum Status {
    /// All that it runs itself is listed. Those commands have a status of their own.
    Understood,
    /// There is a [`Doubt`] about it.
    Doubted,
    /// Something in it is [`Unresolved`].
    Unresolved,
}

/// The kinds of [`Unresolved`] and of [`Doubt`]. `Display` words one for a person.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(rename_all = "kebab-case"))]
#[non_exhaustive]
pub enum Reason {
    /// `$cmd`, `r*`, `find -exec {} \;`
    UnknownName,
    /// `eval "$x"`, `sh -c "rm $f"`
    UnknownScript,
    /// `cat f | sh`
    StandardInput,
    /// `source f`, `sh f`
    ScriptFile,
    /// `timeout $limit ls`, `find . $tests`
    SplittingArgument,
    /// `find "$start"`
    UnknownArgument,
    /// An option that the program's model lacks.
    UnknownOption,
    /// A model says that something is run, and not what, as for `sudo -e`.
    Opaque,
    /// `zsh -c`: a script that may mean something else in its shell than in bash, as which it is read.
    OtherShell,
    /// A feature of bash in a script for `sh`, which another shell reads differently.
    BashFeature,
    /// `${x@P}`, `let 'a[$(x)]'`, `PS4='$(x)'`: data that the shell goes on to run.
    EvaluatedText,
    /// Text that could not be parsed.
    Syntax,
    /// A limit was reached.
    Limit,
    /// `set -o posix`, `bash -k`: a setting under which bash reads scripts in another way.
    ShellMode,
    /// A program without a model.
    NoModel,
    /// `git frob`: a subcommand that the program's model lacks.
    UnknownSubcommand,
    /// `git -c some.key=x`: a setting that the program's model lacks.
    UnknownSetting,
    /// `./ls`, `~/bin/x`: a program named by a path outside the system's folders.
    ForeignPath,
    /// `python -c x`, `make`, `sed -f x`: code that is not read.
    UnreadCode,
    /// `PATH=.`, `LD_PRELOAD=x`: a variable that decides what is run.
    Variable,
    /// A Dockerfile or a workflow: its images, actions and variables are not read.
    HostFile,
}

impl Reason {
    pub(crate) fn of_call(reason: chainl_call::Reason) -> Self {
        use chainl_call::Reason as Call;
        match reason {
            Call::UnknownOption => Self::UnknownOption,
            Call::SplittingArgument => Self::SplittingArgument,
            Call::UnknownScript => Self::UnknownScript,
            Call::UnknownArgument => Self::UnknownArgument,
            Call::UnknownShell => Self::OtherShell,
            Call::BadSplitString => Self::Syntax,
            Call::SplitLimit => Self::Limit,
            Call::UnknownSubcommand => Self::UnknownSubcommand,
            Call::UnknownSetting => Self::UnknownSetting,
            Call::UnreadCode => Self::UnreadCode,
            _ => Self::Opaque,
        }
    }
}

impl fmt::Display for Reason {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::UnknownName => "the command is only known at run time",
            Self::UnknownScript => "the script is only known at run time",
            Self::StandardInput => "a script is read from standard input",
            Self::ScriptFile => "a script is read from this file",
            Self::SplittingArgument => "this may turn into any arguments",
            Self::UnknownArgument => "this value may change what is run",
            Self::UnknownOption => "the program's model lacks this option",
            Self::Opaque => "the arguments do not say what is run",
            Self::OtherShell => "the script's language is not sh or bash",
            Self::BashFeature => "sh may not read this as bash does",
            Self::EvaluatedText => "the shell may run what this text holds",
            Self::Syntax => "this could not be parsed",
            Self::ShellMode => "this may change how bash reads the script",
            Self::Limit => "a limit was reached here",
            Self::NoModel => "there is no model of this program",
            Self::UnknownSubcommand => "the program's model lacks this subcommand",
            Self::UnknownSetting => "the program's model lacks this setting",
            Self::ForeignPath => "a file outside the system's folders may be any program",
            Self::UnreadCode => "this runs code that was not read",
            Self::Variable => "a variable that the script sets may change what is run",
            Self::HostFile => "the file's images, actions and variables are not read",
        })
    }
}
