//! Actions and options that apply to something else than it seems, because of where they stand.

use super::{Report, Survey};
use crate::ast::{Expr, Keyword, Primary, Role};
use crate::dialect::Dialect;
use crate::error;

const REGEXES: &[Keyword] = &[Keyword::Regex, Keyword::IRegex];
const AGES: &[Keyword] = {
    use Keyword::*;
    &[MTime, ATime, CTime, BTime, MMin, AMin, CMin, BMin]
};

pub(super) fn check(survey: &Survey<'_>, report: Report<'_>) {
    if survey.is_certain {
        order_of_actions(&survey.command.expression, report);
        delete_before_test(survey, report);
    }
    if survey.command.dialect == Dialect::Gnu {
        late_global_options(survey, report);
    }
}

/// Checks what the positional options, the implicit `-print` and `-exclude` apply to.
pub(super) fn check_reach(survey: &Survey<'_>, report: Report<'_>) {
    if survey.is_certain {
        late_positional_option(survey, Keyword::RegexType, REGEXES, report);
        late_positional_option(survey, Keyword::DayStart, AGES, report);
        pruned_is_printed(survey, report);
        paths_in_exclusions(survey, report);
    }
}

fn has_role(expression: &Expr, role: Role) -> bool {
    expression.primaries().any(|primary| primary.keyword.role() == role)
}

fn as_role(expression: &Expr, role: Role) -> Option<&Primary> {
    expression.as_primary().filter(|primary| primary.keyword.role() == role)
}

/// Looks at the parts of `expression` whose truth nothing depends on.
fn order_of_actions(expression: &Expr, report: Report<'_>) {
    let mut unused = vec![expression];
    while let Some(node) = unused.pop() {
        match node {
            Expr::And(chain) => action_before_test(&chain.operands, report),
            Expr::Or(chain) => action_in_last_branch(&chain.operands, report),
            _ => {}
        }
        match node {
            Expr::Comma(chain) => unused.extend(&chain.operands),
            Expr::And(_) | Expr::Or(_) | Expr::Group(_) => unused.extend(node.children().last()),
            _ => {}
        }
    }
}

/// `-print -type f`
fn action_before_test(operands: &[Expr], report: Report<'_>) {
    let mut from_last_action = operands.rsplit(|operand| has_role(operand, Role::Action));
    let trailing = from_last_action.next().unwrap_or_default();
    let action = operands[..operands.len() - trailing.len()].last().and_then(Expr::as_primary);
    if let Some(action) = action.filter(|action| action.keyword != Keyword::Delete)
        && let Some(test) = first_test(trailing)
    {
        report(error::action_before_test(action, test.span()));
    }
}

/// `-delete -name a -print`. No later use of the test makes up for what is gone by then.
fn delete_before_test(survey: &Survey<'_>, report: Report<'_>) {
    if !survey.has(Keyword::Delete) {
        return;
    }
    for node in survey.command.expression.walk() {
        let Expr::And(chain) = node else { continue };
        let mut rest = chain.operands.iter();
        let delete = rest.find_map(|it| it.as_primary().filter(|it| it.keyword == Keyword::Delete));
        if let Some((delete, test)) = delete.zip(first_test(rest.as_slice())) {
            report(error::action_before_test(delete, test.span()));
        }
    }
}

/// The first operand that asks something about the file and does not act on it.
fn first_test(operands: &[Expr]) -> Option<&Expr> {
    let is_real_test = |primary: &Primary| {
        primary.keyword.role() == Role::Test
            && !matches!(primary.keyword, Keyword::True | Keyword::False)
    };
    operands.iter().find(|operand| {
        !matches!(operand, Expr::Exclude(_))
            && operand.primaries().any(is_real_test)
            && !has_role(operand, Role::Action)
    })
}

/// `-name a -o -name b -delete`
fn action_in_last_branch(branches: &[Expr], report: Report<'_>) {
    let [.., skipped, Expr::And(last)] = branches else { return };
    // `-name . -o -prune ...` is how POSIX says `-maxdepth 1`.
    if last.operands.first().is_some_and(is_prune) {
        return;
    }
    let mut after_a_test = last.operands.iter().skip_while(|first| !has_role(first, Role::Test));
    let action = after_a_test
        .find_map(|operand| as_role(operand, Role::Action))
        .filter(|action| action.keyword.replaces_print());
    if let Some(action) = action
        && has_role(skipped, Role::Test)
        && !has_role(skipped, Role::Action)
    {
        report(error::action_in_last_branch(action, skipped.span()));
    }
}

/// `-type f -maxdepth 1`
fn late_global_options(survey: &Survey<'_>, report: Report<'_>) {
    let mut primaries = survey.primaries.iter();
    let Some((_, first)) = primaries.find(|(keyword, _)| keyword.role() != Role::Option) else {
        return;
    };
    for (_, option) in primaries.filter(|(keyword, _)| keyword.is_global()) {
        report(error::late_global_option(option, first));
    }
}

/// `-mtime 0 -daystart`
fn late_positional_option(
    survey: &Survey<'_>,
    option: Keyword,
    tests: &[Keyword],
    report: Report<'_>,
) {
    if let Some(option) = survey.first(option)
        && let Some(test) = survey.all(tests).next_back()
        && test.span.end <= option.span.start
    {
        report(error::late_positional_option(option, test));
    }
}

/// `-name .git -prune -o -type f`
fn pruned_is_printed(survey: &Survey<'_>, report: Report<'_>) {
    let [written, _] = survey.command.expression.children() else { return };
    if !survey.has(Keyword::Prune) {
        return;
    }
    let Expr::Or(chain) = last_factor(written) else { return };
    let branches = &chain.operands;
    if let Some(index) = branches.iter().rposition(|branch| is_prune(last_factor(branch)))
        && let [pruning, others @ .., last] = &branches[index..]
        && survey.prints_implicitly()
    {
        report(error::pruned_is_printed(pruning.span(), last.span(), others.is_empty()));
    }
}

/// What comes last in a conjunction, inside any brackets.
fn last_factor(mut expression: &Expr) -> &Expr {
    while let (Expr::Group(_) | Expr::And(_), [.., last]) = (expression, expression.children()) {
        expression = last;
    }
    expression
}

fn is_prune(expression: &Expr) -> bool {
    expression.as_primary().is_some_and(|primary| primary.keyword == Keyword::Prune)
}

/// `-exclude build -name '*.c'`
fn paths_in_exclusions(survey: &Survey<'_>, report: Report<'_>) {
    if survey.command.dialect != Dialect::Bfs || !survey.has_exclusions {
        return;
    }
    let mut paths = survey.command.start_points.iter().map(|start| start.span).peekable();
    for node in survey.command.expression.walk().filter(|node| matches!(node, Expr::Exclude(_))) {
        while let Some(path) = paths.next_if(|path| path.end <= node.span().end) {
            if path.start > node.span().start {
                report(error::path_in_exclusion(path));
            }
        }
    }
}
