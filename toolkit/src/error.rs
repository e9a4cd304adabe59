//! The error that parsers pass to each other, and the toolkit's own diagnostics.

use std::fmt;

use crate::codes;
use crate::diagnostic::Diagnostic;
use crate::display::{name_token, one_of};
use crate::span::Span;

/// More alternatives than this would not help a reader.
const MAX_LISTED: usize = 12;

/// The error type of every parser. A plain mismatch holds nothing and costs nothing: the
/// [`Session`](crate::Session) remembers where the furthest one was and what it expected.
#[derive(Debug)]
pub struct Error(pub(crate) Option<Box<Fault>>);

#[derive(Debug)]
pub(crate) struct Fault {
    pub(crate) index: u32,
    pub(crate) diagnostic: Diagnostic,
    /// Whether it only says that a token does not fit, so that a mend may say it better.
    is_syntax: bool,
}

impl Error {
    pub(crate) const MISMATCH: Self = Self(None);

    #[cold]
    pub(crate) fn fault(index: u32, diagnostic: Diagnostic) -> Self {
        Self(Some(Box::new(Fault { index, diagnostic, is_syntax: false })))
    }

    #[cold]
    pub(crate) fn syntax_fault(index: u32, diagnostic: Diagnostic) -> Self {
        Self(Some(Box::new(Fault { index, diagnostic, is_syntax: true })))
    }

    pub(crate) fn is_syntax(&self) -> bool {
        self.0.as_ref().is_none_or(|fault| fault.is_syntax)
    }

    pub(crate) fn has_diagnostic(&self) -> bool {
        self.0.is_some()
    }

    /// Whether a limit was reached. Nothing recovers from that.
    pub fn is_fatal(&self) -> bool {
        self.0.as_ref().is_some_and(|fault| fault.diagnostic.is_limit())
    }
}

/// The position at which a parser failed. It tells a message what was found and expected there.
pub(crate) trait ErrorSite: Copy {
    /// The token that stands here, and its span.
    fn found(self) -> (String, Span);

    fn is_end(self) -> bool;

    fn expectation(self) -> Expectation;
}

/// What would have fitted at some place.
pub(crate) enum Expectation {
    Unknown,
    /// All of it, as in "a number or `(`".
    All(String),
    /// The start of a list that is too long to read.
    Some(String),
}

impl Expectation {
    pub(crate) fn of(mut names: Vec<String>, are_all: bool) -> Self {
        if names.is_empty() {
            Self::Unknown
        } else if are_all && names.len() <= MAX_LISTED {
            Self::All(one_of(&names))
        } else {
            names.truncate(MAX_LISTED);
            Self::Some(format!("one of {}, …", names.join(", ")))
        }
    }

    fn label(&self) -> String {
        match self {
            Self::Unknown => "not expected here".to_owned(),
            Self::All(names) | Self::Some(names) => format!("expected {names}"),
        }
    }
}

/// `gap` is given when the missing token belongs on an earlier line than the token that was found.
/// The main label then goes there.
pub(crate) fn unexpected(site: impl ErrorSite, gap: Option<Span>) -> Diagnostic {
    let (expectation, (found, span)) = (site.expectation(), site.found());
    let message = match &expectation {
        Expectation::All(names) => format!("expected {names}, found {found}"),
        _ => format!("did not expect {found}"),
    };
    let error = Diagnostic::error(codes::UNEXPECTED, message)
        .with_label(gap.unwrap_or(span), expectation.label())
        .with_incomplete(site.is_end());
    match gap.is_some() && !site.is_end() {
        true => error.with_label(span, format!("found {found}")),
        false => error,
    }
}

pub(crate) fn unknown_name<'n>(
    kind: &str,
    word: &[u8],
    span: Span,
    names: impl Iterator<Item = &'n str> + Clone,
) -> Diagnostic {
    let error =
        Diagnostic::error(codes::UNKNOWN_NAME, format!("unknown {kind} {}", name_token(word)));
    match crate::suggest(word, names.clone()) {
        Some(near) => error.with_correction(span, near),
        None => {
            let names = names.take(MAX_LISTED + 1).map(name_token).collect();
            error.with_label(span, Expectation::of(names, true).label())
        }
    }
}

pub(crate) fn invalid_value(token: impl ErrorSite, cause: &dyn fmt::Display) -> Diagnostic {
    let (found, span) = token.found();
    Diagnostic::error(codes::INVALID_VALUE, format!("{found} is not valid here"))
        .with_label(span, cause.to_string())
}

pub(crate) fn missing_operand(operator: (String, Span), site: impl ErrorSite) -> Diagnostic {
    let expected = match site.expectation() {
        Expectation::All(names) => names,
        _ => "an operand".to_owned(),
    };
    let (name, span) = operator;
    let error =
        Diagnostic::error(codes::MISSING_OPERAND, format!("expected {expected} after {name}"))
            .with_label(span, "its operand is missing")
            .with_incomplete(site.is_end());
    let (found, span) = site.found();
    if site.is_end() { error } else { error.with_label(span, format!("found {found}")) }
}

pub(crate) fn unclosed(opener: (String, Span), close: &str, site: impl ErrorSite) -> Diagnostic {
    let (found, span) = site.found();
    Diagnostic::error(codes::UNCLOSED, format!("{} is not closed", opener.0))
        .with_label(opener.1, "opened here")
        .with_label(span, format!("expected {}, found {found}", name_token(close)))
        .with_incomplete(site.is_end())
}

/// `culprit` took the closer at `taken`, which left `outer` open.
pub(crate) fn lost_closer(culprit: (String, Span), taken: Span, outer: Span) -> Diagnostic {
    Diagnostic::error(codes::UNCLOSED, format!("{} is not closed", culprit.0))
        .with_label(culprit.1, "opened here")
        .with_label(taken, "this closes it, but is indented as if it closed something further out")
        .with_label(outer, "so this is left open")
}

pub(crate) fn non_associative(first: (String, Span), second: (String, Span)) -> Diagnostic {
    let message = format!("{} cannot be chained after {}", second.0, first.0);
    Diagnostic::error(codes::NON_ASSOCIATIVE, message)
        .with_label(second.1, "this operator is not associative")
        .with_label(first.1, "the first one")
        .with_help("group the operands to say which operator applies first")
}

pub(crate) fn no_tree() -> Diagnostic {
    Diagnostic::error(codes::UNEXPECTED, "the input could not be read")
}

pub(crate) fn too_deep(limit: usize, span: Span) -> Diagnostic {
    Diagnostic::limit(codes::LIMIT_NESTING, format!("nested more than {limit} levels deep"))
        .with_label(span, "this level crosses the limit")
        .with_help("raise the limit with `Limits::with_nesting`")
}

pub(crate) fn too_large(limit: usize) -> Diagnostic {
    let message = format!("the input is larger than the limit of {limit} bytes");
    Diagnostic::limit(codes::LIMIT_INPUT_SIZE, message)
        .with_help("raise the limit with `Limits::with_input_size`")
}

pub(crate) fn too_many_diagnostics(omitted: usize, limit: usize) -> Diagnostic {
    Diagnostic::summary(
        omitted,
        format!("{omitted} more not shown, past the limit of {limit} diagnostics"),
    )
    .with_help("raise the limit with `Limits::with_diagnostics`")
}

pub(crate) fn not_text(what: &str, help: &str) -> Diagnostic {
    Diagnostic::error(codes::INPUT_ENCODING, format!("the input is {what}")).with_help(help)
}

pub(crate) fn missing_separator(
    operator: (String, Span),
    separator: &str,
    site: impl ErrorSite,
) -> Diagnostic {
    let (found, span) = site.found();
    Diagnostic::error(codes::UNCLOSED, format!("{} has no `{separator}`", operator.0))
        .with_label(operator.1, "opened here")
        .with_label(span, format!("expected `{separator}`, found {found}"))
        .with_incomplete(site.is_end())
}

/// A string or a comment without its `close`.
pub(crate) fn unclosed_text(what: &str, opener: Span, close: &str, is_end: bool) -> Diagnostic {
    let end = if is_end { "input" } else { "line" };
    Diagnostic::error(codes::UNCLOSED, format!("the {what} is not closed"))
        .with_label(opener, format!("no {} follows before the end of the {end}", name_token(close)))
        .with_incomplete(is_end)
}
