//! What a person would hardly write. Many mends give a script that loads, and the right one leaves
//! the fewest of these.

use chainl::Span;

use crate::ast::Command;
use crate::layout::{Layout, is_blank, is_in_name};
use crate::parse::{Notes, Pair};

pub(super) fn all(text: Layout<'_>, notes: &Notes<'_>) -> Vec<Span> {
    let mut doubts = Vec::new();
    for &pair in notes.pairs.borrow().iter() {
        let span = Span::new(pair.start, pair.end.unwrap_or(pair.start));
        if (pair.is_quote() || pair.open == "${") && !text.is_one_line(span) {
            let signs = [
                pair.open == "${",
                ends_like_an_opener(text, pair),
                starts_like_a_closer(text, pair),
            ];
            doubts.extend(signs.into_iter().filter(|sign| *sign).map(|_| span));
        }
    }
    let blocks = notes.blocks.borrow();
    let misfits =
        blocks.iter().filter(|block| closer_offset(text, block).is_some_and(|by| by != 0));
    doubts.extend(misfits.map(Command::span));
    doubts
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
