//! One row of an outline.

use chainl::Span;
use chainl::text::escape;

use crate::unresolved::{Reason, Status};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Style {
    /// The row is not printed, and the rows under it move up to its parent.
    Hidden,
    Command,
    Function,
    Option,
    Operand,
    /// The row is not printed under an argument, whose text already shows the substitution.
    Substitution,
    Unresolved,
}

#[derive(Debug)]
pub(super) struct Row {
    pub(super) span: Span,
    /// The row's main part, such as a command's name. If exactly this part is unresolved, the note
    /// goes on this row instead of a row of its own.
    pub(super) head: Span,
    pub(super) style: Style,
    pub(super) text: String,
    /// What follows the text, in no colour.
    pub(super) arguments: String,
    pub(super) about: String,
    pub(super) doubt: Option<(Status, Reason)>,
    /// The row that this one goes under, where their spans do not show that.
    pub(super) parent: Option<usize>,
}

impl Row {
    pub(super) fn new(style: Style, span: Span, text: impl Into<String>, about: &str) -> Self {
        let (text, arguments, about) = (text.into(), String::new(), escape(about).into_owned());
        Self { span, head: span, style, text, arguments, about, doubt: None, parent: None }
    }

    pub(super) fn has_note(&self) -> bool {
        self.doubt.is_some() || !self.about.is_empty()
    }
}
