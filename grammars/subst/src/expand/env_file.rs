//! The values of a dotenv file.

use std::collections::{BTreeMap, HashMap};

use chainl::Parsed;

use super::faults::OnError;
use super::word::Context;
use super::{ExpandOptions, Expander, Job, Value, Variables};
use crate::dotenv::EnvFile;
use crate::embed::Syntax;

impl EnvFile<'_> {
    /// The value of each key. A reference reads an earlier key, or else one of the `inherited`
    /// variables, and is a warning if it finds neither. After an error there is no result.
    pub fn values(&self, inherited: &(impl Variables + ?Sized)) -> Parsed<BTreeMap<String, Value>> {
        self.values_with(inherited, &HashMap::<&str, &str>::new(), &ExpandOptions::default())
    }

    /// Like [`values`](Self::values), with options. A variable of `overrides` goes before the file's
    /// own key, in references and in the result. Pass the [`Environment`](crate::Environment) there
    /// for a file that only gives defaults.
    ///
    /// ```
    /// use std::collections::HashMap;
    ///
    /// use chainl_subst::{Environment, ExpandOptions, dotenv};
    ///
    /// let file = dotenv::parse("HOST=localhost\nURL=http://$HOST/").into_result()?;
    /// let overrides = HashMap::from([("HOST", "db")]);
    /// let values = file.values_with(&Environment, &overrides, &ExpandOptions::default());
    /// assert_eq!(values.into_result()?["URL"], "http://db/".into());
    /// # Ok::<(), chainl_subst::Diagnostic>(())
    /// ```
    pub fn values_with(
        &self,
        inherited: &(impl Variables + ?Sized),
        overrides: &(impl Variables + ?Sized),
        options: &ExpandOptions<'_>,
    ) -> Parsed<BTreeMap<String, Value>> {
        self.evaluate(&inherited, &overrides, options)
    }

    fn evaluate(
        &self,
        inherited: &dyn Variables,
        overrides: &dyn Variables,
        options: &ExpandOptions<'_>,
    ) -> Parsed<BTreeMap<String, Value>> {
        let job = Job { is_env_file: true, ..Job::new(self.source(), Syntax::Plain) };
        let variables = (overrides, inherited);
        let (mut expander, mut size) = (Expander::new(job, &variables, options, OnError::GoOn), 0);
        let outcome = self.entries().iter().try_for_each(|entry| {
            let Some(word) = &entry.value else { return Ok(()) };
            let mut text = Vec::new();
            let value = match overrides.get(entry.key) {
                Some(value) => value,
                None => expander.at(entry.span, |this| {
                    this.going_on(|this| this.parts(word.parts(), Context::TEMPLATE, &mut text))?;
                    size += text.len();
                    this.budget.admit(size).map(|()| text.into())
                })?,
            };
            expander.scope.set(entry.key, value);
            Ok(())
        });
        expander.finish(outcome, |values, _| values)
    }
}
