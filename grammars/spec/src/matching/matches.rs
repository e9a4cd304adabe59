//! What a call gives for each name of the spec.

use std::fmt::{self, Display};
use std::str::FromStr;

use chainl::{Diagnostic, Span};

use super::Value;
use super::call::Call;
use super::docopt::Keys;
use super::search::{Action, CallPosition, Step, argument_at};
use crate::automaton::{Names, Symbol};

/// One option of a call.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Occurrence<'a> {
    /// The option's first declared name, whichever alias the call uses.
    pub name: &'a str,
    /// Where the call names it: in `-abc`, one letter.
    pub span: Span,
    /// Its value.
    pub value: Option<Value<'a>>,
}

/// The options and operands of a call that matches.
///
/// An option is looked up by any alias, with its dashes, and an operand by its name. A name that
/// the spec lacks has no values.
///
/// ```
/// let matcher = chainl_spec::compile("[-v]... [--level=<n>] FILE").into_result()?;
/// let line = chainl_spec::CommandLine::new(["-vv", "--level", "x", "notes"]);
/// let call = matcher.matches(line.arguments())?;
/// assert_eq!(call.count("-v"), 2);
/// assert_eq!(call.value("FILE").map(|file| file.to_path()), Some("notes".into()));
/// let error = call.parse::<u8>("--level").unwrap_err();
/// assert_eq!(error.message(), "`x` is not a valid value for `--level`");
/// # Ok::<(), chainl_spec::Diagnostic>(())
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct Matches<'a> {
    pub(super) names: &'a Names,
    pub(super) keys: Option<&'a Keys>,
    /// Whether the call has a `--`.
    pub(super) has_separator: bool,
    options: Vec<Occurrence<'a>>,
    operands: Vec<Value<'a>>,
    literals: Vec<Value<'a>>,
}

impl<'a> Matches<'a> {
    pub(super) fn new(
        names: &'a Names,
        keys: Option<&'a Keys>,
        call: &Call<'a>,
        path: &[Step],
    ) -> Self {
        let (mut operands, mut literals) = (Vec::new(), Vec::new());
        for (before, step) in path.iter().zip(&path[1..]) {
            let (Action::Read(symbol) | Action::Share(symbol)) = step.action else { continue };
            let list = match symbol {
                Symbol::Operand(_) => &mut operands,
                Symbol::Literal(_) => &mut literals,
                Symbol::Option(_) | Symbol::Separator => continue,
            };
            let argument = argument_at(call, before.position);
            list.extend(argument.map(|argument| Value::new(names.name(symbol), argument, 0)));
        }
        let end_of_options = path.iter().find_map(|step| match step.position {
            CallPosition::Raw(index) => Some(index as usize),
            _ => None,
        });
        let options = call.options.iter();
        let options = options
            .take_while(|given| end_of_options.is_none_or(|end| given.argument < end))
            .map(|given| {
                let name = names.name(Symbol::Option(given.option));
                Occurrence { name, span: given.span, value: given.value }
            });
        let has_separator = call.separator.is_some();
        Self { names, keys, has_separator, options: options.collect(), operands, literals }
    }

    /// The options, in the order of the call.
    pub fn options(&self) -> &[Occurrence<'a>] {
        &self.options
    }

    /// The operands, in the order of the call. An argument that may split stands here once for
    /// each operand that it fills.
    pub fn operands(&self) -> &[Value<'a>] {
        &self.operands
    }

    /// The literal words, such as subcommands, in the order of the call.
    pub fn literals(&self) -> &[Value<'a>] {
        &self.literals
    }

    /// Each time that the call gives this option.
    pub fn occurrences(&self, name: &str) -> impl Iterator<Item = &Occurrence<'a>> + use<'_, 'a> {
        let first_alias =
            self.names.option(name).map(|(id, _)| self.names.name(Symbol::Option(id)));
        self.options.iter().filter(move |option| Some(option.name) == first_alias)
    }

    /// Whether the call has this option, operand or literal.
    pub fn has(&self, name: &str) -> bool {
        self.count(name) > 0
    }

    /// How often the call has this option, operand or literal.
    pub fn count(&self, name: &str) -> usize {
        let literals = self.literals.iter().filter(|literal| literal.name() == name);
        self.occurrences(name).count() + self.operands_named(name).count() + literals.count()
    }

    /// The values of an option or operand, in the order of the call. An option that the call lacks
    /// has the `[default: ...]` of its description, with an empty span.
    pub fn values(&self, name: &str) -> impl Iterator<Item = Value<'a>> + use<'_, 'a> {
        let default = self.names.option(name).and_then(|(option, spelling)| {
            let default = self.names.default_of(option).filter(|_| !self.has(name))?;
            Some(Value::new(spelling, default, 0))
        });
        let given = self.occurrences(name).filter_map(|option| option.value);
        given.chain(default).chain(self.operands_named(name))
    }

    /// The last value of an option or operand.
    pub fn value(&self, name: &str) -> Option<Value<'a>> {
        self.values(name).last()
    }

    /// The last value, converted.
    ///
    /// # Errors
    /// Those of [`Value::parse`].
    pub fn parse<T: FromStr<Err: Display>>(&self, name: &str) -> Result<Option<T>, Diagnostic> {
        self.value(name).map(|value| value.parse()).transpose()
    }

    /// All values, converted.
    ///
    /// # Errors
    /// Those of [`Value::parse`], for the first value that has one.
    pub fn parse_all<T: FromStr<Err: Display>>(&self, name: &str) -> Result<Vec<T>, Diagnostic> {
        self.values(name).map(|value| value.parse()).collect()
    }

    /// `<file>` and `file` are the same operand.
    fn operands_named(&self, name: &str) -> impl Iterator<Item = Value<'a>> + use<'_, 'a> {
        let known = &self.names.operands;
        let name =
            known.get(name).or_else(|| known.get(name.strip_prefix('<')?.strip_suffix('>')?));
        let name = name.map(String::as_str);
        self.operands.iter().copied().filter(move |operand| Some(operand.name()) == name)
    }
}

impl fmt::Debug for Matches<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Matches")
            .field("options", &self.options)
            .field("operands", &self.operands)
            .field("literals", &self.literals)
            .finish()
    }
}

/// `arguments` and `options` map each name of the spec to its values, where a flag has a null for
/// each time it is given. `literals` is a list. In the docopt dialect, `docopt` is the dictionary.
#[cfg(feature = "serde")]
impl serde::Serialize for Matches<'_> {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        use std::collections::BTreeMap;

        use serde::ser::SerializeStruct;

        let mut arguments: BTreeMap<&str, Vec<Value<'_>>> =
            self.names.operands.iter().map(|name| (name.as_str(), Vec::new())).collect();
        for operand in &self.operands {
            arguments.entry(operand.name()).or_default().push(*operand);
        }
        let mut options: BTreeMap<&str, Vec<Option<Value<'_>>>> = (0..self.names.option_count())
            .map(|id| (self.names.name(Symbol::Option(id as u32)), Vec::new()))
            .collect();
        for option in &self.options {
            options.entry(option.name).or_default().push(option.value);
        }
        let mut fields =
            serializer.serialize_struct("Matches", 3 + usize::from(self.keys.is_some()))?;
        fields.serialize_field("arguments", &arguments)?;
        fields.serialize_field("options", &options)?;
        fields.serialize_field("literals", &self.literals)?;
        if let Some(dictionary) = self.docopt() {
            fields.serialize_field("docopt", &dictionary)?;
        }
        fields.end()
    }
}
