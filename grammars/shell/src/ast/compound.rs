//! Compound commands and functions.

use chainl::Span;

use super::{Arithmetic, Command, List, Word};

/// `{ body; }`
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(tag = "type"))]
#[non_exhaustive]
pub struct Group<'a> {
    /// Where it stands.
    pub span: Span,
    /// The commands.
    pub body: List<'a>,
}

/// `(body)`
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(tag = "type"))]
#[non_exhaustive]
pub struct Subshell<'a> {
    /// Where it stands.
    pub span: Span,
    /// The commands.
    pub body: List<'a>,
}

/// `if ... fi`
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(tag = "type"))]
#[non_exhaustive]
pub struct If<'a> {
    /// Where it stands.
    pub span: Span,
    /// The `if`, and each `elif`.
    pub branches: &'a [Branch<'a>],
    /// The commands after `else`.
    pub otherwise: Option<List<'a>>,
}

/// `if condition; then body`, or the same with `elif`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(tag = "type"))]
#[non_exhaustive]
pub struct Branch<'a> {
    /// Where it stands.
    pub span: Span,
    /// What is tested.
    pub condition: List<'a>,
    /// What runs if that succeeds.
    pub body: List<'a>,
}

/// `while condition; do body; done`
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(tag = "type"))]
#[non_exhaustive]
pub struct While<'a> {
    /// Where it stands.
    pub span: Span,
    /// Whether it is written with `until`.
    pub until: bool,
    /// What is tested.
    pub condition: List<'a>,
    /// What is repeated.
    pub body: List<'a>,
}

/// `for variable in items; do body; done`
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(tag = "type"))]
#[non_exhaustive]
pub struct For<'a> {
    /// Where it stands.
    pub span: Span,
    /// The variable. bash checks that it is a name only when the loop runs.
    pub variable: Word<'a>,
    /// The words after `in`. Without `in`, the loop takes the positional parameters.
    pub items: Option<&'a [Word<'a>]>,
    /// What is repeated.
    pub body: List<'a>,
}

/// `select variable in items; do body; done`
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(tag = "type"))]
#[non_exhaustive]
pub struct Select<'a> {
    /// Where it stands.
    pub span: Span,
    /// The variable.
    pub variable: Word<'a>,
    /// The words after `in`. Without `in`, the menu has the positional parameters.
    pub items: Option<&'a [Word<'a>]>,
    /// What runs for each choice.
    pub body: List<'a>,
}

/// `for ((start; condition; step)); do body; done`
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(tag = "type"))]
#[non_exhaustive]
pub struct ArithmeticFor<'a> {
    /// Where it stands.
    pub span: Span,
    /// Evaluated once.
    pub start: Arithmetic<'a>,
    /// Evaluated before each round. If it is blank, it counts as true.
    pub condition: Arithmetic<'a>,
    /// Evaluated after each round.
    pub step: Arithmetic<'a>,
    /// What is repeated.
    pub body: List<'a>,
}

/// `case subject in items esac`
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(tag = "type"))]
#[non_exhaustive]
pub struct Case<'a> {
    /// Where it stands.
    pub span: Span,
    /// What is matched.
    pub subject: Word<'a>,
    /// The items.
    pub items: &'a [CaseItem<'a>],
}

/// `pattern | pattern) body ;;`
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(tag = "type"))]
#[non_exhaustive]
pub struct CaseItem<'a> {
    /// Where it stands.
    pub span: Span,
    /// The patterns, at least one.
    pub patterns: &'a [Word<'a>],
    /// The commands, perhaps none.
    pub body: List<'a>,
    /// The last item may go without one.
    pub terminator: Option<CaseTerminator>,
}

/// What happens after the body of a [`CaseItem`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub enum CaseTerminator {
    /// `;;` leaves the `case`
    Break,
    /// `;&` runs the next body too
    FallThrough,
    /// `;;&` goes on matching
    Continue,
}

/// `((arithmetic))`
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(tag = "type"))]
#[non_exhaustive]
pub struct ArithmeticCommand<'a> {
    /// Where it stands.
    pub span: Span,
    /// What is between the parentheses.
    pub arithmetic: Arithmetic<'a>,
}

/// The definition of a function.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(tag = "type"))]
#[non_exhaustive]
pub struct Function<'a> {
    /// Where it stands.
    pub span: Span,
    /// Whether it starts with the word `function`.
    pub keyword: bool,
    /// The name. It is never expanded.
    pub name: Word<'a>,
    /// A compound command, perhaps [redirected](Command::Redirected).
    pub body: Command<'a>,
}

/// `@test "name" { body; }`
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(tag = "type"))]
#[non_exhaustive]
pub struct BatsTest<'a> {
    /// Where it stands.
    pub span: Span,
    /// The name. Bats takes any text, so what is not one word is one literal.
    pub name: Word<'a>,
    /// A [group](Command::Group), which may be empty, and perhaps [redirected](Command::Redirected).
    pub body: Command<'a>,
}

/// `coproc name command`
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(tag = "type"))]
#[non_exhaustive]
pub struct Coprocess<'a> {
    /// Where it stands.
    pub span: Span,
    /// The name. Only a compound command can have one.
    pub name: Option<Word<'a>>,
    /// The command.
    pub command: Command<'a>,
}
