//! Scripts, lists, pipelines and simple commands.

use bstr::BStr;
use chainl::Span;

use super::{
    ArithmeticCommand, ArithmeticFor, Assignment, BatsTest, Case, Conditional, Coprocess, For,
    Function, Group, HereDocument, If, Redirect, Select, Subshell, While, Word,
};

/// A whole input.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(tag = "type"))]
#[non_exhaustive]
pub struct Script<'a> {
    /// Where it stands.
    pub span: Span,
    /// The commands.
    pub body: List<'a>,
    /// The bodies of all here-documents, in the order of their `<<`. They are kept apart because
    /// they do not stand within their commands.
    pub here_documents: &'a [HereDocument<'a>],
    /// All comments, in source order.
    pub comments: &'a [Comment<'a>],
}

impl<'a> Script<'a> {
    /// The here-document of one of this script's redirections, if it is a `<<` or `<<-`.
    pub fn here_document(&self, redirect: &Redirect<'_>) -> Option<&'a HereDocument<'a>> {
        self.here_documents.get(redirect.here_document? as usize)
    }
}

/// `# text`
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(tag = "type"))]
#[non_exhaustive]
pub struct Comment<'a> {
    /// Where it stands.
    pub span: Span,
    /// What follows the `#` on its line.
    #[cfg_attr(feature = "serde", serde(serialize_with = "chainl::text::serialize_lossy"))]
    pub text: &'a BStr,
}

/// Commands that run one after another.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(tag = "type"))]
#[non_exhaustive]
pub struct List<'a> {
    /// Where it stands.
    pub span: Span,
    /// The commands.
    pub commands: &'a [Command<'a>],
}

/// Anything that has an exit status.
#[derive(Clone, Copy, Eq)]
#[non_exhaustive]
pub enum Command<'a> {
    /// `a=1 name argument >file`
    Simple(&'a SimpleCommand<'a>),
    /// `a | b`
    Pipeline(&'a Pipeline<'a>),
    /// `a && b || c`
    AndOr(&'a AndOr<'a>),
    /// `a &`
    Background(&'a Background<'a>),
    /// `! a`
    Negated(&'a Negated<'a>),
    /// `time a`
    Timed(&'a Timed<'a>),
    /// A compound command with redirections
    Redirected(&'a Redirected<'a>),
    /// `{ a; }`
    Group(&'a Group<'a>),
    /// `(a)`
    Subshell(&'a Subshell<'a>),
    /// `if a; then b; fi`
    If(&'a If<'a>),
    /// `while a; do b; done`, or `until`
    While(&'a While<'a>),
    /// `for name in words; do a; done`
    For(&'a For<'a>),
    /// `for ((start; condition; step)); do a; done`
    ArithmeticFor(&'a ArithmeticFor<'a>),
    /// `select name in words; do a; done`
    Select(&'a Select<'a>),
    /// `case word in pattern) a;; esac`
    Case(&'a Case<'a>),
    /// `((expression))`
    Arithmetic(&'a ArithmeticCommand<'a>),
    /// `[[ condition ]]`
    Conditional(&'a Conditional<'a>),
    /// `name() { a; }`
    Function(&'a Function<'a>),
    /// `coproc a`
    Coprocess(&'a Coprocess<'a>),
    /// Text that could not be parsed
    Invalid(&'a Invalid<'a>),
    /// `@test "name" { a; }`, in a Bats file
    Test(&'a BatsTest<'a>),
}

recursive_enum! {
    Command: Simple Pipeline AndOr Background Negated Timed Redirected Group Subshell If While For
        ArithmeticFor Select Case Arithmetic Conditional Function Coprocess Invalid Test
}

impl Command<'_> {
    /// Where it stands, without a `;` or newline after it.
    #[inline]
    pub fn span(&self) -> Span {
        match self {
            Self::Simple(node) => node.span,
            Self::Pipeline(node) => node.span,
            Self::AndOr(node) => node.span,
            Self::Background(node) => node.span,
            Self::Negated(node) => node.span,
            Self::Timed(node) => node.span,
            Self::Redirected(node) => node.span,
            Self::Group(node) => node.span,
            Self::Subshell(node) => node.span,
            Self::If(node) => node.span,
            Self::While(node) => node.span,
            Self::For(node) => node.span,
            Self::ArithmeticFor(node) => node.span,
            Self::Select(node) => node.span,
            Self::Case(node) => node.span,
            Self::Arithmetic(node) => node.span,
            Self::Conditional(node) => node.span,
            Self::Function(node) => node.span,
            Self::Coprocess(node) => node.span,
            Self::Invalid(node) => node.span,
            Self::Test(node) => node.span,
        }
    }
}

/// Assignments, words and redirections. At least one of the three is there.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(tag = "type"))]
#[non_exhaustive]
pub struct SimpleCommand<'a> {
    /// Where it stands.
    pub span: Span,
    /// The assignments before the name.
    pub assignments: &'a [Assignment<'a>],
    /// The name and the arguments.
    pub words: &'a [Word<'a>],
    /// The redirections, wherever they stand.
    pub redirects: &'a [Redirect<'a>],
}

/// Commands joined by `|` or `|&`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(tag = "type"))]
#[non_exhaustive]
pub struct Pipeline<'a> {
    /// Where it stands.
    pub span: Span,
    /// The first command.
    pub first: Command<'a>,
    /// The others, at least one.
    pub pipes: &'a [Pipe<'a>],
}

/// A `|` and the command that reads from it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(tag = "type"))]
#[non_exhaustive]
pub struct Pipe<'a> {
    /// Where it stands.
    pub span: Span,
    /// Whether it is `|&`, which carries standard error too.
    pub with_stderr: bool,
    /// The command.
    pub command: Command<'a>,
}

/// Commands joined from the left by `&&` and `||`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(tag = "type"))]
#[non_exhaustive]
pub struct AndOr<'a> {
    /// Where it stands.
    pub span: Span,
    /// The first command.
    pub first: Command<'a>,
    /// The others, at least one.
    pub links: &'a [AndOrLink<'a>],
}

/// An `&&` or `||` and the command after it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(tag = "type"))]
#[non_exhaustive]
pub struct AndOrLink<'a> {
    /// Where it stands.
    pub span: Span,
    /// When the command runs.
    pub operator: Connective,
    /// The command.
    pub command: Command<'a>,
}

/// `&&` or `||`
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub enum Connective {
    /// `&&`
    And,
    /// `||`
    Or,
}

/// A command and the `&` after it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(tag = "type"))]
#[non_exhaustive]
pub struct Background<'a> {
    /// Where it stands.
    pub span: Span,
    /// The command.
    pub command: Command<'a>,
}

/// `! pipeline`
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(tag = "type"))]
#[non_exhaustive]
pub struct Negated<'a> {
    /// Where it stands.
    pub span: Span,
    /// The pipeline. bash allows none.
    pub command: Option<Command<'a>>,
}

/// `time pipeline`
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(tag = "type"))]
#[non_exhaustive]
pub struct Timed<'a> {
    /// Where it stands.
    pub span: Span,
    /// Whether it has `-p`.
    pub portable: bool,
    /// The pipeline. bash allows none.
    pub command: Option<Command<'a>>,
}

/// A compound command and the redirections after it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(tag = "type"))]
#[non_exhaustive]
pub struct Redirected<'a> {
    /// Where it stands.
    pub span: Span,
    /// The command.
    pub command: Command<'a>,
    /// The redirections, at least one.
    pub redirects: &'a [Redirect<'a>],
}

/// Text that recovery skipped. A diagnostic says why.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(tag = "type"))]
#[non_exhaustive]
pub struct Invalid<'a> {
    /// Where it stands.
    pub span: Span,
    /// The text.
    #[cfg_attr(feature = "serde", serde(serialize_with = "chainl::text::serialize_lossy"))]
    pub text: &'a BStr,
}
