//! Statements.

use chainl::Span;

use super::{Expression, Name};

/// A statement.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Statement {
    /// The statement, without the `;` or newline that ends it.
    pub span: Span,
    /// Which statement.
    #[cfg_attr(feature = "serde", serde(flatten))]
    pub kind: StatementKind,
}

/// The kinds of [`Statement`].
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(tag = "type"))]
#[non_exhaustive]
pub enum StatementKind {
    /// `{ statements }`
    #[non_exhaustive]
    Block {
        /// What stands between the braces.
        statements: Vec<Statement>,
    },
    /// An expression, for its effect.
    #[cfg_attr(feature = "serde", serde(rename = "ExpressionStatement"))]
    #[non_exhaustive]
    Expression {
        /// Its value is dropped.
        expression: Expression,
    },
    /// `print` or `printf`
    #[non_exhaustive]
    Print {
        /// Whether it is `printf`.
        is_formatted: bool,
        /// Also for `print (a, b)`.
        arguments: Vec<Expression>,
        /// Where the output goes, if not to standard output.
        redirection: Option<Box<Redirection>>,
    },
    /// `delete array` or `delete array[index]`
    #[non_exhaustive]
    Delete {
        /// A variable or an element.
        target: Expression,
    },
    /// `if`, with all its `else if`s in one list.
    #[non_exhaustive]
    If {
        /// At least one.
        branches: Vec<Branch>,
        /// What follows the last `else`.
        otherwise: Option<Box<Statement>>,
    },
    /// `while (condition) body`
    #[non_exhaustive]
    While {
        /// It is tested before each round.
        condition: Expression,
        /// What is repeated.
        body: Box<Statement>,
    },
    /// `do body while (condition)`
    #[non_exhaustive]
    Do {
        /// What is repeated.
        body: Box<Statement>,
        /// It is tested after each round.
        condition: Expression,
    },
    /// `for (start; condition; step) body`
    #[non_exhaustive]
    For {
        /// It runs once.
        start: Option<Box<Statement>>,
        /// It is tested before each round.
        condition: Option<Expression>,
        /// It runs after each round.
        step: Option<Box<Statement>>,
        /// What is repeated.
        body: Box<Statement>,
    },
    /// `for (variable in array) body`
    #[non_exhaustive]
    ForIn {
        /// It takes each index in turn.
        variable: Name,
        /// A variable or an element.
        array: Expression,
        /// What is repeated.
        body: Box<Statement>,
    },
    /// `switch (subject) { cases }`
    #[non_exhaustive]
    Switch {
        /// What the cases are compared with.
        subject: Expression,
        /// The cases, with `default` in its place.
        cases: Vec<Case>,
    },
    /// `break`
    Break,
    /// `continue`
    Continue,
    /// `next`
    Next,
    /// `nextfile`
    NextFile,
    /// `exit status`
    #[non_exhaustive]
    Exit {
        /// The exit status.
        status: Option<Expression>,
    },
    /// `return value`
    #[non_exhaustive]
    Return {
        /// The function's result.
        value: Option<Expression>,
    },
    /// A lone `;`.
    Empty,
    /// Text that an error is about.
    Invalid,
}

/// `if (condition) body`
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(tag = "type"))]
#[non_exhaustive]
pub struct Branch {
    /// From `if` to the end of the body.
    pub span: Span,
    /// What is tested.
    pub condition: Expression,
    /// What runs if it holds.
    pub body: Statement,
}

/// `case value: statements` or `default: statements`
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(tag = "type"))]
#[non_exhaustive]
pub struct Case {
    /// The label and its statements.
    pub span: Span,
    /// A constant, or `None` for `default`.
    pub value: Option<Expression>,
    /// Without a `break`, the next case's statements follow them.
    pub statements: Vec<Statement>,
}

/// Where `print` or `printf` writes.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(tag = "type"))]
#[non_exhaustive]
pub struct Redirection {
    /// The operator and its target.
    pub span: Span,
    /// Which operator.
    pub kind: RedirectionKind,
    /// A file's name, or a command.
    pub target: Expression,
}

/// The operators of a [`Redirection`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(rename_all = "snake_case"))]
#[non_exhaustive]
pub enum RedirectionKind {
    /// `> file`
    Write,
    /// `>> file`
    Append,
    /// `| command`
    Pipe,
    /// `|& command`
    Coprocess,
}
