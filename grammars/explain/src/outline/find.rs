//! The rows of a find command.

use chainl::Span;
use chainl_find::ast::Role;
use chainl_find::{Command, Expr, Keyword, Primary};

use super::row::{Row, Style};
use super::text;

pub(super) fn rows(find: &Command, source: &[u8], rows: &mut Vec<Row>) {
    for flag in &find.flags {
        let written = text::written(source.get(flag.span.range()).unwrap_or_default());
        rows.push(Row::new(Style::Option, flag.span, written, ""));
    }
    for start in find.start_points.iter().filter(|start| !start.implicit) {
        rows.push(Row::new(Style::Operand, start.span, text::argument(&start.path), "start here"));
    }
    // Sibling rows already read as "all of these", so `-a` gets a row only under another operator.
    let mut pending = vec![(&find.expression, true)];
    while let Some((expression, is_in_conjunction)) = pending.pop() {
        let span = expression.span();
        let operator = |text: &str, about| Some(Row::new(Style::Option, span, text, about));
        let row = match expression {
            Expr::Primary(primary) => (!primary.implicit).then(|| primary_row(primary)),
            Expr::And(_) if !is_in_conjunction => operator("-a", "all of these"),
            Expr::Or(_) => operator("-o", "the first of these that holds"),
            Expr::Comma(_) => operator(",", "each of these"),
            Expr::Not(negation) if negation.count % 2 == 1 => operator("!", "not this"),
            Expr::Exclude(_) => operator("-exclude", "leave these out"),
            Expr::Unknown(words) | Expr::Invalid(words) => {
                let shown = text::arguments(&words.arguments);
                Some(Row::new(Style::Operand, span, shown.trim_start(), ""))
            }
            _ => None,
        };
        let holds_conjunction = match expression {
            Expr::And(_) => true,
            _ => row.is_none() && is_in_conjunction,
        };
        rows.extend(row);
        pending.extend(expression.children().iter().rev().map(|child| (child, holds_conjunction)));
    }
}

fn primary_row(primary: &Primary) -> Row {
    let Primary { span, name, keyword, .. } = *primary;
    let mut row = Row::new(Style::Option, span, name, describe(keyword));
    row.arguments = match &primary.exec {
        Some(exec) if exec.is_batch() => " … +".to_owned(),
        Some(_) => " … ;".to_owned(),
        None => text::arguments(primary.operands.iter().map(|operand| &operand.argument)),
    };
    row.head = primary.operands.last().map_or(Span::at(span.start), |last| last.argument.span());
    row
}

fn describe(keyword: Keyword) -> &'static str {
    use Keyword::*;
    match keyword {
        Name => "if the name matches",
        IName => "if the name matches, in any case",
        Path | Regex => "if the path matches",
        IPath | IRegex => "if the path matches, in any case",
        Type | XType => "if it is of this type",
        MTime => "by the days since it was modified",
        ATime => "by the days since it was read",
        CTime => "by the days since its status changed",
        MMin => "by the minutes since it was modified",
        AMin => "by the minutes since it was read",
        CMin => "by the minutes since its status changed",
        Newer | ANewer | CNewer | NewerXY => "if it is newer than this",
        Size => "by its size",
        Perm => "by its permissions",
        User | Uid => "if this user owns it",
        Group | Gid => "if this group owns it",
        Empty => "if it is empty",
        Readable | Writable | Executable => "if the user has this access",
        Print => "print the path",
        Print0 => "print the path and a NUL byte",
        Printf => "print in this format",
        Ls => "print its details",
        FPrint | FPrint0 | FPrintf | FLs => "write to this file",
        Exec => "run a command on it",
        ExecDir => "run a command in its folder",
        Ok | OkDir => "ask, and run a command on it",
        Delete => "delete it",
        Prune => "do not enter it",
        Quit => "stop the search",
        MaxDepth => "go no deeper than this",
        MinDepth => "skip the levels above this",
        Depth => "take a folder after its contents",
        XDev | Mount => "stay on one file system",
        _ => match keyword.role() {
            Role::Test => "a test",
            Role::Action => "an action",
            _ => "an option",
        },
    }
}
