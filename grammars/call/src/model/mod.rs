//! What is known of a program: its options, its operands and what it runs.

mod built_in;
mod condition;
mod declaration;
mod document;
mod entry;
mod index;
mod option;
mod read;
mod rule;
mod subcommands;
mod synopsis;
mod write;

use std::fmt;

use chainl::{Limits, Parsed};

use crate::scheme::Scheme;
pub(crate) use condition::Condition;
pub(crate) use entry::{Entry, is_excepted};
use index::Index;
pub(crate) use index::{Found, NUMBER};
pub use option::{Arity, OptionModel};
pub use rule::Shell;
pub(crate) use rule::{Filling, Kind, Role, Rule};
use subcommands::Child;
pub(crate) use synopsis::Form;

/// The newest version of the file format. A model is written in the oldest that can hold it.
pub(crate) const VERSION: usize = 2;

/// A program's interface, or a subcommand's. `Display` writes it as a model file.
///
/// ```
/// use chainl_call::{CommandLine, Model, Options};
///
/// let file = r#"
///     version = 1
///     name = "frob"
///
///     [options]
///     "-o, --output=FILE" = "where to write"
/// "#;
/// let options = Options::default().with_model(Model::from_toml(file).into_result()?);
/// let line = CommandLine::new(["frob", "--out", "-x"]);
/// let call = chainl_call::parse_with(line.arguments(), &options).into_result()?;
/// assert_eq!(call.option("-o").and_then(|output| output.value()?.known()), Some(&b"-x"[..]));
/// # Ok::<(), chainl_call::Diagnostic>(())
/// ```
#[derive(Clone, PartialEq)]
pub struct Model {
    pub(crate) name: String,
    pub(crate) aliases: Vec<String>,
    pub(crate) description: String,
    pub(crate) scheme: Scheme,
    /// Whether the model tells all, so that a call which goes against it has a fault.
    pub(crate) is_complete: bool,
    pub(crate) abbreviations: bool,
    pub(crate) negations: bool,
    /// Whether the letters that are listed without a dash may also have one, as in `ps -aux`.
    pub(crate) optional_dash: bool,
    /// Whether it runs code that the call does not show.
    pub(crate) runs_unread: bool,
    /// Whether what the model leaves out is said to run nothing.
    pub(crate) is_said_inert: bool,
    /// Whether its options may also follow its subcommands.
    pub(crate) has_global_options: bool,
    pub(crate) is_subcommand_optional: bool,
    /// The path from the program to the subcommand that this one stands for.
    pub(crate) same_as: Vec<String>,
    pub(crate) stop_at_operand: Option<usize>,
    pub(crate) dash_operands: DashOperands,
    pub(crate) assignments: Assignments,
    pub(crate) shell: Shell,
    pub(crate) synopsis: Vec<Form>,
    pub(crate) keys: Vec<(String, String)>,
    pub(crate) runs: Vec<Rule>,
    pub(crate) settings: Vec<Entry>,
    pub(crate) variables: Vec<Entry>,
    children: Vec<Child>,
    options: Vec<OptionModel>,
    index: Index,
}

/// Which arguments that start with a dash are operands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum DashOperands {
    None,
    Numbers,
    Unlisted,
}

impl DashOperands {
    const NAMES: [(&str, Self); 3] =
        [("none", Self::None), ("numbers", Self::Numbers), ("unlisted", Self::Unlisted)];
}

/// Where `NAME=value` may stand before the other operands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Assignments {
    None,
    AfterOptions,
    AmongOptions,
}

impl Assignments {
    const NAMES: [(&str, Self); 3] = [
        ("none", Self::None),
        ("after-options", Self::AfterOptions),
        ("among-options", Self::AmongOptions),
    ];
}

impl Model {
    pub(crate) fn new(name: &str) -> Self {
        Self {
            name: name.to_owned(),
            aliases: Vec::new(),
            description: String::new(),
            scheme: Scheme::LINUX_STANDARD,
            is_complete: true,
            abbreviations: true,
            negations: false,
            optional_dash: false,
            runs_unread: false,
            is_said_inert: false,
            has_global_options: false,
            is_subcommand_optional: false,
            same_as: Vec::new(),
            stop_at_operand: None,
            dash_operands: DashOperands::None,
            assignments: Assignments::None,
            shell: Shell::Unspecified,
            synopsis: Vec::new(),
            keys: Vec::new(),
            runs: Vec::new(),
            settings: Vec::new(),
            variables: Vec::new(),
            children: Vec::new(),
            options: Vec::new(),
            index: Index::default(),
        }
    }

    /// A subcommand, with the settings that it takes over from this model.
    pub(crate) fn child(&self, name: &str) -> Self {
        let Self { scheme, is_complete, abbreviations, negations, .. } = *self;
        Self { scheme, is_complete, abbreviations, negations, ..Self::new(name) }
    }

    /// Reads a model file. The spans of its diagnostics point into `text`, which must be UTF-8:
    /// [`chainl::text::decode`] converts a file that is UTF-16.
    pub fn from_toml(text: impl AsRef<[u8]>) -> Parsed<Self> {
        Self::from_toml_with(text, Limits::default())
    }

    /// Like [`from_toml`](Self::from_toml), with other limits.
    pub fn from_toml_with(text: impl AsRef<[u8]>, limits: Limits) -> Parsed<Self> {
        read::model_file(text.as_ref(), limits)
    }

    /// The program's name.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The name, and then its aliases.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        [&self.name].into_iter().chain(&self.aliases).map(String::as_str)
    }

    /// What the program does, in a few words. It may be empty.
    pub fn description(&self) -> &str {
        &self.description
    }

    /// The option styles that it takes.
    pub fn scheme(&self) -> Scheme {
        self.scheme
    }

    /// Whether it lists all options, so that a call with another has a fault.
    pub fn is_complete(&self) -> bool {
        self.is_complete
    }

    /// Whether long names may be cut short. In a model that is not complete they never are.
    pub fn takes_abbreviations(&self) -> bool {
        self.abbreviations && self.is_complete
    }

    /// Whether `--no-x` goes with every `--x`, and the reverse.
    pub fn takes_negations(&self) -> bool {
        self.negations
    }

    /// Its options.
    pub fn options(&self) -> &[OptionModel] {
        &self.options
    }

    /// The option with exactly this name, dashes included.
    pub fn option(&self, name: &str) -> Option<&OptionModel> {
        self.named(name.as_bytes()).map(|(_, option)| option)
    }

    /// The environment variables that it lists. A `*` stands for any text.
    pub fn variables(&self) -> impl Iterator<Item = &str> {
        self.variables.iter().map(|entry| entry.pattern.as_str())
    }

    /// Whether, as far as the model tells, no argument and no variable can make it run anything.
    ///
    /// ```
    /// let is_inert = |name| chainl_call::Model::built_in(name).unwrap().is_inert();
    /// assert!(is_inert("cat") && !is_inert("sort"));
    /// ```
    pub fn is_inert(&self) -> bool {
        self.omits_nothing_that_runs()
            && !self.may_run()
            && self.variables.iter().all(|entry| entry.role.is_none())
    }

    /// Whether an option or a subcommand that the model lacks is sure to run nothing.
    pub(crate) fn omits_nothing_that_runs(&self) -> bool {
        self.is_said_inert || (self.is_complete && !self.has_subcommands() && !self.may_run())
    }

    /// Whether the model knows of arguments that make it run something.
    pub(crate) fn may_run(&self) -> bool {
        self.runs_unread
            || self.runs.iter().any(|rule| rule.kind != Kind::Nothing)
            || self.has_active_option()
            || self.subcommands().any(|sub| !sub.same_as.is_empty() || sub.may_run())
    }

    /// Whether one of its options has a role that may run something.
    pub(crate) fn has_active_option(&self) -> bool {
        self.options.iter().any(|option| option.role.is_some_and(Role::is_active))
    }

    /// Whether its operands may be a command or a shell's script.
    pub(crate) fn is_wrapper(&self) -> bool {
        let has_own_language = self.runs.iter().any(|rule| rule.kind.is_own_language());
        let wraps = |rule: &Rule| match rule.kind {
            Kind::Nothing => !has_own_language,
            kind => !kind.is_own_language(),
        };
        self.runs.iter().any(wraps)
    }

    /// The description of a `key=value` operand.
    pub(crate) fn key(&self, key: &[u8]) -> Option<&str> {
        self.keys.iter().find(|(own, _)| own.as_bytes() == key).map(|(_, about)| about.as_str())
    }
}

impl fmt::Debug for Model {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Model").field("name", &self.name).finish_non_exhaustive()
    }
}
