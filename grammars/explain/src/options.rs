//! Settings.

use std::path::{Path, PathBuf};

use chainl::{Diagnostic, Limits};
use chainl_call::Model;
use chainl_shell::Dialect;

use crate::silence::known_code;

/// How to read a script. A clone shares the models.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Options {
    pub(crate) calls: chainl_call::Options,
    pub(crate) dialect: Option<Dialect>,
    pub(crate) limits: Limits,
    pub(crate) file_name: Option<PathBuf>,
    pub(crate) ignored: Vec<&'static str>,
}

impl Options {
    /// Adds a program's model. It replaces any other of that name.
    #[must_use]
    pub fn with_model(self, model: Model) -> Self {
        Self { calls: self.calls.with_model(model), ..self }
    }

    /// Sets the script's dialect. The default is that of its `#!` line, and bash without one.
    #[must_use]
    pub fn with_dialect(self, dialect: Dialect) -> Self {
        Self { dialect: Some(dialect), ..self }
    }

    /// Tells the path of the file, so that it is read as [what it is](chainl_embedded::identify).
    /// The scripts in a Dockerfile or a workflow are found, a file that is no shell script is not
    /// read, and a script for another shell is explained but not checked. With a
    /// [dialect](Self::with_dialect), any file is a script.
    ///
    /// ```
    /// use chainl_explain::{Options, check_with};
    ///
    /// let file = r#"CMD ["sh", "-c", "find \"/a b\" -nmae x"]"#;
    /// let faults = check_with(file, &Options::default().with_file_name("Dockerfile"));
    /// assert_eq!(&file[faults[0].span().unwrap().range()], "-nmae");
    /// ```
    #[must_use]
    pub fn with_file_name(self, path: impl AsRef<Path>) -> Self {
        let is_given = !path.as_ref().as_os_str().is_empty();
        Self { file_name: is_given.then(|| path.as_ref().to_owned()), ..self }
    }

    /// Leaves the diagnostics with this code out of a check.
    ///
    /// ```
    /// use chainl_explain::{Options, check_with};
    ///
    /// assert!(check_with("ls --frob", &Options::default().ignoring("call::unknown-option")?).is_empty());
    /// let unknown = Options::default().ignoring("call::unkown-option").unwrap_err();
    /// assert_eq!(unknown.suggestion(), Some("call::unknown-option"));
    /// # Ok::<(), chainl_explain::Diagnostic>(())
    /// ```
    ///
    /// # Errors
    /// `check::unknown-code`, with a span in `code` and the nearest code for its suggestion.
    pub fn ignoring(mut self, code: &str) -> Result<Self, Diagnostic> {
        self.ignored.push(known_code(code.as_bytes(), (0..code.len()).into())?);
        Ok(self)
    }

    /// Sets the limits. Each wrapper and each nested script is a level of nesting.
    #[must_use]
    pub fn with_limits(self, limits: Limits) -> Self {
        Self { calls: self.calls.with_limits(limits), limits, ..self }
    }
}
