//! Changes to `ENVIRON`, which gawk passes on to its commands. A new `PATH` or `BASH_ENV` makes a
//! known command run other code. `SYMTAB` is a second way to the same array.

use chainl::Span;

use crate::ast::{Builtin, Expression, ExpressionKind as Kind, Name, Node, StatementKind};

pub(super) fn list_changes(node: Node<'_>, places: &mut Vec<Span>) {
    let mut note = |target: &Expression| {
        if target.ungrouped().variable().is_some_and(is_watched) {
            places.push(target.span);
        }
    };
    let expression = match node {
        Node::Expression(expression) => expression,
        Node::Statement(statement) => {
            if let StatementKind::Delete { target } = &statement.kind {
                note(target);
            }
            return;
        }
    };
    match &expression.kind {
        Kind::Call { arguments, .. } => {
            arguments.iter().filter(|it| may_be_array(it)).for_each(note)
        }
        Kind::BuiltinCall { function, arguments } => {
            written_by(*function).iter().filter_map(|&index| arguments.get(index)).for_each(note);
        }
        _ => expression.target().into_iter().for_each(note),
    }
}

fn is_watched(name: &Name) -> bool {
    matches!(name.global(), "ENVIRON" | "SYMTAB")
}

/// A function can change an array that it is given. An element of `ENVIRON` is only a string.
fn may_be_array(argument: &Expression) -> bool {
    let kind = &argument.ungrouped().kind;
    !matches!(kind, Kind::Element { array, .. } if array.global() == "ENVIRON")
}

/// The arguments that a function may change, counted from 0.
fn written_by(function: Builtin) -> &'static [usize] {
    match function {
        Builtin::Sub | Builtin::Gsub | Builtin::Match => &[2],
        Builtin::Split | Builtin::Patsplit => &[1, 3],
        Builtin::Asort | Builtin::Asorti => &[0, 1],
        Builtin::Typeof => &[1],
        _ => &[],
    }
}
