//! Matching a call against a compiled spec.

mod bag;
mod call;
mod diagnose;
mod docopt;
mod matches;
mod search;
mod value;

use chainl::{Argument, Diagnostic, Limits};

pub use docopt::DocoptValue;
pub use matches::{Matches, Occurrence};
pub use value::Value;

use crate::ast::{Pattern, Spec};
use crate::automaton::Automaton;
use crate::budget::{Budget, Exhausted};
use crate::error;
use crate::options::{Dialect, Options};
use call::{Call, Reading};
use docopt::Keys;
use search::{Outcome, Rules, Separator};

/// A compiled spec: a parser for a program's arguments.
///
/// A call matches when some sentence of the spec equals it, up to the order of the options within
/// each run of options.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Matcher {
    automaton: Automaton,
    reading: Reading,
    rules: Rules,
    /// The keys of the dictionary, in the docopt dialect.
    keys: Option<Keys>,
    limits: Limits,
    steps: usize,
}

impl Matcher {
    /// Compiles a tree.
    ///
    /// ```
    /// use chainl_spec::{Matcher, Options};
    ///
    /// let spec = chainl_spec::parse("[-e]...").into_result()?;
    /// let matcher = Matcher::new(&spec, &Options::default())?;
    /// assert!(matcher.to_dot().contains(r#"0 -> 0 [label="-e"]"#));
    /// # Ok::<(), chainl_spec::Diagnostic>(())
    /// ```
    ///
    /// # Errors
    /// `spec::invalid-declaration`, or `limit::match-steps` if the automaton is too large.
    pub fn new(spec: &Spec, options: &Options) -> Result<Self, Diagnostic> {
        let has_separator = spec.patterns().any(|part| matches!(part, Pattern::Separator { .. }));
        let separator = match spec.dialect {
            Dialect::Synopsis | Dialect::Docopt => Separator::Written,
            Dialect::Mow if has_separator && !options.interspersed => Separator::EndsOptions,
            Dialect::Mow => Separator::Free,
        };
        let (automaton, is_docopt) =
            (Automaton::new(spec, options)?, spec.dialect == Dialect::Docopt);
        let prefers_equals = spec.dialect == Dialect::Synopsis && options.guesses;
        let interspersed = options.interspersed || is_docopt;
        Ok(Self {
            keys: is_docopt.then(|| Keys::new(spec, &automaton.names)),
            automaton,
            reading: Reading { dialect: spec.dialect, options_first: options.options_first },
            rules: Rules { interspersed, lenient: false, separator, prefers_equals },
            limits: options.limits,
            steps: options.steps,
        })
    }

    /// Matches the arguments of a call, without the program's name.
    ///
    /// An unknown argument fits any operand, literal or value, and one that may split fits any
    /// number of operands. Neither is read as an option, unless its known start names one, as in
    /// `--level=$n`.
    ///
    /// ```
    /// let matcher = chainl_spec::compile("SRC... DST").into_result()?;
    /// let line = chainl_spec::CommandLine::new(["a"]);
    /// let refusal = matcher.matches(line.arguments()).unwrap_err();
    /// assert_eq!(refusal.message(), "missing operand `DST`");
    /// # Ok::<(), chainl_spec::Diagnostic>(())
    /// ```
    ///
    /// # Errors
    /// Why the call is refused, with labels on its arguments, or `limit::match-steps`.
    pub fn matches<'a>(&'a self, arguments: &'a [Argument<'a>]) -> Result<Matches<'a>, Diagnostic> {
        self.limits.admit(arguments.iter().map(|argument| argument.text().len() + 1).sum())?;
        self.bind(&Call::read(&self.automaton.names, self.reading, arguments))
    }

    /// Names operands that were told apart from the options elsewhere. It is [`matches`] for a
    /// call with no options, in which a leading dash means nothing.
    ///
    /// ```
    /// let matcher = chainl_spec::compile("[OPTIONS] SRC... DST").into_result()?;
    /// let line = chainl_spec::CommandLine::new(["-a", "b", "c"]);
    /// let call = matcher.match_operands(line.arguments())?;
    /// let names: Vec<&str> = call.operands().iter().map(|operand| operand.name()).collect();
    /// assert_eq!(names, ["SRC", "SRC", "DST"]);
    /// # Ok::<(), chainl_spec::Diagnostic>(())
    /// ```
    ///
    /// # Errors
    /// Those of [`matches`].
    ///
    /// [`matches`]: Self::matches
    pub fn match_operands<'a>(
        &'a self,
        operands: &'a [Argument<'a>],
    ) -> Result<Matches<'a>, Diagnostic> {
        self.bind(&Call::of_operands(operands))
    }

    /// The automaton in the language of Graphviz.
    pub fn to_dot(&self) -> String {
        self.automaton.to_dot()
    }

    fn bind<'a>(&'a self, call: &Call<'a>) -> Result<Matches<'a>, Diagnostic> {
        if let Some(fault) = &call.fault
            && self.rules.separator != Separator::EndsOptions
        {
            return Err(fault.clone());
        }
        match search::run(&self.automaton, call, &call.options, self.rules, &mut Budget(self.steps))
        {
            Ok(Outcome::Found(path)) => {
                Ok(Matches::new(&self.automaton.names, self.keys.as_ref(), call, &path))
            }
            Ok(Outcome::Stuck { .. }) => {
                Err(diagnose::refusal(&self.automaton, call, self.rules, Budget(self.steps)))
            }
            Err(Exhausted) => Err(error::out_of_steps("matching the call", self.steps)),
        }
    }
}
