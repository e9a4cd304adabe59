//! Every diagnostic of this crate. The others come from the grammars that it joins.

use chainl::text::backquote;
use chainl::{Diagnostic, Severity, Span};

use crate::codes;

pub(crate) fn too_much_rereading(budget: usize, span: Span) -> Diagnostic {
    let message = format!("nested commands and scripts add up to more than {budget} bytes");
    Diagnostic::limit(codes::LIMIT_REREADING, message)
        .with_label(span, "this is not followed")
        .with_help("the budget grows with the nesting limit: `Limits::with_nesting`")
}

pub(crate) fn fixed_limit(unresolved: &chainl_call::Unresolved) -> Diagnostic {
    Diagnostic::limit(codes::LIMIT_SPLITTING, unresolved.reason.to_string())
        .with_severity(Severity::Warning)
        .with_label(unresolved.span, "this is not followed")
        .with_help("this limit is fixed: write the words as arguments of their own")
}

pub(crate) fn not_shell(what: &str) -> Diagnostic {
    Diagnostic::warning(codes::CHECK_NOT_SHELL, format!("the file is {what}, so it is not read"))
        .with_help("chainl reads sh, bash and Bats, also in Dockerfiles and GitHub's workflows")
}

pub(crate) fn binary() -> Diagnostic {
    Diagnostic::error(chainl_shell::codes::BINARY, "the file is binary, so it is not read")
}

pub(crate) fn with_cutting_comment(unclosed: Diagnostic, comment: Span) -> Diagnostic {
    unclosed
        .with_label(comment, "YAML starts a comment here, also between the shell's quotes")
        .with_help("to keep the `#`, put the script on its own lines under `run: |`")
        .without_suggestion()
}

pub(crate) fn unknown_code(typed: &[u8], span: Span, nearest: Option<&str>) -> Diagnostic {
    let message = format!("no diagnostic has the code {}", backquote(typed));
    let warning = Diagnostic::warning(codes::CHECK_UNKNOWN_CODE, message);
    match nearest {
        Some(nearest) => warning.with_correction(span, nearest),
        None => warning.with_label(span, "expected a code such as `find::unknown-primary`"),
    }
}

/// `cause` is the error of the comment's grammar.
pub(crate) fn bad_comment(cause: &Diagnostic) -> Diagnostic {
    let span = cause.span().unwrap_or_default();
    let warning = Diagnostic::warning(codes::CHECK_BAD_COMMENT, "this comment silences nothing");
    let warning = match cause.suggestion() {
        Some(nearest) => warning.with_correction(span, nearest),
        None => warning.with_label(span, cause.message()),
    };
    warning.with_help("write `# chainl: ignore=CODE,CODE`, or `ignore-file=` for the whole file")
}
