//! The tree of an awk program. It owns its text.

mod deep;
mod expression;
mod operator;
mod statement;
mod walk;

use bstr::BString;
use chainl::Span;

pub use self::expression::*;
pub use self::operator::*;
pub use self::statement::*;
pub use self::walk::{Node, Walk};
pub use crate::builtin::Builtin;
use crate::options::Dialect;

/// A whole program.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(tag = "type"))]
#[non_exhaustive]
pub struct Program {
    /// All the text.
    pub span: Span,
    /// The dialect that it was read in.
    pub dialect: Dialect,
    /// The rules, functions and directives. One that could not be read is left out.
    pub items: Vec<Item>,
    /// `runs` and `unread` need the text as it was written.
    #[cfg_attr(feature = "serde", serde(skip))]
    pub(crate) source: BString,
}

impl Program {
    pub(crate) fn text(&self, span: Span) -> &[u8] {
        self.source.get(span.range()).unwrap_or_default()
    }
}

/// What stands at the top of a program.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(untagged))]
#[non_exhaustive]
pub enum Item {
    /// `pattern { action }`
    Rule(Rule),
    /// `function name(parameters) { body }`
    Function(Function),
    /// `@include "file"` and its kin.
    Directive(Directive),
}

/// A pattern, an action, or both.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(tag = "type"))]
#[non_exhaustive]
pub struct Rule {
    /// The whole rule.
    pub span: Span,
    /// Without one, the action runs for each record.
    pub pattern: Option<Pattern>,
    /// A [block](StatementKind::Block). Without one, the record is printed.
    pub action: Option<Statement>,
}

/// When a rule applies.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Pattern {
    /// The whole pattern.
    pub span: Span,
    /// Which pattern.
    #[cfg_attr(feature = "serde", serde(flatten))]
    pub kind: PatternKind,
}

/// The kinds of [`Pattern`].
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(tag = "type"))]
#[non_exhaustive]
pub enum PatternKind {
    /// `BEGIN`
    Begin,
    /// `END`
    End,
    /// `BEGINFILE`
    BeginFile,
    /// `ENDFILE`
    EndFile,
    /// An expression.
    #[non_exhaustive]
    Test {
        /// It is tested for each record.
        condition: Box<Expression>,
    },
    /// `first, last`
    #[non_exhaustive]
    Range {
        /// What starts a run of records.
        first: Box<Expression>,
        /// What ends it.
        last: Box<Expression>,
    },
}

/// The definition of a function.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(tag = "type"))]
#[non_exhaustive]
pub struct Function {
    /// The whole definition.
    pub span: Span,
    /// Its name.
    pub name: Name,
    /// The parameters, which are also its local variables.
    pub parameters: Vec<Name>,
    /// A [block](StatementKind::Block).
    pub body: Statement,
}

/// `@include`, `@load` or `@namespace`.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(tag = "type"))]
#[non_exhaustive]
pub struct Directive {
    /// From the `@` to the closing quote.
    pub span: Span,
    /// Which directive.
    pub kind: DirectiveKind,
    /// The text between the quotes. gawk decodes no escapes there.
    #[cfg_attr(feature = "serde", serde(serialize_with = "chainl::text::serialize_lossy"))]
    pub argument: Vec<u8>,
}

/// The kinds of [`Directive`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(rename_all = "snake_case"))]
#[non_exhaustive]
pub enum DirectiveKind {
    /// Reads another awk file.
    Include,
    /// Loads a shared library.
    Load,
    /// Sets the namespace of the names that follow.
    Namespace,
}

/// The name of a variable, an array or a function.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(tag = "type"))]
#[non_exhaustive]
pub struct Name {
    /// Where it stands.
    pub span: Span,
    /// As written: with `space::` only if that stands there.
    pub text: String,
}

impl Name {
    /// The name without `awk::`, which is the default namespace.
    pub(crate) fn global(&self) -> &str {
        self.text.strip_prefix("awk::").unwrap_or(&self.text)
    }
}
