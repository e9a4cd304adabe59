//! `$name` and what can stand in `${...}`.

use bstr::BStr;
use chainl::Span;

use super::{Arithmetic, CommandText, Word};

/// What an expansion reads.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
// Parts, words and results keep their own tags in this one. With a tag of one byte they are
// copied in unaligned pieces, which stalls the processor.
#[repr(u64)]
pub enum Parameter<'a> {
    /// `name`
    Name(&'a BStr),
    /// `0`, `1`, `10`
    Positional(u32),
    /// `@`, `?` and the like
    Special(Special),
}

impl std::fmt::Display for Parameter<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::Name(name) => name.fmt(f),
            Self::Positional(number) => number.fmt(f),
            Self::Special(special) => special.symbol().fmt(f),
        }
    }
}

/// A parameter serialises as it is written: `"name"`, `"10"`, `"@"`.
#[cfg(feature = "serde")]
impl serde::Serialize for Parameter<'_> {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

/// A parameter that the shell sets.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Special {
    /// `@`: the positional parameters, each a word
    Arguments,
    /// `*`: the positional parameters, joined
    JoinedArguments,
    /// `#`: their number
    Count,
    /// `?`: the last exit status
    Status,
    /// `-`: the shell's flags
    Flags,
    /// `$`: the shell's process
    Process,
    /// `!`: the last background process
    LastBackground,
}

impl Special {
    #[inline]
    pub(crate) fn from_symbol(symbol: u8) -> Option<Self> {
        Some(match symbol {
            b'@' => Self::Arguments,
            b'*' => Self::JoinedArguments,
            b'#' => Self::Count,
            b'?' => Self::Status,
            b'-' => Self::Flags,
            b'$' => Self::Process,
            b'!' => Self::LastBackground,
            _ => return None,
        })
    }

    /// How it is written.
    pub fn symbol(self) -> char {
        match self {
            Self::Arguments => '@',
            Self::JoinedArguments => '*',
            Self::Count => '#',
            Self::Status => '?',
            Self::Flags => '-',
            Self::Process => '$',
            Self::LastBackground => '!',
        }
    }
}

/// `$name`, without braces.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(tag = "type"))]
#[non_exhaustive]
pub struct Variable<'a> {
    /// Where it stands.
    pub span: Span,
    /// What it reads.
    pub parameter: Parameter<'a>,
}

/// A parameter, or an element of one: `name`, `10`, `name[subscript]`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(tag = "type"))]
#[non_exhaustive]
pub struct Reference<'a, C = CommandText<'a>> {
    /// Where it stands.
    pub span: Span,
    /// The parameter.
    pub parameter: Parameter<'a>,
    /// Only a name can have one.
    pub subscript: Option<&'a Subscript<'a, C>>,
}

/// What stands between `[` and `]`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Subscript<'a, C = CommandText<'a>> {
    /// `@` or `*`
    All(AllElements),
    /// Text that reads as arithmetic. An associative array takes its
    /// [`key`](Self::key) instead.
    Index(Arithmetic<'a, C>),
    /// Text that is not arithmetic: the key of an associative array.
    Key(Word<'a, C>),
}

impl<'a, C> Subscript<'a, C> {
    /// Where it stands, without the brackets.
    pub fn span(&self) -> Span {
        match self {
            Self::All(node) => node.span,
            Self::Index(node) => node.span,
            Self::Key(node) => node.span(),
        }
    }

    /// The key that it is to an associative array, unless it is `@` or `*`. So `a-b` is a key as well
    /// as a subtraction: which holds depends on how the array was declared.
    pub fn key(&self) -> Option<&Word<'a, C>> {
        match self {
            Self::All(_) => None,
            Self::Index(index) => Some(index.word()),
            Self::Key(key) => Some(key),
        }
    }
}

/// Each kind serialises as its node. An index also has its `key`.
#[cfg(feature = "serde")]
impl<C: serde::Serialize> serde::Serialize for Subscript<'_, C> {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        use serde::ser::SerializeStruct;

        let index = match self {
            Self::All(all) => return all.serialize(serializer),
            Self::Key(key) => return key.serialize(serializer),
            Self::Index(index) => index,
        };
        let mut fields = serializer.serialize_struct("Arithmetic", 4)?;
        fields.serialize_field("type", "Arithmetic")?;
        fields.serialize_field("span", &index.span)?;
        fields.serialize_field("expression", &index.expression)?;
        fields.serialize_field("key", &crate::excerpt::Excerpt(index.word()))?;
        fields.end()
    }
}

/// The subscript `@` or `*`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(tag = "type"))]
#[non_exhaustive]
pub struct AllElements {
    /// Where it stands.
    pub span: Span,
    /// Whether it is `*`, which joins the elements into one word.
    pub joined: bool,
}

/// `${reference}`, with an operation or without.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(tag = "type"))]
#[non_exhaustive]
pub struct ParameterExpansion<'a, C = CommandText<'a>> {
    /// Where it stands.
    pub span: Span,
    /// Whether it starts with `!`, so that the value names the parameter to read.
    pub indirect: bool,
    /// What it reads.
    pub reference: Reference<'a, C>,
    /// What is done to the value.
    pub operation: Option<&'a Operation<'a, C>>,
}

/// `${#reference}`
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(tag = "type"))]
#[non_exhaustive]
pub struct Length<'a, C = CommandText<'a>> {
    /// Where it stands.
    pub span: Span,
    /// What is measured.
    pub reference: Reference<'a, C>,
}

/// `${!name[@]}`: the indices or keys of an array.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(tag = "type"))]
#[non_exhaustive]
pub struct Keys<'a> {
    /// Where it stands.
    pub span: Span,
    /// The array.
    #[cfg_attr(feature = "serde", serde(serialize_with = "chainl::text::serialize_lossy"))]
    pub name: &'a BStr,
    /// Whether it is written with `*`.
    pub joined: bool,
}

/// `${!prefix@}`: the names of the variables with a prefix.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(tag = "type"))]
#[non_exhaustive]
pub struct Names<'a> {
    /// Where it stands.
    pub span: Span,
    /// The prefix.
    #[cfg_attr(feature = "serde", serde(serialize_with = "chainl::text::serialize_lossy"))]
    pub prefix: &'a BStr,
    /// Whether it is written with `*`.
    pub joined: bool,
}

/// An operator and its operands, after a parameter.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(untagged))]
#[non_exhaustive]
pub enum Operation<'a, C = CommandText<'a>> {
    /// `:-word` and its kin
    Test(Test<'a, C>),
    /// `#pattern`, `%%pattern`
    Strip(Strip<'a, C>),
    /// `^^pattern`, `,pattern`
    Case(ChangeCase<'a, C>),
    /// `:offset:length`
    Slice(Slice<'a, C>),
    /// `/pattern/replacement`
    Replace(Replace<'a, C>),
    /// `@Q`
    Transform(Transform),
}

impl<C> Operation<'_, C> {
    /// Where it stands.
    pub fn span(&self) -> Span {
        match self {
            Self::Test(node) => node.span,
            Self::Strip(node) => node.span,
            Self::Case(node) => node.span,
            Self::Slice(node) => node.span,
            Self::Replace(node) => node.span,
            Self::Transform(node) => node.span,
        }
    }
}

/// An operator that asks whether the parameter is set.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(tag = "type"))]
#[non_exhaustive]
pub struct Test<'a, C = CommandText<'a>> {
    /// Where it stands.
    pub span: Span,
    /// What it does with the answer.
    pub kind: TestKind,
    /// Whether it has a colon, so that an empty value counts as unset.
    pub colon: bool,
    /// The operand.
    pub word: Word<'a, C>,
}

/// What a [`Test`] does.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub enum TestKind {
    /// `-`: gives the word if unset
    Default,
    /// `=`: also assigns it
    Assign,
    /// `+`: gives the word if set
    Alternative,
    /// `?`: fails with the word as the message if unset
    Require,
}

/// Removes a prefix or a suffix.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(tag = "type"))]
#[non_exhaustive]
pub struct Strip<'a, C = CommandText<'a>> {
    /// Where it stands.
    pub span: Span,
    /// From which end.
    pub side: Side,
    /// Whether the operator is doubled, so that the longest match goes.
    pub longest: bool,
    /// What goes.
    pub pattern: Word<'a, C>,
}

/// An end of a value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub enum Side {
    /// `#`
    Prefix,
    /// `%`
    Suffix,
}

/// Changes the case of letters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(tag = "type"))]
#[non_exhaustive]
pub struct ChangeCase<'a, C = CommandText<'a>> {
    /// Where it stands.
    pub span: Span,
    /// To which case.
    pub case: LetterCase,
    /// Whether the operator is doubled, so that it changes more than the first character.
    pub all: bool,
    /// The characters to change. If it is empty, any.
    pub pattern: Word<'a, C>,
}

/// What [`ChangeCase`] makes of a letter.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub enum LetterCase {
    /// `^`
    Upper,
    /// `,`
    Lower,
    /// `~`
    Toggled,
}

/// A part of a string or of an array.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(tag = "type"))]
#[non_exhaustive]
pub struct Slice<'a, C = CommandText<'a>> {
    /// Where it stands.
    pub span: Span,
    /// Where it starts; from the end if negative.
    pub offset: Arithmetic<'a, C>,
    /// How long it is; if negative, how far from the end it stops.
    pub length: Option<Arithmetic<'a, C>>,
}

/// Replaces what a pattern matches.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(tag = "type"))]
#[non_exhaustive]
pub struct Replace<'a, C = CommandText<'a>> {
    /// Where it stands.
    pub span: Span,
    /// Which matches.
    pub scope: ReplaceScope,
    /// What goes.
    pub pattern: Word<'a, C>,
    /// What comes, if there is a second `/`.
    pub replacement: Option<Word<'a, C>>,
}

/// Which matches a [`Replace`] takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub enum ReplaceScope {
    /// `/`
    First,
    /// `//`
    All,
    /// `/#`
    Prefix,
    /// `/%`
    Suffix,
}

/// `@` and a letter.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(tag = "type"))]
#[non_exhaustive]
pub struct Transform {
    /// Where it stands.
    pub span: Span,
    /// What the letter asks for.
    pub kind: TransformKind,
}

/// What a [`Transform`] gives.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub enum TransformKind {
    /// `Q`: the value quoted for a shell
    Quote,
    /// `E`: the value with its backslash escapes decoded
    Unescape,
    /// `P`: the value expanded as a prompt
    Prompt,
    /// `A`: a command that assigns the value
    Assignment,
    /// `a`: the variable's attributes
    Attributes,
    /// `K`: keys and values, quoted
    QuotedPairs,
    /// `k`: keys and values
    Pairs,
    /// `U`: upper case
    Upper,
    /// `u`: the first character in upper case
    Capitalize,
    /// `L`: lower case
    Lower,
}
