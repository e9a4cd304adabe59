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
    /// The rules of a synopsis, in source order.
    pub rules: Vec<Rule>,
    /// The options that an `Options:` section describes.
    pub descriptions: Vec<Description>,
}

/// `SELECTOR := [ dev NAME ]`: a pattern that usages and other rules refer to.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(tag = "type"))]
#[non_exhaustive]
pub struct Rule {
    /// Where it stands.
    pub span: Span,
    /// The name, without angle brackets.
    pub name: String,
    /// What the name stands for.
    pub pattern: Pattern,
}

/// `-o, --output=FILE  Where to write [default: a.out]`
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(tag = "type"))]
#[non_exhaustive]
pub struct Description {
    /// Where it stands.
    pub span: Span,
    /// The option's names, with their dashes. There is at least one.
    pub names: Vec<String>,
    /// The value that it takes.
    pub value: Option<Hint>,
    /// What is said of it, on one line. It may be empty.
    pub text: String,
    /// What the text gives as `[default: ...]`, if the option takes a value.
    pub default: Option<String>,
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
        /// The shortest form of a name that may be cut short: the `-V` of `-V[ersion]`.
        abbreviation: Option<String>,
    },
    /// `-abc`: one or more of these options, in any order.
    #[non_exhaustive]
    Folded {
        /// Where it stands.
        span: Span,
        /// The letters, without the dash.
        letters: String,
    },
    /// `OPTIONS`: the options that are declared or described, and that no pattern names. In the
    /// docopt dialect a call may give each once, and otherwise any number of times.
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
    /// The name of a rule.
    #[non_exhaustive]
    Reference {
        /// Where it stands.
        span: Span,
        /// The name, without angle brackets.
        name: String,
        /// The rule's index in [`Spec::rules`].
        rule: usize,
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
    /// Every pattern of the usages in source order, each before its children, and then those of
    /// the rules.
    pub fn patterns(&self) -> impl Iterator<Item = &Pattern> {
        let of_usages = self.usages.iter().flat_map(|usage| &usage.pattern);
        of_usages.chain(self.rules.iter().map(|rule| &rule.pattern)).flat_map(Pattern::descendants)
    }

    /// Whether it has an `[OPTIONS]`.
    pub(crate) fn takes_any_options(&self) -> bool {
        self.patterns().any(|pattern| matches!(pattern, Pattern::AnyOptions { .. }))
    }

    pub(crate) fn empty(span: Span, dialect: Dialect) -> Self {
        Self { span, dialect, usages: Vec::new(), rules: Vec::new(), descriptions: Vec::new() }
    }
}

impl Pattern {
    /// An option that has this one name.
    pub(crate) fn option(span: Span, name: String, value: Option<Hint>) -> Self {
        Self::Option { span, name, value, negatable: false, abbreviation: None }
    }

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
            | Self::Reference { span, .. }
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
        self.first_leaf().is_option()
    }

    pub(crate) fn first_leaf(&self) -> &Self {
        iter::successors(Some(self), |pattern| pattern.children().first()).last().unwrap_or(self)
    }
}

#[cfg(feature = "serde")]
fn serialize_deep<S: serde::Serializer>(
    children: &impl serde::Serialize,
    serializer: S,
) -> Result<S::Ok, S::Error> {
    chainl::grow_stack(|| children.serialize(serializer))
}
