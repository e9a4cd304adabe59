//! Diagnostics about one operand.

use chainl::text::{backquote, one_of, plain_punctuation, snippet};
use chainl::{Argument, Diagnostic, Severity, Span};

use super::code;
use super::portable::{any_bit, any_type};
use crate::ast::{Keyword, Primary};
use crate::codes;
use crate::dialect::Dialect;
use crate::table::{self, Entry, Syntax};

/// Tags a diagnostic from inside an operand that is fit to show. Any other only says which part is
/// wrong, for [`refused_operand`] to finish.
pub(crate) struct Worded;

/// Tags a warning that other dialects give at the same place, but with a different effect.
pub(crate) struct OtherEffect;

/// A fault inside an operand, for [`refused_operand`] to finish.
pub(crate) fn bad_part(span: Span, reason: &str) -> Diagnostic {
    Diagnostic::error(chainl::codes::INVALID_VALUE, reason).with_label(span, reason)
}

/// `cause` says which part of the operand is wrong.
pub(crate) fn refused_operand(
    entry: &Entry,
    operand: &Argument<'_>,
    syntax: Syntax,
    cause: &Diagnostic,
) -> Diagnostic {
    let span = cause.span().unwrap_or(operand.span());
    let (name, typed) = (entry.spelling, snippet(operand.text()));
    let found = if typed.is_empty() { "an empty argument".to_owned() } else { code(operand) };
    let message = format!("`{name}` needs {}, not {found}", syntax.describe());
    let reason = cause.labels().first().map_or("", |label| &label.message);
    let error = Diagnostic::error(codes::INVALID_OPERAND, message).with_label(span, reason);
    let is_dash = |typed: char| plain_punctuation(typed) == Some('-');
    match syntax {
        _ if typed.starts_with(is_dash) => error.with_help("retype the typographic dash as `-`"),
        _ if table::is_reserved(operand.text()) => error.with_help("is the operand missing?"),
        Syntax::Id if typed.starts_with(char::is_alphabetic) => {
            let named = if entry.keyword == Keyword::Uid { "-user" } else { "-group" };
            error.with_help(format!("`{named}` takes a name"))
        }
        Syntax::Size => error.with_help("a size is a whole number and a unit, as in `+1500k`"),
        Syntax::Mode => {
            error.with_help("a mode is octal, as in `644`, or symbolic, as in `-u+w,g=r`")
        }
        _ => error,
    }
}

pub(crate) fn obsolete_perm(plus: Span, mode: &[u8]) -> Diagnostic {
    let mode = snippet(mode);
    let mut help = format!("`-perm /{mode}` matches any of these bits, as `+` does in BSD find");
    if let Some(portable) = u16::from_str_radix(&mode, 8).ok().and_then(any_bit) {
        help = format!("{help}; {portable}");
    }
    Diagnostic::error(codes::OBSOLETE_PERM, format!("GNU find no longer takes `-perm +{mode}`"))
        .with_correction(plus, "/")
        .with_help(help)
        .with_tag::<Worded>()
}

pub(crate) fn unknown_regex_type(typed: &[u8], span: Span, names: &[&str]) -> Diagnostic {
    let message = format!("unknown regular expression type `{}`", snippet(typed));
    let error = Diagnostic::error(codes::INVALID_OPERAND, message)
        .with_help(format!("use {}", one_of(names)))
        .with_tag::<Worded>();
    match chainl::suggest(typed, names.iter().copied()) {
        Some(nearest) => error.with_correction(span, nearest),
        None => error.with_label(span, "not a known type"),
    }
}

pub(crate) fn unknown_directive(
    what: &str,
    text: &[u8],
    span: Span,
    severity: Severity,
) -> Diagnostic {
    Diagnostic::warning(codes::UNKNOWN_DIRECTIVE, format!("unknown {what} `{}`", snippet(text)))
        .with_label(span, "this has no meaning in a format")
        .with_tag::<Worded>()
        .with_severity(severity)
}

pub(crate) fn refused_flags(directive: &[u8], span: Span, reason: &str) -> Diagnostic {
    let message = format!("bfs refuses the flags of {}", backquote(directive));
    Diagnostic::error(codes::UNKNOWN_DIRECTIVE, message)
        .with_label(span, reason)
        .with_tag::<Worded>()
}

pub(crate) fn unimplemented_directive(directive: &[u8], span: Span, lacking: &str) -> Diagnostic {
    let message = format!("FreeBSD find stops when it comes to print {}", backquote(directive));
    Diagnostic::warning(codes::UNKNOWN_DIRECTIVE, message)
        .with_label(span, format!("it has no {lacking}"))
        .with_tag::<OtherEffect>()
        .with_tag::<Worded>()
}

pub(crate) fn older_bfs(what: &str, span: Span) -> Diagnostic {
    Diagnostic::warning(codes::OBSOLETE_FORM, format!("bfs 4.1 refuses {what}"))
        .with_label(span, "only older releases take this")
        .with_help("leave the blank out")
        .with_tag::<Worded>()
}

pub(crate) fn ignored_text(typed: &[u8], read: &[u8], lost: Span, dialect: Dialect) -> Diagnostic {
    let message = format!("{dialect} reads {} as {}", backquote(typed), backquote(read));
    let warning = Diagnostic::warning(codes::IGNORED_TEXT, message)
        .with_label(lost, "this is ignored")
        .with_tag::<Worded>();
    match any_type(typed) {
        Some(help) => warning.with_help(help),
        None => warning,
    }
}

pub(crate) fn rounded_size(size: &Argument<'_>, unit: u64, dialect: Dialect) -> Diagnostic {
    let message = format!("`-size {}` matches only empty files", snippet(size.text()));
    Diagnostic::warning(codes::ROUNDED_SIZE, message)
        .with_label(size.span(), format!("{dialect} rounds each size up to a whole unit first"))
        .with_help(format!("count in bytes, with `-size -{unit}c`"))
}

pub(crate) fn mixed_sizes(bare: &Primary, with_unit: &Primary, dialect: Dialect) -> Diagnostic {
    Diagnostic::warning(codes::MIXED_SIZES, format!("{dialect} counts this size in bytes"))
        .with_label(bare.span, "alone, this would count blocks")
        .with_label(with_unit.span, "a unit here changes every `-size`")
        .with_help("give each size a unit")
}

pub(crate) fn empty_mode(primary: &Primary, mode: &Argument<'_>, matches_all: bool) -> Diagnostic {
    let which = if matches_all { "every" } else { "no" };
    let message = format!("`{} {}` matches {which} file", primary.name, snippet(mode.text()));
    let warning = Diagnostic::warning(codes::EMPTY_MODE, message)
        .with_label(mode.span(), "this mode sets no bit")
        .with_help("`! -perm -u+w` finds what lacks a permission, and `-perm 0` what has none");
    if matches_all { warning } else { warning.with_tag::<OtherEffect>() }
}

pub(crate) fn exact_mode(mode: &Argument<'_>, bits: u16) -> Diagnostic {
    let typed = snippet(mode.text());
    let message = format!("`-perm {typed}` matches only files whose whole mode is {bits:03o}");
    Diagnostic::warning(codes::EXACT_MODE, message)
        .with_label(mode.span(), "not even the owner may read such a file")
        .with_help(format!("`-perm -{bits:03o}` matches those that have at least these bits"))
}
