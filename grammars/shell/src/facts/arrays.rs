//! Which arrays are associative.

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

/// How an array is declared. With neither, it only gets a list, which makes it indexed.
#[derive(Clone, Copy, Default)]
struct Signs {
    is_associative: bool,
    is_indexed: bool,
}

#[derive(Default)]
pub(super) struct Arrays(BTreeMap<BString, Signs>);

impl Arrays {
    fn of(index: &Index<'_>) -> Self {
        let (mut arrays, arena) = (Self::default(), Arena::new());
        let reader = index.rereader_in(&arena);
        for place in index.nodes() {
            match place.node() {
                Node::Assignment(it) if is_list(&it.value) => _ = arrays.signs(it.name),
                Node::Command(Command::Simple(command)) => {
                    if let Some(declaration) = Declaration::of(command, &reader) {
                        arrays.declare(&declaration);
                    } else if let Some((name, arguments)) = called(command)
                        && let Some(array) = filled_array(&name, arguments, &reader)
                    {
                        arrays.signs(array.name).is_indexed = true;
                    }
                }
                _ => {}
            }
        }
        arrays
    }

    fn declare(&mut self, declaration: &Declaration<'_>) {
        let (is_associative, is_indexed) = (declaration.has('A'), declaration.has('a'));
        for variable in &declaration.variables {
            let takes_list = variable.value.as_ref().is_some_and(is_list);
            if is_associative || is_indexed || takes_list {
                let signs = self.signs(variable.name);
                signs.is_associative |= is_associative;
                signs.is_indexed |= is_indexed;
            }
        }
    }

    fn signs(&mut self, name: &BStr) -> &mut Signs {
        self.0.entry(name.to_owned()).or_default()
    }

    pub(super) fn kind(&self, name: &[u8]) -> Option<ArrayKind> {
        match self.0.get(BStr::new(name)) {
            Some(Signs { is_associative: true, is_indexed: true, .. }) => None,
            Some(Signs { is_associative: true, .. }) => Some(ArrayKind::Associative),
            Some(_) => Some(ArrayKind::Indexed),
            None => of_bash(name),
        }
    }

    /// The arrays that the script makes, by name.
    #[cfg(feature = "serde")]
    pub(super) fn all(&self) -> impl Iterator<Item = (&BStr, Option<ArrayKind>)> {
        self.0.keys().map(|name| (name.as_ref(), self.kind(name)))
    }
}

/// Whether `value` is an array with an element that has no subscript. `()` and `([k]=v)` suit both kinds.
fn is_list(value: &Word<'_>) -> bool {
    matches!(value.parts(), [Part::Array(it)] if it.elements.iter().any(|it| it.subscript.is_none()))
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
    /// own. Otherwise, and if the script declares both kinds, a subscript may be either.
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
        self.arrays().kind(name.as_ref())
    }

    pub(super) fn arrays(&self) -> &Arrays {
        self.known.arrays.get_or_init(|| Arrays::of(self))
    }
}
