//! The options, operands and literals of a spec, by number.

use chainl::{Argument, Diagnostic, Span};
use fixedbitset::FixedBitSet;
use indexmap::{IndexMap, IndexSet};

use super::Symbol;
use crate::ast::{Description, Pattern, Spec};
use crate::error;
use crate::name::is_long;
use crate::options::{Arity, Declaration};

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Names {
    options: Vec<Declaration>,
    /// Every alias, with the number of its option.
    spellings: IndexMap<String, u32>,
    /// The options that `[OPTIONS]` stands for.
    pub(crate) members: Vec<u32>,
    /// The options that are described, and that no pattern has a place for.
    unplaced: FixedBitSet,
    /// Whether a name like `-force` has several letters after one dash.
    pub(crate) has_words: bool,
    /// What each described option is if a call lacks it.
    defaults: IndexMap<u32, Argument<'static>>,
    pub(crate) operands: IndexSet<String>,
    pub(super) literals: IndexSet<String>,
}

impl Names {
    /// Numbers the options. Operands and literals are numbered as they are wired.
    pub(super) fn new(spec: &Spec, declarations: &[Declaration]) -> Result<Self, Diagnostic> {
        let mut names = Self::default();
        for declaration in declarations {
            names.declare(declaration)?;
        }
        spec.descriptions.iter().for_each(|description| names.describe(description));
        let mut is_member = vec![true; names.options.len()];
        for pattern in spec.patterns() {
            for (name, arity) in options_of(pattern) {
                let next = names.options.len() as u32;
                let id = *names.spellings.entry(name.clone()).or_insert(next);
                if id == next {
                    names.options.push(Declaration::new([name]));
                }
                let option = &mut names.options[id as usize];
                option.arity = option.arity.max(arity);
                if let Some(is_member) = is_member.get_mut(id as usize) {
                    *is_member = false;
                }
            }
        }
        spec.patterns().for_each(|pattern| names.abbreviate(pattern));
        names.has_words =
            names.spellings.keys().any(|name| !name.starts_with("--") && is_long(name));
        let members: Vec<u32> =
            (0..).zip(is_member).filter_map(|(id, is)| is.then_some(id)).collect();
        if spec.takes_any_options() {
            names.members = members;
        } else if let Some(&unused) =
            members.first().filter(|&&id| (id as usize) < declarations.len())
        {
            let fault = "is not in the spec, which has no `[OPTIONS]`";
            return Err(error::invalid_declaration(names.name(Symbol::Option(unused)), fault));
        } else {
            names.unplaced = members.into_iter().map(|id| id as usize).collect();
        }
        Ok(names)
    }

    /// Adds a described option, under those of its names that no other has.
    fn describe(&mut self, description: &Description) {
        let id = self.options.len() as u32;
        let is_new = |name: &&String| *self.spellings.entry((*name).clone()).or_insert(id) == id;
        let names: Vec<String> = description.names.iter().filter(is_new).cloned().collect();
        if !names.is_empty() {
            self.options.push(Declaration { names, arity: Arity::of(description.value.as_ref()) });
            let default = |text: &String| (id, Argument::new(text.clone(), Span::at(0)));
            self.defaults.extend(description.default.iter().map(default));
        }
    }

    /// Adds the shorter forms of `-V[ersion]` as aliases, unless other options have them.
    fn abbreviate(&mut self, pattern: &Pattern) {
        let Pattern::Option { name, abbreviation: Some(shortest), .. } = pattern else { return };
        let id = self.spellings[name];
        for start in (shortest.len()..name.len()).filter_map(|length| name.get(..length)) {
            self.spellings.entry(start.to_owned()).or_insert(id);
        }
    }

    fn declare(&mut self, declaration: &Declaration) -> Result<(), Diagnostic> {
        if declaration.names.is_empty() {
            return Err(error::invalid_declaration("", "has no name"));
        }
        for name in &declaration.names {
            let is_valid = match name.strip_prefix("--") {
                Some(long) => !long.is_empty(),
                None => name.starts_with('-') && name.chars().count() == 2,
            };
            if !is_valid || name.contains('=') {
                return Err(error::invalid_declaration(name, "is not like `-f` or `--force`"));
            }
            if self.spellings.insert(name.clone(), self.options.len() as u32).is_some() {
                return Err(error::invalid_declaration(name, "is declared twice"));
            }
        }
        self.options.push(declaration.clone());
        Ok(())
    }

    pub(crate) fn option_count(&self) -> usize {
        self.options.len()
    }

    /// The number of the option with this alias, and the alias for keeps.
    pub(crate) fn option(&self, spelling: &str) -> Option<(u32, &str)> {
        self.spellings.get_key_value(spelling).map(|(spelling, &id)| (id, spelling.as_str()))
    }

    pub(crate) fn spellings(&self) -> impl Iterator<Item = &str> {
        self.spellings.keys().map(String::as_str)
    }

    pub(crate) fn operand(&self, name: &str) -> Option<Symbol> {
        self.operands.get_index_of(name).map(|id| Symbol::Operand(id as u32))
    }

    pub(crate) fn literal(&self, text: &str) -> Option<Symbol> {
        self.literals.get_index_of(text).map(|id| Symbol::Literal(id as u32))
    }

    pub(crate) fn aliases(&self, option: u32) -> &[String] {
        &self.options[option as usize].names
    }

    pub(crate) fn is_placed(&self, option: u32) -> bool {
        !self.unplaced.contains(option as usize)
    }

    pub(crate) fn default_of(&self, option: u32) -> Option<&Argument<'static>> {
        self.defaults.get(&option)
    }

    pub(crate) fn arity(&self, option: u32) -> Arity {
        self.options[option as usize].arity
    }

    /// An option goes by its first alias.
    pub(crate) fn name(&self, symbol: Symbol) -> &str {
        match symbol {
            Symbol::Option(id) => &self.options[id as usize].names[0],
            Symbol::Operand(id) => &self.operands[id as usize],
            Symbol::Literal(id) => &self.literals[id as usize],
            Symbol::Separator => "--",
        }
    }
}

/// The options that a leaf names.
pub(crate) fn options_of(pattern: &Pattern) -> Vec<(String, Arity)> {
    match pattern {
        Pattern::Option { name, value, negatable, .. } => {
            let arity = Arity::of(value.as_ref());
            let negated = name.strip_prefix("--").filter(|_| *negatable);
            let negated = negated.map(|name| (format!("--no-{name}"), Arity::Flag));
            [(name.clone(), arity)].into_iter().chain(negated).collect()
        }
        Pattern::Folded { letters, .. } => {
            letters.chars().map(|letter| (format!("-{letter}"), Arity::Flag)).collect()
        }
        _ => Vec::new(),
    }
}
