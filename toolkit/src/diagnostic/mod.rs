//! The one diagnostic type of all grammars.

mod excerpt;
mod list;
mod report;

use std::any::TypeId;
use std::fmt;

pub use list::Diagnostics;
pub(crate) use list::Mark;
pub use report::Report;

use crate::codes;
use crate::display::backquote;
use crate::span::Span;

/// How bad a [`Diagnostic`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(rename_all = "lowercase"))]
#[non_exhaustive]
pub enum Severity {
    /// The real program takes the input, and then fails on it or misreads it.
    Warning,
    /// The real program refuses the input.
    Error,
}

impl fmt::Display for Severity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Warning => "warning",
            Self::Error => "error",
        })
    }
}

/// A remark on a part of the source.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Label {
    /// The part.
    pub span: Span,
    /// The remark.
    pub message: String,
}

/// An error or a warning about an input. [`with_source`](Self::with_source) makes it printable.
///
/// ```
/// use chainl::{Diagnostic, Span};
///
/// let error = Diagnostic::error("paint::unknown-colour", "unknown colour `rde`")
///     .with_correction(Span::new(6, 9), "red");
/// assert_eq!(error.suggestion(), Some("red"));
/// assert_eq!(error.span(), Some(Span::new(6, 9)));
/// ```
#[derive(Clone, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(transparent))]
pub struct Diagnostic(Box<Fields>);

#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
struct Fields {
    severity: Severity,
    code: &'static str,
    message: String,
    labels: Vec<Label>,
    help: Option<String>,
    suggestion: Option<String>,
    #[cfg_attr(feature = "serde", serde(skip))]
    incomplete: bool,
    #[cfg_attr(feature = "serde", serde(skip))]
    kind: Kind,
    #[cfg_attr(feature = "serde", serde(skip))]
    tags: Vec<TypeId>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Kind {
    /// Something is wrong with the input.
    Fault,
    /// A limit stopped the work.
    Limit,
    /// A full list left out this many diagnostics.
    Summary { omitted: usize },
}

impl Diagnostic {
    /// An error. The code has the form `grammar::what-is-wrong`.
    ///
    /// For programs written before there was [`limit`](Self::limit), a code that starts with
    /// `limit::` marks a limit here too.
    pub fn error(code: &'static str, message: impl Into<String>) -> Self {
        let kind = if code.starts_with("limit::") { Kind::Limit } else { Kind::Fault };
        Self::new(kind, code, message.into())
    }

    /// A warning. The code is treated as by [`error`](Self::error).
    pub fn warning(code: &'static str, message: impl Into<String>) -> Self {
        Self::error(code, message).with_severity(Severity::Warning)
    }

    /// An error that says that a limit was reached, whatever its code.
    ///
    /// ```
    /// use chainl::Diagnostic;
    ///
    /// assert!(Diagnostic::limit("paint::too-many-layers", "more than 64 layers").is_limit());
    /// ```
    pub fn limit(code: &'static str, message: impl Into<String>) -> Self {
        Self::new(Kind::Limit, code, message.into())
    }

    /// The error that stands for the `omitted` diagnostics that a full list left out.
    pub(crate) fn summary(omitted: usize, message: String) -> Self {
        Self::new(Kind::Summary { omitted }, codes::LIMIT_DIAGNOSTICS, message)
    }

    fn new(kind: Kind, code: &'static str, message: String) -> Self {
        Self(Box::new(Fields {
            severity: Severity::Error,
            code,
            message,
            labels: Vec::new(),
            help: None,
            suggestion: None,
            incomplete: false,
            kind,
            tags: Vec::new(),
        }))
    }

    /// Adds a label. The first is the main one.
    #[must_use]
    pub fn with_label(mut self, span: Span, message: impl Into<String>) -> Self {
        self.0.labels.push(Label { span, message: message.into() });
        self
    }

    /// Sets the advice.
    #[must_use]
    pub fn with_help(mut self, help: impl Into<String>) -> Self {
        self.0.help = Some(help.into());
        self
    }

    /// Sets the text that should replace the main label's.
    #[must_use]
    pub fn with_suggestion(mut self, replacement: impl Into<String>) -> Self {
        self.0.suggestion = Some(replacement.into());
        self
    }

    /// Takes the suggestion away, as when it cannot be written at its place.
    #[must_use]
    pub fn without_suggestion(mut self) -> Self {
        self.0.suggestion = None;
        self
    }

    /// Labels `span` with "did you mean `replacement`?", and makes that the suggestion.
    #[must_use]
    pub fn with_correction(self, span: Span, replacement: &str) -> Self {
        self.with_label(span, format!("did you mean {}?", backquote(replacement)))
            .with_suggestion(replacement)
    }

    /// Changes the severity.
    #[must_use]
    pub fn with_severity(mut self, severity: Severity) -> Self {
        self.0.severity = severity;
        self
    }

    /// Says whether more input could mend the fault.
    #[must_use]
    pub fn with_incomplete(mut self, incomplete: bool) -> Self {
        self.0.incomplete = incomplete;
        self
    }

    /// Tags it with the type `T`, so that a program can tell apart faults that share a code
    /// without reading their messages. A tag is neither shown nor serialised.
    ///
    /// ```
    /// use chainl::Diagnostic;
    ///
    /// struct InGradient;
    /// let error = Diagnostic::error("paint::unknown-colour", "unknown colour `rde`");
    /// assert!(!error.has_tag::<InGradient>());
    /// assert!(error.with_tag::<InGradient>().has_tag::<InGradient>());
    /// ```
    #[must_use]
    pub fn with_tag<T: 'static>(mut self) -> Self {
        if !self.has_tag::<T>() {
            self.0.tags.push(TypeId::of::<T>());
        }
        self
    }

    /// Moves every label, as from derived text to the source that it came from.
    #[must_use]
    pub fn map_spans(mut self, mut map: impl FnMut(Span) -> Span) -> Self {
        for label in &mut self.0.labels {
            label.span = map(label.span);
        }
        self
    }

    /// Rewords the message, each label's and the help. The suggestion stays as it is.
    #[must_use]
    pub fn map_messages(mut self, mut reword: impl FnMut(&str) -> String) -> Self {
        let Fields { message, labels, help, .. } = &mut *self.0;
        let of_labels = labels.iter_mut().map(|label| &mut label.message);
        [message].into_iter().chain(of_labels).chain(help).for_each(|text| *text = reword(text));
        self
    }

    /// Joins the diagnostic to the lines of `source` that it points at, ready to be shown.
    pub fn with_source(&self, name: &str, source: impl AsRef<[u8]>) -> Report {
        Report::new(self, name, source.as_ref())
    }

    /// How bad it is.
    pub fn severity(&self) -> Severity {
        self.0.severity
    }

    /// Whether the severity is [`Severity::Error`].
    pub fn is_error(&self) -> bool {
        self.0.severity == Severity::Error
    }

    /// The stable name of this kind of fault, such as `find::unknown-primary`.
    pub fn code(&self) -> &'static str {
        self.0.code
    }

    /// What is wrong, in one line.
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// The labels, the main one first.
    pub fn labels(&self) -> &[Label] {
        &self.0.labels
    }

    /// The span of the main label.
    pub fn span(&self) -> Option<Span> {
        self.0.labels.first().map(|label| label.span)
    }

    /// Advice on mending it.
    pub fn help(&self) -> Option<&str> {
        self.0.help.as_deref()
    }

    /// The text that should replace the main label's.
    pub fn suggestion(&self) -> Option<&str> {
        self.0.suggestion.as_deref()
    }

    /// Whether more input could mend the fault.
    pub fn is_incomplete(&self) -> bool {
        self.0.incomplete
    }

    /// Whether it was [tagged](Self::with_tag) with the type `T`.
    pub fn has_tag<T: 'static>(&self) -> bool {
        self.0.tags.contains(&TypeId::of::<T>())
    }

    /// Whether a limit was reached, so that the input was not read to its end.
    pub fn is_limit(&self) -> bool {
        self.0.kind == Kind::Limit
    }

    /// Whether it stands for the diagnostics that a full list left out. The input was still read
    /// to its end, so [`is_limit`](Self::is_limit) is false for it.
    pub fn is_summary(&self) -> bool {
        matches!(self.0.kind, Kind::Summary { .. })
    }

    /// How many diagnostics a summary stands for, and 0 for any other.
    fn omitted(&self) -> usize {
        match self.0.kind {
            Kind::Summary { omitted } => omitted,
            Kind::Fault | Kind::Limit => 0,
        }
    }
}

impl fmt::Debug for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Diagnostic")
            .field("severity", &self.0.severity)
            .field("code", &self.0.code)
            .field("message", &self.0.message)
            .field("labels", &self.0.labels)
            .field("help", &self.0.help)
            .field("suggestion", &self.0.suggestion)
            .finish()
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.message())
    }
}

impl std::error::Error for Diagnostic {}

/// It has no source to show. Attach one with [`Diagnostic::with_source`], which is safe on any
/// bytes; miette's own `with_source_code` is not.
impl miette::Diagnostic for Diagnostic {
    fn code(&self) -> Option<Box<dyn fmt::Display + '_>> {
        Some(Box::new(self.0.code))
    }

    fn severity(&self) -> Option<miette::Severity> {
        Some(match self.0.severity {
            Severity::Warning => miette::Severity::Warning,
            Severity::Error => miette::Severity::Error,
        })
    }

    fn help(&self) -> Option<Box<dyn fmt::Display + '_>> {
        Some(Box::new(self.0.help.as_deref()?))
    }

    fn labels(&self) -> Option<Box<dyn Iterator<Item = miette::LabeledSpan> + '_>> {
        let labels = self.0.labels.iter().enumerate().map(|(index, label)| {
            let message = (!label.message.is_empty()).then(|| label.message.clone());
            match index {
                0 => miette::LabeledSpan::new_primary_with_span(message, label.span.range()),
                _ => miette::LabeledSpan::new_with_span(message, label.span.range()),
            }
        });
        Some(Box::new(labels))
    }
}
