//! From a reference to the variable or element that it means.

use std::borrow::Cow;
use std::fmt;

use bstr::ByteSlice;
use chainl::text::snippet;

use super::scope::ARGUMENTS;
use super::word::{Context, Purpose};
use super::{Expander, Outcome, Value};
use crate::ast::{Parameter, Part, Reference, Special, Subscript, Word};
use crate::error;
use crate::parse::is_name;

/// The parameter or array element that a reference means, once its subscript is evaluated.
pub(super) struct Referent<'n> {
    pub(super) name: Cow<'n, str>,
    pub(super) element: Element,
}

#[derive(PartialEq, Eq)]
pub(super) enum Element {
    /// There is no subscript.
    First,
    Index(i64),
    Key(Vec<u8>),
    All {
        joined: bool,
    },
    /// An empty key, or a negative index that reaches before the start.
    Impossible,
}

impl<'n> Referent<'n> {
    pub(super) fn of(parameter: Parameter<'n>) -> Self {
        let (name, element) = match parameter {
            Parameter::Name(name) => (name.to_str_lossy(), Element::First),
            Parameter::Special(symbol @ (Special::Arguments | Special::JoinedArguments)) => {
                (ARGUMENTS.into(), Element::All { joined: symbol == Special::JoinedArguments })
            }
            _ => (parameter.to_string().into(), Element::First),
        };
        Self { name, element }
    }

    /// Whether it is a variable, and not a positional or special parameter.
    pub(super) fn is_variable(&self) -> bool {
        is_name(self.name.as_bytes())
    }

    pub(super) fn is_all(&self) -> bool {
        matches!(self.element, Element::All { .. })
    }

    pub(super) fn is_joined(&self) -> bool {
        self.element == Element::All { joined: true }
    }

    /// Its text in the variable's `value`, if it is one element and that is set.
    pub(super) fn pick<'v>(&self, value: Option<&'v Value>) -> Option<&'v [u8]> {
        match &self.element {
            Element::First => value?.as_scalar(),
            Element::Index(index) => value?.at_index(*index),
            Element::Key(key) => value?.at_key(key),
            Element::All { .. } | Element::Impossible => None,
        }
    }
}

impl fmt::Display for Referent<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let name = snippet(self.name.as_bytes());
        match &self.element {
            Element::Index(index) => write!(f, "{name}[{index}]"),
            Element::Key(key) => write!(f, "{name}[{}]", snippet(key)),
            _ => f.write_str(&name),
        }
    }
}

impl Expander<'_> {
    pub(super) fn referent<'n>(&mut self, reference: &Reference<'n>) -> Outcome<Referent<'n>> {
        let mut referent = Referent::of(reference.parameter);
        self.budget.scan(referent.name.as_bytes())?;
        let Some(subscript) = reference.subscript else { return Ok(referent) };
        let is_associative =
            matches!(self.scope.get(&referent.name).as_deref(), Some(Value::Associative(_)));
        referent.element = match subscript {
            Subscript::All(all) => Element::All { joined: all.joined },
            Subscript::Index(index) if is_associative => self.key(index.word())?,
            Subscript::Key(key) if is_associative => self.key(key)?,
            Subscript::Index(index) => {
                let index = self.arithmetic(index)?;
                self.index(&referent.name, index)
            }
            Subscript::Key(word) => {
                let index = self.arithmetic_word(word)?;
                self.index(&referent.name, index)
            }
        };
        if referent.element == Element::Impossible {
            self.faults.push(error::no_such_element(&referent.to_string(), self.site()));
        }
        Ok(referent)
    }

    fn key(&mut self, word: &Word<'_>) -> Outcome<Element> {
        let key = self.text(word, Context::unquoted(Purpose::Key))?;
        Ok(if key.is_empty() { Element::Impossible } else { Element::Key(key) })
    }

    fn index(&mut self, name: &str, index: i64) -> Element {
        if index >= 0 {
            return Element::Index(index);
        }
        let last = self.scope.get(name).and_then(|value| value.last_index());
        let from_end = last.and_then(|last| last.checked_add(index + 1));
        from_end.filter(|index| *index >= 0).map_or(Element::Impossible, Element::Index)
    }

    /// The referent that computed text such as `name` or `list[i]` means.
    pub(super) fn referent_named(&mut self, text: &[u8]) -> Outcome<Referent<'static>> {
        if is_name(text) {
            return Ok(Referent {
                name: text.to_str_lossy().into_owned().into(),
                element: Element::First,
            });
        }
        self.in_value(text, |this| {
            let template = this.parse([b"${", text, b"}"].concat())?;
            match template.as_ref().map(|template| template.word().parts()) {
                Some([Part::Parameter(plain)]) if !plain.indirect && plain.operation.is_none() => {
                    let Referent { name, element } = this.referent(&plain.reference)?;
                    Ok(Referent { name: name.into_owned().into(), element })
                }
                _ => Err(error::not_a_name(text, this.site())),
            }
        })
    }

    pub(super) fn assign(&mut self, referent: &Referent<'_>, text: Vec<u8>) -> Outcome<()> {
        self.budget.spend(4 * super::ALLOCATION)?;
        let (name, site) = (&referent.name, self.site());
        let refusal = || error::cannot_assign(&referent.to_string(), referent.is_variable(), site);
        match &referent.element {
            _ if !referent.is_variable() => return Err(refusal()),
            Element::All { .. } | Element::Impossible => return Err(refusal()),
            Element::First => match self.scope.get_mut(name, Value::Scalar(Vec::new())) {
                Value::Scalar(scalar) => *scalar = text,
                array => array.set_index(0, text),
            },
            Element::Index(index) => {
                self.scope.get_mut(name, Value::Indexed([].into())).set_index(*index, text);
            }
            Element::Key(key) => {
                self.scope.get_mut(name, Value::Associative([].into())).set_key(key.clone(), text);
            }
        }
        Ok(())
    }
}
