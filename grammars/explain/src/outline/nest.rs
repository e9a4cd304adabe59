//! Puts each row under the one that holds it.

use std::cmp::Reverse;
use std::collections::HashMap;

use chainl::Span;

use super::row::{Row, Style};

/// A row in its place in the tree.
pub(super) struct Line {
    pub(super) row: usize,
    pub(super) depth: usize,
    pub(super) is_last: bool,
}

/// The lines from top to bottom.
pub(super) fn lines(rows: &mut [Row]) -> Vec<Line> {
    note_doubts(rows);
    let mut order: Vec<usize> = (0..rows.len()).collect();
    order.sort_by_key(|&row| (rows[row].span.start, Reverse(rows[row].span.end), rank(&rows[row])));

    let root = rows.len();
    let mut children = vec![Vec::new(); root + 1];
    let mut open: Vec<usize> = Vec::new();
    let mut is_placed = vec![false; root];
    for row in order {
        let span = rows[row].span;
        let holds =
            |outer: Span| span.start < outer.end || (span.is_empty() && span.end == outer.end);
        while open.last().is_some_and(|&outer| !holds(rows[outer].span)) {
            open.pop();
        }
        // A parent that is still to come could land under this row, and then both would be lost.
        let parent = rows[row].parent.filter(|&parent| is_placed[parent]);
        children[parent.or(open.last().copied()).unwrap_or(root)].push(row);
        is_placed[row] = true;
        if !span.is_empty() && rows[row].style != Style::Unresolved {
            open.push(row);
        }
    }

    // What a command runs comes after its own arguments.
    let is_run = |row: &usize| matches!(rows[*row].style, Style::Command | Style::Hidden);
    for command in (0..root).filter(|&row| rows[row].style == Style::Command) {
        children[command].sort_by_key(is_run);
    }

    let mut lines: Vec<Line> = Vec::new();
    let mut pending: Vec<(usize, usize, Style)> = Vec::new();
    pending.extend(children[root].iter().rev().map(|&row| (row, 0, Style::Command)));
    while let Some((row, mut depth, mut above)) = pending.pop() {
        let is_shown = match rows[row].style {
            Style::Hidden => false,
            Style::Substitution => {
                matches!(above, Style::Command | Style::Function) && !children[row].is_empty()
            }
            _ => true,
        };
        if is_shown {
            lines.push(Line { row, depth, is_last: false });
            (depth, above) = (depth + 1, rows[row].style);
        }
        pending.extend(children[row].iter().rev().map(|&child| (child, depth, above)));
    }
    mark_last(&mut lines);
    lines
}

/// Of rows with one span, a lower rank holds a higher one. Within a rank, the rows were made from
/// the outside in.
fn rank(row: &Row) -> u8 {
    match row.style {
        Style::Hidden | Style::Command | Style::Function => 0,
        Style::Option | Style::Operand => 1,
        Style::Substitution | Style::Unresolved => 2,
    }
}

/// Moves each unresolved place to the row that shows it, if there is one.
fn note_doubts(rows: &mut [Row]) {
    let shows = |row: &Row| matches!(row.style, Style::Command | Style::Option | Style::Operand);
    let heads: HashMap<Span, usize> =
        (0..rows.len()).filter(|&row| shows(&rows[row])).map(|row| (rows[row].head, row)).collect();
    for row in 0..rows.len() {
        if rows[row].style == Style::Unresolved
            && let Some(&shown) = heads.get(&rows[row].span)
        {
            rows[shown].doubt = rows[row].doubt;
            // With an empty span it holds no other row.
            (rows[row].style, rows[row].span) = (Style::Hidden, Span::at(rows[row].span.start));
        }
    }
}

fn mark_last(lines: &mut [Line]) {
    let mut has_later: Vec<bool> = Vec::new();
    for line in lines.iter_mut().rev() {
        has_later.resize(line.depth + 1, false);
        line.is_last = !std::mem::replace(&mut has_later[line.depth], true);
    }
}
