//! Diagnostics about the command of `-exec` and its kin.

use chainl::{Argument, Diagnostic, Severity, Span};

use super::code;
use crate::ast::Primary;
use crate::codes;
use crate::dialect::Dialect;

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

/// BSD find takes the command, and leaves the `extra` one as it is.
pub(crate) fn second_placeholder(
    extra: &Argument<'_>,
    last: &Argument<'_>,
    dialect: Dialect,
) -> Diagnostic {
    let (severity, remark) = match dialect.is_bsd() {
        true => (Severity::Warning, "this one is not replaced"),
        false => (Severity::Error, "this one is too many"),
    };
    Diagnostic::error(
        codes::MISPLACED_PLACEHOLDER,
        "a command that ends in `+` takes only one `{}`",
    )
    .with_severity(severity)
    .with_label(extra.span(), remark)
    .with_label(last.span(), "the files go here")
    .with_help("end the command with `\\;` to run it once for each file")
}

pub(crate) fn embedded_placeholder(last: &Argument<'_>) -> Diagnostic {
    Diagnostic::error(codes::MISPLACED_PLACEHOLDER, "the `{}` before `+` must stand alone")
        .with_label(last.span(), "expected just `{}`")
        .with_help("end the command with `\\;` to run it once for each file")
}

pub(crate) fn long_terminator(end: &Argument<'_>, dialect: Dialect) -> Diagnostic {
    Diagnostic::warning(codes::IGNORED_TEXT, format!("{dialect} ends the command at {}", code(end)))
        .with_label(end.span(), "only the first character counts, and the rest is lost")
}

pub(crate) fn missing_placeholder(primary: &Primary, command: Span) -> Diagnostic {
    let message = format!("the command of `{}` does not get the file's name", primary.name);
    Diagnostic::warning(codes::MISSING_PLACEHOLDER, message)
        .with_label(command, "this runs unchanged for each file")
        .with_help("put `{}` where the name belongs")
}

pub(crate) fn placeholder_in_script(placeholder: Span) -> Diagnostic {
    Diagnostic::warning(codes::PLACEHOLDER_IN_SCRIPT, "the file's name becomes shell code")
        .with_label(placeholder, "a quote or a `$(...)` in a name breaks the script, or runs")
        .with_help(r#"pass the name as an argument: `sh -c '... "$1"' sh {} \;`"#)
}

pub(crate) fn file_as_script_name(placeholder: &Argument<'_>, is_batch: bool) -> Diagnostic {
    let which = if is_batch { "the first file" } else { "the file" };
    Diagnostic::warning(codes::FILE_AS_SCRIPT_NAME, format!("the script does not see {which}"))
        .with_label(placeholder.span(), "the first argument after the script is `$0`, not `$1`")
        .with_help("put a name for the script before it, as in `sh -c '...' sh {}`")
}

pub(crate) fn operator_in_command(operator: &Argument<'_>) -> Diagnostic {
    let message = format!("{} is only an argument here", code(operator));
    Diagnostic::warning(codes::OPERATOR_IN_COMMAND, message)
        .with_label(operator.span(), "find runs the command without a shell")
        .with_help(r#"run one: `-exec sh -c '... "$1" ...' sh {} \;`"#)
}
