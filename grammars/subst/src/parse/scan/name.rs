//! The names of variables, and what makes one the target of an assignment.

use smallvec::SmallVec;

use super::*;

pub(crate) static NAME: ByteSet = ByteSet::ALPHANUMERIC.with(b"_");

#[inline(always)]
pub(crate) fn starts_name(byte: u8) -> bool {
    NAME.contains(byte) && !byte.is_ascii_digit()
}

/// Whether all of `text` is the name of a variable.
pub fn is_name(text: &[u8]) -> bool {
    text.first().is_some_and(|&first| starts_name(first)) && NAME.run(text) == text.len()
}

/// The name or number that the substitution at the start of `text` is about, even if it is
/// malformed. It is empty for arithmetic, a command or a special parameter.
pub(crate) fn subject(mut text: &[u8], syntax: Syntax) -> SmallVec<[u8; 32]> {
    let marks = std::iter::from_fn(|| {
        while let length @ 1.. = continuation(text, syntax) {
            text = &text[length..];
        }
        text.split_off_first().copied()
    });
    let mut marks = marks.peekable();
    let longest = match (marks.next(), marks.peek().copied()) {
        (Some(b'$'), Some(b'0'..=b'9')) => 1,
        (Some(b'$'), _) => usize::MAX,
        _ => 0,
    };
    if marks.next_if_eq(&syntax.brackets().0.as_bytes()[1]).is_some() {
        marks.next_if(|sigil| b"#!".contains(sigil));
    }
    marks.take_while(|mark| NAME.contains(*mark)).take(longest).collect()
}

/// How a word starts that may be an assignment.
pub(crate) enum Assigns {
    /// With a name of this length and `=`, and no array after it.
    Plainly(usize),
    Perhaps,
}

/// The key for the choice between an assignment and any other word.
#[inline(always)]
pub(crate) fn next_target<'a, H: Host<'a>>(input: &Input<'a, H>) -> Option<Assigns> {
    let (name, marks) = input.bytes().split_at(NAME.run(input.bytes()));
    match (name, marks) {
        ([first, ..], [b'=', next, ..]) if starts_name(*first) && !matches!(next, b'(' | b'\\') => {
            Some(Assigns::Plainly(name.len()))
        }
        (_, [b'=' | b'+' | b'[' | b'\\', ..]) if starts_name(next_mark(input)) => {
            Some(Assigns::Perhaps)
        }
        _ => None,
    }
}

/// Whether a subscript starts here. To a POSIX shell `a[` is plain text, so there it only counts if
/// an assignment follows, which is worth naming as a feature of bash.
#[inline(always)]
pub(crate) fn opens_subscript<'a, H: Host<'a>>(input: Input<'a, H>) -> bool {
    let is_assigned = || {
        let inside = input.skip_splices().advance(1).bytes();
        let mut word = inside.iter().take_while(|byte| !byte.is_ascii_whitespace()).take(256);
        word.any(|&byte| byte == b']') && matches!(word.next(), Some(b'=' | b'+'))
    };
    next_mark(&input) == b'[' && (input.context().syntax() != Syntax::Posix || is_assigned())
}

/// Whether all of `text` is `name=`, `name+=` or one of them with a subscript.
pub(crate) fn is_target<'a, H: Host<'a>>(text: Input<'a, H>) -> bool {
    let text = text.joined();
    let (name, marks) = text.split_at(NAME.run(&text));
    is_name(name)
        && matches!(marks, b"=" | b"+=" | [b'[', .., b']', b'='] | [b'[', .., b']', b'+', b'='])
}
