//! Diagnostics about patterns and regular expressions that match less than they seem to.

use chainl::text::backquote;
use chainl::{Argument, Diagnostic, Span};

use super::code;
use crate::ast::{Keyword, Primary};
use crate::codes;
use crate::dialect::{Dialect, GNU};

pub(crate) fn slash_in_name(primary: &Primary, slash: Span) -> Diagnostic {
    let whole = if primary.keyword == Keyword::IName { "-ipath" } else { "-path" };
    Diagnostic::warning(
        codes::SLASH_IN_NAME,
        format!("`{}` with a slash never matches", primary.name),
    )
    .with_label(slash, "a file's name has no slash")
    .with_help(format!("`{whole}` matches the whole path"))
}

pub(crate) fn trailing_slash(primary: &Primary, slash: Span) -> Diagnostic {
    let message =
        format!("`{}` with a slash at the end matches nothing below a start point", primary.name);
    Diagnostic::warning(codes::TRAILING_SLASH, message)
        .with_label(slash, "find puts no slash after a folder's path")
        .with_help("leave it out to match the folder, or add `*` to match what is in it")
}

pub(crate) fn path_outside_start(
    primary: &Primary,
    pattern: &Argument<'_>,
    start: &[u8],
) -> Diagnostic {
    let is_regex = matches!(primary.keyword, Keyword::Regex | Keyword::IRegex);
    let any = if is_regex { ".*" } else { "*" };
    let message = format!("no path matches the {} of `{}`", code(pattern), primary.name);
    let help = match pattern.text() {
        [b'*', ..] => "in a regular expression, `.*` stands for any text".to_owned(),
        _ => format!(
            "the paths begin with {}: write that first, or `{any}`",
            backquote([start, b"/"].concat())
        ),
    };
    Diagnostic::warning(codes::PATH_OUTSIDE_START, message)
        .with_label(pattern.span(), "this must match a whole path, from its start point on")
        .with_help(help)
}

fn plain_text(message: String, span: Span) -> Diagnostic {
    Diagnostic::warning(codes::PATTERN_SYNTAX, message).with_label(span, "this is plain text here")
}

pub(crate) fn braces_in_pattern(primary: &Primary, braces: Span) -> Diagnostic {
    let name = primary.name;
    plain_text(format!("`{name}` has no choices in braces"), braces)
        .with_help(format!(r"write a test for each: `\( {name} ... -o {name} ... \)`"))
}

pub(crate) fn quotes_in_pattern(primary: &Primary, quote: Span) -> Diagnostic {
    plain_text(format!("the quotes are part of the pattern of `{}`", primary.name), quote)
        .with_help("quote it once: the shell leaves quotes that are in other quotes or a variable")
}

pub(crate) fn dangling_backslash(primary: &Primary, backslash: Span) -> Diagnostic {
    let message = format!("`{}` with a backslash at the end never matches", primary.name);
    Diagnostic::warning(codes::PATTERN_SYNTAX, message)
        .with_label(backslash, "this escapes nothing")
        .with_help("double it to match a backslash")
}

pub(crate) fn not_an_operator(operator: &[u8], span: Span, dialect: Dialect) -> Diagnostic {
    let message =
        format!("{} is no operator in the regular expressions of {dialect}", backquote(operator));
    if operator == br"\d" {
        return plain_text(message, span).with_help("write `[0-9]`");
    }
    let switch = match GNU.contains(dialect) {
        true => "`-regextype posix-extended` before the test",
        false => "`-E` before the start points",
    };
    plain_text(message, span)
        .with_help(format!("with {switch}, `(a|b)`, `a+` and `a{{2}}` work without backslashes"))
}
