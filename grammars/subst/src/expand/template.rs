//! Filling in a template that has been parsed.

use std::collections::BTreeMap;
use std::fmt;

use bstr::BStr;
use chainl::{Diagnostic, Parsed};

use super::faults::OnError;
use super::word::Context;
use super::{ExpandOptions, Expander, Job, Outcome, Value, Variables};
use crate::Template;
use crate::ast::Part;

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
        self.expansion(&variables, options, OnError::Stop).into_result()
    }

    /// Like [`expand_with`](Self::expand_with), but goes on after an error to find the others. Each
    /// unset variable is reported once, where it is first read. After an error there is no result,
    /// and no command reaches the handler.
    ///
    /// ```
    /// use std::collections::HashMap;
    ///
    /// use chainl_subst::ExpandOptions;
    ///
    /// let template = chainl_subst::parse("${hots}:$port").into_result()?;
    /// let options = ExpandOptions::default().with_nounset(true);
    /// let checked = template.expand_checked(&HashMap::from([("host", "db")]), &options);
    /// let [host, port] = checked.diagnostics() else { panic!() };
    /// assert_eq!((host.suggestion(), port.message()), (Some("${host}"), "`port` is not set"));
    /// # Ok::<(), chainl_subst::Diagnostic>(())
    /// ```
    pub fn expand_checked(
        &self,
        variables: &(impl Variables + ?Sized),
        options: &ExpandOptions<'_>,
    ) -> Parsed<Expansion> {
        self.expansion(&variables, options, OnError::GoOn)
    }

    fn expansion(
        &self,
        variables: &dyn Variables,
        options: &ExpandOptions<'_>,
        on_error: OnError,
    ) -> Parsed<Expansion> {
        let job = Job::template(self.source(), &self.options);
        let (mut expander, mut text) =
            (Expander::new(job, variables, options, on_error), Vec::new());
        let outcome =
            self.word().parts().iter().try_for_each(|part| expander.piece(part, &mut text));
        expander.finish(outcome, |assignments, warnings| Expansion { text, assignments, warnings })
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

    /// What bash would complain of and then go on from, and text that is dropped by surprise.
    pub fn warnings(&self) -> &[Diagnostic] {
        &self.warnings
    }
}

impl fmt::Display for Expansion {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        BStr::new(&self.text).fmt(f)
    }
}

impl Expander<'_> {
    /// A part that stands in the template itself, and in no other part.
    #[inline]
    pub(super) fn piece(&mut self, part: &Part<'_>, out: &mut Vec<u8>) -> Outcome<()> {
        self.going_on(|this| this.parts(std::slice::from_ref(part), Context::TEMPLATE, out))
    }
}
