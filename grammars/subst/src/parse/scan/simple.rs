//! Text and then `$name` or `${name}`, which is all that most templates have.

use super::*;
use crate::parse::standalone::Alone;

/// The lengths of some text, and of what follows it.
#[derive(Clone, Copy)]
pub(crate) struct Simple {
    pub(crate) text: usize,
    pub(crate) opener: usize,
    pub(crate) name: usize,
    pub(crate) closer: usize,
}

/// What comes next, if that reads alike in every dialect.
#[inline(always)]
pub(crate) fn next_simple(input: &Alone<'_>) -> Option<Simple> {
    let (all, syntax) = (input.bytes(), input.context().syntax());
    let text = match all {
        // A search is slow to start.
        [b'$', ..] => 0,
        [first, b'$', ..] if !b"\\`".contains(first) => 1,
        _ => template_text_len(all, syntax),
    };
    let (open, close) = syntax.brackets();
    let (opener, rest) = match &all[text..] {
        [b'$', bracket, rest @ ..] if *bracket == open.as_bytes()[1] => (2, rest),
        [b'$', rest @ ..] => (1, rest),
        _ => return None,
    };
    let name = rest.first().filter(|first| starts_name(**first)).map(|_| NAME.run(rest))?;
    let closer = match (opener, rest.get(name)) {
        (2, Some(next)) if *next == close.as_bytes()[0] && input.limits().levels_left() > 0 => 1,
        // After a backslash, the name may go on in the next line.
        (2, _) | (_, Some(b'\\')) => return None,
        _ => 0,
    };
    Some(Simple { text, opener, name, closer })
}
