//! What a `$` starts in plain text, where only variables are substituted.

use super::*;
use crate::parse::mode::Mode;

/// The closer of a stray `${name` is looked for no further.
const LONGEST_STRAY: usize = 1024;

/// What the `$` at `input` starts.
#[inline(always)]
pub(super) fn after_plain_dollar<'a, H: Host<'a>>(input: Input<'a, H>, mode: &Mode) -> Start {
    let syntax = input.context().syntax();
    match &input.bytes()[1..] {
        [first, ..] if starts_name(*first) => Start::Variable,
        [bracket, inside @ ..] if *bracket == syntax.brackets().0.as_bytes()[1] => {
            after_opener(inside, syntax)
        }
        _ if syntax.is_envsubst() => Start::Literal(1),
        [b'$', ..] => Start::DoubledDollar,
        [b'(', ..] if mode.is_formula && opens_arithmetic(&input.advance(1)) => Start::Bracketed,
        [b'\'', ..] if mode.quoting.has_dollar_quotes() => Start::AnsiQuotes,
        _ => Start::Literal(1),
    }
}

#[inline(always)]
fn after_opener(inside: &[u8], syntax: Syntax) -> Start {
    let name = match inside {
        [b'#' | b'!', name @ ..] if !syntax.is_envsubst() => name,
        _ => inside,
    };
    if !name.first().is_some_and(|first| starts_name(*first)) {
        return Start::Literal(1);
    }
    match name.get(NAME.run(name)) {
        Some(next) if *next == syntax.brackets().1.as_bytes()[0] => Start::Bracketed,
        _ if syntax.is_envsubst() => Start::Literal(1),
        Some(next) if b":-=+?#%/^,~@[".contains(next) => Start::Bracketed,
        Some(b'*') if inside[0] == b'!' => Start::Bracketed,
        // Maven, Terraform and JavaScript write `${project.version}`, and mean no variable.
        Some(b'.') => Start::Literal(1),
        _ => Start::Stray,
    }
}

/// The stray `${name` at `input`, up to its closer. If its line has none, the opener and the name.
pub(crate) fn stray_brackets<'a, H: Host<'a>>(
    input: Input<'a, H>,
) -> Result<Input<'a, H>, Input<'a, H>> {
    let closer = input.context().syntax().brackets().1.as_bytes()[0];
    // The opener is two bytes, and the third is a sigil or starts the name.
    let after_name = input.advance(3).skip_while(&NAME);
    let near = &after_name.bytes()[..after_name.len().min(LONGEST_STRAY)];
    match memchr::memchr2(closer, b'\n', near) {
        Some(end) if near[end] == closer => Ok(input.up_to(after_name.advance(end + 1))),
        _ => Err(input.up_to(after_name)),
    }
}

/// The first line of `text` without its last blanks, if there are several.
pub(crate) fn first_of_lines<'a, H: Host<'a>>(text: Input<'a, H>) -> Option<Input<'a, H>> {
    let line = &text.bytes()[..memchr::memchr(b'\n', text.bytes())?];
    Some(slice(text, 0..line.trim_ascii_end().len()))
}
