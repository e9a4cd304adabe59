//! Diagnostics about primaries that clash, or that stand in the wrong order.

use chainl::{Diagnostic, Severity, Span};

use crate::ast::Primary;
use crate::codes;
use crate::dialect::Dialect;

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
    .with_label(test, "so this does not limit it")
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

pub(crate) fn prune_with_depth(prune: &Primary, depth: Span) -> Diagnostic {
    Diagnostic::warning(codes::PRUNE_WITH_DEPTH, "`-prune` does nothing in a depth-first search")
        .with_label(prune.span, "the folder's contents are done by then")
        .with_label(depth, "this takes them first")
        .with_help("leave files out with `! -path`")
}

pub(crate) fn pruned_is_printed(branch: Span, end: Span, is_one_branch_left: bool) -> Diagnostic {
    let help = match is_one_branch_left {
        true => "end the last branch with `-print`",
        false => r"group the branches after it, and print those: `\( ... -o ... \) -print`",
    };
    Diagnostic::warning(codes::PRUNED_IS_PRINTED, "what is pruned is printed too")
        .with_label(Span::at(end.end), "without an action here, find prints for every branch")
        .with_label(branch, "so also what this matches")
        .with_help(help)
}

pub(crate) fn delete_with_links(delete: &Primary, follow: Span, dialect: Dialect) -> Diagnostic {
    let message = format!("{dialect} does not delete while it follows links");
    Diagnostic::warning(codes::CONFLICT, message)
        .with_label(delete.span, "the search stops here with an error")
        .with_label(follow, "because of this")
        .with_help("`-H` follows only the start points")
}

pub(crate) fn limit_without_action(limit: &Primary) -> Diagnostic {
    Diagnostic::error(codes::MISSING_ACTION, "`-limit` needs an action")
        .with_label(limit.span, "put one, such as `-print`, before this")
}

pub(crate) fn path_in_exclusion(path: Span) -> Diagnostic {
    Diagnostic::warning(codes::PATH_IN_EXCLUSION, "this path is searched, not excluded")
        .with_label(path, "to bfs, this is a start point")
        .with_help("`-exclude` takes a test, such as `-name` or `-path`")
}

pub(crate) fn late_positional_option(option: &Primary, test: &Primary) -> Diagnostic {
    let message = format!("`{}` does not apply to the `{}` before it", option.name, test.name);
    Diagnostic::warning(codes::LATE_POSITIONAL_OPTION, message)
        .with_label(option.span, "this only changes the tests after it")
        .with_label(test.span, "move it before this")
}

pub(crate) fn never_both(first: &Primary, second: &Primary) -> Diagnostic {
    let message = format!("no file passes both of these `{}` tests", second.name);
    Diagnostic::warning(codes::CONTRADICTION, message)
        .with_label(second.span, "this is never true")
        .with_label(first.span, "where this is")
        .with_help(r"tests side by side must all hold; `\( ... -o ... \)` takes either")
}

pub(crate) fn always_either(first: Span, second: Span) -> Diagnostic {
    Diagnostic::warning(codes::CONTRADICTION, "every file passes one of these tests")
        .with_label(second, "this is always true")
        .with_label(first, "where this is false")
        .with_help("to leave out both, drop the `-o` between them")
}

pub(crate) fn no_level(min: &Primary, max: &Primary) -> Diagnostic {
    Diagnostic::warning(codes::CONTRADICTION, "no level lies between these depths")
        .with_label(min.span, "this skips all the levels that are searched")
        .with_label(max.span, "the search goes no deeper than this")
}
