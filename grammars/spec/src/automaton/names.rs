//! The options, operands and literals of a spec, by number.

use chainl::Diagnostic;
use indexmap::{IndexMap, IndexSet};

use super::Symbol;
use crate::ast::{Pattern, Spec};
use crate::error;
use crate::options::{Arity, Declaration};

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Names {
    options: Vec<Declaration>,
    /// Every alias, with the number of its option.
    spellings: IndexMap<String, u32>,
    /// The options that `[OPTIONS]` stands for.
    pub(super) members: Vec<u32>,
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
        let mut is_member = vec![true; declarations.len()];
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
        if spec.patterns().any(|pattern| matches!(pattern, Pattern::AnyOptions { .. })) {
            names.members = (0..).zip(is_member).filter_map(|(id, is)| is.then_some(id)).collect();
        } else if let Some(unused) = is_member.iter().position(|&is_member| is_member) {
            let fault = "is not in the spec, which has no `[OPTIONS]`";
            return Err(error::invalid_declaration(
                names.name(Symbol::Option(unused as u32)),
                fault,
            ));
        }
        Ok(names)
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
pub(super) fn options_of(pattern: &Pattern) -> Vec<(String, Arity)> {
    match pattern {
        Pattern::Option { name, value, negatable, .. } => {
            let arity = match value {
                Some(hint) if hint.optional => Arity::Optional,
                Some(_) => Arity::Required,
                None => Arity::Flag,
            };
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
