//! The diagnostics about regex constants.

use chainl::text::backquote;
use chainl::{Diagnostic, Span};

use crate::codes;
use crate::scan::pattern::{CLASSES, Flaw};

/// `text` is the regex up to the end of its line.
pub(crate) fn unclosed_regex(span: Span, text: &[u8]) -> Diagnostic {
    let slash = Span::new(span.start, span.end.min(span.start + 1));
    let error = Diagnostic::error(codes::UNCLOSED_REGEX, "the regex is not closed")
        .with_label(slash, "no `/` ends it before the end of the line");
    match text.contains(&b'[') && text[1..].contains(&b'/') {
        true => error
            .with_help("a `/` does not count while a `[` is open; for a plain `[`, write `\\[`"),
        false => error,
    }
}

pub(crate) fn typed_regex(span: Span) -> Diagnostic {
    Diagnostic::error(codes::MISPLACED_EXPRESSION, "expected an operand, found a typed regex")
        .with_label(
            span,
            "this may only be an argument, or follow `=`, `~`, `!~`, `case` or `return`",
        )
}

pub(crate) fn flawed_regex(flaw: Flaw, written: &[u8], span: Span) -> Diagnostic {
    let (problem, label) = match flaw {
        Flaw::OpenGroup => ("is not closed", "expected a `)` for it; a plain one is `\\(`".into()),
        Flaw::OpenBracket => {
            ("is not closed", "expected a `]` for it; a plain one is `\\[`".into())
        }
        Flaw::LastBackslash => ("is a backslash at the end", "a plain one is `\\\\`".into()),
        Flaw::NothingToRepeat => ("has nothing to repeat", "a plain one needs a backslash".into()),
        Flaw::Interval => {
            ("is no interval", "expected `{n}`, `{n,}` or `{n,m}`, with n up to m".into())
        }
        Flaw::TooManyRepeats => ("repeats too often", "expected at most 32767".into()),
        Flaw::Range => ("is no range", "expected a character on each side, the lower first".into()),
        Flaw::Class => ("is no class", format!("expected one of {}", CLASSES.join(", "))),
        Flaw::Collation => ("names no character", "expected one character in it".into()),
        Flaw::ByteRange => ("is a range of bytes", "gawk refuses it in a UTF-8 locale".into()),
        Flaw::BareClass => {
            ("matches only its own letters", "a class needs two pairs of brackets".into())
        }
    };
    let message = format!("{} in the regex {problem}", backquote(written));
    let diagnostic = match flaw {
        Flaw::ByteRange => Diagnostic::warning(codes::SUSPECT_REGEX, message),
        Flaw::BareClass => Diagnostic::warning(codes::SUSPECT_REGEX, message)
            .with_suggestion(format!("[{}]", String::from_utf8_lossy(written))),
        _ => Diagnostic::error(codes::INVALID_REGEX, message),
    };
    diagnostic.with_label(span, label)
}
