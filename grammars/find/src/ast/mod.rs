//! The tree of a find command. It owns its text.

mod value;
mod walk;

use chainl::{Argument, Span};

pub use self::value::*;
use crate::dialect::Dialect;
pub use crate::kind::{FlagKind, Role};
pub use crate::table::Keyword;

/// A whole command line. `Display` prints it for a shell, without the program's name.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(tag = "type"))]
#[non_exhaustive]
pub struct Command {
    /// All the arguments.
    pub span: Span,
    /// The dialect that it was read in.
    pub dialect: Dialect,
    /// `-L`, `-O3` and their kin.
    pub flags: Vec<Flag>,
    /// Where the search starts, beside the values of `-f`. Empty when only those or `-files0-from`
    /// supply that.
    pub start_points: Vec<StartPoint>,
    /// The expression, with the implicit `-print` if find adds one.
    pub expression: Expr,
}

/// A flag, which is no part of the expression.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(tag = "type"))]
#[non_exhaustive]
pub struct Flag {
    /// The flag and its value.
    pub span: Span,
    /// Which flag.
    pub kind: FlagKind,
    /// The value of `-D`, `-O`, `-S`, `-j` or `-f`.
    pub value: Option<Argument<'static>>,
}

/// A path to search.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(tag = "type"))]
#[non_exhaustive]
pub struct StartPoint {
    /// Empty if it is implicit.
    pub span: Span,
    /// The path. If it is unknown, it may also turn out to be a flag or start the expression.
    pub path: Argument<'static>,
    /// Whether this is the `.` that find assumes.
    pub implicit: bool,
}

/// An expression. Chains of one operator are flat, so only parentheses make it deep.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(tag = "type"))]
#[non_exhaustive]
pub enum Expr {
    /// An option, a test or an action.
    Primary(Primary),
    /// `( operand )`
    Group(Unary),
    /// `! operand`
    Not(Negation),
    /// bfs's `-exclude operand`
    Exclude(Unary),
    /// Operands joined by `-a`, or side by side.
    And(Chain),
    /// Operands joined by `-o`.
    Or(Chain),
    /// Operands joined by `,`.
    Comma(Chain),
    /// Arguments whose meaning depends on an unknown one. They may be any part of an expression.
    Unknown(Words),
    /// Arguments that an error is about.
    Invalid(Words),
    /// The primaries, and the arguments between them, of an expression whose operators do not
    /// fit together: after an error, or because an unknown argument must supply the missing one.
    Unstructured(Chain),
}

/// One operand in its brackets or after its operator.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Unary {
    /// The whole construct.
    pub span: Span,
    /// The operand.
    pub operand: Box<Expr>,
}

/// An operand after one or more `!`.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Negation {
    /// The operators and the operand.
    pub span: Span,
    /// How many `!` there are. An even number cancels out.
    pub count: usize,
    /// The operand.
    pub operand: Box<Expr>,
}

/// The operands of one operator, which groups them to the left.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Chain {
    /// From the first operand to the last.
    pub span: Span,
    /// The operands.
    pub operands: Vec<Expr>,
}

/// Arguments that could not be given a meaning.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Words {
    /// All of them.
    pub span: Span,
    /// Each of them.
    pub arguments: Vec<Argument<'static>>,
}

/// An option, a test or an action, with its operands.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Primary {
    /// The name and the operands. Empty if it is implicit.
    pub span: Span,
    /// The name as it was typed, such as `-wholename`. A flag that bfs takes for an operand, as in
    /// `! -L`, is a `-true`.
    pub name: &'static str,
    /// Where the name stands.
    pub name_span: Span,
    /// What the name means.
    pub keyword: Keyword,
    /// The operands. The `-exec` family has [`exec`](Self::exec) instead.
    pub operands: Vec<Operand>,
    /// The command of `-exec`, `-execdir`, `-ok` or `-okdir`.
    pub exec: Option<Box<Exec>>,
    /// Whether this is the `-print` that find adds.
    pub implicit: bool,
}

impl Primary {
    /// The value of the last operand, which for most primaries is the only one.
    pub fn value(&self) -> Option<&Value> {
        self.operands.last().map(|operand| &operand.value)
    }
}

/// An operand of a primary.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Operand {
    /// The argument, with its span.
    pub argument: Argument<'static>,
    /// What it means.
    pub value: Value,
}

/// An operand is one node, whose type is that of its value.
#[cfg(feature = "serde")]
impl serde::Serialize for Operand {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        #[derive(serde::Serialize)]
        struct Node<'a> {
            #[serde(flatten)]
            value: &'a Value,
            span: Span,
            #[serde(serialize_with = "chainl::text::serialize_lossy")]
            text: &'a [u8],
        }
        let Self { argument, value } = self;
        Node { value, span: argument.span(), text: argument.text() }.serialize(serializer)
    }
}

/// The command that a primary of the `-exec` family runs.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(tag = "type"))]
#[non_exhaustive]
pub struct Exec {
    /// The arguments and the terminator.
    pub span: Span,
    /// The program and its arguments, with each `{}` and as they were passed to the parser.
    pub arguments: Vec<Argument<'static>>,
    /// `;`, `+` or an unknown argument. `None` if it is missing, or hidden in a last argument that
    /// may split. In BSD find, more text may follow the `;` or `+`.
    pub terminator: Option<Argument<'static>>,
}

impl Exec {
    /// Whether it ends in `{} +`, so that one run gets many files.
    pub fn is_batch(&self) -> bool {
        matches!(self.terminator.as_ref().and_then(Argument::value), Some([b'+', ..]))
    }
}
