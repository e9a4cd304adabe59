//! The error that a mend stands for.

use super::candidates::{Candidate, Reason};
use super::draft::{Draft, Medium};
use super::survey::Survey;
use crate::codes;
use crate::diagnostic::Diagnostic;
use crate::display::name_token;
use crate::span::Span;

/// Its main label is where the mend is, and its suggestion is the mend.
pub(super) fn diagnostic<T: Medium>(
    mend: &Candidate,
    survey: &Survey,
    draft: &Draft<'_, T>,
) -> Diagnostic {
    let (span, suggestion) = (draft.span(mend.range()), replacement(mend, draft));
    let token =
        name_token(Some(suggestion.trim()).filter(|text| !text.is_empty()).unwrap_or(&suggestion));
    let name = |back: usize| survey.piece(back).map_or("", |piece| &piece.name);
    let (add, write) = (format!("add {token} here"), format!("write {token}"));
    let mismatch = survey.mismatch.clone();
    let (code, message, label, other) = match &mend.reason {
        Reason::Known => return survey.fault.clone(),
        Reason::Proposed(error) => {
            return error.clone().with_incomplete(survey.fault.is_incomplete());
        }
        Reason::OpenString(quote) if !span.is_empty() => (
            codes::WRONG_TOKEN,
            "the string ends with another quote".to_owned(),
            write,
            Some(*quote),
        ),
        Reason::OpenString(quote) => {
            (codes::UNCLOSED, "the string is not closed".to_owned(), add, Some(*quote))
        }
        Reason::UnopenedString => {
            (codes::MISSING_TOKEN, "the string has no opening quote".to_owned(), add, None)
        }
        Reason::WrongQuotes => {
            (codes::WRONG_TOKEN, "the string has the wrong quotes".to_owned(), write, None)
        }
        Reason::Unquoted => (codes::WRONG_TOKEN, mismatch, format!("for a string, {write}"), None),
        Reason::ForeignComment => {
            (codes::EXTRA_TOKEN, mismatch, "this is no comment here: remove it".to_owned(), None)
        }
        Reason::Unclosed(open) => {
            (codes::UNCLOSED, format!("{} is not closed", open.name), add, Some(open.range))
        }
        Reason::ByteOrderMark => (
            codes::EXTRA_TOKEN,
            "did not expect a byte-order mark".to_owned(),
            "remove this".to_owned(),
            None,
        ),
        Reason::Unopened => {
            (codes::MISSING_TOKEN, format!("expected {token} before the indented lines"), add, None)
        }
        Reason::WrongCloser(open) => (
            codes::WRONG_TOKEN,
            format!("{} does not close {}", name(0), open.name),
            write,
            Some(open.range),
        ),
        Reason::Missing(0) => (codes::MISSING_TOKEN, mismatch, add, None),
        Reason::Missing(back) => {
            (codes::MISSING_TOKEN, format!("expected {token} before {}", name(*back)), add, None)
        }
        Reason::MissingIn(open) => {
            (codes::MISSING_TOKEN, format!("{} has no {token}", open.name), add, Some(open.range))
        }
        Reason::Extra(0) => (codes::EXTRA_TOKEN, mismatch, "remove this".to_owned(), None),
        Reason::Extra(back) => {
            let message = format!("did not expect {} before {}", name(*back), name(back - 1));
            (codes::EXTRA_TOKEN, message, "remove this".to_owned(), None)
        }
        Reason::Misspelt(back) => {
            let message = if *back == 0 {
                mismatch
            } else {
                format!("expected {token}, found {}", name(*back))
            };
            (codes::WRONG_TOKEN, message, format!("did you mean {token}?"), None)
        }
        Reason::Wrong => (codes::WRONG_TOKEN, mismatch, write, None),
    };
    let error = Diagnostic::error(code, message)
        .with_label(span, label)
        .with_suggestion(T::spelling(suggestion, mend.range()))
        .with_incomplete(survey.fault.is_incomplete());
    match other {
        Some(opener) => error.with_label(draft.span(opener), "opened here"),
        None => error,
    }
}

/// The text that the mend puts in place of its whole range.
fn replacement<T: Medium>(mend: &Candidate, draft: &Draft<'_, T>) -> String {
    let (text, mut done) = (T::bytes(&draft.items).unwrap_or_default(), mend.range().start);
    let mut replacement = String::new();
    for edit in &mend.edits {
        let kept = text.get(Span::new(done, edit.range.start).range()).unwrap_or_default();
        replacement.extend([&*String::from_utf8_lossy(kept), &edit.text]);
        done = edit.range.end;
    }
    replacement
}
