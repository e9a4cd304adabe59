//! `local`, `declare` and their kin.

use chainl::Span;

use super::builtin::{Call, Flag, called};
use crate::ast::{Assignment, Declared, SimpleCommand, Word};
use crate::index::Index;
use crate::parse::Rereader;

/// A call of a builtin that declares variables.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Declaration<'a> {
    /// Where the command stands.
    pub span: Span,
    /// The builtin.
    pub builtin: Declarer,
    /// The letters of its options.
    pub flags: Vec<Flag>,
    /// The variables, with a value or without.
    pub variables: Vec<Declared<'a>>,
    /// The operands that name no variable as they stand: `"$name=1"`, or the functions after `-f`.
    pub others: Vec<&'a Word<'a>>,
}

/// The builtin of a [`Declaration`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub enum Declarer {
    /// `declare`
    Declare,
    /// `typeset`
    Typeset,
    /// `local`
    Local,
    /// `export`
    Export,
    /// `readonly`
    Readonly,
}

impl<'a> Declaration<'a> {
    pub(super) fn of(command: &SimpleCommand<'a>, reader: &Rereader<'a>) -> Option<Self> {
        let (name, arguments) = called(command)?;
        let (builtin, signs): (_, &[u8]) = match &*name {
            b"declare" => (Declarer::Declare, b"-+"),
            b"typeset" => (Declarer::Typeset, b"-+"),
            b"local" => (Declarer::Local, b"-+"),
            b"export" => (Declarer::Export, b"-"),
            b"readonly" => (Declarer::Readonly, b"-"),
            _ => return None,
        };
        let Call { flags, operands, .. } = Call::new(arguments, signs, b"", reader.source());
        let (variables, others) = Default::default();
        let mut declaration = Self { span: command.span, builtin, flags, variables, others };
        let is_of_functions = declaration.is_of_functions();
        for word in operands {
            match (!is_of_functions).then(|| reader.variable(word, 0)).flatten() {
                Some(variable) => declaration.variables.push(variable),
                None => declaration.others.push(word),
            }
        }
        Some(declaration)
    }

    /// Whether the flag `letter` is on: it follows a `-`, and no `+` turns it off.
    pub fn has(&self, letter: char) -> bool {
        let mut given = self.flags.iter().filter(|flag| flag.letter == letter).peekable();
        given.peek().is_some() && given.all(|flag| !flag.is_off)
    }

    /// The variables that get a value.
    pub fn assignments(&self) -> impl Iterator<Item = Assignment<'a>> + '_ {
        self.variables.iter().filter_map(Declared::assignment)
    }

    /// Like [`has`](Self::has), for a letter that means something else to `export` and `readonly`.
    pub(super) fn has_of_declare(&self, letter: char) -> bool {
        !matches!(self.builtin, Declarer::Export | Declarer::Readonly) && self.has(letter)
    }

    pub(super) fn is_of_functions(&self) -> bool {
        self.has('f') || self.has('F')
    }
}

impl Index<'_> {
    /// The flags and variables of `command`, if it calls `declare`, `typeset`, `local`, `export` or
    /// `readonly`, also behind `builtin` or `command`.
    ///
    /// ```
    /// use chainl_shell::ast::Command;
    ///
    /// let tree = chainl_shell::parse("local -ri count=1 'label=a b' rest").into_result()?;
    /// let [Command::Simple(local)] = tree.script().body.commands else { panic!() };
    /// let index = tree.index();
    /// let declaration = index.declaration(local).unwrap();
    /// assert!(declaration.has('r') && declaration.has('i'));
    /// let [count, label, rest] = declaration.variables[..] else { panic!() };
    /// assert_eq!((count.name, rest.value), ("count".into(), None));
    /// assert_eq!(label.value.unwrap().static_value().as_deref(), Some(&b"a b"[..]));
    /// # Ok::<(), chainl_shell::Diagnostic>(())
    /// ```
    pub fn declaration<'a>(&'a self, command: &SimpleCommand<'a>) -> Option<Declaration<'a>> {
        Declaration::of(command, &self.rereader())
    }
}
