//! One type for any node.

use chainl::Span;

use crate::ast::word::{ArrayElement, Operation, Reference, Subscript};
use crate::ast::{
    Arithmetic, Assignment, Branch, CaseItem, Command, Comment, Condition, Expression,
    HereDocument, List, Part, Redirect, Script, SimpleCommand, Word,
};

/// Any node of a script. The links of a chain are no nodes here: each command of a pipeline is a
/// child of the pipeline itself.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Node<'a> {
    /// The root.
    Script(&'a Script<'a>),
    /// Commands that run one after another.
    List(&'a List<'a>),
    /// Any command.
    Command(Command<'a>),
    /// The `if` or an `elif`, with its commands.
    Branch(&'a Branch<'a>),
    /// An item of a `case`.
    CaseItem(&'a CaseItem<'a>),
    /// An expression in `[[ ]]`. A lone word there is a [`Word`](Self::Word).
    Condition(Condition<'a>),
    /// An assignment before a command's name, or on its own.
    Assignment(&'a Assignment<'a>),
    /// A redirection.
    Redirect(&'a Redirect<'a>),
    /// A here-document. It is a child of its redirection, though it stands outside that.
    HereDocument(&'a HereDocument<'a>),
    /// A comment. It is a child of the innermost node around it.
    Comment(&'a Comment<'a>),
    /// Any word, also a value, an operand or the body of a here-document.
    Word(&'a Word<'a>),
    /// A part of a word.
    Part(&'a Part<'a>),
    /// An element of an array.
    Element(&'a ArrayElement<'a, List<'a>>),
    /// The parameter in `${...}`, or a variable in arithmetic.
    Reference(&'a Reference<'a, List<'a>>),
    /// What stands between `[` and `]`.
    Subscript(&'a Subscript<'a, List<'a>>),
    /// The operator in `${...}`, with its operands.
    Operation(&'a Operation<'a, List<'a>>),
    /// Text that is evaluated as arithmetic.
    Arithmetic(&'a Arithmetic<'a>),
    /// An arithmetic expression that is no [`Reference`](Self::Reference) or [`Word`](Self::Word).
    Expression(Expression<'a>),
}

macro_rules! from_references {
    ($($variant:ident($node:ty))*) => {$(
        impl<'a> From<&'a $node> for Node<'a> {
            fn from(node: &'a $node) -> Self {
                Self::$variant(node)
            }
        }
    )*};
}

from_references! {
    Script(Script<'a>) List(List<'a>) Branch(Branch<'a>) CaseItem(CaseItem<'a>)
    Assignment(Assignment<'a>) Redirect(Redirect<'a>) HereDocument(HereDocument<'a>)
    Comment(Comment<'a>) Word(Word<'a>) Part(Part<'a>) Element(ArrayElement<'a, List<'a>>)
    Reference(Reference<'a, List<'a>>) Subscript(Subscript<'a, List<'a>>)
    Operation(Operation<'a, List<'a>>) Arithmetic(Arithmetic<'a>)
}

impl<'a> From<&Command<'a>> for Node<'a> {
    fn from(command: &Command<'a>) -> Self {
        Self::Command(*command)
    }
}

impl<'a> From<&'a SimpleCommand<'a>> for Node<'a> {
    fn from(command: &'a SimpleCommand<'a>) -> Self {
        Self::Command(Command::Simple(command))
    }
}

impl<'a> From<&Condition<'a>> for Node<'a> {
    fn from(condition: &Condition<'a>) -> Self {
        match *condition {
            Condition::Word(word) => Self::Word(word),
            other => Self::Condition(other),
        }
    }
}

impl<'a> From<&Expression<'a>> for Node<'a> {
    fn from(expression: &Expression<'a>) -> Self {
        match *expression {
            Expression::Word(word) => Self::Word(word),
            Expression::Variable(reference) => Self::Reference(reference),
            other => Self::Expression(other),
        }
    }
}

impl Node<'_> {
    /// Where it stands.
    pub fn span(self) -> Span {
        match self {
            Self::Script(node) => node.span,
            Self::List(node) => node.span,
            Self::Command(node) => node.span(),
            Self::Branch(node) => node.span,
            Self::CaseItem(node) => node.span,
            Self::Condition(node) => node.span(),
            Self::Assignment(node) => node.span,
            Self::Redirect(node) => node.span,
            Self::HereDocument(node) => node.span,
            Self::Comment(node) => node.span,
            Self::Word(node) => node.span(),
            Self::Part(node) => node.span(),
            Self::Element(node) => node.span,
            Self::Reference(node) => node.span,
            Self::Subscript(node) => node.span(),
            Self::Operation(node) => node.span(),
            Self::Arithmetic(node) => node.span,
            Self::Expression(node) => node.span(),
        }
    }
}
