//! Expressions.

use chainl::Span;

use super::{Builtin, Name, Operator, UnaryOperator};

/// An expression.
#[non_exhaustive]
pub struct Expression {
    /// The whole expression.
    pub span: Span,
    /// Which expression.
    pub kind: ExpressionKind,
    /// How many levels of expressions lie below it.
    pub(crate) height: u32,
}

/// The kinds of [`Expression`].
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(tag = "type"))]
#[non_exhaustive]
pub enum ExpressionKind {
    /// A decimal, octal or hexadecimal constant.
    #[non_exhaustive]
    Number {
        /// Its value.
        value: f64,
    },
    /// `"text"`
    #[non_exhaustive]
    String {
        /// The text, with its escapes decoded.
        #[cfg_attr(feature = "serde", serde(serialize_with = "chainl::text::serialize_lossy"))]
        value: Vec<u8>,
        /// Whether it is `_"text"`, which gawk looks up in a message catalogue.
        is_translated: bool,
    },
    /// `/pattern/`
    #[non_exhaustive]
    Regex {
        /// What stands between the slashes.
        #[cfg_attr(feature = "serde", serde(serialize_with = "chainl::text::serialize_lossy"))]
        pattern: Vec<u8>,
        /// Whether it is `@/pattern/`, which is a value and matches nothing by itself.
        is_typed: bool,
    },
    /// A variable, or a whole array.
    #[non_exhaustive]
    Variable {
        /// Its name.
        name: Name,
    },
    /// `array[index]`
    #[non_exhaustive]
    Element {
        /// The array's name.
        array: Name,
        /// One, or more in an array of arrays.
        subscripts: Vec<Subscript>,
    },
    /// `$index`
    #[non_exhaustive]
    Field {
        /// The field's number.
        index: Box<Expression>,
    },
    /// `(inner)`
    #[non_exhaustive]
    Group {
        /// What stands in the parentheses.
        inner: Box<Expression>,
    },
    /// `(a, b)` where no list may stand. There is an error about it.
    #[non_exhaustive]
    List {
        /// What stands in the parentheses.
        items: Vec<Expression>,
    },
    /// A call of a function that the program defines.
    #[non_exhaustive]
    Call {
        /// The function, or the variable that holds its name.
        name: Name,
        /// Whether it is `@name(arguments)`.
        is_indirect: bool,
        /// The arguments.
        arguments: Vec<Expression>,
    },
    /// A call of a built-in function.
    #[non_exhaustive]
    BuiltinCall {
        /// Which function.
        function: Builtin,
        /// The arguments. A bare `length` has none.
        arguments: Vec<Expression>,
    },
    /// `!operand`, `-operand` or `+operand`
    #[non_exhaustive]
    Unary {
        /// Which operator.
        operator: UnaryOperator,
        /// What it applies to.
        operand: Box<Expression>,
    },
    /// `++` or `--`, before or after its target.
    #[non_exhaustive]
    Increment {
        /// A variable, an element or a field.
        target: Box<Expression>,
        /// Whether it is `--`.
        is_decrement: bool,
        /// Whether it follows the target.
        is_postfix: bool,
    },
    /// Infix operators of one level, which apply from left to right. A comparison has one link. So
    /// has `^`, which groups to the right.
    #[non_exhaustive]
    Chain {
        /// The first operand.
        first: Box<Expression>,
        /// The operators, each with the operand after it.
        links: Vec<Link>,
    },
    /// Operands side by side.
    #[non_exhaustive]
    Concatenation {
        /// At least two.
        operands: Vec<Expression>,
    },
    /// `index in array` or `(index, index) in array`
    #[non_exhaustive]
    In {
        /// At least one.
        indices: Vec<Expression>,
        /// A variable or an element.
        array: Box<Expression>,
    },
    /// `condition ? then : otherwise`
    #[non_exhaustive]
    Conditional {
        /// What is tested.
        condition: Box<Expression>,
        /// The value if it holds.
        then: Box<Expression>,
        /// The value if it does not.
        otherwise: Box<Expression>,
    },
    /// `target = value`, `target += value` and so on.
    #[non_exhaustive]
    Assignment {
        /// A variable, an element or a field.
        target: Box<Expression>,
        /// The operator before the `=`.
        operator: Option<Operator>,
        /// What stands after the `=`.
        value: Box<Expression>,
    },
    /// `getline target < file`
    #[non_exhaustive]
    Getline {
        /// What is set, if not `$0`.
        target: Option<Box<Expression>>,
        /// What is read, if not the program's input.
        file: Option<Box<Expression>>,
    },
    /// `command | getline target`
    #[non_exhaustive]
    PipedGetline {
        /// The command whose output is read.
        command: Box<Expression>,
        /// Whether the pipe is `|&`.
        is_coprocess: bool,
        /// What is set, if not `$0`.
        target: Option<Box<Expression>>,
    },
    /// Text that an error is about.
    Invalid,
}

/// `[index]` or `[index, index]`
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(tag = "type"))]
#[non_exhaustive]
pub struct Subscript {
    /// With the brackets.
    pub span: Span,
    /// awk joins several with `SUBSEP`.
    pub indices: Vec<Expression>,
}

/// An operator of a [chain](ExpressionKind::Chain), and the operand after it.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(tag = "type"))]
#[non_exhaustive]
pub struct Link {
    /// The operator and the operand.
    pub span: Span,
    /// Which operator.
    pub operator: Operator,
    /// Its right operand.
    pub operand: Expression,
}

impl Expression {
    pub(crate) fn new(kind: ExpressionKind, span: Span) -> Self {
        let mut height = 0;
        kind.each_child(&mut |child| height = child.height.saturating_add(1).max(height));
        Self { span, kind, height }
    }

    /// The expression within any parentheses.
    pub(crate) fn ungrouped(&self) -> &Self {
        let mut expression = self;
        while let ExpressionKind::Group { inner } = &expression.kind {
            expression = inner;
        }
        expression
    }

    /// The name of a variable, or of the array of an element.
    pub(crate) fn variable(&self) -> Option<&Name> {
        match &self.kind {
            ExpressionKind::Variable { name } | ExpressionKind::Element { array: name, .. } => {
                Some(name)
            }
            _ => None,
        }
    }

    /// What this expression itself assigns to, apart from the arguments of a call.
    pub(crate) fn target(&self) -> Option<&Self> {
        use ExpressionKind::{Assignment, Getline, Increment, PipedGetline};
        match &self.kind {
            Assignment { target, .. } | Increment { target, .. } => Some(target),
            Getline { target, .. } | PipedGetline { target, .. } => target.as_deref(),
            _ => None,
        }
    }
}
