//! A list of diagnostics that cannot grow without bound.

use super::{Diagnostic, Severity};
use crate::error;
use crate::limits::Limits;
use crate::sort::sort_by_pair;

/// Collects diagnostics up to the limit, and counts the rest.
#[derive(Clone, Debug)]
pub struct Diagnostics {
    kept: Vec<Diagnostic>,
    limit: usize,
    counts: Counts,
}

#[derive(Clone, Copy, Debug, Default)]
struct Counts {
    kept_errors: u32,
    omitted: u32,
    omitted_errors: u32,
}

/// A state of the list to go back to.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Mark {
    kept: u32,
    counts: Counts,
}

impl Default for Diagnostics {
    fn default() -> Self {
        Self::new(Limits::default())
    }
}

impl Diagnostics {
    /// An empty list.
    #[inline]
    pub fn new(limits: Limits) -> Self {
        Self { kept: Vec::new(), limit: limits.diagnostics(), counts: Counts::default() }
    }

    #[inline]
    pub(crate) fn set_limit(&mut self, limits: Limits) {
        self.limit = limits.diagnostics();
    }

    /// Adds one. The first error is kept even when warnings have filled the list, and so is
    /// the first diagnostic that reports a limit.
    pub fn push(&mut self, diagnostic: Diagnostic) {
        let is_error = diagnostic.is_error();
        let is_summary = diagnostic.is_summary();
        let is_first_error = is_error && self.counts.kept_errors == 0;
        let is_first_limit = diagnostic.is_limit() && !self.kept.iter().any(Diagnostic::is_limit);
        if !is_summary && (self.kept.len() < self.limit || is_first_error || is_first_limit) {
            self.counts.kept_errors += u32::from(is_error);
            self.kept.push(diagnostic);
        } else {
            let count = u32::try_from(diagnostic.omitted().max(1)).unwrap_or(u32::MAX);
            self.counts.omitted = self.counts.omitted.saturating_add(count);
            self.counts.omitted_errors = self.counts.omitted_errors.saturating_add(is_error.into());
        }
    }

    /// Adds one, unless it is there already.
    pub(crate) fn push_once(&mut self, diagnostic: Diagnostic) {
        // Duplicates come from backtracking, so they are among the latest entries. Searching only
        // those keeps this fast when the list may be long.
        if !self.kept.iter().rev().take(64).any(|kept| *kept == diagnostic) {
            self.push(diagnostic);
        }
    }

    /// Counts one more error and returns true if the list would drop it, so that the caller need
    /// not build its message.
    pub(crate) fn count_if_full(&mut self) -> bool {
        let is_dropped = self.is_full() && self.counts.kept_errors > 0;
        if is_dropped {
            self.counts.omitted = self.counts.omitted.saturating_add(1);
            self.counts.omitted_errors = self.counts.omitted_errors.saturating_add(1);
        }
        is_dropped
    }

    /// Whether an error was added.
    #[inline]
    pub fn has_errors(&self) -> bool {
        self.counts.kept_errors > 0 || self.counts.omitted_errors > 0
    }

    /// How many were added, kept or not.
    pub(crate) fn count(&self) -> usize {
        self.kept.len() + self.counts.omitted as usize
    }

    pub(crate) fn error_count(&self) -> u32 {
        self.counts.kept_errors.saturating_add(self.counts.omitted_errors)
    }

    /// Whether further diagnostics would only be counted, so that polishing them is wasted.
    #[inline]
    pub fn is_full(&self) -> bool {
        self.kept.len() >= self.limit
    }

    /// The diagnostics in source order, followed by a count of those left out.
    #[inline]
    pub fn into_vec(mut self) -> Vec<Diagnostic> {
        if self.kept.len() > 1 || self.counts.omitted > 0 {
            self.arrange();
        }
        self.kept
    }

    fn arrange(&mut self) {
        let mut omitted = self.counts.omitted as usize;
        while self.kept.len() > self.limit
            && let Some(index) =
                self.kept.iter().rposition(|kept| !kept.is_error() && !kept.is_limit())
        {
            self.kept.remove(index);
            omitted += 1;
        }
        sort_by_pair(&mut self.kept, |it| it.span().map_or((0, 0), |span| (1, span.start)));
        if omitted > 0 {
            let severity = match self.counts.omitted_errors {
                0 => Severity::Warning,
                _ => Severity::Error,
            };
            let summary = error::too_many_diagnostics(omitted, self.limit);
            self.kept.push(summary.with_severity(severity));
        }
    }

    #[inline]
    pub(crate) fn mark(&self) -> Mark {
        Mark { kept: self.kept.len() as u32, counts: self.counts }
    }

    pub(crate) fn rewind(&mut self, mark: Mark) {
        self.kept.truncate(mark.kept as usize);
        self.counts = mark.counts;
    }

    /// Removes and returns what was added after `mark`.
    pub(crate) fn split_off(&mut self, mark: Mark) -> Vec<Diagnostic> {
        let later = self.kept.split_off(self.kept.len().min(mark.kept as usize));
        self.counts.kept_errors = mark.counts.kept_errors;
        self.counts.omitted_errors = mark.counts.omitted_errors;
        later
    }
}

impl Extend<Diagnostic> for Diagnostics {
    fn extend<I: IntoIterator<Item = Diagnostic>>(&mut self, diagnostics: I) {
        diagnostics.into_iter().for_each(|diagnostic| self.push(diagnostic));
    }
}
