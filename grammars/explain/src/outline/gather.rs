//! Gathers the rows of an explanation, in no particular order.

use std::collections::HashMap;

use chainl::text::escape;
use chainl::{Argument, Span};
use chainl_call::Call;
use chainl_shell::ast::RedirectOperator;

use super::row::{Row, Style};
use super::{find, text};
use crate::ast::{Explanation, Kind, NodeId, Redirection};
use crate::command::Command;
use crate::unresolved::{Reason, Status};

/// Operands share a row until it is this wide.
const ROW_OF_OPERANDS: usize = 36;

pub(super) fn rows(explanation: &Explanation<'_>) -> Vec<Row> {
    // The first rows are the nodes, so that a node's id is its row's index.
    let mut rows: Vec<Row> = Vec::new();
    let mut parts: Vec<Row> = Vec::new();
    let mut run: HashMap<NodeId, Vec<Span>> = HashMap::new();
    for node in &explanation.nodes {
        if let (Some(parent), Kind::Command(_) | Kind::Script) = (node.parent, &node.kind) {
            run.entry(parent).or_default().push(node.span);
        }
    }
    let first_redirection = explanation.nodes.len();
    let redirections: HashMap<Span, usize> =
        explanation.redirections.iter().map(|each| each.span).zip(first_redirection..).collect();
    for (id, node) in (0..).zip(&explanation.nodes) {
        let span = node.span;
        let mut row = match (&node.kind, explanation.command(id)) {
            (_, Some(command)) => {
                let mut run = run.remove(&id).unwrap_or_default();
                run.sort_unstable();
                command_row(command, explanation.source, &run, &mut parts)
            }
            (Kind::Function(name), _) => {
                Row::new(Style::Function, span, text::written(name) + "()", "define a function")
            }
            (Kind::Substitution, _) => Row::new(Style::Substitution, span, "$(…)", ""),
            (Kind::ProcessSubstitution, _) => Row::new(Style::Substitution, span, "<(…)", ""),
            _ => Row::new(Style::Hidden, span, "", ""),
        };
        let runner = node.parent.and_then(|parent| explanation.command(parent));
        row.parent = match node.kind {
            Kind::HereDocument(redirection) => redirections.get(&redirection).copied(),
            _ => runner
                .filter(|runner| !(runner.span().start..runner.span().end).contains(&span.start))
                .map(|runner| runner.id as usize),
        };
        rows.push(row);
    }
    rows.extend(explanation.redirections.iter().map(redirection));
    let written = explanation.assignments.iter().filter(|assignment| !assignment.is_implied);
    rows.extend(written.map(|assignment| {
        let operator = if assignment.append { "+=" } else { "=" };
        let text = text::written(&assignment.name) + operator + &text::argument(&assignment.value);
        Row::new(Style::Operand, assignment.span, text, "")
    }));
    rows.append(&mut parts);
    let doubts = explanation.doubts.iter().map(|it| (Status::Doubted, it.reason, it.span));
    let open = explanation.unresolved.iter().map(|it| (Status::Unresolved, it.reason, it.span));
    rows.extend(doubts.chain(open).map(|(status, reason, span)| {
        let text = match explanation.source.get(span.range()) {
            Some(written @ [_, ..]) => text::written(written),
            _ => "...".to_owned(),
        };
        Row { doubt: Some((status, reason)), ..Row::new(Style::Unresolved, span, text, "") }
    }));
    rows
}

/// The row of a command. Those of its arguments go to `parts`, except for the arguments in `run`,
/// which are shown as what they run.
fn command_row(command: Command<'_>, source: &[u8], run: &[Span], parts: &mut Vec<Row>) -> Row {
    let (name, rest) = (&command.arguments()[0], &command.arguments()[1..]);
    let mut row = Row::new(Style::Command, command.span(), text::argument(name), "");
    row.head = name.span();
    // Any other reason has a place in the command, and is shown there.
    row.doubt =
        command.reason().filter(|&it| it == Reason::Variable).map(|it| (Status::Doubted, it));
    let (call, first_part) = (command.call(), parts.len());
    match call.model().filter(|_| !command.may_be_function()) {
        Some(model) => {
            let innermost = call.subcommands().last().map_or(model, |last| last.model);
            row.text += &text::arguments(call.subcommands().iter().map(|sub| sub.argument));
            row.about = escape(innermost.description()).into_owned();
            match command.find() {
                Some(expression) => find::rows(expression, source, parts),
                None => argument_rows(&call, run, parts),
            }
        }
        None => {
            row.arguments = text::arguments(rest);
            row.about = if command.may_be_function() { "call a function" } else { "" }.to_owned();
        }
    }
    for added in parts[first_part..].iter_mut().filter(|part| part.span.is_empty()) {
        added.parent = Some(command.id as usize);
    }
    row
}

fn argument_rows(call: &Call<'_>, run: &[Span], rows: &mut Vec<Row>) {
    let options = call.options();
    for (index, option) in options.iter().enumerate() {
        let about = option.model().map_or("", |model| model.description());
        let mut row =
            Row::new(Style::Option, option.span(), text::written(option.name().as_bytes()), about);
        if let Some(value) = option.value() {
            row.arguments = format!(" {}", text::value(value.text(), value.known().is_some()));
            // In `tar fC a b`, a row from `f` to its value would hold that of `C`.
            let mut group =
                options[..index].iter().rev().take_while(|it| it.index() == option.index());
            let is_next_to_value =
                options.get(index + 1).is_none_or(|it| it.index() > option.index())
                    && group.all(|earlier| earlier.value().is_none());
            row.span = if is_next_to_value { row.span.to(value.span()) } else { value.span() };
            row.head = value.span();
        }
        rows.push(row);
    }
    let is_run = |span: Span| {
        let before = &run[..run.partition_point(|run| run.start <= span.start)];
        before.last().is_some_and(|run| run.contains(span))
    };
    let operands = call.operands().map(|operand| {
        (operand.argument, operand.description.or(operand.name).unwrap_or_default())
    });
    let ambiguous = call.ambiguous().map(|token| (token.argument, ""));
    let mut previous: Option<(&Argument<'_>, &str)> = None;
    for (argument, about) in operands.chain(ambiguous).filter(|(one, _)| !is_run(one.span())) {
        let shown = text::argument(argument);
        let continues = previous.is_some_and(|(before, its_about)| {
            let is_next = std::ptr::eq(std::ptr::from_ref(before).wrapping_add(1), argument);
            is_next && its_about == about && before.is_known() && argument.is_known()
        });
        match rows.last_mut() {
            Some(row) if continues && row.text.len() + shown.len() < ROW_OF_OPERANDS => {
                row.text = format!("{} {shown}", row.text);
                row.span = row.span.to(argument.span());
            }
            _ => {
                let about = if argument.span().is_empty() { "added at run time" } else { about };
                rows.push(Row::new(Style::Operand, argument.span(), shown, about));
            }
        }
        previous = Some((argument, about));
    }
}

fn redirection(redirection: &Redirection<'_>) -> Row {
    use RedirectOperator::*;
    let (implied, operator, about) = match redirection.operator {
        Input => (0, "< ", "read this file"),
        Output => (1, "> ", "write this file"),
        Clobber => (1, ">| ", "write this file"),
        Append => (1, ">> ", "append to this file"),
        ReadWrite => (0, "<> ", "read and write this file"),
        OutputAndError => (1, "&> ", "write output and errors here"),
        AppendOutputAndError => (1, "&>> ", "append output and errors here"),
        DuplicateInput => (0, "<&", ""),
        DuplicateOutput => (1, ">&", ""),
        HereDocument => (0, "<<", "read a here-document"),
        IndentedHereDocument => (0, "<<-", "read a here-document"),
        HereString => (0, "<<< ", "read this text"),
        _ => (0, "", "a redirection"),
    };
    let descriptor = match redirection.descriptor {
        Some(number) if number == implied => String::new(),
        Some(number) => number.to_string(),
        None => "{…}".to_owned(),
    };
    let text = descriptor + operator + &text::argument(&redirection.target);
    Row::new(Style::Operand, redirection.span, text, about)
}
