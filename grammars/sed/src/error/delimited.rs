//! Diagnostics about delimiters, and about the parts of `s` and `y`.

use bstr::ByteSlice;
use chainl::text::backquote;
use chainl::{Diagnostic, Source, Span};

use super::{before, foreign_character, missing, with_help};
use crate::ast::{Regex, Text};
use crate::parse::Input;
use crate::{codes, scan};

/// What has the delimiters.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Place {
    Address,
    Substitute,
    Transliterate,
}

impl Place {
    fn name(self) -> &'static str {
        match self {
            Self::Address => "the address",
            Self::Substitute => "the `s` command",
            Self::Transliterate => "the `y` command",
        }
    }

    fn form(self) -> &'static str {
        match self {
            Self::Address => r"the form is `/regex/`, or `\%regex%` with a delimiter of your own",
            Self::Substitute => "the form is `s/regex/replacement/`",
            Self::Transliterate => "the form is `y/abc/xyz/`",
        }
    }
}

pub(crate) fn missing_delimiter(place: Place, input: Input<'_>) -> Diagnostic {
    missing(codes::UNTERMINATED, "a delimiter", input).with_help(place.form())
}

pub(crate) fn invalid_delimiter(input: Input<'_>) -> Diagnostic {
    let message = format!("{} cannot be a delimiter", input.describe_token());
    Diagnostic::error(codes::INVALID_DELIMITER, message)
        .with_label(input.token_span(), "expected an ASCII character, such as `/`, `|` or `,`")
}

/// `written` is the field that the end of its line cut off.
pub(crate) fn unterminated(
    place: Place,
    delimiter: u8,
    written: Input<'_>,
    is_last: bool,
) -> Diagnostic {
    let (text, name) = (written.bytes(), backquote([delimiter]));
    let message = match is_last {
        true => format!("{} lacks its last {name}", place.name()),
        false => format!("{} ends before its second {name}", place.name()),
    };
    let error = Diagnostic::error(codes::UNTERMINATED, message)
        .with_label(Span::at(written.span().end), format!("expected {name}"));
    // If other commands seem to follow, the delimiter belongs somewhere before them.
    let is_alone = text.find_byteset(b";}\r").is_none() && !text.ends_with(b"\\");
    // In `s/ab/g` and `s/ab/` it may just as well be the middle delimiter that is missing.
    let may_be_flags = text.iter().all(|byte| b"gpiI".contains(byte));
    if text.contains_str([b'\\', delimiter]) {
        error.with_help(format!(r"a {name} after a backslash is text; write `\\` for a backslash"))
    } else if is_last && is_alone && !may_be_flags && place == Place::Substitute {
        error.with_suggestion(char::from(delimiter))
    } else {
        error.with_help(place.form())
    }
}

pub(crate) fn bare_newline(place: Place, newline: Input<'_>) -> Diagnostic {
    Diagnostic::error(codes::UNTERMINATED, format!("a newline cuts off {}", place.name()))
        .with_label(before(newline), "to go on in the next line, put a backslash here")
        .with_suggestion(r"\")
}

pub(crate) fn unknown_flag(place: Input<'_>, delimiter: u8) -> Diagnostic {
    let message = format!("unknown flag {} of `s`", place.describe_token());
    let error = Diagnostic::error(codes::INVALID_FLAG, message).with_label(
        place.token_span(),
        "expected `g`, `p`, `i`, `m`, `e`, `w`, a number or the end of the command",
    );
    let is_next_command = matches!(place.bytes(), [b's' | b'y', next, ..] if *next == delimiter)
        && place.behind().ends_with(b" ");
    let help = if is_next_command {
        Some("a `;` or a newline separates commands")
    } else if delimiter == b'/' && scan::has_slash_ahead(place.bytes()) {
        Some(r"each `/` ends a part: write it as `\/`, or change the delimiter, as in `s|/a|/b|`")
    } else {
        foreign_character(place)
    };
    with_help(error, help)
}

pub(crate) fn repeated_flag(name: &str, span: Span) -> Diagnostic {
    Diagnostic::error(codes::INVALID_FLAG, format!("`s` takes {name} only once"))
        .with_label(span, "remove this")
        .with_suggestion("")
}

pub(crate) fn occurrence_zero(span: Span) -> Diagnostic {
    Diagnostic::error(codes::INVALID_FLAG, "there is no match number 0")
        .with_label(span, "the first match is 1, and `g` replaces all")
}

pub(crate) fn flag_on_empty_regex(span: Span) -> Diagnostic {
    Diagnostic::error(codes::INVALID_FLAG, "an empty regular expression takes no `I` or `M`")
        .with_label(span, "remove this")
        .with_help("it stands for the last one that was used, with the flags of that one")
        .with_suggestion("")
}

pub(crate) fn missing_group(group: u8, span: Span, regex: &Regex, is_extended: bool) -> Diagnostic {
    let has = match regex.groups.unwrap_or(0) {
        0 => "this has no groups".to_owned(),
        1 => "this has one group".to_owned(),
        count => format!("this has {count} groups"),
    };
    let error = Diagnostic::error(codes::INVALID_REFERENCE, format!("there is no group {group}"));
    let pattern = regex.pattern.as_bytes();
    let (all, escaped) = (pattern.find_iter("(").count(), pattern.find_iter(r"\(").count());
    let help = match is_extended {
        false if all > escaped => r"without `-E`, `(` is text: write `\(` and `\)`, or add `-E`",
        true if escaped > 0 => r"with `-E`, `\(` is text: write `(` and `)`, or drop `-E`",
        _ => "`&` stands for the whole match",
    };
    error.with_label(span, "this refers to it").with_label(regex.span, has).with_help(help)
}

pub(crate) fn unequal_lengths(from: (&Text, usize), to: (&Text, usize)) -> Diagnostic {
    let counted = |count| format!("{count} character{}", if count == 1 { "" } else { "s" });
    let has_range = matches!(from.0.as_bytes(), [_, middle @ .., _] if middle.contains(&b'-'));
    let error = Diagnostic::error(codes::UNEQUAL_LENGTHS, "the lists of `y` differ in length")
        .with_label(to.0.span, counted(to.1))
        .with_label(from.0.span, counted(from.1));
    with_help(error, has_range.then_some("`y` knows no ranges: list each character"))
}
