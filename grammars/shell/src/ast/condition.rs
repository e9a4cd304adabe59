//! `[[ ... ]]`

use chainl::Span;

use super::{Connective, Word};

/// `[[ condition ]]`
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(tag = "type"))]
#[non_exhaustive]
pub struct Conditional<'a> {
    /// Where it stands.
    pub span: Span,
    /// What is between the brackets.
    pub condition: Condition<'a>,
}

/// An expression in `[[ ]]`.
#[derive(Clone, Copy, Eq)]
#[non_exhaustive]
pub enum Condition<'a> {
    /// `word`, which is true unless it is empty
    Word(&'a Word<'a>),
    /// `-f word`
    Unary(&'a UnaryTest<'a>),
    /// `word == word`
    Binary(&'a BinaryTest<'a>),
    /// `! condition`
    Not(&'a NegatedCondition<'a>),
    /// `(condition)`
    Group(&'a GroupedCondition<'a>),
    /// `a && b && c`, or the same with `||`
    Chain(&'a ConditionChain<'a>),
}

recursive_enum! { Condition: Word Unary Binary Not Group Chain }

impl Condition<'_> {
    /// Where it stands.
    pub fn span(&self) -> Span {
        match self {
            Self::Word(node) => node.span(),
            Self::Unary(node) => node.span,
            Self::Binary(node) => node.span,
            Self::Not(node) => node.span,
            Self::Group(node) => node.span,
            Self::Chain(node) => node.span,
        }
    }
}

/// A test of one word.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(tag = "type"))]
#[non_exhaustive]
pub struct UnaryTest<'a> {
    /// Where it stands.
    pub span: Span,
    /// The test.
    pub operator: UnaryTestOperator,
    /// The word.
    pub operand: Word<'a>,
}

/// The operator of a [`UnaryTest`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub enum UnaryTestOperator {
    /// `-e`, `-a`
    Exists,
    /// `-b`
    BlockDevice,
    /// `-c`
    CharacterDevice,
    /// `-d`
    Directory,
    /// `-f`
    RegularFile,
    /// `-g`
    SetGroupId,
    /// `-h`, `-L`
    SymbolicLink,
    /// `-k`
    Sticky,
    /// `-p`
    NamedPipe,
    /// `-r`
    Readable,
    /// `-s`
    NonEmptyFile,
    /// `-t`
    Terminal,
    /// `-u`
    SetUserId,
    /// `-w`
    Writable,
    /// `-x`
    Executable,
    /// `-G`
    OwnedByGroup,
    /// `-N`
    ModifiedSinceRead,
    /// `-O`
    OwnedByUser,
    /// `-S`
    Socket,
    /// `-o`
    OptionSet,
    /// `-v`
    VariableSet,
    /// `-R`
    NameReference,
    /// `-z`
    Empty,
    /// `-n`
    NonEmpty,
}

/// A comparison of two words.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(tag = "type"))]
#[non_exhaustive]
pub struct BinaryTest<'a> {
    /// Where it stands.
    pub span: Span,
    /// The first word.
    pub left: Word<'a>,
    /// The comparison.
    pub operator: BinaryTestOperator,
    /// The second word: a pattern after `==` and `!=`, and a regular expression after `=~`.
    pub right: Word<'a>,
}

/// The operator of a [`BinaryTest`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub enum BinaryTestOperator {
    /// `==`, `=`
    Matches,
    /// `!=`
    DoesNotMatch,
    /// `=~`
    MatchesRegex,
    /// `<`
    SortsBefore,
    /// `>`
    SortsAfter,
    /// `-eq`
    Equal,
    /// `-ne`
    NotEqual,
    /// `-lt`
    Less,
    /// `-le`
    LessOrEqual,
    /// `-gt`
    Greater,
    /// `-ge`
    GreaterOrEqual,
    /// `-nt`
    Newer,
    /// `-ot`
    Older,
    /// `-ef`
    SameFile,
}

/// `! condition`
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(tag = "type"))]
#[non_exhaustive]
pub struct NegatedCondition<'a> {
    /// Where it stands.
    pub span: Span,
    /// What is negated.
    pub operand: Condition<'a>,
}

/// `(condition)`
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(tag = "type"))]
#[non_exhaustive]
pub struct GroupedCondition<'a> {
    /// Where it stands.
    pub span: Span,
    /// What is between the parentheses.
    pub inner: Condition<'a>,
}

/// Conditions joined by one operator. `&&` binds tighter than `||`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(tag = "type"))]
#[non_exhaustive]
pub struct ConditionChain<'a> {
    /// Where it stands.
    pub span: Span,
    /// The operator.
    pub operator: Connective,
    /// The conditions, at least two.
    pub operands: &'a [Condition<'a>],
}
