//! The dictionary that docopt makes of a call.

use std::collections::BTreeMap;

use chainl::{Argument, Span};
use rustc_hash::FxHashMap;

use super::{Matches, Value};
use crate::ast::{Pattern, Spec};
use crate::automaton::{Names, Symbol};
use crate::name::docopt_spelling;
use crate::options::Arity;

/// A value in the dictionary of [`Matches::docopt`]. The usages decide which kind a key has, and
/// the call does not. As JSON it is a boolean, a number, a string or null, or a list of strings.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(untagged))]
#[non_exhaustive]
pub enum DocoptValue<'a> {
    /// Whether the call has this flag or command.
    Flag(bool),
    /// How often it has a flag or command that a usage repeats.
    Count(usize),
    /// An operand, or the value or default of an option.
    Single(Option<Value<'a>>),
    /// Those of an operand or option that a usage repeats. A default is split at white space.
    List(Vec<Value<'a>>),
}

/// The keys of a spec's dictionary.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Keys(Vec<Key>);

#[derive(Clone, Debug, PartialEq, Eq)]
struct Key {
    name: String,
    symbol: Symbol,
    has_values: bool,
    is_repeated: bool,
    defaults: Vec<Argument<'static>>,
}

/// The symbols of a pattern, and whether one call can have each more than once.
type Repeats = FxHashMap<Symbol, bool>;

impl Keys {
    pub(super) fn new(spec: &Spec, names: &Names) -> Self {
        let usages = spec.usages.iter().flat_map(|usage| &usage.pattern);
        let all = usages.map(|usage| repeats(usage, names)).fold(Repeats::default(), either);
        let mut keys: Vec<Key> = all.into_iter().map(|each| Key::new(each, names)).collect();
        keys.sort_unstable_by_key(|key| key.symbol);
        Self(keys)
    }
}

impl Key {
    fn new((symbol, is_repeated): (Symbol, bool), names: &Names) -> Self {
        let name = names.name(symbol);
        let (name, has_values, default) = match symbol {
            Symbol::Option(option) => {
                let long = names.aliases(option).iter().rfind(|alias| alias.starts_with("--"));
                let has_values = names.arity(option) != Arity::Flag;
                (long.map_or(name, |long| long).to_owned(), has_values, names.default_of(option))
            }
            Symbol::Operand(_) => (docopt_spelling(name), true, None),
            Symbol::Literal(_) | Symbol::Separator => (name.to_owned(), false, None),
        };
        let defaults = match default {
            Some(default) if is_repeated => {
                let words =
                    default.text().split(u8::is_ascii_whitespace).filter(|word| !word.is_empty());
                words.map(|word| Argument::new(word.to_vec(), Span::at(0))).collect()
            }
            whole => whole.into_iter().cloned().collect(),
        };
        Self { name, symbol, has_values, is_repeated, defaults }
    }
}

fn repeats(pattern: &Pattern, names: &Names) -> Repeats {
    let once = |symbol: Option<Symbol>| symbol.map(|symbol| (symbol, false)).into_iter().collect();
    let parts = pattern.children().iter().map(|part| chainl::grow_stack(|| repeats(part, names)));
    match pattern {
        Pattern::Sequence { .. } => parts.fold(Repeats::default(), both),
        Pattern::Repeat { .. } => parts.flatten().map(|(symbol, _)| (symbol, true)).collect(),
        Pattern::AnyOptions { .. } => {
            names.members.iter().map(|&id| (Symbol::Option(id), false)).collect()
        }
        Pattern::Option { name, .. } => once(names.option(name).map(|(id, _)| Symbol::Option(id))),
        Pattern::Operand { name, .. } => once(names.operand(name)),
        Pattern::Literal { text, .. } => once(names.literal(text)),
        Pattern::Separator { .. } => once(Some(Symbol::Separator)),
        _ => parts.fold(Repeats::default(), either),
    }
}

/// Those of two patterns that are alternatives.
fn either(one: Repeats, other: Repeats) -> Repeats {
    merged(one, other, false)
}

/// Those of two patterns that follow each other.
fn both(one: Repeats, other: Repeats) -> Repeats {
    merged(one, other, true)
}

fn merged(one: Repeats, other: Repeats, adds_up: bool) -> Repeats {
    let (mut large, small) = if one.len() < other.len() { (other, one) } else { (one, other) };
    for (symbol, is_repeated) in small {
        large
            .entry(symbol)
            .and_modify(|known| *known |= is_repeated || adds_up)
            .or_insert(is_repeated);
    }
    large
}

impl<'a> Matches<'a> {
    /// The dictionary that docopt would return, if the spec is in that dialect. It has a key for
    /// each command, operand and option of the usages. An option goes by its long name.
    ///
    /// ```
    /// use chainl_spec::{CommandLine, Dialect, DocoptValue, Options};
    ///
    /// let text = "Usage: ship [-v...] move <x> [--speed=<kn>]
    ///
    /// Options:
    ///   -v, --verbose  Say more.
    ///   --speed=<kn>   Speed in knots [default: 10].";
    /// let options = Options::default().with_dialect(Dialect::Docopt);
    /// let matcher = chainl_spec::compile_with(text, &options).into_result()?;
    /// let line = CommandLine::new(["move", "-3", "-v", "--verb"]);
    /// let call = matcher.matches(line.arguments())?;
    /// let dictionary = call.docopt().unwrap();
    /// assert_eq!(dictionary["move"], DocoptValue::Flag(true));
    /// assert_eq!(dictionary["--verbose"], DocoptValue::Count(2));
    /// assert_eq!((call.parse("<x>")?, call.parse("--speed")?), (Some(-3), Some(10)));
    /// # Ok::<(), chainl_spec::Diagnostic>(())
    /// ```
    pub fn docopt(&self) -> Option<BTreeMap<&'a str, DocoptValue<'a>>> {
        let Keys(keys) = self.keys?;
        let mut given: FxHashMap<Symbol, Vec<Option<Value<'a>>>> = FxHashMap::default();
        let mut add = |symbol, value| given.entry(symbol).or_default().push(value);
        for option in self.options() {
            add(Symbol::Option(self.names.option(option.name)?.0), option.value);
        }
        for &operand in self.operands() {
            add(self.names.operand(operand.name())?, Some(operand));
        }
        for literal in self.literals() {
            add(self.names.literal(literal.name())?, None);
        }
        if self.has_separator {
            add(Symbol::Separator, None);
        }
        let entry = |key: &'a Key| {
            let given = given.remove(&key.symbol).unwrap_or_default();
            let defaults = key.defaults.iter().map(|default| Value::new(&key.name, default, 0));
            let mut values =
                given.iter().copied().flatten().chain(defaults.filter(|_| given.is_empty()));
            let value = match (key.has_values, key.is_repeated) {
                (true, true) => DocoptValue::List(values.collect()),
                // `--color[=WHEN]` without its value.
                (true, false) if given == [None] => DocoptValue::Flag(true),
                (true, false) => DocoptValue::Single(values.next()),
                (false, true) => DocoptValue::Count(given.len()),
                (false, false) => DocoptValue::Flag(!given.is_empty()),
            };
            (key.name.as_str(), value)
        };
        Some(keys.iter().map(entry).collect())
    }
}
