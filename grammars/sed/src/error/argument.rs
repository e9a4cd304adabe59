//! Diagnostics about labels, file names, texts and versions.

use chainl::text::backquote;
use chainl::{Diagnostic, Span};

use super::{CRLF, SLASH_IN_ADDRESS, gnu_form, missing};
use crate::ast::Text;
use crate::codes;
use crate::parse::Input;

pub(crate) fn missing_label(place: Input<'_>) -> Diagnostic {
    missing(codes::MISSING_ARGUMENT, "a label after `:`", place)
}

pub(crate) fn missing_file_name(place: Input<'_>) -> Diagnostic {
    missing(codes::MISSING_ARGUMENT, "a file name", place)
}

pub(crate) fn missing_text(place: Input<'_>) -> Diagnostic {
    missing(codes::MISSING_ARGUMENT, "a text", place)
        .with_help(r"`a`, `i` and `c` take the rest of the line, or after a `\` the next line")
}

pub(crate) fn one_line_text(span: Span) -> Diagnostic {
    gnu_form("a text on the line of its command", span)
        .with_help(r"end the line with `\` after the letter, and put the text on the next one")
}

pub(crate) fn unknown_label(label: &Text, nearest: Option<&str>, has_address: bool) -> Diagnostic {
    let name = label.as_bytes();
    let error =
        Diagnostic::error(codes::UNKNOWN_LABEL, format!("there is no label {}", backquote(name)));
    let error = match nearest {
        Some(nearest) => error.with_correction(label.span, nearest),
        None => error.with_label(label.span, "no `:` defines this"),
    };
    match name {
        [.., b'\r'] => error.with_help(CRLF),
        _ if has_address && name.contains(&b'/') => error.with_help(SLASH_IN_ADDRESS),
        _ => error,
    }
}

pub(crate) fn duplicate_label(label: &Text, earlier: Span) -> Diagnostic {
    let message = format!("the label {} is defined twice", backquote(label.as_bytes()));
    Diagnostic::warning(codes::DUPLICATE_LABEL, message)
        .with_label(label.span, "rename this, and the branches that mean it")
        .with_label(earlier, "no branch comes here")
}

pub(crate) fn command_in_file_name(semicolon: Span) -> Diagnostic {
    Diagnostic::warning(codes::COMMAND_IN_FILE_NAME, "a `;` does not end a file name")
        .with_label(semicolon, "this and the rest of the line are part of the name")
        .with_help("put the next command on a new line, or in another `-e`")
}

pub(crate) fn newer_version(version: &Text) -> Diagnostic {
    let message = format!("the script asks for GNU sed {}", backquote(version.as_bytes()));
    Diagnostic::error(codes::NEWER_VERSION, message)
        .with_label(version.span, "expected a version up to 4.9")
}

pub(crate) fn escaped_control(span: Span) -> Diagnostic {
    Diagnostic::error(codes::INVALID_ESCAPE, r"`\c` cannot be followed by another escape")
        .with_label(span, r"expected a character, as in `\cA`, or `\c\\`")
}
