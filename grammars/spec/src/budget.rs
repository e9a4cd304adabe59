//! The bound on the work of compiling and matching.

/// The steps that are left.
#[derive(Debug)]
pub(crate) struct Budget(pub(crate) usize);

/// No step is left.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Exhausted;

impl Budget {
    #[inline]
    pub(crate) fn spend(&mut self, steps: usize) -> Result<(), Exhausted> {
        self.0 = self.0.checked_sub(steps).ok_or(Exhausted)?;
        Ok(())
    }
}
