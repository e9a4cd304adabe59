//! Mends for whole lines: conflict markers, the ends of here-documents, and continued lines.

use bstr::ByteSlice;
use chainl::mend::Mend;
use chainl::{Severity, Span};

use super::scene::Scene;
use crate::error::{self, mended};
use crate::layout::span_of;
use crate::parse::NearMiss;

/// How many lines that nearly end a here-document are suspected, the last first.
const NEAR_MISSES: usize = 3;

/// What version control leaves in a file that it could not merge. Both sides stay if they can.
pub(super) fn conflicts(scene: &Scene<'_, '_>) -> Vec<Mend> {
    let text = scene.text;
    let is_marker = |line: Span, mark: u8| {
        let (marks, rest) = text.at(line).split_at_checked(7).unwrap_or_default();
        marks == [mark; 7] && matches!(rest, [] | [b' ', ..]) && text.before(line.start).is_empty()
    };
    let first = text.line(scene.token.start);
    if !b"<|>".iter().any(|&mark| is_marker(first, mark)) {
        return Vec::new();
    }
    let (mut markers, mut lines) = (vec![first], text.lines_after(first.start));
    while !is_marker(markers[markers.len() - 1], b'>')
        && let Some(line) = lines.find(|&line| b"<|=>".iter().any(|&mark| is_marker(line, mark)))
        && !is_marker(line, b'<')
    {
        markers.push(line);
    }
    let mend = scene.mend(mended::conflict(first, &markers[1..]));
    let both = markers.iter().fold(mend.clone(), |mend, &marker| mend.with_edit(marker, ""));
    let theirs = markers[1..].iter().copied().reduce(Span::to);
    let ours = theirs.map(|theirs| mend.with_edit(first, "").with_edit(theirs, ""));
    [both].into_iter().chain(ours).collect()
}

/// A delimiter that does not quite have a line of its own.
pub(super) fn terminators(scene: &Scene<'_, '_>) -> Vec<Mend> {
    let near_misses = scene.notes.near_misses.borrow();
    let mend = |miss: &NearMiss| {
        let error = error::near_miss(miss).with_severity(Severity::Error);
        scene.mend(error).with_edit(miss.line, &miss.mended)
    };
    near_misses.iter().rev().take(NEAR_MISSES).map(mend).collect()
}

/// `|`, `&&` or `||` at the start of a line, and of those that follow it.
pub(super) fn leading_operators(scene: &Scene<'_, '_>) -> Vec<Mend> {
    let (text, token) = (scene.text, scene.token);
    let operator_at = |start: u32| {
        let mut operators = ["&&", "||", "|&", "|"].into_iter();
        operators.find(|it| text.after(start).starts_with_str(it)).map(|it| (start, it))
    };
    let end = scene.end_before(token.start);
    let blanks = text.rest_of_line(end);
    if text.byte_before(end) == b'\\'
        && !blanks.is_empty()
        && text.at(blanks).trim_ascii().is_empty()
    {
        return vec![scene.mend(mended::blank_after_backslash(blanks))];
    }
    let Some(first) = operator_at(token.start).filter(|_| text.starts_line(token.start)) else {
        return Vec::new();
    };
    // Each operator goes to the end of the line of code before it.
    let (last_end, end) = (end, scene.before_here_documents(end));
    let mut moves = vec![(end, first)];
    let lines = text.lines_after(token.start).filter(|line| text.byte(line.start) != b'#');
    let mut previous = text.trimmed(text.line(token.start));
    for line in lines {
        let is_continued = text.byte_before(previous.end) == b'\\';
        match operator_at(line.start) {
            Some(next) if !is_continued => {
                let comment = text.at(previous).find(" #").unwrap_or(previous.len());
                moves.push((previous.start + comment as u32, next));
            }
            _ if is_continued => {}
            _ => break,
        }
        previous = line;
    }
    let is_right_above = text.byte(end) == b'\n' && end + 1 == text.line(token.start).start;
    let above = if end != last_end {
        mended::Above::HereDocument(Span::at(end))
    } else if is_right_above && moves.len() == 1 {
        mended::Above::Line(Span::at(end))
    } else {
        mended::Above::Other
    };
    let (operator, span) = (first.1, span_of(first.0, first.1.len()));
    let mend = scene.mend(mended::leading_operator(operator, span, above));
    vec![moves.into_iter().fold(mend, |mend, (end, (start, operator))| {
        let moved = mend.with_edit(Span::at(end), format!(" {operator}"));
        moved.with_edit(span_of(start, operator.len()), " ")
    })]
}
