//! The error that parsers pass to each other, and the toolkit's own diagnostics.

use std::fmt;

use nom::error::{ContextError, ErrorKind, FromExternalError, ParseError};

use crate::diagnostic::Diagnostic;
use crate::input::Source;
use crate::limits::Limits;
use crate::span::Span;
use crate::text::{name_token, one_of};
use crate::tracker::Expected;

/// More alternatives than this would not help a reader.
const MAX_LISTED: usize = 12;

/// The error type of every parser. A plain mismatch holds nothing and costs nothing: the
/// [`Session`](crate::Session) remembers where the furthest one was and what it expected.
#[derive(Debug)]
pub struct Error(Option<Box<Fault>>);

#[derive(Debug)]
struct Fault {
    index: u32,
    diagnostic: Diagnostic,
}

impl Error {
    pub(crate) const MISMATCH: Self = Self(None);

    #[cold]
    pub(crate) fn fault(index: u32, diagnostic: Diagnostic) -> Self {
        Self(Some(Box::new(Fault { index, diagnostic })))
    }

    pub(crate) fn has_diagnostic(&self) -> bool {
        self.0.is_some()
    }

    /// Whether a limit was reached. Nothing recovers from that.
    pub fn is_fatal(&self) -> bool {
        self.0.as_ref().is_some_and(|fault| fault.diagnostic.is_limit())
    }

    /// The position and diagnostic of a failure of a parser that started at `input`.
    #[cold]
    pub(crate) fn explain<I: Source>(failure: nom::Err<Self>, input: I) -> (I, Diagnostic) {
        let furthest = input.tracker().furthest();
        let refusal = input.tracker().refusal.take().filter(|(index, _)| *index == furthest);
        let fault = match failure {
            nom::Err::Failure(Self(fault)) => fault,
            nom::Err::Error(Self(fault)) => fault.filter(|fault| fault.index >= furthest),
            nom::Err::Incomplete(_) => {
                input.tracker().reach(input.seek(u32::MAX).index());
                None
            }
        };
        match fault.map(|fault| (fault.index, fault.diagnostic)).or(refusal) {
            Some((index, diagnostic)) => (input.seek(index), diagnostic),
            None => {
                let place = input.seek(input.tracker().furthest());
                (place, unexpected(place))
            }
        }
    }
}

impl<I: Source> ParseError<I> for Error {
    #[inline]
    fn from_error_kind(input: I, _: ErrorKind) -> Self {
        input.tracker().reach(input.index());
        Self::MISMATCH
    }

    #[inline]
    fn from_char(input: I, character: char) -> Self {
        input.tracker().expect(input.index(), Expected::Char(character));
        Self::MISMATCH
    }

    #[inline]
    fn append(_: I, _: ErrorKind, other: Self) -> Self {
        other
    }

    #[inline]
    fn or(self, other: Self) -> Self {
        match (&self.0, &other.0) {
            (None, _) => other,
            (Some(mine), Some(theirs)) if theirs.index > mine.index => other,
            _ => self,
        }
    }
}

/// Lets nom's `map_res` report the error of a conversion on the token that it refused.
impl<I: Source, E: fmt::Display> FromExternalError<I, E> for Error {
    fn from_external_error(input: I, _: ErrorKind, cause: E) -> Self {
        let token = input.skip_trivia();
        let (tracker, diagnostic) = (token.tracker(), invalid_value(token, &cause));
        tracker.reach(token.index());
        tracker.refusal.replace(Some((token.index(), diagnostic.clone())));
        Self::fault(tracker.furthest(), diagnostic)
    }
}

/// Lets nom's `context` add a name to what was expected.
impl<I: Source> ContextError<I> for Error {
    fn add_context(input: I, name: &'static str, other: Self) -> Self {
        input.tracker().expect(input.skip_trivia().index(), Expected::Label(name));
        other
    }
}

/// What would have fitted at some place.
enum Expectation {
    Unknown,
    /// All of it, as in "a number or `(`".
    All(String),
    /// The start of a list that is too long to read.
    Some(String),
}

impl Expectation {
    fn at<I: Source>(place: I) -> Self {
        let (names, are_all) = place.tracker().expected(I::END);
        match place.tracker().furthest() == place.index() {
            true => Self::of(names, are_all),
            false => Self::Unknown,
        }
    }

    fn of(mut names: Vec<String>, are_all: bool) -> Self {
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

pub(crate) fn unexpected<I: Source>(place: I) -> Diagnostic {
    let (expectation, found) = (Expectation::at(place), place.describe_token());
    let message = match &expectation {
        Expectation::All(names) => format!("expected {names}, found {found}"),
        _ => format!("did not expect {found}"),
    };
    Diagnostic::error("syntax::unexpected", message)
        .with_label(place.token_span(), expectation.label())
        .with_incomplete(place.is_at_end())
}

pub(crate) fn unknown_name<'n>(
    kind: &str,
    word: &[u8],
    span: Span,
    names: impl Iterator<Item = &'n str> + Clone,
) -> Diagnostic {
    let error =
        Diagnostic::error("syntax::unknown-name", format!("unknown {kind} {}", name_token(word)));
    match crate::suggest(word, names.clone()) {
        Some(near) => {
            error.with_label(span, format!("did you mean `{near}`?")).with_suggestion(near)
        }
        None => {
            let names = names.take(MAX_LISTED + 1).map(name_token).collect();
            error.with_label(span, Expectation::of(names, true).label())
        }
    }
}

fn invalid_value<I: Source>(token: I, cause: &dyn fmt::Display) -> Diagnostic {
    Diagnostic::error(
        "syntax::invalid-value",
        format!("{} is not valid here", token.describe_token()),
    )
    .with_label(token.token_span(), cause.to_string())
}

pub(crate) fn missing_operand<I: Source>(operator: (String, Span), place: I) -> Diagnostic {
    let expected = match Expectation::at(place) {
        Expectation::All(names) => names,
        _ => "an operand".to_owned(),
    };
    let (name, span) = operator;
    let error =
        Diagnostic::error("syntax::missing-operand", format!("expected {expected} after {name}"))
            .with_label(span, "its operand is missing")
            .with_incomplete(place.is_at_end());
    match place.is_at_end() {
        true => error,
        false => error.with_label(place.token_span(), format!("found {}", place.describe_token())),
    }
}

pub(crate) fn unclosed<I: Source>(open: &str, opener: Span, close: &str, place: I) -> Diagnostic {
    let found = place.describe_token();
    Diagnostic::error("syntax::unclosed", format!("`{open}` is not closed"))
        .with_label(opener, "opened here")
        .with_label(place.token_span(), format!("expected `{close}`, found {found}"))
        .with_incomplete(place.is_at_end())
}

pub(crate) fn non_associative(first: (String, Span), second: (String, Span)) -> Diagnostic {
    let message = format!("{} cannot be chained after {}", second.0, first.0);
    Diagnostic::error("syntax::non-associative", message)
        .with_label(second.1, "this operator is not associative")
        .with_label(first.1, "the first one")
        .with_help("group the operands to say which operator applies first")
}

pub(crate) fn no_tree() -> Diagnostic {
    Diagnostic::error("syntax::unexpected", "the input could not be read")
}

pub(crate) fn too_deep(limits: Limits, span: Span) -> Diagnostic {
    Diagnostic::error(
        "limit::nesting",
        format!("nested more than {} levels deep", limits.nesting()),
    )
    .with_label(span, "this level crosses the limit")
    .with_help("raise the limit with `--max-nesting` or `Limits::with_nesting`")
}

pub(crate) fn too_large(limits: Limits) -> Diagnostic {
    let message = format!("the input is larger than the limit of {} bytes", limits.input_size());
    Diagnostic::error("limit::input-size", message)
        .with_help("raise the limit with `--max-input` or `Limits::with_input_size`")
}

pub(crate) fn too_many_diagnostics(omitted: usize, limit: usize) -> Diagnostic {
    Diagnostic::error(
        "limit::diagnostics",
        format!("{omitted} more not shown, past the limit of {limit} diagnostics"),
    )
    .with_help("raise the limit with `--max-diagnostics` or `Limits::with_diagnostics`")
}

pub(crate) fn not_text(what: &str, help: &str) -> Diagnostic {
    Diagnostic::error("input::encoding", format!("the input is {what}")).with_help(help)
}

pub(crate) fn missing_separator<I: Source>(
    operator: (String, Span),
    separator: &str,
    place: I,
) -> Diagnostic {
    Diagnostic::error("syntax::unclosed", format!("{} has no `{separator}`", operator.0))
        .with_label(operator.1, "opened here")
        .with_label(
            place.token_span(),
            format!("expected `{separator}`, found {}", place.describe_token()),
        )
        .with_incomplete(place.is_at_end())
}
