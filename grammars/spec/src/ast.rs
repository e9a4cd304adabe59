//! The tree of a spec.

use std::{iter, slice};

use chainl::Span;

use crate::options::Dialect;

/// A whole spec. `Display` prints it in its dialect.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(tag = "type"))]
#[non_exhaustive]
pub struct Spec {
    /// Where it stands.
    pub span: Span,
    /// The notation that it was read in.
    pub dialect: Dialect,
    /// The alternative ways to call the program. An empty spec has none, and takes only the empty
    /// call.
    pub usages: Vec<Usage>,
}

/// One way to call a program: a line of a synopsis, or all of a `mow` spec.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(tag = "type"))]
#[non_exhaustive]
pub struct Usage {
    /// Where it stands.
    pub span: Span,
    /// The word that starts a line of a synopsis. It is no part of a call.
    pub program: Option<String>,
    /// The arguments, if the program takes any.
    pub pattern: Option<Pattern>,
}

/// A description of some arguments.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(tag = "type"))]
#[non_exhaustive]
pub enum Pattern {
    /// Patterns one after another.
    #[non_exhaustive]
    Sequence {
        /// Where it stands.
        span: Span,
        /// Two or more.
        #[cfg_attr(feature = "serde", serde(serialize_with = "serialize_deep"))]
        items: Vec<Pattern>,
    },
    /// `a | b`
    #[non_exhaustive]
    Choice {
        /// Where it stands.
        span: Span,
        /// Two or more.
        #[cfg_attr(feature = "serde", serde(serialize_with = "serialize_deep"))]
        alternatives: Vec<Pattern>,
    },
    /// `(a)`
    #[non_exhaustive]
    Group {
        /// Where it stands.
        span: Span,
        /// What the parentheses hold.
        #[cfg_attr(feature = "serde", serde(serialize_with = "serialize_deep"))]
        inner: Box<Pattern>,
    },
    /// `[a]`
    #[non_exhaustive]
    Optional {
        /// Where it stands.
        span: Span,
        /// What may be left out.
        #[cfg_attr(feature = "serde", serde(serialize_with = "serialize_deep"))]
        inner: Box<Pattern>,
    },
    /// `a...`: one or more.
    #[non_exhaustive]
    Repeat {
        /// Where it stands.
        span: Span,
        /// What is repeated.
        #[cfg_attr(feature = "serde", serde(serialize_with = "serialize_deep"))]
        inner: Box<Pattern>,
    },
    /// `-f`, `--level=<n>`
    #[non_exhaustive]
    Option {
        /// Where it stands.
        span: Span,
        /// The name with its dashes.
        name: String,
        /// The value that it takes.
        value: Option<Hint>,
        /// Whether it is written `--[no-]name`, and so stands for two options.
        negatable: bool,
    },
    /// `-abc`: one or more of these options, in any order.
    #[non_exhaustive]
    Folded {
        /// Where it stands.
        span: Span,
        /// The letters, without the dash.
        letters: String,
    },
    /// `OPTIONS`: any number of the options that the caller declares and the spec does not name.
    #[non_exhaustive]
    AnyOptions {
        /// Where it stands.
        span: Span,
    },
    /// `FILE`, `<file>`
    #[non_exhaustive]
    Operand {
        /// Where it stands.
        span: Span,
        /// The name, without angle brackets.
        name: String,
    },
    /// A word that the call must have as it is, such as a subcommand.
    #[non_exhaustive]
    Literal {
        /// Where it stands.
        span: Span,
        /// The word.
        text: String,
    },
    /// `--`: all that follows is operands.
    #[non_exhaustive]
    Separator {
        /// Where it stands.
        span: Span,
    },
}

/// The placeholder for an option's value.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(tag = "type"))]
#[non_exhaustive]
pub struct Hint {
    /// Where it stands.
    pub span: Span,
    /// The placeholder as it is written, such as `<file>` or `WHEN`.
    pub text: String,
    /// Whether the value may be left out, as in `--color[=WHEN]`.
    pub optional: bool,
}

impl Spec {
    /// Every pattern of the spec in source order, each before its children.
    pub fn patterns(&self) -> impl Iterator<Item = &Pattern> {
        self.usages.iter().flat_map(|usage| &usage.pattern).flat_map(Pattern::descendants)
    }
}

impl Pattern {
    /// Where it stands.
    pub fn span(&self) -> Span {
        match self {
            Self::Sequence { span, .. }
            | Self::Choice { span, .. }
            | Self::Group { span, .. }
            | Self::Optional { span, .. }
            | Self::Repeat { span, .. }
            | Self::Option { span, .. }
            | Self::Folded { span, .. }
            | Self::AnyOptions { span }
            | Self::Operand { span, .. }
            | Self::Literal { span, .. }
            | Self::Separator { span } => *span,
        }
    }

    /// The patterns directly inside this one.
    pub fn children(&self) -> &[Self] {
        match self {
            Self::Sequence { items, .. } | Self::Choice { alternatives: items, .. } => items,
            Self::Group { inner, .. }
            | Self::Optional { inner, .. }
            | Self::Repeat { inner, .. } => slice::from_ref(inner),
            _ => &[],
        }
    }

    pub(crate) fn children_mut(&mut self) -> &mut [Self] {
        match self {
            Self::Sequence { items, .. } | Self::Choice { alternatives: items, .. } => items,
            Self::Group { inner, .. }
            | Self::Optional { inner, .. }
            | Self::Repeat { inner, .. } => slice::from_mut(inner),
            _ => &mut [],
        }
    }

    /// This pattern and all inside it, in source order.
    pub(crate) fn descendants(&self) -> impl Iterator<Item = &Self> {
        let mut pending = vec![self];
        iter::from_fn(move || {
            let next = pending.pop()?;
            pending.extend(next.children().iter().rev());
            Some(next)
        })
    }

    pub(crate) fn is_option(&self) -> bool {
        matches!(self, Self::Option { .. } | Self::Folded { .. } | Self::AnyOptions { .. })
    }

    /// Whether the leftmost leaf is an option.
    pub(crate) fn starts_with_option(&self) -> bool {
        iter::successors(Some(self), |pattern| pattern.children().first()).any(Self::is_option)
    }
}

#[cfg(feature = "serde")]
fn serialize_deep<S: serde::Serializer>(
    children: &impl serde::Serialize,
    serializer: S,
) -> Result<S::Ok, S::Error> {
    chainl::grow_stack(|| children.serialize(serializer))
}
