//! How a template is read.

use std::collections::BTreeSet;

use chainl::Limits;

use crate::embed::Syntax;
use crate::parse::scan::subject;

/// What counts as a substitution in a template.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Dialect {
    /// The body of an unquoted here-document in bash 5.2.
    #[default]
    Bash,
    /// GNU envsubst: only `$NAME` and `${NAME}`. No text is a fault.
    Envsubst,
    /// For configuration files: `$NAME`, `${NAME}` with all of bash's operators, and `$$` for a
    /// `$`. All else is text, such as backslashes, backquotes, `$(`, `$1` and `${{`.
    Plain,
}

/// How to read a template.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Options {
    dialect: Dialect,
    angles: bool,
    pub(crate) only: Option<Selection>,
    pub(crate) limits: Limits,
}

impl Options {
    /// Sets the dialect.
    ///
    /// ```
    /// use std::collections::HashMap;
    ///
    /// use chainl_subst::{Dialect, Options, parse_with};
    ///
    /// let options = Options::default().with_dialect(Dialect::Plain);
    /// let template = parse_with(r"rewrite ^/(\w+)$ ${root:-/srv}/$1;", &options).into_result()?;
    /// let text = template.expand(&HashMap::from([("root", "/www")]))?.to_string();
    /// assert_eq!(text, r"rewrite ^/(\w+)$ /www/$1;");
    /// # Ok::<(), chainl_subst::Diagnostic>(())
    /// ```
    #[must_use]
    pub fn with_dialect(self, dialect: Dialect) -> Self {
        Self { dialect, ..self }
    }

    /// Reads `$<...>` in place of `${...}`, which is then plain text.
    #[must_use]
    pub fn with_angles(self, angles: bool) -> Self {
        Self { angles, ..self }
    }

    /// Substitutes only these variables. A name that ends in `*` stands for all that start so. All
    /// other substitutions stay as they were written, arithmetic and commands too, and may be
    /// malformed as long as they are closed. A further call adds its names.
    ///
    /// The names have no `$`, and are not checked. With none, nothing is substituted.
    ///
    /// ```
    /// use std::collections::HashMap;
    ///
    /// use chainl_subst::{Options, parse_with};
    ///
    /// let options = Options::default().with_only(["APP_*"]);
    /// let template = parse_with("$host:$APP_PORT", &options).into_result()?;
    /// assert_eq!(template.expand(&HashMap::from([("APP_PORT", "80")]))?.to_string(), "$host:80");
    /// # Ok::<(), chainl_subst::Diagnostic>(())
    /// ```
    #[must_use]
    pub fn with_only(mut self, names: impl IntoIterator<Item = impl AsRef<str>>) -> Self {
        let only = self.only.get_or_insert_default();
        names.into_iter().for_each(|name| only.add(name.as_ref()));
        self
    }

    /// Sets the limits.
    #[must_use]
    pub fn with_limits(self, limits: Limits) -> Self {
        Self { limits, ..self }
    }

    pub(crate) fn syntax(&self) -> Syntax {
        match (self.dialect, self.angles) {
            (Dialect::Bash, false) => Syntax::Template,
            (Dialect::Bash, true) => Syntax::AngleTemplate,
            (Dialect::Envsubst, false) => Syntax::Envsubst,
            (Dialect::Envsubst, true) => Syntax::AngleEnvsubst,
            (Dialect::Plain, false) => Syntax::Plain,
            (Dialect::Plain, true) => Syntax::AnglePlain,
        }
    }
}

/// The variables that are substituted, where not all are.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Selection {
    names: BTreeSet<Vec<u8>>,
    prefixes: Vec<Vec<u8>>,
}

impl Selection {
    fn add(&mut self, name: &str) {
        match name.strip_suffix('*') {
            Some(prefix) => self.prefixes.push(prefix.into()),
            None => drop(self.names.insert(name.into())),
        }
    }

    /// Whether the substitution that `text` starts with is about one of them.
    pub(crate) fn takes(&self, text: &[u8], syntax: Syntax) -> bool {
        self.has(&subject(text, syntax))
    }

    pub(crate) fn has(&self, name: &[u8]) -> bool {
        let has_prefix = || self.prefixes.iter().any(|prefix| name.starts_with(prefix));
        !name.is_empty() && (self.names.contains(name) || has_prefix())
    }
}
