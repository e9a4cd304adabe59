//! The settings of an expansion.

use std::sync::Arc;
use std::{fmt, io};

use chainl::Limits;

type Handler<'h> = Arc<dyn Fn(&[u8]) -> io::Result<Vec<u8>> + Send + Sync + 'h>;

/// How to expand a template.
#[derive(Clone)]
pub struct ExpandOptions<'h> {
    pub(super) nounset: bool,
    pub(super) steps: usize,
    pub(super) output: usize,
    pub(super) limits: Limits,
    pub(super) commands: Option<Handler<'h>>,
}

impl Default for ExpandOptions<'_> {
    fn default() -> Self {
        Self {
            nounset: false,
            steps: 200_000_000,
            output: 256 << 20,
            limits: Limits::default(),
            commands: None,
        }
    }
}

impl<'h> ExpandOptions<'h> {
    /// Makes it an error to read an unset variable, as `set -u` does.
    #[must_use]
    pub fn with_nounset(self, nounset: bool) -> Self {
        Self { nounset, ..self }
    }

    /// Sets how much work an expansion may do. A step is about as much as matching one character
    /// or copying four bytes. The default is 200,000,000.
    #[must_use]
    pub fn with_step_budget(self, steps: usize) -> Self {
        Self { steps, ..self }
    }

    /// Sets the size of the longest result, and of any string on the way to it. The default is
    /// 256 MiB.
    #[must_use]
    pub fn with_output_budget(self, bytes: usize) -> Self {
        Self { output: bytes, ..self }
    }

    /// Sets the limits. That on nesting also bounds variables that name other variables.
    #[must_use]
    pub fn with_limits(self, limits: Limits) -> Self {
        Self { limits, ..self }
    }

    /// Gives the text of each command substitution to `handler`, which returns its output. As in a
    /// shell, NUL bytes and final newlines are dropped from that.
    ///
    /// Only commands that are written in the template reach the handler, never any in the value of
    /// a variable.
    ///
    /// ```
    /// use chainl_subst::{Environment, ExpandOptions};
    ///
    /// let options = ExpandOptions::default().with_commands(|command| match command {
    ///     b"whoami" => Ok(b"ada\n".to_vec()),
    ///     _ => Err(std::io::Error::other("not allowed")),
    /// });
    /// let template = chainl_subst::parse("I am $(whoami).").into_result()?;
    /// assert_eq!(template.expand_with(&Environment, &options)?.to_string(), "I am ada.");
    /// # Ok::<(), chainl_subst::Diagnostic>(())
    /// ```
    #[must_use]
    pub fn with_commands(
        self,
        handler: impl Fn(&[u8]) -> io::Result<Vec<u8>> + Send + Sync + 'h,
    ) -> Self {
        Self { commands: Some(Arc::new(handler)), ..self }
    }
}

impl fmt::Debug for ExpandOptions<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ExpandOptions")
            .field("nounset", &self.nounset)
            .field("steps", &self.steps)
            .field("output", &self.output)
            .field("limits", &self.limits)
            .finish_non_exhaustive()
    }
}
