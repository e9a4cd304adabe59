//! Diagnostics about regular expressions.

use chainl::text::{backquote, one_of};
use chainl::{Context, Diagnostic, Source, Span, Text, suggest};

use super::with_help;
use crate::codes;
use crate::scan::regex::CLASSES;

/// How to match the character of the operator at `place`, in a basic or an extended expression.
fn as_character<C: Context>(place: Text<'_, C>) -> String {
    match *place.bytes() {
        [b'\\', byte, ..] => {
            format!("without `-E`, the character itself is a plain `{}`", char::from(byte))
        }
        [byte, ..] => format!(r"with `-E`, the character itself is `\{}`", char::from(byte)),
        [] => String::new(),
    }
}

pub(crate) fn unclosed_group<C: Context>(opener: Text<'_, C>) -> Diagnostic {
    let closer = if opener.first() == Some(b'\\') { r"\)" } else { ")" };
    let message = format!("{} is not closed", opener.describe_token());
    Diagnostic::error(codes::UNMATCHED_PARENTHESIS, message)
        .with_label(opener.token_span(), format!("no `{closer}` closes this"))
        .with_help(as_character(opener))
}

pub(crate) fn unopened_group<C: Context>(closer: Text<'_, C>) -> Diagnostic {
    let opener = if closer.first() == Some(b'\\') { r"\(" } else { "(" };
    let message = format!("{} closes no group", closer.describe_token());
    Diagnostic::error(codes::UNMATCHED_PARENTHESIS, message)
        .with_label(closer.token_span(), format!("there is no `{opener}` for it"))
        .with_help(as_character(closer))
}

pub(crate) fn early_reference(
    group: u8,
    span: Span,
    is_opened: bool,
    is_extended: bool,
) -> Diagnostic {
    let message = match is_opened {
        true => format!("group {group} is still open here, or in another alternative"),
        false => format!("there is no group {group} before this"),
    };
    let error = Diagnostic::error(codes::INVALID_REFERENCE, message)
        .with_label(span, "this must follow the end of its group");
    let help = r"without `-E`, a group is written `\(` and `\)`";
    with_help(error, (!is_opened && !is_extended).then_some(help))
}

pub(crate) fn lone_backslash<C: Context>(place: Text<'_, C>) -> Diagnostic {
    Diagnostic::error(codes::INVALID_ESCAPE, "the regular expression ends in a lone backslash")
        .with_label(place.token_span(), "sed decodes this to a backslash, which escapes nothing")
        .with_help(r"`\\` matches a backslash")
}

pub(crate) fn nothing_to_repeat<C: Context>(place: Text<'_, C>) -> Diagnostic {
    let help = match (place.behind().last(), place.first()) {
        (Some(b'('), Some(b'?')) => "sed has no `(?:`, `(?=` or `(?i)`".to_owned(),
        (_, Some(b'*')) => r"`.*` matches any text, and `\*` a star".to_owned(),
        _ => as_character(place),
    };
    let message = format!("{} has nothing to repeat", place.describe_token());
    Diagnostic::error(codes::INVALID_REPETITION, message)
        .with_label(place.token_span(), "expected a character or a group before this")
        .with_help(help)
}

pub(crate) fn repeated_repetition<C: Context>(place: Text<'_, C>) -> Diagnostic {
    let message = format!("{} cannot follow another repetition", place.describe_token());
    Diagnostic::error(codes::INVALID_REPETITION, message)
        .with_label(place.token_span(), r"remove this, or put what it repeats in `\(` and `\)`")
}

pub(crate) fn malformed_interval<C: Context>(
    opener: Text<'_, C>,
    place: Text<'_, C>,
) -> Diagnostic {
    let example = if opener.first() == Some(b'\\') { r"\{2,5\}" } else { "{2,5}" };
    let message =
        format!("expected an interval like `{example}`, found {}", place.describe_token());
    Diagnostic::error(codes::INVALID_REPETITION, message)
        .with_label(opener.span_to(place.skip_token()), "this is no interval")
        .with_help(as_character(opener))
}

pub(crate) fn backward_interval(span: Span) -> Diagnostic {
    Diagnostic::error(codes::INVALID_REPETITION, "the interval runs backwards")
        .with_label(span, "the smaller count comes first")
}

pub(crate) fn large_interval(span: Span, most: u32) -> Diagnostic {
    Diagnostic::error(codes::INVALID_REPETITION, "the count is too large")
        .with_label(span, format!("expected at most {most}"))
}

pub(crate) fn unclosed_bracket(opener: Span) -> Diagnostic {
    Diagnostic::error(codes::UNCLOSED_BRACKET, "`[` is not closed")
        .with_label(opener, "no `]` closes this")
        .with_help(r"the character itself is `\[`; a `]` right after `[` or `[^` closes nothing")
}

pub(crate) fn bare_class<C: Context>(written: Text<'_, C>) -> Diagnostic {
    let error = Diagnostic::error(codes::INVALID_CLASS, "a class must stand inside brackets");
    let (negation, name) = match written.bytes() {
        [_, b'^', _, name @ .., _, _] => ("^", name),
        [_, _, name @ .., _, _] => ("", name),
        _ => ("", &[][..]),
    };
    match CLASSES.iter().find(|class| class.as_bytes() == name) {
        Some(class) => error.with_correction(written.span(), &format!("[{negation}[:{class}:]]")),
        None => error.with_label(written.span(), "expected two pairs, as in `[[:space:]]`"),
    }
}

pub(crate) fn unknown_class<C: Context>(name: Text<'_, C>) -> Diagnostic {
    let message = format!("unknown class {}", backquote(name.bytes()));
    let error = Diagnostic::error(codes::INVALID_CLASS, message);
    match suggest(name.bytes(), CLASSES.iter().copied()) {
        Some(nearest) => error.with_correction(name.span(), nearest),
        None => error
            .with_label(name.span(), "not the name of a class")
            .with_help(format!("a class is {}", one_of(CLASSES))),
    }
}

pub(crate) fn unknown_element<C: Context>(name: Text<'_, C>) -> Diagnostic {
    let message = format!("unknown collating element {}", backquote(name.bytes()));
    Diagnostic::error(codes::INVALID_CLASS, message)
        .with_label(name.span(), "expected one character")
}

pub(crate) fn stray_hyphen(span: Span) -> Diagnostic {
    Diagnostic::error(codes::INVALID_RANGE, "a range needs a single character at each end")
        .with_label(span, "this has a class or another range beside it")
        .with_help("to match a `-`, put it last in the brackets")
}

pub(crate) fn backward_range<C: Context>(range: Text<'_, C>, ignores_case: bool) -> Diagnostic {
    let message = format!("the range {} runs backwards", backquote(range.bytes()));
    let label = match ignores_case {
        true => "with the flag `I`, its ends are compared as capitals",
        false => "its first character comes after its last",
    };
    Diagnostic::error(codes::INVALID_RANGE, message)
        .with_label(range.span(), label)
        .with_help("to match a `-`, put it last in the brackets; a backslash does not quote it")
}

pub(crate) fn digit_escape(span: Span) -> Diagnostic {
    Diagnostic::warning(codes::DIGIT_ESCAPE, r"sed has no `\d` for a digit")
        .with_label(span, "this matches the letter `d`")
        .with_help("write `[0-9]`, or `0-9` inside brackets")
}

pub(crate) fn no_previous_regex(span: Span) -> Diagnostic {
    Diagnostic::warning(codes::NO_PREVIOUS_REGEX, "the regular expression is empty")
        .with_label(span, "this stands for the last one used, and the script has no other")
        .with_help("sed fails when it gets here; `^$` matches an empty line")
}
