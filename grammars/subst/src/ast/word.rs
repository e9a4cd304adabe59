//! Words and their parts.

use std::fmt;

use bstr::BStr;
use bumpalo::Bump;
use chainl::Span;

use super::{ArithmeticExpansion, Keys, Length, Names, ParameterExpansion, Subscript, Variable};

/// A run of text, quotes and expansions with nothing between them.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Word<'a, C = CommandText<'a>>(Parts<'a, C>);

/// Most words have one part, which then needs no room in the arena.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Parts<'a, C> {
    One(Part<'a, C>),
    Many(Span, &'a [Part<'a, C>]),
}

impl<'a, C> Word<'a, C> {
    #[inline]
    pub(crate) fn literal(span: Span, text: &'a [u8]) -> Self {
        Self(Parts::One(Part::literal(span, text)))
    }

    #[inline]
    pub(crate) fn one(part: Part<'a, C>) -> Self {
        Self(Parts::One(part))
    }

    #[inline]
    pub(crate) fn new(span: Span, parts: &[Part<'a, C>], arena: &'a Bump) -> Self
    where
        C: Copy,
    {
        Self(match parts {
            [only] => Parts::One(*only),
            _ => Parts::Many(span, arena.alloc_slice_copy(parts)),
        })
    }

    /// Where it stands.
    #[inline]
    pub fn span(&self) -> Span {
        match &self.0 {
            Parts::One(part) => part.span(),
            Parts::Many(span, _) => *span,
        }
    }

    /// The parts, in order. An empty operand has none.
    #[inline]
    pub fn parts(&self) -> &[Part<'a, C>] {
        match &self.0 {
            Parts::One(part) => std::slice::from_ref(part),
            Parts::Many(_, parts) => parts,
        }
    }

    /// The text of a word that is one [`Literal`], with no quote, escape or expansion.
    #[inline]
    pub fn as_literal(&self) -> Option<&'a BStr> {
        match &self.0 {
            Parts::One(Part::Literal(literal)) => Some(literal.text),
            _ => None,
        }
    }
}

impl<C: fmt::Debug> fmt::Debug for Word<'_, C> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut word = f.debug_struct("Word");
        chainl::grow_stack(|| {
            word.field("span", &self.span()).field("parts", &self.parts()).finish()
        })
    }
}

#[cfg(feature = "serde")]
impl<C: serde::Serialize> serde::Serialize for Word<'_, C> {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        use serde::ser::SerializeStruct;

        let mut fields = serializer.serialize_struct("Word", 3)?;
        fields.serialize_field("type", "Word")?;
        fields.serialize_field("span", &self.span())?;
        chainl::grow_stack(|| fields.serialize_field("parts", self.parts()))?;
        fields.end()
    }
}

/// A piece of a [`Word`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(untagged))]
#[non_exhaustive]
pub enum Part<'a, C = CommandText<'a>> {
    /// `text`
    Literal(Literal<'a>),
    /// `\x`
    Escape(Escape<'a>),
    /// `'text'`
    SingleQuoted(SingleQuoted<'a>),
    /// `$'text\n'`
    AnsiQuoted(AnsiQuoted<'a>),
    /// `"text $name"`
    DoubleQuoted(DoubleQuoted<'a, C>),
    /// `$"text"`
    LocaleQuoted(LocaleQuoted<'a, C>),
    /// `'text'` where the quotes stay in the value
    Apostrophes(Apostrophes<'a, C>),
    /// `$name`, `$1`, `$@`
    Variable(Variable<'a>),
    /// `${name}`, `${name:-word}`, `${!name}`
    Parameter(&'a ParameterExpansion<'a, C>),
    /// `${#name}`
    Length(&'a Length<'a, C>),
    /// `${!name[@]}`
    Keys(&'a Keys<'a>),
    /// `${!prefix*}`
    Names(&'a Names<'a>),
    /// `$((1 + 2))`
    Arithmetic(&'a ArithmeticExpansion<'a, C>),
    /// `$(commands)` and its kin
    Command(&'a CommandSubstitution<C>),
    /// `@(a|b)` in a word of a command
    Extglob(&'a Extglob<'a, C>),
    /// `(a b)` after the `=` of an assignment
    Array(Array<'a, C>),
    /// Something that bash loads but cannot expand
    Malformed(Malformed<'a, C>),
}

impl<'a, C> Part<'a, C> {
    #[inline]
    pub(crate) fn literal(span: Span, text: &'a [u8]) -> Self {
        Self::Literal(Literal { span, text: BStr::new(text) })
    }

    /// Where it stands.
    #[inline]
    pub fn span(&self) -> Span {
        match self {
            Self::Literal(part) => part.span,
            Self::Escape(part) => part.span,
            Self::SingleQuoted(part) => part.span,
            Self::AnsiQuoted(part) => part.span,
            Self::DoubleQuoted(part) => part.span,
            Self::LocaleQuoted(part) => part.span,
            Self::Apostrophes(part) => part.span,
            Self::Variable(part) => part.span,
            Self::Parameter(part) => part.span,
            Self::Length(part) => part.span,
            Self::Keys(part) => part.span,
            Self::Names(part) => part.span,
            Self::Arithmetic(part) => part.span,
            Self::Command(part) => part.span,
            Self::Extglob(part) => part.span,
            Self::Array(part) => part.span,
            Self::Malformed(part) => part.span,
        }
    }
}

/// Text that stands for itself, or for a pattern where it is not quoted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(tag = "type"))]
#[non_exhaustive]
pub struct Literal<'a> {
    /// Where it stands.
    pub span: Span,
    /// The text.
    #[cfg_attr(feature = "serde", serde(serialize_with = "chainl::text::serialize_lossy"))]
    pub text: &'a BStr,
}

/// A backslash and the character that it quotes, or the `$$` of the plain dialect.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(tag = "type"))]
#[non_exhaustive]
pub struct Escape<'a> {
    /// Where it stands.
    pub span: Span,
    /// The character. It is empty for a line continuation.
    #[cfg_attr(feature = "serde", serde(serialize_with = "chainl::text::serialize_lossy"))]
    pub text: &'a BStr,
}

/// `'text'`
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(tag = "type"))]
#[non_exhaustive]
pub struct SingleQuoted<'a> {
    /// Where it stands.
    pub span: Span,
    /// What is between the quotes.
    #[cfg_attr(feature = "serde", serde(serialize_with = "chainl::text::serialize_lossy"))]
    pub text: &'a BStr,
}

/// `$'text'`, with the escapes of C.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(tag = "type"))]
#[non_exhaustive]
pub struct AnsiQuoted<'a> {
    /// Where it stands.
    pub span: Span,
    /// What is between the quotes, as written. [`value`](Self::value) decodes it.
    #[cfg_attr(feature = "serde", serde(serialize_with = "chainl::text::serialize_lossy"))]
    pub text: &'a BStr,
}

/// `"text"`
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(tag = "type"))]
#[non_exhaustive]
pub struct DoubleQuoted<'a, C = CommandText<'a>> {
    /// Where it stands.
    pub span: Span,
    /// What is between the quotes.
    pub parts: &'a [Part<'a, C>],
}

/// `$"text"`: double quotes whose text bash may translate.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(tag = "type"))]
#[non_exhaustive]
pub struct LocaleQuoted<'a, C = CommandText<'a>> {
    /// Where it stands.
    pub span: Span,
    /// What is between the quotes.
    pub parts: &'a [Part<'a, C>],
}

/// Single quotes in arithmetic or in `"${name:-'text'}"`. They hide a closing bracket, but they
/// stay in the value, and what is between them is expanded.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(tag = "type"))]
#[non_exhaustive]
pub struct Apostrophes<'a, C = CommandText<'a>> {
    /// Where it stands.
    pub span: Span,
    /// What is between them.
    pub parts: &'a [Part<'a, C>],
}

/// Commands whose output, or a file name for it, becomes a part of a word.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(tag = "type"))]
#[non_exhaustive]
pub struct CommandSubstitution<C> {
    /// Where it stands.
    pub span: Span,
    /// How it is written.
    pub form: SubstitutionForm,
    /// The commands.
    pub body: C,
}

/// The brackets of a [`CommandSubstitution`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub enum SubstitutionForm {
    /// `$(commands)`
    Dollar,
    /// `` `commands` ``
    Backquotes,
    /// `<(commands)`
    ProcessInput,
    /// `>(commands)`
    ProcessOutput,
    /// `${ commands; }`
    Braces,
    /// `${| commands; }`
    Reply,
}

/// The body of a command substitution, not parsed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(tag = "type"))]
#[non_exhaustive]
pub struct CommandText<'a> {
    /// Where it stands.
    pub span: Span,
    /// The commands. In backquotes, the backslashes that only served those are gone.
    #[cfg_attr(feature = "serde", serde(serialize_with = "chainl::text::serialize_lossy"))]
    pub text: &'a BStr,
}

/// `@(a|b)` and its kin.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(tag = "type"))]
#[non_exhaustive]
pub struct Extglob<'a, C = CommandText<'a>> {
    /// Where it stands.
    pub span: Span,
    /// How often the patterns match.
    pub operator: ExtglobOperator,
    /// The alternatives.
    pub patterns: &'a [Word<'a, C>],
}

/// The character before the parenthesis of an [`Extglob`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub enum ExtglobOperator {
    /// `?`
    Optional,
    /// `*`
    ZeroOrMore,
    /// `+`
    OneOrMore,
    /// `@`
    One,
    /// `!`
    Not,
}

/// `(a b [5]=c)`
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(tag = "type"))]
#[non_exhaustive]
pub struct Array<'a, C = CommandText<'a>> {
    /// Where it stands.
    pub span: Span,
    /// The elements.
    pub elements: &'a [ArrayElement<'a, C>],
}

/// `value` or `[subscript]=value`
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(tag = "type"))]
#[non_exhaustive]
pub struct ArrayElement<'a, C = CommandText<'a>> {
    /// Where it stands.
    pub span: Span,
    /// The index or key, if one is given.
    pub subscript: Option<&'a Subscript<'a, C>>,
    /// Whether it is written with `+=`.
    pub append: bool,
    /// The value.
    pub value: Word<'a, C>,
}

/// `name=value`, `name+=value` or `name[subscript]=value`
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(tag = "type"))]
#[non_exhaustive]
pub struct Assignment<'a, C = CommandText<'a>> {
    /// Where it stands.
    pub span: Span,
    /// The variable.
    #[cfg_attr(feature = "serde", serde(serialize_with = "chainl::text::serialize_lossy"))]
    pub name: &'a BStr,
    /// The index or key, if one is given.
    pub subscript: Option<&'a Subscript<'a, C>>,
    /// Whether it is written with `+=`.
    pub append: bool,
    /// The value. For `name=(a b)` its first part is an [`Array`].
    pub value: Word<'a, C>,
}

/// A variable as the argument of a builtin: `name`, `name[subscript]`, or an assignment to one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Declared<'a, C = CommandText<'a>> {
    /// Where it stands.
    pub span: Span,
    /// The variable.
    pub name: &'a BStr,
    /// Where that stands.
    pub name_span: Span,
    /// The index or key, if one is given.
    pub subscript: Option<&'a Subscript<'a, C>>,
    /// Whether it is written with `+=`.
    pub append: bool,
    /// What follows the `=`, if there is one. For `name=(a b)` its first part is an [`Array`]. In
    /// `"name=a b"` it is the quoted text after the `=`, and its span has neither quote.
    pub value: Option<Word<'a, C>>,
}

impl<'a, C: Copy> Declared<'a, C> {
    /// The same as an [`Assignment`], if it has a value.
    pub fn assignment(&self) -> Option<Assignment<'a, C>> {
        let Self { span, name, subscript, append, value, .. } = *self;
        Some(Assignment { span, name, subscript, append, value: value? })
    }
}

/// A bad substitution. A diagnostic says what is wrong with it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(tag = "type"))]
#[non_exhaustive]
pub struct Malformed<'a, C = CommandText<'a>> {
    /// Where it stands.
    pub span: Span,
    /// All its text, brackets included, with the expansions in it.
    pub parts: &'a [Part<'a, C>],
}
