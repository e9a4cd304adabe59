//! What is said when a parameter that is read is not set.

use bstr::ByteSlice;
use chainl::Severity;
use rustc_hash::FxHashSet;

use super::referent::Referent;
use super::scope::ARGUMENTS;
use super::{Expander, Outcome};
use crate::error::{self, Similar};
use crate::parse::NAME;

/// No more names are compared for "did you mean" in one expansion, which keeps the work linear.
const MOST_COMPARISONS: usize = 1_000_000;

#[derive(Default)]
pub(super) struct Unset {
    reported: FxHashSet<String>,
    comparisons: usize,
}

impl Expander<'_> {
    /// `referent` is read without a test, and gives nothing.
    #[inline]
    pub(super) fn note_unset(&mut self, referent: &Referent<'_>) -> Outcome<()> {
        if (self.options.nounset || self.job.is_env_file()) && !referent.is_all() {
            return self.report_unset(referent);
        }
        if !referent.is_variable() {
            self.warn_of_dropped(referent, "nothing");
        }
        Ok(())
    }

    fn report_unset(&mut self, referent: &Referent<'_>) -> Outcome<()> {
        let name = referent.to_string();
        if self.options.nounset {
            self.faults.note_stand_in();
        }
        // A message cuts a long name short, so it cannot tell two of them apart.
        if !self.unset.reported.insert(format!("{} {name}", referent.name)) {
            return Ok(());
        }
        let (open, close) = self.job.syntax.brackets();
        let advice = match self.job.syntax {
            _ if self.job.is_env_file() => {
                "if the `$` is text, put the value in single quotes".into()
            }
            syntax if syntax.is_envsubst() => "set it, or name the variables to substitute".into(),
            _ => format!("set it, or give a default as in `{open}{name}:-default{close}`"),
        };
        let error = match self.job.keys.and_then(|keys| keys.get(&*referent.name)) {
            Some(key) if key.start > self.site().start => {
                error::set_later(&name, self.site(), *key)
            }
            _ => error::unset(&name, self.site(), self.similar(referent), &advice),
        };
        match self.options.nounset {
            true => self.faults.raise(error),
            false => {
                self.faults.push(error.with_severity(Severity::Warning));
                Ok(())
            }
        }
    }

    /// The variable that is set and nearest to the unset one.
    fn similar(&mut self, referent: &Referent<'_>) -> Option<Similar> {
        let typed = &*referent.name;
        let is_wanted = !self.faults.is_full() && self.unset.comparisons < MOST_COMPARISONS;
        if !is_wanted || !referent.is_variable() || self.scope.get(typed).is_some() {
            return None;
        }
        let names = self.scope.names("");
        self.unset.comparisons += names.len();
        let name = chainl::suggest(typed, names.into_iter().map(String::as_str))?.to_owned();
        let written = self.job.source.get(self.site().range()).filter(|_| !self.is_in_value);
        let mended = written.and_then(|text| with_name(text.to_str().ok()?, typed, &name));
        Some(Similar { name, mended })
    }

    /// `$?` or `$#` is read. They are 0 unless the caller says otherwise.
    pub(super) fn note_number(&mut self, referent: &Referent<'_>) {
        if !self.scope.is_given(&referent.name) {
            self.warn_of_dropped(referent, "0");
        }
    }

    #[cold]
    fn warn_of_dropped(&mut self, referent: &Referent<'_>, result: &str) {
        if self.job.is_words() || self.is_in_value {
            return;
        }
        let name = match referent.is_joined() && referent.name == ARGUMENTS {
            true => "*".to_owned(),
            false => referent.to_string(),
        };
        self.faults.push(error::dropped_parameter(&name, result, self.site()));
    }
}

/// The substitution `text` with `name`, if its first name is `typed`.
fn with_name(text: &str, typed: &str, name: &str) -> Option<String> {
    let (before, rest) = text.split_at(text.bytes().position(|byte| NAME.contains(byte))?);
    let (first, after) = rest.split_at(NAME.run(rest.as_bytes()));
    (first == typed).then(|| [before, name, after].concat())
}
