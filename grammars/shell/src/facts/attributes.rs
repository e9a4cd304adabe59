//! What the script declares of each name: above all, which arrays are associative.

use std::collections::BTreeMap;

use bstr::{BStr, BString};
use chainl::arena::Arena;

use super::builtin::called;
use super::declaration::Declaration;
use super::uses::filled_array;
use crate::ast::{Command, Part, Word};
use crate::index::{Index, Node};

/// What an array's subscripts are.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub enum ArrayKind {
    /// They are arithmetic.
    Indexed,
    /// They are [keys](crate::ast::word::Subscript::key).
    Associative,
}

/// What is said of a name anywhere in the script, in any scope.
#[derive(Clone, Copy, Default)]
pub(super) struct Signs {
    is_associative: bool,
    is_indexed: bool,
    /// `()` and `([k]=v)` suit both kinds, and make an indexed array of a name that is not declared.
    is_array: bool,
    pub(super) is_integer: bool,
    /// After `local -n name`, the first assignment names the target.
    pub(super) awaits_target: bool,
}

#[derive(Default)]
pub(super) struct Attributes(BTreeMap<BString, Signs>);

impl Attributes {
    fn new(index: &Index<'_>) -> Self {
        let (mut all, arena) = (Self::default(), Arena::new());
        let reader = index.rereader_in(&arena);
        for place in index.nodes() {
            match place.node() {
                Node::Assignment(it) => all.assign(it.name, &it.value, false),
                Node::Command(Command::Simple(command)) => {
                    if let Some(declaration) = Declaration::of(command, &reader) {
                        all.declare(&declaration);
                    } else if let Some((name, arguments)) = called(command)
                        && let Some(array) = filled_array(&name, arguments, &reader)
                    {
                        all.signs(array.name).is_indexed = true;
                    }
                }
                _ => {}
            }
        }
        all
    }

    fn assign(&mut self, name: &BStr, value: &Word<'_>, is_associative: bool) {
        if let [Part::Array(array)] = value.parts() {
            let signs = self.signs(name);
            signs.is_array = true;
            signs.is_indexed |=
                !is_associative && array.elements.iter().any(|it| it.subscript.is_none());
        }
    }

    fn declare(&mut self, declaration: &Declaration<'_>) {
        let [is_associative, is_indexed] = ['A', 'a'].map(|flag| declaration.has(flag));
        let [is_integer, refers] = ['i', 'n'].map(|flag| declaration.has_of_declare(flag));
        for variable in &declaration.variables {
            variable.value.inspect(|value| self.assign(variable.name, value, is_associative));
            let signs = self.signs(variable.name);
            signs.is_associative |= is_associative;
            signs.is_indexed |= is_indexed;
            signs.is_integer |= is_integer;
            signs.awaits_target |= refers && variable.value.is_none();
        }
    }

    fn signs(&mut self, name: &BStr) -> &mut Signs {
        self.0.entry(name.to_owned()).or_default()
    }

    pub(super) fn of(&self, name: &[u8]) -> Signs {
        self.0.get(BStr::new(name)).copied().unwrap_or_default()
    }

    pub(super) fn kind(&self, name: &[u8]) -> Option<ArrayKind> {
        match self.of(name) {
            Signs { is_associative: true, is_indexed: true, .. } => None,
            Signs { is_associative: true, .. } => Some(ArrayKind::Associative),
            Signs { is_indexed: true, .. } => Some(ArrayKind::Indexed),
            signs => of_bash(name).or(signs.is_array.then_some(ArrayKind::Indexed)),
        }
    }

    /// The arrays that the script makes, by name.
    #[cfg(feature = "serde")]
    pub(super) fn arrays(&self) -> impl Iterator<Item = (&BStr, Option<ArrayKind>)> {
        let arrays =
            self.0.iter().filter(|(_, it)| it.is_associative || it.is_indexed || it.is_array);
        arrays.map(|(name, _)| (name.as_ref(), self.kind(name)))
    }
}

fn of_bash(name: &[u8]) -> Option<ArrayKind> {
    match name {
        b"BASH_ALIASES" | b"BASH_CMDS" => Some(ArrayKind::Associative),
        b"BASH_ARGC" | b"BASH_ARGV" | b"BASH_LINENO" | b"BASH_REMATCH" | b"BASH_SOURCE"
        | b"BASH_VERSINFO" | b"COMP_WORDS" | b"COMPREPLY" | b"COPROC" | b"DIRSTACK"
        | b"FUNCNAME" | b"GROUPS" | b"MAPFILE" | b"PIPESTATUS" => Some(ArrayKind::Indexed),
        _ => None,
    }
}

impl Index<'_> {
    /// The kind of the array `name`, if the script declares or fills it, or if it is one of bash's
    /// own. Otherwise, and if it has the name for both kinds, a subscript may be either.
    ///
    /// ```
    /// use chainl_shell::facts::ArrayKind;
    ///
    /// let tree = chainl_shell::parse("declare -A m; echo ${m[a-b]} ${other[a-b]}").into_result()?;
    /// let index = tree.index();
    /// assert_eq!(index.array_kind("m"), Some(ArrayKind::Associative));
    /// assert_eq!(index.array_kind("other"), None);
    /// # Ok::<(), chainl_shell::Diagnostic>(())
    /// ```
    pub fn array_kind(&self, name: impl AsRef<[u8]>) -> Option<ArrayKind> {
        self.attributes().kind(name.as_ref())
    }

    pub(super) fn attributes(&self) -> &Attributes {
        self.known.attributes.get_or_init(|| Attributes::new(self))
    }
}
