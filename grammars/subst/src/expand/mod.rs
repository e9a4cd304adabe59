//! Filling in templates, words and dotenv files, with the results of bash 5.2.

mod arithmetic;
mod braces;
mod budget;
mod characters;
mod edit;
mod env_file;
mod faults;
mod fields;
mod fill;
mod kept;
mod lists;
mod options;
mod parameter;
mod pattern;
mod prompt;
mod referent;
mod scope;
mod slice;
mod split;
mod template;
mod tilde;
mod transform;
mod unset;
mod variables;
mod word;

use chainl::{Diagnostic, Limits, Span};
use rustc_hash::FxHashMap;

use self::budget::{ALLOCATION, Budget};
pub use self::env_file::Values;
use self::faults::{Faults, OnError};
pub use self::fields::Fields;
pub use self::fill::fill;
pub use self::options::ExpandOptions;
use self::scope::Scope;
use self::split::Pieces;
pub use self::template::Expansion;
use self::unset::Unset;
pub use self::variables::{Environment, Value, Variables};
use crate::embed::Syntax;
use crate::options::Selection;
use crate::{Options, Template};

type Outcome<T> = Result<T, Diagnostic>;

/// What is being expanded, and how it was read.
#[derive(Clone, Copy)]
struct Job<'e> {
    source: &'e [u8],
    syntax: Syntax,
    only: Option<&'e Selection>,
    /// In a dotenv file, where each key is first set.
    keys: Option<&'e FxHashMap<&'e str, Span>>,
}

impl<'e> Job<'e> {
    fn new(source: &'e [u8], syntax: Syntax) -> Self {
        Self { source, syntax, only: None, keys: None }
    }

    fn template(source: &'e [u8], options: &'e Options) -> Self {
        Self { only: options.only.as_ref(), ..Self::new(source, options.syntax()) }
    }

    fn is_env_file(self) -> bool {
        self.keys.is_some()
    }

    fn is_words(self) -> bool {
        self.syntax == Syntax::Words
    }
}

/// The state of one expansion. Each file of this module adds its methods.
struct Expander<'e> {
    job: Job<'e>,
    options: &'e ExpandOptions<'e>,
    scope: Scope<'e>,
    budget: Budget,
    limits: Limits,
    faults: Faults,
    unset: Unset,
    /// How the text of the word at hand is to be split.
    pieces: Pieces,
    /// Whether the tree at hand was parsed from computed text, so that its spans are not the
    /// template's and its commands are not the author's.
    is_in_value: bool,
    /// The variables whose values are being read as arithmetic, outermost first.
    evaluating: Vec<String>,
}

impl<'e> Expander<'e> {
    fn new(
        job: Job<'e>,
        variables: &'e dyn Variables,
        options: &'e ExpandOptions<'e>,
        on_error: OnError,
    ) -> Self {
        Self {
            job,
            options,
            scope: Scope::new(variables),
            budget: Budget::new(options, job.source.len()),
            limits: options.limits,
            faults: Faults::new(options.limits, on_error),
            unset: Unset::default(),
            pieces: Pieces::default(),
            is_in_value: false,
            evaluating: Vec::new(),
        }
    }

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
        let options = Options::default().with_limits(self.limits);
        match crate::parse_with(text, &options).into_result() {
            Err(fault) if fault.is_limit() => Err(fault.map_spans(|_| self.site())),
            parsed => Ok(parsed.ok()),
        }
    }
}
