//! The colour codes of a terminal, in a script that was copied from one.

use chainl::Span;

use crate::layout::span_of;

const ESCAPE: u8 = 0x1b;
/// No longer run of numbers is taken for a code.
const LONGEST: usize = 32;

/// The length of the code that `text` starts with. A pager or an editor shows its start as `^[[`.
pub(crate) fn code_len(text: &[u8]) -> Option<usize> {
    let rest = match text {
        [ESCAPE, b'(', b'B', ..] => return Some(3),
        [ESCAPE, b'[', rest @ ..] | [b'^', b'[', b'[', rest @ ..] => rest,
        _ => return None,
    };
    let numbers = rest.iter().take(LONGEST).take_while(|byte| matches!(byte, b'0'..=b';')).count();
    // `K` clears the line, and `~` marks the ends of pasted text.
    matches!(rest.get(numbers)?, b'm' | b'K' | b'~').then(|| text.len() - rest.len() + numbers + 1)
}

/// The first code in `source`.
pub(crate) fn first_code(source: &[u8]) -> Option<Span> {
    memchr::memchr2_iter(ESCAPE, b'^', source).find_map(|index| code_at(source, index))
}

fn code_at(source: &[u8], index: usize) -> Option<Span> {
    Some(span_of(index as u32, code_len(source.get(index..)?)?))
}

/// The code that the command at `start` starts with, or whose `;` has ended the command before.
pub(crate) fn code_over(source: &[u8], start: u32) -> Option<Span> {
    let is_after_semicolon = source.get(..start as usize)?.ends_with(b";");
    let back = if is_after_semicolon { LONGEST } else { 0 };
    let near = (start as usize).saturating_sub(back)..=start as usize;
    near.filter_map(|index| code_at(source, index)).find(|code| code.end > start)
}
