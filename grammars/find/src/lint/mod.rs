//! Checks that need the whole command: primaries that clash, and the traps that people fall into.

mod command;
mod conflict;
mod contradiction;
mod operand;
mod order;
mod pattern;
mod scan;

use chainl::{Argument, Diagnostic, Span};

use crate::ast::{Command, Expr, FlagKind, Keyword, Primary, StartPoint};

type Report<'a> = &'a mut dyn FnMut(Diagnostic);

pub(crate) fn check(command: &Command, has_errors: bool, report: Report<'_>) {
    let survey = &Survey::of(command);
    if survey.such_that(Keyword::ends_parsing).next().is_some() {
        return;
    }
    conflict::check(survey, report);
    order::check(survey, report);
    pattern::slashes_in_names(survey, report);
    // After an error the command may be meant for another find, which has other traps.
    if !has_errors {
        order::check_reach(survey, report);
        pattern::check(survey, report);
        operand::check(survey, report);
        command::check(survey, report);
        contradiction::check(survey, report);
    }
}

/// What several checks ask about a command. A long one does not fit in the processor's caches, so
/// this spares most checks a walk over its nodes.
struct Survey<'a> {
    command: &'a Command,
    primaries: Vec<(Keyword, &'a Primary)>,
    /// A bit for each keyword among them.
    keywords: u128,
    /// The chains in which one test may contradict another.
    repetitive: Vec<&'a Expr>,
    has_exclusions: bool,
    /// Whether the tree shows which operator and action apply to what. `"$dir"` among the start
    /// points is taken at its word, but any other wildcard could change that.
    is_certain: bool,
}

impl<'a> Survey<'a> {
    fn of(command: &'a Command) -> Self {
        let is_certain = !command.start_points.iter().any(|start| start.path.may_split());
        let mut survey = Self {
            command,
            primaries: Vec::new(),
            keywords: 0,
            repetitive: Vec::new(),
            has_exclusions: false,
            is_certain,
        };
        for node in command.expression.walk() {
            if let Expr::Primary(primary) = node {
                survey.primaries.push((primary.keyword, primary));
                survey.keywords |= 1 << primary.keyword as u32;
            }
            if contradiction::repeats_a_test(node) {
                survey.repetitive.push(node);
            }
            survey.has_exclusions |= matches!(node, Expr::Exclude(_));
            survey.is_certain &= loose(node).next().is_none()
                && !matches!(node, Expr::Invalid(_) | Expr::Unstructured(_));
        }
        survey
    }

    fn has(&self, keyword: Keyword) -> bool {
        self.keywords >> keyword as u32 & 1 == 1
    }

    /// The primaries that have one of the `keywords`, from left to right.
    fn all(&self, keywords: &[Keyword]) -> impl DoubleEndedIterator<Item = &'a Primary> {
        let is_worthwhile = keywords.iter().any(|&keyword| self.has(keyword));
        let searched = if is_worthwhile { &self.primaries[..] } else { &[] };
        searched.iter().filter(|(keyword, _)| keywords.contains(keyword)).map(|it| it.1)
    }

    /// The primaries whose keyword passes `test`, from left to right.
    fn such_that(&self, test: fn(Keyword) -> bool) -> impl Iterator<Item = &'a Primary> {
        self.primaries.iter().filter(move |(keyword, _)| test(*keyword)).map(|it| it.1)
    }

    fn first(&self, keyword: Keyword) -> Option<&'a Primary> {
        self.all(&[keyword]).next()
    }

    fn last(&self, keyword: Keyword) -> Option<&'a Primary> {
        self.all(&[keyword]).next_back()
    }

    fn flag(&self, kind: FlagKind) -> Option<Span> {
        self.command.flags.iter().find(|flag| flag.kind == kind).map(|flag| flag.span)
    }

    /// The start points and the values of `-f`.
    fn paths(&self) -> impl Iterator<Item = &'a Argument<'static>> {
        let flags = self.command.flags.iter().filter(|flag| flag.kind == FlagKind::StartPoint);
        let values = flags.filter_map(|flag| flag.value.as_ref());
        self.command.start_points.iter().map(|start| &start.path).chain(values)
    }

    fn has_wildcards(&self) -> bool {
        wildcards(&self.command.start_points, &self.command.expression).next().is_some()
    }

    fn prints_implicitly(&self) -> bool {
        self.primaries.last().is_some_and(|(_, last)| last.implicit)
    }
}

/// The unknown arguments that could be, or hold, a primary, an operator or a terminator.
pub(crate) fn wildcards<'a>(
    start_points: &'a [StartPoint],
    expression: &'a Expr,
) -> impl Iterator<Item = &'a Argument<'static>> {
    let commands = expression.primaries().filter_map(|primary| primary.exec.as_ref());
    let in_commands = commands.flat_map(|exec| &exec.arguments);
    let paths = start_points.iter().map(|start| &start.path);
    let unknown = paths.chain(in_commands).filter(|argument| !argument.is_known());
    unknown.chain(expression.walk().flat_map(loose))
}

/// The unknown arguments of one node that are not exactly one operand or word of a command.
fn loose(node: &Expr) -> impl Iterator<Item = &Argument<'static>> {
    let alone = match node {
        Expr::Unknown(words) => words.arguments.as_slice(),
        _ => &[],
    };
    let held = node.as_primary().into_iter().flat_map(|primary| {
        let command = primary.exec.iter().flat_map(|exec| &exec.arguments);
        primary.operands.iter().map(|operand| &operand.argument).chain(command)
    });
    alone.iter().filter(|word| !word.is_known()).chain(held.filter(|word| word.may_split()))
}
