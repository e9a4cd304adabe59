//! The tree. Its names and strings borrow the source.

use std::borrow::Cow;
use std::fmt::{self, Display, Formatter};

use chainl::Spanned;
use serde::Serialize;

pub(crate) type Body<'s> = Vec<Spanned<Statement<'s>>>;
pub(crate) type Node<'s> = Spanned<Expression<'s>>;

#[derive(Debug, Serialize)]
pub(crate) enum Statement<'s> {
    Let {
        name: &'s str,
        value: Node<'s>,
    },
    While {
        condition: Node<'s>,
        body: Body<'s>,
    },
    If {
        condition: Node<'s>,
        then: Body<'s>,
        otherwise: Option<Body<'s>>,
    },
    Expression(Node<'s>),
    /// What was skipped after an error.
    Invalid,
}

#[derive(Debug, Serialize)]
pub(crate) enum Expression<'s> {
    Number(u64),
    String(Cow<'s, str>),
    Name(&'s str),
    Call(&'s str, Vec<Node<'s>>),
    Prefix(&'static str, Box<Node<'s>>),
    /// The operators of one level in a list, so that a long sum makes no deep tree.
    Chain(Box<Node<'s>>, Vec<(&'static str, Node<'s>)>),
    /// In the place of one that the source lacks.
    Missing,
}

/// Statements as S-expressions, each after a space.
pub(crate) struct Shown<'t, 's>(pub(crate) &'t Body<'s>);

impl Display for Shown<'_, '_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.0.iter().try_for_each(|statement| write!(f, " {}", statement.value))
    }
}

impl Display for Statement<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Let { name, value } => write!(f, "(let {name} {})", value.value),
            Self::While { condition, body } => {
                write!(f, "(while {}{})", condition.value, Shown(body))
            }
            Self::If { condition, then, otherwise } => {
                write!(f, "(if {}{}", condition.value, Shown(then))?;
                otherwise.iter().try_for_each(|body| write!(f, " else{}", Shown(body)))?;
                f.write_str(")")
            }
            Self::Expression(expression) => expression.value.fmt(f),
            Self::Invalid => f.write_str("invalid"),
        }
    }
}

impl Display for Expression<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Number(number) => number.fmt(f),
            Self::String(text) => write!(f, "{text:?}"),
            Self::Name(name) => f.write_str(name),
            Self::Call(name, arguments) => {
                write!(f, "({name}")?;
                arguments.iter().try_for_each(|argument| write!(f, " {}", argument.value))?;
                f.write_str(")")
            }
            Self::Prefix(operator, operand) => write!(f, "({operator} {})", operand.value),
            Self::Chain(first, links) => {
                write!(f, "({}", first.value)?;
                links
                    .iter()
                    .try_for_each(|(operator, next)| write!(f, " {operator} {}", next.value))?;
                f.write_str(")")
            }
            Self::Missing => f.write_str("missing"),
        }
    }
}
