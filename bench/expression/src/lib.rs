//! One grammar, written on each library in the way that its manual teaches.
//!
//! ```text
//! program = { expression ";" }
//! operand = number | name | "(" expression ")" | ( "-" | "!" ) operand
//! ```
//!
//! From loose to tight, the infix operators are `||`, `&&`, the comparisons, `+ -`, `* / %`, and
//! `^`, which joins to the right. White space may stand between tokens.

#[cfg(feature = "chainl")]
pub mod on_chainl;
#[cfg(feature = "chumsky")]
pub mod on_chumsky;
#[cfg(feature = "nom-language")]
pub mod on_nom_language;
#[cfg(feature = "winnow")]
pub mod on_winnow;

use std::ops::Range;

#[derive(Clone, Debug, PartialEq)]
pub struct Expr {
    start: u32,
    end: u32,
    kind: Kind,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Kind {
    Number(u64),
    Name,
    Unary(Op, Box<Expr>),
    Binary(Op, Box<[Expr; 2]>),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Op {
    Or,
    And,
    Eq,
    Ne,
    Le,
    Ge,
    Lt,
    Gt,
    Add,
    Sub,
    Mul,
    Div,
    Rem,
    Pow,
    Neg,
    Not,
}

impl Expr {
    #[inline]
    pub fn new(kind: Kind, span: Range<usize>) -> Self {
        Self { start: span.start as u32, end: span.end as u32, kind }
    }

    /// The expression with a span that takes in its brackets.
    #[inline]
    pub fn grouped(self, span: Range<usize>) -> Self {
        Self::new(self.kind, span)
    }

    #[inline]
    pub fn unary(start: usize, op: Op, operand: Self) -> Self {
        Self { start: start as u32, end: operand.end, kind: Kind::Unary(op, Box::new(operand)) }
    }

    #[inline]
    pub fn binary(left: Self, op: Op, right: Self) -> Self {
        Self { start: left.start, end: right.end, kind: Kind::Binary(op, Box::new([left, right])) }
    }
}
