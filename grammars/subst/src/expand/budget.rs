//! Counting work and output.

use chainl::Span;

use super::{ExpandOptions, Outcome};
use crate::error;

/// Making a heap object, in steps. The price bounds memory as well as time.
pub(super) const ALLOCATION: usize = 16;
const BYTES_A_STEP: usize = 4;

pub(super) struct Budget {
    steps: usize,
    spent: usize,
    output: usize,
    /// The part of the template that is being expanded, and that errors point at.
    pub(super) site: Span,
}

impl Budget {
    pub(super) fn new(options: &ExpandOptions<'_>) -> Self {
        Self { steps: options.steps, spent: 0, output: options.output, site: Span::default() }
    }

    #[inline]
    pub(super) fn spend(&mut self, steps: usize) -> Outcome<()> {
        self.spent = self.spent.saturating_add(steps);
        if self.spent > self.steps {
            Err(error::out_of_steps(self.steps, self.site))
        } else {
            Ok(())
        }
    }

    /// Pays for one quick pass over `text`.
    #[inline]
    pub(super) fn scan(&mut self, text: &[u8]) -> Outcome<()> {
        self.spend(1 + text.len() / BYTES_A_STEP)
    }

    pub(super) fn copy(&mut self, text: &[u8]) -> Outcome<Vec<u8>> {
        self.spend(ALLOCATION + text.len() / BYTES_A_STEP)?;
        Ok(text.to_vec())
    }

    #[inline]
    pub(super) fn append(&mut self, out: &mut Vec<u8>, text: &[u8]) -> Outcome<()> {
        if out.len() + text.len() > self.output {
            return Err(error::too_much_output(self.output, self.site));
        }
        self.scan(text)?;
        out.extend_from_slice(text);
        Ok(())
    }
}
