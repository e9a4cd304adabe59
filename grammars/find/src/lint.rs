//! Checks that need the whole command: primaries that clash, and the classic traps.

use bstr::ByteSlice;
use chainl::{Argument, Diagnostic, Severity};

use crate::ast::{Command, Expr, Keyword, Primary, Role, StartPoint};
use crate::dialect::Dialect;
use crate::error;

type Report<'a> = &'a mut dyn FnMut(Diagnostic);

pub(crate) fn check(command: &Command, report: Report<'_>) {
    let expression = &command.expression;
    if command.primaries().any(|primary| primary.keyword.ends_parsing()) {
        return;
    }
    // `"$dir"` among the start points is taken at its word. Any other wildcard could change
    // which operator or action applies to what.
    let is_certain = !command.start_points.iter().any(|start| start.path.may_split())
        && loose(expression).next().is_none()
        && !expression.walk().any(|node| matches!(node, Expr::Invalid(_) | Expr::Unstructured(_)));
    if is_certain {
        order_of_actions(expression, report);
    }
    if command.dialect == Dialect::Gnu {
        late_global_options(command, report);
        start_points_from_file(command, report);
    }
    slashes_in_names(command, report);
    prune_with_delete(command, report);
    exclusions(expression, report);
}

/// The unknown arguments that could be, or hold, a primary, an operator or a terminator.
pub(crate) fn wildcards<'a>(
    start_points: &'a [StartPoint],
    expression: &'a Expr,
) -> impl Iterator<Item = &'a Argument<'static>> {
    let commands = expression.primaries().filter_map(|primary| primary.exec.as_ref());
    let in_commands = commands.flat_map(|exec| &exec.arguments);
    let paths = start_points.iter().map(|start| &start.path);
    paths.chain(in_commands).filter(|argument| !argument.is_known()).chain(loose(expression))
}

/// The unknown arguments that no primary holds as exactly one operand or word of its command.
fn loose(expression: &Expr) -> impl Iterator<Item = &Argument<'static>> {
    let alone = expression.walk().flat_map(|node| match node {
        Expr::Unknown(words) => words.arguments.as_slice(),
        _ => &[],
    });
    let held = expression.primaries().flat_map(|primary| {
        let command = primary.exec.iter().flat_map(|exec| &exec.arguments);
        primary.operands.iter().map(|operand| &operand.argument).chain(command)
    });
    alone.filter(|word| !word.is_known()).chain(held.filter(|word| word.may_split()))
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
    let is_real_test = |primary: &Primary| {
        primary.keyword.role() == Role::Test
            && !matches!(primary.keyword, Keyword::True | Keyword::False)
    };
    let test = trailing.iter().find(|operand| {
        !matches!(operand, Expr::Exclude(_)) && operand.primaries().any(is_real_test)
    });
    if let (Some(action), Some(test)) = (action, test) {
        report(error::action_before_test(action, test.span()));
    }
}

/// `-name a -o -name b -delete`
fn action_in_last_branch(branches: &[Expr], report: Report<'_>) {
    let [.., skipped, Expr::And(last)] = branches else { return };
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
fn late_global_options(command: &Command, report: Report<'_>) {
    let mut primaries = command.primaries();
    let Some(first) = primaries.find(|primary| primary.keyword.role() != Role::Option) else {
        return;
    };
    for option in primaries.filter(|primary| primary.keyword.is_global()) {
        report(error::late_global_option(option, first));
    }
}

/// `-name a/b`
fn slashes_in_names(command: &Command, report: Report<'_>) {
    for primary in command.primaries() {
        if let (Keyword::Name | Keyword::IName, [pattern]) = (primary.keyword, &*primary.operands)
            && let Some(text) = pattern.argument.value().filter(|text| *text != b"/")
            && let Some(slash) = slash_outside_brackets(text)
        {
            report(error::slash_in_name(primary, pattern.argument.span_of(slash..slash + 1)));
        }
    }
}

/// `[^/]` does match something.
fn slash_outside_brackets(pattern: &[u8]) -> Option<usize> {
    let last_close = pattern.rfind_byte(b']').unwrap_or(0);
    let mut is_inside = false;
    pattern.iter().enumerate().position(|(index, &byte)| {
        is_inside = if is_inside { byte != b']' } else { byte == b'[' && index < last_close };
        byte == b'/' && !is_inside
    })
}

fn find(command: &Command, keyword: Keyword) -> Option<&Primary> {
    command.primaries().find(|primary| primary.keyword == keyword)
}

/// GNU find refuses the pair, unless `-depth` shows that the effect is wanted.
fn prune_with_delete(command: &Command, report: Report<'_>) {
    let Some(prune) = find(command, Keyword::Prune) else { return };
    let Some(delete) = find(command, Keyword::Delete) else { return };
    let is_refused = command.dialect == Dialect::Gnu
        && find(command, Keyword::Depth).is_none()
        && wildcards(&command.start_points, &command.expression).next().is_none();
    let severity = if is_refused { Severity::Error } else { Severity::Warning };
    report(error::prune_with_delete(prune, delete, severity));
}

/// `-files0-from` is the only source of start points, and standard input has one reader.
fn start_points_from_file(command: &Command, report: Report<'_>) {
    let Some(option) = find(command, Keyword::Files0From) else { return };
    if let Some(start) = command.start_points.first().filter(|start| start.path.is_known()) {
        report(error::conflict("a start point", start.span, option));
    }
    let reads_stdin = option.operands.iter().any(|file| file.argument.value() == Some(b"-"));
    if let Some(prompt) = find(command, Keyword::Ok).or_else(|| find(command, Keyword::OkDir))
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
