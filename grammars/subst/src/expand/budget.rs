//! Counting work and output.

use chainl::Span;

use super::{ExpandOptions, Outcome};
use crate::error;

/// Making a heap object, in steps. The price bounds memory as well as time.
pub(super) const ALLOCATION: usize = 16;
const BYTES_A_STEP: usize = 4;
const DEFAULT_STEPS: usize = 200_000_000;
/// The default grows with the source, so that no template is refused for its length alone.
const STEPS_A_SOURCE_BYTE: usize = 16;

pub(super) struct Budget {
    steps: usize,
    spent: usize,
    output: usize,
    /// The part of the template that is being expanded, and that errors point at.
    pub(super) site: Span,
}

impl Budget {
    pub(super) fn new(options: &ExpandOptions<'_>, source_size: usize) -> Self {
        let default = source_size.saturating_mul(STEPS_A_SOURCE_BYTE).saturating_add(DEFAULT_STEPS);
        Self {
            steps: options.steps.unwrap_or(default),
            spent: 0,
            output: options.output,
            site: Span::default(),
        }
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

    /// Checks the size of a result.
    #[inline]
    pub(super) fn admit(&self, bytes: usize) -> Outcome<()> {
        if bytes > self.output {
            Err(error::too_much_output(self.output, self.site))
        } else {
            Ok(())
        }
    }

    /// Pays for `text`, which the part at `site` adds to a result of `size` bytes.
    #[inline(always)]
    pub(super) fn pass(&mut self, text: &[u8], size: usize, site: Span) -> Outcome<()> {
        self.site = site;
        self.admit(size + text.len())?;
        self.scan(text)
    }

    #[inline]
    pub(super) fn append(&mut self, out: &mut Vec<u8>, text: &[u8]) -> Outcome<()> {
        self.admit(out.len() + text.len())?;
        self.scan(text)?;
        out.extend_from_slice(text);
        Ok(())
    }
}
