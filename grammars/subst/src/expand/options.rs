//! The settings of an expansion.

use std::sync::Arc;
use std::{fmt, io};

use chainl::Limits;

type Handler<'h, T> = Arc<dyn Fn(&[u8]) -> T + Send + Sync + 'h>;

/// How to expand a template, words or a dotenv file.
#[derive(Clone)]
pub struct ExpandOptions<'h> {
    pub(super) nounset: bool,
    pub(super) keep_unset: bool,
    pub(super) steps: Option<usize>,
    pub(super) output: usize,
    pub(super) limits: Limits,
    pub(super) commands: Option<Handler<'h, io::Result<Vec<u8>>>>,
    pub(super) globs: Option<Handler<'h, io::Result<Vec<Vec<u8>>>>>,
    pub(super) homes: Option<Handler<'h, Option<Vec<u8>>>>,
}

impl Default for ExpandOptions<'_> {
    fn default() -> Self {
        Self {
            nounset: false,
            keep_unset: false,
            steps: None,
            output: 256 << 20,
            limits: Limits::default(),
            commands: None,
            globs: None,
            homes: None,
        }
    }
}

impl<'h> ExpandOptions<'h> {
    /// Makes it an error to read an unset variable, as `set -u` does.
    #[must_use]
    pub fn with_nounset(self, nounset: bool) -> Self {
        Self { nounset, ..self }
    }

    /// Leaves a substitution as it was written if its variable is unset, even one with a default.
    /// Arithmetic stays if it reads such a variable. With
    /// [`with_nounset`](Self::with_nounset), one in a pattern, a subscript or a slice is still an error.
    ///
    /// ```
    /// use std::collections::HashMap;
    ///
    /// use chainl_subst::ExpandOptions;
    ///
    /// let template = chainl_subst::parse("$scheme://$host:${port:-80}").into_result()?;
    /// let options = ExpandOptions::default().with_keep_unset(true);
    /// let expansion = template.expand_with(&HashMap::from([("host", "db")]), &options)?;
    /// assert_eq!(expansion.to_string(), "$scheme://db:${port:-80}");
    /// # Ok::<(), chainl_subst::Diagnostic>(())
    /// ```
    #[must_use]
    pub fn with_keep_unset(self, keep_unset: bool) -> Self {
        Self { keep_unset, ..self }
    }

    /// Sets how much work an expansion may do. A step is about as much as matching one character
    /// or copying four bytes. The default is 200,000,000, and 16 for each byte of the source.
    #[must_use]
    pub fn with_step_budget(self, steps: usize) -> Self {
        Self { steps: Some(steps), ..self }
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

    /// Gives each argument of [`Words`](crate::Words) that has an unquoted `*`, `?`, `[ ]` or
    /// extended glob to `handler`, which returns the paths that match, in their order. A backslash
    /// stands before each mark of the pattern that was quoted. Without a match, as without a handler,
    /// the argument stays as it is.
    ///
    /// ```
    /// use chainl_subst::{Environment, ExpandOptions};
    ///
    /// let options = ExpandOptions::default().with_globs(|pattern| match pattern {
    ///     b"*.c" => Ok(vec!["a.c".into(), "b c.c".into()]),
    ///     _ => Ok(Vec::new()),
    /// });
    /// let words = chainl_subst::parse_words("*.c '*.c' *.h").into_result()?;
    /// let arguments = words.expand_with(&Environment, &options)?;
    /// assert_eq!(arguments.to_strings(), ["a.c", "b c.c", "*.c", "*.h"]);
    /// # Ok::<(), chainl_subst::Diagnostic>(())
    /// ```
    #[must_use]
    pub fn with_globs(
        self,
        handler: impl Fn(&[u8]) -> io::Result<Vec<Vec<u8>>> + Send + Sync + 'h,
    ) -> Self {
        Self { globs: Some(Arc::new(handler)), ..self }
    }

    /// Gives the name in each `~name` to `handler`, which returns that user's home directory.
    /// Without one, `~name` is text.
    #[must_use]
    pub fn with_home_directories(
        self,
        handler: impl Fn(&[u8]) -> Option<Vec<u8>> + Send + Sync + 'h,
    ) -> Self {
        Self { homes: Some(Arc::new(handler)), ..self }
    }
}

impl fmt::Debug for ExpandOptions<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ExpandOptions")
            .field("nounset", &self.nounset)
            .field("keep_unset", &self.keep_unset)
            .field("steps", &self.steps)
            .field("output", &self.output)
            .field("limits", &self.limits)
            .finish_non_exhaustive()
    }
}
