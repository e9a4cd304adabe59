//! What a person would hardly write. Many mends give a script that loads, and the right one leaves
//! the fewest of these.

use chainl::Span;

use crate::ast::Command;
use crate::layout::{Layout, is_blank, is_in_name};
use crate::parse::{Notes, Pair};

pub(super) fn all(text: Layout<'_>, notes: &Notes<'_>) -> Vec<Span> {
    let mut doubts = Vec::new();
    for &pair in notes.pairs.borrow().iter() {
        let span = pair.span();
        let signs = match pair.open {
            _ if text.is_one_line(span) => 0,
            "${" => 1,
            _ if !pair.is_quote() => 0,
            _ => {
                usize::from(ends_like_an_opener(text, pair))
                    + usize::from(starts_like_a_closer(text, pair))
            }
        };
        doubts.extend(std::iter::repeat_n(span, signs));
    }
    for block in notes.blocks.borrow().iter() {
        let is_misfit = closer_offset(text, block).is_some_and(|by| by != 0);
        // A body that runs on says more than a closer which is a column off.
        let signs = usize::from(is_misfit) + 2 * usize::from(runs_on(text, block));
        doubts.extend(std::iter::repeat_n(Span::at(block.span().end), signs));
    }
    doubts
}

/// Whether the body of `block` starts indented under its opener, and does not end so.
fn runs_on(text: Layout<'_>, block: &Command<'_>) -> bool {
    let body = match block {
        Command::If(clause) => clause.otherwise.or(clause.branches.last().map(|it| it.body)),
        Command::While(clause) => Some(clause.body),
        Command::For(clause) => Some(clause.body),
        Command::Group(group) => Some(group.body),
        _ => None,
    };
    let Some([first, .., last]) = body.map(|body| body.commands) else { return false };
    let is_under = |command: &Command<'_>| {
        text.indentation(command.span().start) > text.indentation(block.span().start)
    };
    is_under(first) && !is_under(last) && text.starts_line(last.span().start)
}

/// Whether text goes on right after the closing quote, as it does after an opening one.
pub(super) fn ends_like_an_opener(text: Layout<'_>, pair: Pair) -> bool {
    pair.end.is_some_and(|end| !ends_word(text.byte(end)))
}

/// Whether the opening quote comes right after text, as a closing one does.
pub(super) fn starts_like_a_closer(text: Layout<'_>, pair: Pair) -> bool {
    let before = text.byte_before(pair.start);
    is_in_name(before) || b"}).!?:/*@]%".contains(&before) || !before.is_ascii()
}

pub(super) fn ends_word(byte: u8) -> bool {
    is_blank(byte) || b"\n;&|)<>".contains(&byte)
}

/// The token that closes `block`, if that holds commands.
pub(super) fn closer_of(block: &Command<'_>) -> Option<&'static str> {
    Some(match block {
        Command::If(_) => "fi",
        Command::While(_) | Command::For(_) => "done",
        Command::ArithmeticFor(_) | Command::Select(_) => "done",
        Command::Case(_) => "esac",
        Command::Group(_) => "}",
        Command::Subshell(_) => ")",
        _ => return None,
    })
}

/// By how many columns the closer of `block` is indented deeper than its opener's line, if it starts
/// a line itself.
pub(super) fn closer_offset(text: Layout<'_>, block: &Command<'_>) -> Option<isize> {
    let (span, closer) = (block.span(), closer_of(block)?);
    let start = span.end.checked_sub(closer.len() as u32)?;
    let is_written = text.at(Span::new(start, span.end)) == closer.as_bytes();
    (is_written && text.starts_line(start))
        .then(|| text.indentation(start).cast_signed() - text.indentation(span.start).cast_signed())
}
