//! The faults of a dotenv file.

use chainl::text::backquote;
use chainl::{Diagnostic, Span};

use crate::codes;

pub(crate) const FOR_A_LAST_BACKSLASH: &str =
    r#"a `\"` does not close it; put a path that ends in a backslash in single quotes"#;

pub(crate) fn wide_text() -> Diagnostic {
    Diagnostic::error(chainl::codes::INPUT_ENCODING, "the file is UTF-16 or UTF-32")
        .with_help("save it as UTF-8, or convert it with `chainl::text::decode`")
}

pub(crate) fn bad_key(text: &[u8], span: Span) -> Diagnostic {
    Diagnostic::error(codes::DOTENV_BAD_KEY, format!("expected a key, found {}", backquote(text)))
        .with_label(span, "a key is ASCII letters, digits and `_`, and starts with no digit")
        .with_help("a comment starts with `#`, and a value over several lines needs quotes")
}

pub(crate) fn unreadable_key(key: &str, span: Span) -> Diagnostic {
    let message = format!("no substitution can read the key {}", backquote(key));
    Diagnostic::warning(codes::DOTENV_BAD_KEY, message)
        .with_label(span, "the name of a variable has no `.` or `-`")
}

pub(crate) fn key_alone(key: &str, span: Span) -> Diagnostic {
    let message = format!("{} has no `=`, so this line sets nothing", backquote(key));
    Diagnostic::warning(codes::DOTENV_MISSING_EQUALS, message)
        .with_label(span, "expected `=` and a value after this")
}

pub(crate) fn missing_equals(key: &str, found: &[u8], span: Span) -> Diagnostic {
    let message = format!("expected `=` after {}, found {}", backquote(key), backquote(found));
    let error = Diagnostic::error(codes::DOTENV_MISSING_EQUALS, message);
    match found {
        b":" => error.with_correction(span, "="),
        _ => {
            error.with_label(span, "expected `=` before this").with_help("each line is `KEY=value`")
        }
    }
}

/// Quotes that span lines and end before more text have most likely met the next value's opener.
pub(crate) fn after_quote(opener: Span, spans_lines: bool, stray: Span) -> Diagnostic {
    match spans_lines {
        true => Diagnostic::error(codes::UNCLOSED, "this quote seems to have lost its partner")
            .with_label(opener, "opened here, and not closed on this line")
            .with_label(stray, "so it ends at the quote before this"),
        false => Diagnostic::error(codes::DOTENV_AFTER_QUOTE, "text follows the closing quote")
            .with_label(stray, "expected the end of the line")
            .with_help(
                "put the quotes around the whole value, and a backslash before each quote in it",
            ),
    }
}

pub(crate) fn typographic(found: &[u8], plain: char, span: Span) -> Diagnostic {
    let looks = if plain == ' ' { "a blank" } else { "a quote" };
    let message =
        format!("{} only looks like {looks}, and is a part of the value", backquote(found));
    Diagnostic::warning(codes::DOTENV_TYPOGRAPHIC, message)
        .with_label(span, "a word processor or a web page puts in such characters")
        .with_help(format!("write `{plain}`; if it is meant, put the value in quotes"))
}
