//! What is known of a program: its options, its operands and what it runs.

mod built_in;
mod condition;
mod declaration;
mod document;
mod index;
mod read;
mod rule;
mod subcommands;
mod synopsis;
mod write;

use std::fmt;

use chainl::{Limits, Parsed};

use crate::scheme::Scheme;
pub(crate) use condition::Condition;
use index::Index;
pub(crate) use index::{Found, NUMBER};
pub use rule::Shell;
pub(crate) use rule::{Kind, Role, Rule};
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
    pub(crate) stop_at_operand: Option<usize>,
    pub(crate) dash_operands: DashOperands,
    pub(crate) assignments: Assignments,
    pub(crate) shell: Shell,
    pub(crate) synopsis: Vec<Form>,
    pub(crate) keys: Vec<(String, String)>,
    pub(crate) runs: Vec<Rule>,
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
            stop_at_operand: None,
            dash_operands: DashOperands::None,
            assignments: Assignments::None,
            shell: Shell::Unspecified,
            synopsis: Vec::new(),
            keys: Vec::new(),
            runs: Vec::new(),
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

/// Whether an option takes a value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Arity {
    /// It is a switch.
    None,
    /// It may take a value. That must be attached, unless the model says otherwise.
    Optional,
    /// It takes the next argument, unless a value is attached.
    Required,
}

/// What a model says of one option.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct OptionModel {
    pub(crate) names: Vec<String>,
    pub(crate) arity: Arity,
    /// Whether an optional value may also be the next argument, if that has no dash.
    pub(crate) is_detached: bool,
    /// Whether a required value must be attached.
    pub(crate) is_attached: bool,
    /// A name of the option that this is a form of, with another kind of value.
    pub(crate) form_of: Option<String>,
    /// The names of all its forms, if it has several.
    pub(crate) all_names: Vec<String>,
    pub(crate) value_name: String,
    pub(crate) description: String,
    pub(crate) role: Option<Role>,
    /// If there are any, the role is that of the rest of a value that starts with one of them.
    pub(crate) role_keys: Vec<String>,
}

impl OptionModel {
    pub(crate) fn new(names: Vec<String>, arity: Arity, value_name: String) -> Self {
        let (description, role, role_keys, form_of, all_names) = Default::default();
        let (is_detached, is_attached) = (false, false);
        Self {
            names,
            arity,
            is_detached,
            is_attached,
            form_of,
            all_names,
            value_name,
            description,
            role,
            role_keys,
        }
    }

    /// Its names, with their dashes.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.names.iter().map(String::as_str)
    }

    /// Its names, with those of its forms with another kind of value: for the `-F` of `ls`,
    /// also `--classify`.
    pub fn aliases(&self) -> impl Iterator<Item = &str> {
        let all = if self.all_names.is_empty() { &self.names } else { &self.all_names };
        all.iter().map(String::as_str)
    }

    /// The one name that stands for all its aliases: the first long one, or else the first.
    pub fn canonical_name(&self) -> &str {
        let long = self.aliases().find(|name| name.starts_with("--"));
        long.or_else(|| self.aliases().next()).unwrap_or_default()
    }

    /// Whether it takes a value.
    pub fn arity(&self) -> Arity {
        self.arity
    }

    /// What its value is called, such as `FILE`.
    pub fn value_name(&self) -> Option<&str> {
        (self.arity != Arity::None).then_some(&self.value_name)
    }

    /// What it does, in a few words. It may be empty.
    pub fn description(&self) -> &str {
        &self.description
    }
}
