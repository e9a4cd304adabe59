//! Arithmetic that is a second view of a word. It has the keys that all arithmetic has, but an
//! operand made of expansions is an excerpt, since the tree has those already.

use chainl::Span;
use chainl_subst::embed;
use serde::{Serialize, Serializer};

use super::Excerpt;
use crate::ast::word::{BinaryOperator, Parameter, Subscript, UnaryOperator};
use crate::ast::{Arithmetic, Expression, List};

#[derive(Serialize)]
#[serde(tag = "type", rename = "Arithmetic")]
pub(super) struct Formula<'a> {
    pub(super) span: Span,
    expression: Option<Operand<'a>>,
}

impl<'a> Formula<'a> {
    pub(super) fn new(arithmetic: &Arithmetic<'a>) -> Self {
        Self { span: arithmetic.span, expression: arithmetic.expression.map(Operand) }
    }
}

struct Operand<'a>(Expression<'a>);

#[derive(Serialize)]
#[serde(tag = "type")]
enum Shown<'a> {
    Reference {
        span: Span,
        parameter: Parameter<'a>,
        subscript: Option<Box<Self>>,
    },
    Arithmetic {
        span: Span,
        expression: Option<Operand<'a>>,
        key: Excerpt<'a, 'a>,
    },
    Group {
        span: Span,
        inner: Operand<'a>,
    },
    Unary {
        span: Span,
        operator: UnaryOperator,
        operand: Operand<'a>,
    },
    Chain {
        span: Span,
        first: Operand<'a>,
        links: Vec<Self>,
    },
    Link {
        span: Span,
        operator: BinaryOperator,
        operand: Operand<'a>,
    },
    Power {
        span: Span,
        base: Operand<'a>,
        exponent: Operand<'a>,
    },
    Conditional {
        span: Span,
        condition: Operand<'a>,
        then: Operand<'a>,
        otherwise: Operand<'a>,
    },
    Assign {
        span: Span,
        target: Operand<'a>,
        operator: Option<BinaryOperator>,
        value: Operand<'a>,
    },
    #[serde(untagged)]
    Text(Excerpt<'a, 'a>),
    #[serde(untagged)]
    All(&'a Subscript<'a, List<'a>>),
}

impl Serialize for Operand<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let span = self.0.span();
        let shown = match self.0 {
            Expression::Word(word) => Shown::Text(embed::Excerpt(word)),
            Expression::Variable(it) => {
                let subscript = it.subscript.map(|it| Box::new(subscript(it)));
                Shown::Reference { span, parameter: it.parameter, subscript }
            }
            Expression::Group(it) => Shown::Group { span, inner: Self(it.inner) },
            Expression::Unary(it) => {
                Shown::Unary { span, operator: it.operator, operand: Self(it.operand) }
            }
            Expression::Chain(it) => {
                let links = it.links.iter().map(|link| Shown::Link {
                    span: link.span,
                    operator: link.operator,
                    operand: Self(link.operand),
                });
                Shown::Chain { span, first: Self(it.first), links: links.collect() }
            }
            Expression::Power(it) => {
                Shown::Power { span, base: Self(it.base), exponent: Self(it.exponent) }
            }
            Expression::Conditional(it) => {
                let [condition, then, otherwise] = [it.condition, it.then, it.otherwise].map(Self);
                Shown::Conditional { span, condition, then, otherwise }
            }
            Expression::Assign(it) => {
                let [target, value] = [it.target, it.value].map(Self);
                Shown::Assign { span, target, operator: it.operator, value }
            }
            number => return number.serialize(serializer),
        };
        chainl::grow_stack(|| shown.serialize(serializer))
    }
}

fn subscript<'a>(subscript: &'a Subscript<'a, List<'a>>) -> Shown<'a> {
    match subscript {
        Subscript::Index(index) => Shown::Arithmetic {
            span: index.span,
            expression: index.expression.map(Operand),
            key: embed::Excerpt(index.word()),
        },
        Subscript::Key(key) => Shown::Text(embed::Excerpt(key)),
        all => Shown::All(all),
    }
}
