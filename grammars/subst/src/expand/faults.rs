//! The diagnostics of an expansion, and going on after an error.

use std::collections::BTreeMap;

use chainl::{Diagnostic, Diagnostics, Limits, Parsed};

use super::budget::ALLOCATION;
use super::{Expander, Outcome, Value};

/// What an error does. A limit always stops the work.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum OnError {
    Stop,
    GoOn,
}

pub(super) struct Faults {
    list: Diagnostics,
    on_error: OnError,
    /// How often empty text has stood in for a value, because of an error that is in the list.
    stand_ins: usize,
}

impl Faults {
    pub(super) fn new(limits: Limits, on_error: OnError) -> Self {
        Self { list: Diagnostics::new(limits), on_error, stand_ins: 0 }
    }

    pub(super) fn push(&mut self, diagnostic: Diagnostic) {
        self.list.push(diagnostic);
    }

    /// Reports an error after which the very same part can go on, if errors do not stop the work.
    pub(super) fn raise(&mut self, error: Diagnostic) -> Outcome<()> {
        if self.on_error == OnError::Stop {
            return Err(error);
        }
        self.push(error);
        Ok(())
    }

    pub(super) fn note_stand_in(&mut self) {
        self.stand_ins += 1;
    }

    #[inline]
    pub(super) fn has_errors(&self) -> bool {
        self.list.has_errors()
    }

    /// Whether a further error would only be counted.
    pub(super) fn is_full(&self) -> bool {
        self.list.is_full() && self.has_errors()
    }
}

impl Expander<'_> {
    /// Runs `work`. If that fails, and errors do not stop the expansion, it goes on after it.
    #[inline]
    pub(super) fn going_on(&mut self, work: impl FnOnce(&mut Self) -> Outcome<()>) -> Outcome<()> {
        let stand_ins = self.faults.stand_ins;
        match work(self) {
            Err(error) if !error.is_limit() && self.faults.on_error == OnError::GoOn => {
                // A fault such as a division by zero may only follow from a stand-in.
                if self.faults.stand_ins == stand_ins {
                    self.faults.push(error);
                }
                self.budget.spend(4 * ALLOCATION)
            }
            outcome => outcome,
        }
    }

    /// All the diagnostics. Unless one is an error, `result` gets the assignments and the warnings.
    pub(super) fn finish<T>(
        self,
        outcome: Outcome<()>,
        result: impl FnOnce(BTreeMap<String, Value>, Vec<Diagnostic>) -> T,
    ) -> Parsed<T> {
        let mut list = self.faults.list;
        list.extend(outcome.err());
        let result = (!list.has_errors())
            .then(|| result(self.scope.into_assignments(), list.clone().into_vec()));
        Parsed::new(result, list)
    }
}
