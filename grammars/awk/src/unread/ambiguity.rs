//! Text that other awks split into tokens differently. After it, what gawk takes for a string, a
//! regex or a comment may be code to them.

use std::collections::HashSet;

use bstr::ByteSlice;
use chainl::Span;

use crate::ast::StatementKind;
use crate::ast::{Builtin, Expression, ExpressionKind as Kind, Node, Operator, Program};
use crate::scan::{self, doubt};

pub(super) fn places(program: &Program) -> Vec<Span> {
    let Some(last) = last_hiding_place(program) else { return Vec::new() };
    let mut places = Vec::new();
    for node in program.walk() {
        if let Node::Expression(expression) = node {
            list_doubts(program, expression, &mut places);
        }
    }
    places.retain(|place| place.start as usize <= last);
    places
}

/// The last `system` or pipe in the text that could start a command other than a listed one.
///
/// A listed `system` or `print |` has its command after it, so an awk that finds it at all finds
/// the same command. That does not hold for `| getline`.
fn last_hiding_place(program: &Program) -> Option<usize> {
    let listed: HashSet<u32> = HashSet::from_iter(program.walk().filter_map(|node| {
        match node {
            Node::Statement(statement) => match &statement.kind {
                StatementKind::Print { redirection, .. } => Some(redirection.as_ref()?.span.start),
                _ => None,
            },
            Node::Expression(call) => {
                matches!(call.kind, Kind::BuiltinCall { function: Builtin::System, .. })
                    .then_some(call.span.start)
            }
        }
    }));
    doubt::command_marks(&program.source).filter(|&at| !listed.contains(&(at as u32))).max()
}

fn list_doubts(program: &Program, expression: &Expression, places: &mut Vec<Span>) {
    let (source, span) = (program.source.as_bytes(), expression.span);
    let mut slash_at = |at: usize| {
        if doubt::may_open_regex(source, at) {
            places.push(Span::from(at..at + 1));
        }
    };
    let is_doubtful = match &expression.kind {
        Kind::Chain { links, .. } => {
            let divisions = links.iter().filter(|link| link.operator == Operator::Divide);
            divisions.for_each(|link| slash_at(link.span.start as usize));
            false
        }
        Kind::Assignment { target, operator: Some(Operator::Divide), .. } => {
            let end = target.span.end as usize;
            slash_at(end + scan::trivia(source.get(end..).unwrap_or_default()));
            false
        }
        Kind::Regex { pattern, .. } => {
            !scan::regex::ends_alike(pattern) || doubt::may_divide(source, span.start as usize)
        }
        Kind::String { .. } => program.text(span).contains_str("\\\r"),
        // Awks differ on which letters belong to a number, as in `0x1p1system(c)`.
        Kind::Number { .. } => doubt::starts_word_at(source, span.end as usize),
        _ => false,
    };
    if is_doubtful {
        places.push(span);
    }
}
