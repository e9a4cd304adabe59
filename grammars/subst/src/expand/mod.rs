//! Filling in a template, with the results of bash 5.2.

mod arithmetic;
mod budget;
mod characters;
mod edit;
mod options;
mod parameter;
mod pattern;
mod prompt;
mod referent;
mod scope;
mod slice;
mod transform;
mod variables;
mod word;

use std::collections::BTreeMap;
use std::fmt;

use bstr::BStr;
use chainl::{Diagnostic, Diagnostics, Limits, Span};

use self::budget::{ALLOCATION, Budget};
pub use self::options::ExpandOptions;
use self::scope::Scope;
pub use self::variables::{Environment, Value, Variables};
use self::word::Context;
use crate::Template;

type Outcome<T> = Result<T, Diagnostic>;

impl Template<'_> {
    /// Fills in the template. It runs no command and changes no variable.
    ///
    /// ```
    /// use std::collections::HashMap;
    ///
    /// let template = chainl_subst::parse("${file%.*}.o: $((jobs * 2))").into_result()?;
    /// let variables = HashMap::from([("file", "main.c"), ("jobs", "4")]);
    /// assert_eq!(template.expand(&variables)?.to_string(), "main.o: 8");
    /// # Ok::<(), chainl_subst::Diagnostic>(())
    /// ```
    ///
    /// # Errors
    /// The first thing that would stop bash, a command substitution, or a budget that runs out.
    pub fn expand(&self, variables: &(impl Variables + ?Sized)) -> Result<Expansion, Diagnostic> {
        self.expand_with(variables, &ExpandOptions::default())
    }

    /// Fills in the template, with options.
    ///
    /// ```
    /// use std::collections::HashMap;
    ///
    /// use chainl_subst::ExpandOptions;
    ///
    /// let template = chainl_subst::parse("Hello, $nmae").into_result()?;
    /// let options = ExpandOptions::default().with_nounset(true);
    /// let error = template.expand_with(&HashMap::from([("name", "Ada")]), &options).unwrap_err();
    /// assert_eq!(error.message(), "`nmae` is not set");
    /// # Ok::<(), chainl_subst::Diagnostic>(())
    /// ```
    ///
    /// # Errors
    /// As for [`expand`](Self::expand).
    pub fn expand_with(
        &self,
        variables: &(impl Variables + ?Sized),
        options: &ExpandOptions<'_>,
    ) -> Result<Expansion, Diagnostic> {
        let mut expander = Expander {
            options,
            scope: Scope::new(&variables),
            budget: Budget::new(options),
            limits: options.limits,
            warnings: Diagnostics::new(options.limits),
            is_in_value: false,
            evaluating: Vec::new(),
        };
        let mut text = Vec::new();
        expander.parts(self.word().parts(), Context::TEMPLATE, &mut text)?;
        let assignments = expander.scope.into_assignments();
        Ok(Expansion { text, assignments, warnings: expander.warnings.into_vec() })
    }
}

/// A template that has been filled in. `Display` shows its text, with U+FFFD for bytes that are
/// not UTF-8.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Expansion {
    text: Vec<u8>,
    assignments: BTreeMap<String, Value>,
    warnings: Vec<Diagnostic>,
}

impl Expansion {
    /// The text.
    pub fn as_bytes(&self) -> &[u8] {
        &self.text
    }

    /// The text, without a copy.
    pub fn into_bytes(self) -> Vec<u8> {
        self.text
    }

    /// The last values of the variables that `${name:=word}` or arithmetic assigned to.
    pub fn assignments(&self) -> &BTreeMap<String, Value> {
        &self.assignments
    }

    /// What bash would complain of and then go on from.
    pub fn warnings(&self) -> &[Diagnostic] {
        &self.warnings
    }
}

impl fmt::Display for Expansion {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        BStr::new(&self.text).fmt(f)
    }
}

/// The state of one expansion. Each file of this module adds its methods.
struct Expander<'e> {
    options: &'e ExpandOptions<'e>,
    scope: Scope<'e>,
    budget: Budget,
    limits: Limits,
    warnings: Diagnostics,
    /// Whether the tree at hand was parsed from computed text, so that its spans are not the
    /// template's and its commands are not the author's.
    is_in_value: bool,
    /// The variables whose values are being read as arithmetic, outermost first.
    evaluating: Vec<String>,
}

impl Expander<'_> {
    /// Runs `work`, whose errors point at `span`.
    #[inline]
    fn at<T>(&mut self, span: Span, work: impl FnOnce(&mut Self) -> Outcome<T>) -> Outcome<T> {
        let outer = self.budget.site;
        if !self.is_in_value {
            self.budget.site = span;
        }
        let outcome = work(self);
        self.budget.site = outer;
        outcome
    }

    fn site(&self) -> Span {
        self.budget.site
    }

    /// Runs `work`, which parses and evaluates the computed `text`, one level down.
    fn in_value<T>(
        &mut self,
        text: &[u8],
        work: impl FnOnce(&mut Self) -> Outcome<T>,
    ) -> Outcome<T> {
        self.budget.spend((text.len() + 8).saturating_mul(2 * ALLOCATION))?;
        let outer = (self.limits, self.is_in_value);
        (self.limits, self.is_in_value) = (self.limits.descend(self.site())?, true);
        let outcome = chainl::grow_stack(|| work(self));
        (self.limits, self.is_in_value) = outer;
        outcome
    }

    /// Parses computed text as a template. A limit is an error, and any other fault gives `None`.
    fn parse(&self, text: Vec<u8>) -> Outcome<Option<Template<'static>>> {
        let options = crate::Options::default().with_limits(self.limits);
        match crate::parse_with(text, &options).into_result() {
            Err(fault) if fault.is_limit() => Err(fault.map_spans(|_| self.site())),
            parsed => Ok(parsed.ok()),
        }
    }
}
