//! Where variables and functions are set and read.

mod arithmetic;
mod builtins;
mod walk;

use bstr::BString;
use chainl::Span;

pub(super) use self::builtins::filled_array;
use crate::index::Index;

/// One place where a variable or a function is named. [`Index::covering`] its span leads to its
/// command, and so to the [declaration](Index::declaration) and the function around it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(tag = "type"))]
#[non_exhaustive]
pub struct Use {
    /// Where the name alone stands, without a `$`, braces or a subscript. It is longer than the name
    /// only where quotes or a line continuation part that, as in `read a"b"`.
    pub span: Span,
    /// The name.
    #[cfg_attr(feature = "serde", serde(serialize_with = "chainl::text::serialize_lossy"))]
    pub name: BString,
    /// What is done to it.
    pub access: Access,
    /// What does that.
    pub by: By,
    /// Whether it may be no use at all: the subscript may be a key, the arithmetic is not valid as it
    /// stands, an expansion supplies a part of the text for `eval` or `trap`, or it rests on a `declare -i`
    /// or `-n` elsewhere.
    pub is_guess: bool,
}

/// What a [`Use`] does.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub enum Access {
    /// `$x`, or the call of a function
    Read,
    /// `x=1`, or the definition of a function
    Set,
    /// `x+=1`, `((x++))`, `${x:=1}`, or `declare -n ref=x`
    Update,
    /// `local x` or `export x`, without a value
    Declare,
    /// `unset x`
    Unset,
}

impl Access {
    /// Whether it may look at the value.
    pub fn reads(self) -> bool {
        matches!(self, Self::Read | Self::Update)
    }

    /// Whether it may give a value.
    pub fn sets(self) -> bool {
        matches!(self, Self::Set | Self::Update)
    }
}

/// The construct in which a [`Use`] stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub enum By {
    /// `$x`, `${x:=1}`
    Expansion,
    /// `x=1`
    Assignment,
    /// `x=1 command`, which sets it for that command alone
    Environment,
    /// `local x=1`, `export -f name`
    Declaration,
    /// The target in `declare -n ref=x`
    NameReference,
    /// A bare name in `(( ))`, `let`, a subscript or other arithmetic
    Arithmetic,
    /// `for x`, `select x`
    Loop,
    /// `read`, `mapfile`, `getopts`, `printf -v`, `wait -p`, `unset` or `complete -F`
    Builtin,
    /// `-v x` or `-R x`, in `[[ ]]`, `[` or `test`
    Test,
    /// `{x}>file`
    Redirect,
    /// `coproc x { a; }`
    Coprocess,
    /// `name() { a; }`
    Definition,
    /// The name of a command, also after `mapfile -C` or the `run` of Bats
    Call,
}

#[derive(Default)]
pub(super) struct Uses {
    variables: Vec<Use>,
    functions: Vec<Use>,
}

impl Index<'_> {
    /// Each place where a variable is named, in source order, also in the text for `eval` and `trap`.
    ///
    /// Left out are `$1`, `$@` and their like, names that only a value supplies, and those that bash
    /// sets unnamed, such as `REPLY`. Scopes are not told apart: in a shell they depend on the caller.
    ///
    /// ```
    /// let tree = chainl_shell::parse("while read -r line; do n=$((n + ${#line})); done").into_result()?;
    /// let index = tree.index();
    /// let uses = index.variables().iter().map(|it| format!("{:?} {}", it.access, it.name));
    /// assert_eq!(Vec::from_iter(uses), ["Set line", "Set n", "Read n", "Read line"]);
    /// # Ok::<(), chainl_shell::Diagnostic>(())
    /// ```
    pub fn variables(&self) -> &[Use] {
        &self.uses().variables
    }

    /// Each place where a function is named, in source order. A command counts as a call if the
    /// script defines a function of its name anywhere.
    pub fn functions(&self) -> &[Use] {
        &self.uses().functions
    }

    fn uses(&self) -> &Uses {
        self.known.uses.get_or_init(|| walk::uses(self))
    }
}
