//! Arithmetic.

use std::fmt;

use bstr::BStr;
use chainl::Span;

use super::{CommandText, Reference, Word};

/// `$((expression))`, or the old `$[expression]`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(tag = "type"))]
#[non_exhaustive]
pub struct ArithmeticExpansion<'a, C = CommandText<'a>> {
    /// Where it stands.
    pub span: Span,
    /// Whether it is written with square brackets.
    pub square: bool,
    /// What is between the brackets.
    pub arithmetic: Arithmetic<'a, C>,
}

/// Text that is evaluated as arithmetic.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(tag = "type"))]
#[non_exhaustive]
pub struct Arithmetic<'a, C = CommandText<'a>> {
    /// Where it stands.
    pub span: Span,
    /// The text as an expression, or `None` if it is blank, which counts as 0.
    pub expression: Option<Expression<'a, C>>,
    #[cfg_attr(feature = "serde", serde(skip))]
    pub(crate) word: SecondView<&'a Word<'a, C>>,
}

impl<'a, C> Arithmetic<'a, C> {
    /// The same text as a word. bash expands that and reads the result, so with `x` set to `1+2`,
    /// `$x * 3` is 7.
    pub fn word(&self) -> &'a Word<'a, C> {
        self.word.0
    }
}

/// Shares its nodes with a sibling field. Showing or comparing both would double the work at each
/// level of nesting.
#[derive(Clone, Copy)]
pub(crate) struct SecondView<T>(pub(crate) T);

impl<T> fmt::Debug for SecondView<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("..")
    }
}

impl<T> PartialEq for SecondView<T> {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl<T> Eq for SecondView<T> {}

/// An arithmetic expression.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(untagged))]
#[non_exhaustive]
pub enum Expression<'a, C = CommandText<'a>> {
    /// `42`, `0x2a`, `2#101010`
    Number(&'a Number<'a>),
    /// `name`, `name[subscript]`
    Variable(&'a Reference<'a, C>),
    /// An operand made of expansions, such as `slot_$k`. Also the whole text, where an expansion
    /// supplies an operator or where it is not valid arithmetic.
    Word(&'a Word<'a, C>),
    /// `(a)`
    Group(&'a Group<'a, C>),
    /// `-a`, `++a`, `a++`
    Unary(&'a Unary<'a, C>),
    /// `a + b - c`
    Chain(&'a Chain<'a, C>),
    /// `a ** b`
    Power(&'a Power<'a, C>),
    /// `a ? b : c`
    Conditional(&'a Conditional<'a, C>),
    /// `a = b`, `a += b`
    Assign(&'a Assign<'a, C>),
}

impl<C> Expression<'_, C> {
    /// Where it stands.
    pub fn span(&self) -> Span {
        match self {
            Self::Number(node) => node.span,
            Self::Variable(node) => node.span,
            Self::Word(node) => node.span(),
            Self::Group(node) => node.span,
            Self::Unary(node) => node.span,
            Self::Chain(node) => node.span,
            Self::Power(node) => node.span,
            Self::Conditional(node) => node.span,
            Self::Assign(node) => node.span,
        }
    }
}

/// An integer, in any base.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(tag = "type"))]
#[non_exhaustive]
pub struct Number<'a> {
    /// Where it stands.
    pub span: Span,
    /// As it is written.
    #[cfg_attr(feature = "serde", serde(serialize_with = "chainl::text::serialize_lossy"))]
    pub text: &'a BStr,
    /// Its value, wrapped to 64 bits.
    pub value: i64,
}

/// An expression in parentheses.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(tag = "type"))]
#[non_exhaustive]
pub struct Group<'a, C = CommandText<'a>> {
    /// Where it stands.
    pub span: Span,
    /// What is between them.
    pub inner: Expression<'a, C>,
}

/// An operator with one operand.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(tag = "type"))]
#[non_exhaustive]
pub struct Unary<'a, C = CommandText<'a>> {
    /// Where it stands.
    pub span: Span,
    /// The operator.
    pub operator: UnaryOperator,
    /// The operand.
    pub operand: Expression<'a, C>,
}

/// The operator of a [`Unary`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub enum UnaryOperator {
    /// `+a`
    Plus,
    /// `-a`
    Minus,
    /// `!a`
    Not,
    /// `~a`
    Complement,
    /// `++a`
    PreIncrement,
    /// `--a`
    PreDecrement,
    /// `a++`
    PostIncrement,
    /// `a--`
    PostDecrement,
}

/// Operands joined from the left by operators of one precedence.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(tag = "type"))]
#[non_exhaustive]
pub struct Chain<'a, C = CommandText<'a>> {
    /// Where it stands.
    pub span: Span,
    /// The first operand.
    pub first: Expression<'a, C>,
    /// The others, at least one.
    pub links: &'a [Link<'a, C>],
}

/// An operator of a [`Chain`] and the operand after it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(tag = "type"))]
#[non_exhaustive]
pub struct Link<'a, C = CommandText<'a>> {
    /// Where it stands.
    pub span: Span,
    /// The operator.
    pub operator: BinaryOperator,
    /// Its right operand.
    pub operand: Expression<'a, C>,
}

/// An operator that joins to the left.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub enum BinaryOperator {
    /// `,`
    Comma,
    /// `||`
    Or,
    /// `&&`
    And,
    /// `|`
    BitOr,
    /// `^`
    BitXor,
    /// `&`
    BitAnd,
    /// `==`
    Equal,
    /// `!=`
    NotEqual,
    /// `<`
    Less,
    /// `<=`
    LessOrEqual,
    /// `>`
    Greater,
    /// `>=`
    GreaterOrEqual,
    /// `<<`
    ShiftLeft,
    /// `>>`
    ShiftRight,
    /// `+`
    Add,
    /// `-`
    Subtract,
    /// `*`
    Multiply,
    /// `/`
    Divide,
    /// `%`
    Remainder,
}

/// `base ** exponent`
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(tag = "type"))]
#[non_exhaustive]
pub struct Power<'a, C = CommandText<'a>> {
    /// Where it stands.
    pub span: Span,
    /// The left operand.
    pub base: Expression<'a, C>,
    /// The right operand.
    pub exponent: Expression<'a, C>,
}

/// `condition ? then : otherwise`
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(tag = "type"))]
#[non_exhaustive]
pub struct Conditional<'a, C = CommandText<'a>> {
    /// Where it stands.
    pub span: Span,
    /// What is tested.
    pub condition: Expression<'a, C>,
    /// The value if that is not 0.
    pub then: Expression<'a, C>,
    /// The value if it is.
    pub otherwise: Expression<'a, C>,
}

/// `target = value`, or `target += value` and its kin.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(tag = "type"))]
#[non_exhaustive]
pub struct Assign<'a, C = CommandText<'a>> {
    /// Where it stands.
    pub span: Span,
    /// A variable, or a word that expands to one.
    pub target: Expression<'a, C>,
    /// The operator before the `=`, if any.
    pub operator: Option<BinaryOperator>,
    /// The right operand.
    pub value: Expression<'a, C>,
}
