//! The result of a parse.

use crate::diagnostic::{Diagnostic, Diagnostics};

/// A tree and the diagnostics about its source. A grammar that recovers gives both.
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
pub struct Parsed<T> {
    tree: Option<T>,
    diagnostics: Vec<Diagnostic>,
}

impl<T> Parsed<T> {
    /// Joins a tree and its diagnostics. Without a tree, there should be an error among them.
    #[inline]
    pub fn new(tree: Option<T>, diagnostics: Diagnostics) -> Self {
        Self { tree, diagnostics: diagnostics.into_vec() }
    }

    /// The result for an input that one error refuses as a whole.
    pub fn refused(error: Diagnostic) -> Self {
        Self { tree: None, diagnostics: vec![error] }
    }

    /// The tree. After an error it is partial or missing.
    pub fn tree(&self) -> Option<&T> {
        self.tree.as_ref()
    }

    /// The errors and warnings, in source order.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    /// The errors alone.
    pub fn errors(&self) -> impl Iterator<Item = &Diagnostic> {
        self.diagnostics.iter().filter(|diagnostic| diagnostic.is_error())
    }

    /// Whether the input is refused.
    pub fn has_errors(&self) -> bool {
        self.errors().next().is_some()
    }

    /// Whether the input only stops too early, so that a prompt should ask for another line.
    pub fn is_incomplete(&self) -> bool {
        self.diagnostics.iter().any(Diagnostic::is_incomplete)
            && self.errors().all(Diagnostic::is_incomplete)
    }

    /// Draws every diagnostic with its lines of `source`, as plain text. `name` is the file's.
    #[cfg(feature = "render")]
    pub fn render(&self, name: &str, source: impl AsRef<[u8]>) -> String {
        let draw = |diagnostic: &Diagnostic| diagnostic.with_source(name, &source).render();
        self.diagnostics.iter().map(draw).collect::<Vec<_>>().join("\n")
    }

    /// Converts the tree and keeps the diagnostics.
    pub fn map<U>(self, convert: impl FnOnce(T) -> U) -> Parsed<U> {
        Parsed { tree: self.tree.map(convert), diagnostics: self.diagnostics }
    }

    /// Converts the tree, or drops it, and keeps the diagnostics.
    pub fn and_then<U>(self, convert: impl FnOnce(T) -> Option<U>) -> Parsed<U> {
        Parsed { tree: self.tree.and_then(convert), diagnostics: self.diagnostics }
    }

    /// The tree and the diagnostics.
    pub fn into_parts(self) -> (Option<T>, Vec<Diagnostic>) {
        (self.tree, self.diagnostics)
    }

    /// The tree of a valid input. Warnings are dropped.
    ///
    /// # Errors
    /// The first error.
    pub fn into_result(self) -> Result<T, Diagnostic> {
        match self.diagnostics.into_iter().find(Diagnostic::is_error) {
            Some(error) => Err(error),
            None => self.tree.ok_or_else(crate::error::no_tree),
        }
    }
}
