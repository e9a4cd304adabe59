//! Primaries and flags that do not go together.

use chainl::Severity;

use super::{Report, Survey};
use crate::ast::{Expr, FlagKind, Keyword, Role};
use crate::dialect::{Dialect, GNU};
use crate::error;

pub(super) fn check(survey: &Survey<'_>, report: Report<'_>) {
    let dialect = survey.command.dialect;
    if GNU.contains(dialect) {
        start_points_from_file(survey, report);
    }
    if dialect.is_bsd() {
        delete_with_links(survey, report);
    }
    if dialect == Dialect::Bfs {
        limit_without_action(survey, report);
        second_prompt(survey, report);
    }
    useless_prune(survey, report);
    if survey.has_exclusions {
        exclusions(&survey.command.expression, report);
    }
}

/// GNU find refuses `-prune` with `-delete`, unless `-depth` shows that the effect is wanted.
fn useless_prune(survey: &Survey<'_>, report: Report<'_>) {
    let Some(prune) = survey.first(Keyword::Prune) else { return };
    let depth = survey.first(Keyword::Depth).map(|depth| depth.span);
    if let Some(delete) = survey.first(Keyword::Delete) {
        let is_refused =
            survey.command.dialect == Dialect::Gnu && depth.is_none() && !survey.has_wildcards();
        let severity = if is_refused { Severity::Error } else { Severity::Warning };
        report(error::prune_with_delete(prune, delete, severity));
    } else if let Some(depth) = depth.or_else(|| survey.flag(FlagKind::DepthFirst)) {
        report(error::prune_with_depth(prune, depth));
    }
}

/// `-L . -delete`. Of `-H`, `-L` and `-P` the last one counts.
fn delete_with_links(survey: &Survey<'_>, report: Report<'_>) {
    use FlagKind::{FollowAll, FollowNone, FollowStartPoints};
    let Some(delete) = survey.first(Keyword::Delete) else { return };
    let mut flags = survey.command.flags.iter();
    let flag = flags.rfind(|flag| matches!(flag.kind, FollowAll | FollowNone | FollowStartPoints));
    let follow = flag.filter(|flag| flag.kind == FollowAll).map(|flag| flag.span);
    if let Some(follow) = follow.or_else(|| Some(survey.first(Keyword::Follow)?.span)) {
        report(error::delete_with_links(delete, follow, survey.command.dialect));
    }
}

fn limit_without_action(survey: &Survey<'_>, report: Report<'_>) {
    if let Some(limit) = survey.first(Keyword::Limit)
        && survey.prints_implicitly()
        && survey.is_certain
    {
        report(error::limit_without_action(limit));
    }
}

/// bfs lets only one primary read standard input.
fn second_prompt(survey: &Survey<'_>, report: Report<'_>) {
    let mut prompts = survey.all(&[Keyword::Ok, Keyword::OkDir]);
    if let (Some(first), Some(second)) = (prompts.next(), prompts.next()) {
        report(error::conflict("a second prompt", second.name_span, first));
    }
}

/// `-files0-from` is the only source of start points, and standard input has one reader.
fn start_points_from_file(survey: &Survey<'_>, report: Report<'_>) {
    let Some(option) = survey.last(Keyword::Files0From) else { return };
    if let Some(path) = survey.paths().next().filter(|path| path.is_known()) {
        report(error::conflict("a start point", path.span(), option));
    }
    let reads_stdin = option.operands.iter().any(|file| file.argument.value() == Some(b"-"));
    if let Some(prompt) = survey.all(&[Keyword::Ok, Keyword::OkDir]).next()
        && reads_stdin
    {
        report(error::conflict("a prompt on standard input", prompt.name_span, option));
    }
}

/// `-exclude` takes tests only.
fn exclusions(expression: &Expr, report: Report<'_>) {
    let mut enclosing = None;
    for node in expression.walk() {
        enclosing = enclosing.filter(|outer: &chainl::Span| node.span().start < outer.end);
        match (node, enclosing) {
            (Expr::Exclude(_), None) => enclosing = Some(node.span()),
            (Expr::Exclude(_), Some(outer)) => report(error::not_excludable(node.span(), outer)),
            (Expr::Primary(action), Some(outer)) if action.keyword.role() == Role::Action => {
                report(error::not_excludable(action.span, outer));
            }
            _ => {}
        }
    }
}
