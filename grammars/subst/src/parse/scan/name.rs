//! The names of variables, and what makes one the target of an assignment.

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

/// Whether an assignment may start here. If not, it gives a number of bytes that are plain text.
#[inline(always)]
pub(crate) fn may_assign<'a, H: Host<'a>>(input: &Input<'a, H>) -> Result<(), usize> {
    let length = NAME.run(input.bytes());
    match input.byte(length) {
        Some(b'=' | b'+' | b'[' | b'\\') if starts_name(next_mark(input)) => Ok(()),
        _ => Err(length),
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
