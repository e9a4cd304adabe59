//! Every diagnostic of this crate.

use bstr::ByteSlice;
use chainl::text::{backquote, one_of, plain_punctuation, snippet};
use chainl::{Argument, Diagnostic, Severity, Span};

use crate::ast::{Keyword, Primary};
use crate::codes;
use crate::dialect::Dialect;
use crate::table::{self, Syntax};

fn code(argument: &Argument<'_>) -> String {
    backquote(argument.text())
}

pub(crate) fn other_dialect(
    what: &str,
    span: Span,
    chosen: Dialect,
    has: &[Dialect],
) -> Diagnostic {
    let names: Vec<String> = has.iter().map(Dialect::to_string).collect();
    Diagnostic::error(codes::OTHER_DIALECT, format!("{chosen} does not have {what}"))
        .with_label(span, format!("this needs {}", one_of(&names)))
}

pub(crate) fn unknown_primary(word: &Argument<'_>, nearest: Option<&str>) -> Diagnostic {
    let error =
        Diagnostic::error(codes::UNKNOWN_PRIMARY, format!("unknown primary {}", code(word)));
    let text = word.text();
    let is_separator =
        |character: char| matches!(plain_punctuation(character).unwrap_or(character), ' ' | '=');
    let head =
        text.char_indices().find(|found| is_separator(found.2)).map(|found| &text[..found.0]);
    let error = match nearest {
        Some(nearest) => error.with_correction(word.span(), nearest),
        None => error.with_label(word.span(), "not a test, action or option"),
    };
    match head.and_then(table::primary) {
        Some(entry) => error.with_help(format!(
            "`{}` and what follows it must be separate arguments, with a plain space between",
            entry.spelling
        )),
        None if text.len() == "-newerXY".len() && text.starts_with(b"-newer") => error.with_help(
            "in `-newerXY`, X and Y are each `a`, `B`, `c` or `m`, and Y may be `t` for a date",
        ),
        None => error,
    }
}

pub(crate) fn misplaced_flag(flag: &Argument<'_>) -> Diagnostic {
    Diagnostic::error(codes::MISPLACED_FLAG, format!("the flag {} comes too late", code(flag)))
        .with_label(flag.span(), "move it before the start points")
}

pub(crate) fn invalid_flag(letter: u8, span: Span, expected: &str) -> Diagnostic {
    Diagnostic::error(codes::INVALID_FLAG, format!("invalid value for `-{}`", char::from(letter)))
        .with_label(span, format!("expected {expected}"))
}

pub(crate) fn missing_start_point(dialect: Dialect, place: Span) -> Diagnostic {
    Diagnostic::error(codes::MISSING_START_POINT, format!("{dialect} needs a start point"))
        .with_label(place, "expected a path, such as `.`, before this")
}

/// A primary or operator that a typographic dash or a blank has turned into a path.
fn disguise(word: &Argument<'_>) -> Option<Diagnostic> {
    if word.text().first()?.is_ascii_graphic() || word.text().len() > 64 {
        return None;
    }
    let text = word.text().to_str().ok()?;
    let plain: String =
        text.chars().map(|typed| plain_punctuation(typed).unwrap_or(typed)).collect();
    let meant = plain.trim();
    let has_dash = text.chars().any(|typed| plain_punctuation(typed) == Some('-'));
    let error = match has_dash {
        _ if !table::is_reserved(meant.as_bytes()) => return None,
        true => Diagnostic::error(
            codes::TYPOGRAPHIC,
            format!("{} starts with a typographic dash, so it is a path", code(word)),
        )
        .with_help("text pasted from a web page or word processor often has these; retype it"),
        false => Diagnostic::error(
            codes::LEADING_BLANK,
            format!("{} starts with a blank, so it is a path", code(word)),
        )
        .with_help("look for a backslash before a space, or a non-breaking space"),
    };
    Some(error.with_correction(word.span(), meant))
}

pub(crate) fn disguised_path(path: &Argument<'_>) -> Option<Diagnostic> {
    disguise(path)
        .map(|error| error.with_severity(Severity::Warning))
        .or_else(|| typographic_quote(path))
}

pub(crate) fn typographic_quote(word: &Argument<'_>) -> Option<Diagnostic> {
    let (_, end, first) = word.text().char_indices().next()?;
    let plain = plain_punctuation(first).filter(|plain| matches!(plain, '"' | '\''))?;
    let message = format!("{} starts with a typographic quote", code(word));
    Some(
        Diagnostic::warning(codes::TYPOGRAPHIC, message)
            .with_label(word.span_of(0..end), "the shell passes this on as text")
            .with_help(format!("retype the quotes as `{plain}`")),
    )
}

pub(crate) fn misplaced_path(
    word: &Argument<'_>,
    pattern: Option<(&str, &Argument<'_>)>,
) -> Diagnostic {
    if let Some(error) = disguise(word) {
        return error;
    }
    let message = format!("the path {} comes after the start of the expression", code(word));
    let error = Diagnostic::error(codes::MISPLACED_PATH, message);
    let dashed = table::primary(&[b"-", word.text()].concat());
    match (dashed, pattern) {
        _ if matches!(word.text(), b";" | b"+" | b"{}") => {
            error.with_label(word.span(), "no `-exec` is open here")
        }
        (_, Some((name, pattern))) => error
            .with_label(word.span(), "did the shell expand an unquoted pattern?")
            .with_label(pattern.span(), format!("`{name}` takes only this"))
            .with_help(format!("quote the pattern, as in `{name} '*.txt'`")),
        (Some(entry), _) => error.with_correction(word.span(), entry.spelling),
        _ => error
            .with_label(word.span(), "expected a primary or an operator")
            .with_help("start points go before the first primary"),
    }
}

pub(crate) fn missing_expression(operator: &Argument<'_>, side: &str) -> Diagnostic {
    let message = format!("expected an expression {side} {}", code(operator));
    Diagnostic::error(codes::MISSING_EXPRESSION, message)
        .with_label(operator.span(), "its operand is missing")
}

pub(crate) fn phantom_operand(option: &Argument<'_>) -> Diagnostic {
    let message = format!("{} cannot be the operand of an operator", code(option));
    Diagnostic::error(codes::MISSING_EXPRESSION, message)
        .with_label(option.span(), "GNU find leaves this option out of the expression")
}

pub(crate) fn empty_group(span: Span) -> Diagnostic {
    Diagnostic::error(codes::MISSING_EXPRESSION, "the parentheses are empty")
        .with_label(span, "expected an expression between them")
}

pub(crate) fn unclosed(opener: Span, place: Span) -> Diagnostic {
    Diagnostic::error(codes::UNCLOSED_GROUP, "`(` is not closed")
        .with_label(opener, "opened here")
        .with_label(place, "expected `)`, as an argument of its own")
        .with_incomplete(true)
}

pub(crate) fn unopened(close: &Argument<'_>) -> Diagnostic {
    Diagnostic::error(codes::UNOPENED_GROUP, "`)` closes nothing")
        .with_label(close.span(), "no `(` is open here")
}

pub(crate) fn missing_operand(name: &Argument<'_>, what: &str) -> Diagnostic {
    Diagnostic::error(codes::MISSING_OPERAND, format!("{} needs {what}", code(name)))
        .with_label(name.span(), format!("expected {what} after this"))
        .with_incomplete(true)
}

/// Tags a diagnostic from inside an operand that is fit to show. Any other only says which part is
/// wrong, for [`refused_operand`] to finish.
pub(crate) struct Worded;

/// A fault inside an operand, for [`refused_operand`] to finish.
pub(crate) fn bad_part(span: Span, reason: &str) -> Diagnostic {
    Diagnostic::error(chainl::codes::INVALID_VALUE, reason).with_label(span, reason)
}

/// `cause` says which part of the operand is wrong. `other` is a dialect that takes it.
pub(crate) fn refused_operand(
    name: &str,
    operand: &Argument<'_>,
    syntax: Syntax,
    cause: &Diagnostic,
    dialect: Dialect,
    other: Option<Dialect>,
) -> Diagnostic {
    let span = cause.span().unwrap_or(operand.span());
    let typed = snippet(operand.text());
    if let Some(other) = other {
        return other_dialect(&format!("the form `{name} {typed}`"), span, dialect, &[other]);
    }
    let found = if typed.is_empty() { "an empty argument".to_owned() } else { code(operand) };
    let message = format!("`{name}` needs {}, not {found}", syntax.describe());
    let reason = cause.labels().first().map_or("", |label| &label.message);
    let error = Diagnostic::error(codes::INVALID_OPERAND, message).with_label(span, reason);
    let is_dash = |typed: char| plain_punctuation(typed) == Some('-');
    match syntax {
        _ if typed.starts_with(is_dash) => error.with_help("retype the typographic dash as `-`"),
        _ if table::is_reserved(operand.text()) => error.with_help("is the operand missing?"),
        Syntax::Size => error.with_help("a size is a whole number and a unit, as in `+1500k`"),
        Syntax::Mode => {
            error.with_help("a mode is octal, as in `644`, or symbolic, as in `-u+w,g=r`")
        }
        _ => error,
    }
}

pub(crate) fn obsolete_perm(plus: Span, mode: &[u8]) -> Diagnostic {
    let mode = snippet(mode);
    Diagnostic::error(codes::OBSOLETE_PERM, format!("GNU find no longer takes `-perm +{mode}`"))
        .with_correction(plus, "/")
        .with_help(format!("`-perm /{mode}` matches any of these bits, as `+` does in BSD find"))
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

pub(crate) fn unterminated_exec(
    name: &Argument<'_>,
    command: &[Argument<'_>],
    may_batch: bool,
) -> Diagnostic {
    let ends = if may_batch { "`\\;` or `{} +`" } else { "`\\;`" };
    let error =
        Diagnostic::error(codes::UNTERMINATED_EXEC, format!("{} has no {ends}", code(name)))
            .with_label(name.span(), "the command starts after this")
            .with_incomplete(true);
    let Some(last) = command.last() else { return error };
    let (place, remark) = match last.text() {
        b"+" if may_batch => (last.span(), "`+` ends it only right after `{}`".to_owned()),
        b"+" => (last.span(), format!("{} cannot end in `+`", code(name))),
        [.., b';'] | [.., b'}', b'+'] => {
            (last.span(), "the end must be an argument of its own".to_owned())
        }
        _ => {
            return error
                .with_label(Span::at(last.span().end), format!("expected {ends}"))
                .with_help("the shell takes a bare `;` for itself, so write `\\;` or `';'`");
        }
    };
    error.with_label(place, remark)
}

pub(crate) fn empty_exec(name: &Argument<'_>, terminator: Span) -> Diagnostic {
    Diagnostic::error(codes::MISSING_OPERAND, format!("{} needs a command", code(name)))
        .with_label(terminator, "expected a command before this")
}

pub(crate) fn second_placeholder(extra: &Argument<'_>, last: &Argument<'_>) -> Diagnostic {
    Diagnostic::error(
        codes::MISPLACED_PLACEHOLDER,
        "a command that ends in `+` takes only one `{}`",
    )
    .with_label(extra.span(), "this one is too many")
    .with_label(last.span(), "the files go here")
    .with_help("end the command with `\\;` to run it once for each file")
}

pub(crate) fn embedded_placeholder(last: &Argument<'_>) -> Diagnostic {
    Diagnostic::error(codes::MISPLACED_PLACEHOLDER, "the `{}` before `+` must stand alone")
        .with_label(last.span(), "expected just `{}`")
        .with_help("end the command with `\\;` to run it once for each file")
}

pub(crate) fn conflict(what: &str, span: Span, option: &Primary) -> Diagnostic {
    Diagnostic::error(codes::CONFLICT, format!("{what} cannot be combined with `{}`", option.name))
        .with_label(span, "this")
        .with_label(option.span, "conflicts with this")
}

pub(crate) fn not_excludable(span: Span, exclusion: Span) -> Diagnostic {
    Diagnostic::error(codes::CONFLICT, "`-exclude` cannot hold an action or another `-exclude`")
        .with_label(span, "not allowed here")
        .with_label(Span::at(exclusion.start), "the exclusion starts here")
}

pub(crate) fn action_before_test(action: &Primary, test: Span) -> Diagnostic {
    let name = action.name;
    Diagnostic::warning(
        codes::ACTION_BEFORE_TEST,
        format!("`{name}` runs before the test after it"),
    )
    .with_label(action.span, "this acts first")
    .with_label(test, "so this changes nothing")
    .with_help(format!("find works from left to right: put `{name}` after its tests"))
}

pub(crate) fn action_in_last_branch(action: &Primary, skipped: Span) -> Diagnostic {
    let name = action.name;
    Diagnostic::warning(
        codes::OR_PRECEDENCE,
        format!("`{name}` applies only to the last branch of `-o`"),
    )
    .with_label(action.span, "this binds tighter than `-o`")
    .with_label(skipped, "nothing happens to the files that match this")
    .with_help(format!("to act on all branches, group them: `\\( ... -o ... \\) {name}`"))
}

pub(crate) fn late_global_option(option: &Primary, first: &Primary) -> Diagnostic {
    let message = format!("the global option `{}` comes after `{}`", option.name, first.name);
    Diagnostic::warning(codes::LATE_GLOBAL_OPTION, message)
        .with_label(option.span, "this applies to the whole search")
        .with_label(first.span, "move it before this")
}

pub(crate) fn slash_in_name(primary: &Primary, slash: Span) -> Diagnostic {
    let whole = if primary.keyword == Keyword::IName { "-ipath" } else { "-path" };
    Diagnostic::warning(
        codes::SLASH_IN_NAME,
        format!("`{}` with a slash never matches", primary.name),
    )
    .with_label(slash, "a file's name has no slash")
    .with_help(format!("`{whole}` matches the whole path"))
}

pub(crate) fn prune_with_delete(
    prune: &Primary,
    delete: &Primary,
    severity: Severity,
) -> Diagnostic {
    Diagnostic::warning(
        codes::PRUNE_WITH_DELETE,
        format!("`-prune` does nothing with `{}`", delete.name),
    )
    .with_label(prune.span, "this protects no file")
    .with_label(delete.span, "this turns on `-depth`, so a folder's contents come first")
    .with_help("leave files out with `! -path`, or delete with `-exec rm {} +`")
    .with_severity(severity)
}
