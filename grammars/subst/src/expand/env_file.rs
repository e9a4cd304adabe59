//! The values of a dotenv file.

use std::collections::{BTreeMap, HashMap};

use bstr::BString;
use chainl::{Diagnostic, Parsed};

use super::faults::OnError;
use super::word::Context;
use super::{ExpandOptions, Expander, Job, Value, Variables};
use crate::dotenv::EnvFile;
use crate::embed::Syntax;

impl EnvFile<'_> {
    /// The value of each key. A reference reads an earlier key, or else one of the `inherited`
    /// variables, and is a warning if it finds neither. After an error there is no result.
    pub fn values(&self, inherited: &(impl Variables + ?Sized)) -> Parsed<Values> {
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
    /// assert_eq!(values.into_result()?.text("URL").unwrap(), b"http://db/");
    /// # Ok::<(), chainl_subst::Diagnostic>(())
    /// ```
    pub fn values_with(
        &self,
        inherited: &(impl Variables + ?Sized),
        overrides: &(impl Variables + ?Sized),
        options: &ExpandOptions<'_>,
    ) -> Parsed<Values> {
        self.evaluate(&inherited, &overrides, options)
    }

    fn evaluate(
        &self,
        inherited: &dyn Variables,
        overrides: &dyn Variables,
        options: &ExpandOptions<'_>,
    ) -> Parsed<Values> {
        let settings = || self.entries().iter().filter_map(|entry| Some((entry, entry.value?)));
        let keys = settings().rev().map(|(entry, _)| (entry.key, entry.key_span)).collect();
        let job = Job { keys: Some(&keys), ..Job::new(self.source(), Syntax::Plain) };
        let variables = (overrides, inherited);
        let (mut expander, mut size) = (Expander::new(job, &variables, options, OnError::GoOn), 0);
        let mut values = Values::default();
        let outcome = settings().try_for_each(|(entry, word)| {
            let mut text = Vec::new();
            match overrides.get(entry.key) {
                Some(value) => text.extend(value.as_scalar().unwrap_or_default()),
                None => expander.at(entry.span, |this| {
                    this.going_on(|this| this.parts(word.parts(), Context::TEMPLATE, &mut text))?;
                    size += text.len();
                    this.budget.admit(size)?;
                    this.scope.set(entry.key, text.clone().into());
                    Ok(())
                })?,
            }
            values.set(entry.key, text);
            Ok(())
        });
        expander.finish(outcome, |_, warnings| Values { warnings, ..values })
    }
}

/// The values of a dotenv file. They serve as [`Variables`].
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Values {
    all: Vec<(String, BString)>,
    /// Where each key is in `all`.
    places: BTreeMap<String, usize>,
    warnings: Vec<Diagnostic>,
}

impl Values {
    /// The value of `key`.
    pub fn text(&self, key: &str) -> Option<&[u8]> {
        self.places.get(key).map(|place| self.all[*place].1.as_slice())
    }

    /// Each key once, in the order of the file, with its last value.
    pub fn iter(&self) -> impl Iterator<Item = (&str, &[u8])> {
        self.all.iter().map(|(key, text)| (key.as_str(), text.as_slice()))
    }

    /// The same with U+FFFD for bytes that are not UTF-8, as [`Command::envs`](std::process::Command::envs)
    /// takes them.
    pub fn to_strings(&self) -> Vec<(String, String)> {
        self.all.iter().map(|(key, text)| (key.clone(), text.to_string())).collect()
    }

    /// What may have changed a value by surprise, such as the `$` of an unquoted password.
    pub fn warnings(&self) -> &[Diagnostic] {
        &self.warnings
    }

    fn set(&mut self, key: &str, text: Vec<u8>) {
        match self.places.entry(key.to_owned()).or_insert(self.all.len()) {
            place if *place < self.all.len() => self.all[*place].1 = text.into(),
            _ => self.all.push((key.to_owned(), text.into())),
        }
    }
}

impl Variables for Values {
    fn get(&self, name: &str) -> Option<Value> {
        self.text(name).map(Value::from)
    }

    fn names(&self) -> Vec<String> {
        self.places.keys().cloned().collect()
    }
}
