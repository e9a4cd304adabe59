//! Settings for parsing, compiling and matching.

use chainl::Limits;

use crate::ast::Hint;

/// The notation of a spec.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(rename_all = "lowercase"))]
#[non_exhaustive]
pub enum Dialect {
    /// That of mow.cli: `[-o=<file>] SRC... DST`. `|` binds tighter than a sequence.
    #[default]
    Mow,
    /// That of man pages: `cp [-o file] source ... target`. A sequence binds tighter than `|`, and
    /// each line is an alternative.
    Synopsis,
    /// A whole help text in the language of docopt, with its `Usage:` and `Options:` sections.
    /// [`Matches::docopt`](crate::Matches::docopt) gives the dictionary.
    Docopt,
}

/// Whether an option takes a value.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Arity {
    #[default]
    Flag,
    Optional,
    Required,
}

impl Arity {
    /// That of an option which is shown with `value`.
    pub(crate) fn of(value: Option<&Hint>) -> Self {
        match value {
            Some(hint) if hint.optional => Self::Optional,
            Some(_) => Self::Required,
            None => Self::Flag,
        }
    }
}

/// What a caller knows about an option beyond the spec.
///
/// Its names are aliases of each other. If the spec uses none of them, the option is a member of
/// `[OPTIONS]`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Declaration {
    pub(crate) names: Vec<String>,
    pub(crate) arity: Arity,
}

impl Declaration {
    /// An option with these names, such as `["-f", "--force"]`. It takes a value only if the spec
    /// shows one.
    pub fn new(names: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self { names: names.into_iter().map(Into::into).collect(), arity: Arity::Flag }
    }

    /// Says that the option needs a value.
    #[must_use]
    pub fn with_value(self) -> Self {
        Self { arity: Arity::Required, ..self }
    }

    /// Says that the option may have an attached value, as in `--color=never`.
    #[must_use]
    pub fn with_optional_value(self) -> Self {
        Self { arity: Arity::Optional, ..self }
    }
}

/// Settings for parsing a spec, compiling it and matching calls.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Options {
    pub(crate) dialect: Dialect,
    pub(crate) limits: Limits,
    pub(crate) steps: usize,
    pub(crate) guesses: bool,
    pub(crate) interspersed: bool,
    pub(crate) options_first: bool,
    pub(crate) declarations: Vec<Declaration>,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            dialect: Dialect::default(),
            limits: Limits::default(),
            steps: 20_000_000,
            guesses: true,
            interspersed: false,
            options_first: false,
            declarations: Vec::new(),
        }
    }
}

impl Options {
    /// Sets the notation.
    #[must_use]
    pub fn with_dialect(self, dialect: Dialect) -> Self {
        Self { dialect, ..self }
    }

    /// Sets the limits on nesting, input size and diagnostics.
    #[must_use]
    pub fn with_limits(self, limits: Limits) -> Self {
        Self { limits, ..self }
    }

    /// Sets how many steps compiling a spec, or matching one call, may take before it ends with
    /// `limit::match-steps`. The default is 20,000,000, and the most is `u32::MAX`.
    #[must_use]
    pub fn with_step_budget(self, steps: usize) -> Self {
        Self { steps: steps.min(u32::MAX as usize), ..self }
    }

    /// Says whether a synopsis is read as a person reads a man page, which is the default. Without
    /// guesses it holds nothing but usage lines, and only the fixed rules apply. That reading does
    /// not change between releases, so it suits a stored text.
    #[must_use]
    pub fn with_guesses(self, guesses: bool) -> Self {
        Self { guesses, ..self }
    }

    /// Lets options stand anywhere among the operands, as in GNU programs. In the docopt dialect
    /// they always may.
    #[must_use]
    pub fn with_interspersed(self, interspersed: bool) -> Self {
        Self { interspersed, ..self }
    }

    /// Ends a call's options at its first operand, so that the rest can be handed to a subcommand.
    #[must_use]
    pub fn with_options_first(self, options_first: bool) -> Self {
        Self { options_first, ..self }
    }

    /// Declares aliases, or a member of `[OPTIONS]`.
    #[must_use]
    pub fn with_declaration(mut self, declaration: Declaration) -> Self {
        self.declarations.push(declaration);
        self
    }
}
