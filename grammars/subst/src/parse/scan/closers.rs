//! The places where bash finds a closing bracket without parsing what is before it.

use chainl::Limits;
use chainl::lexical::{Step, find_closer};
use smallvec::SmallVec;

use super::commands::{Inside, ends_word, opaque_len, skim, starts_opaque};
use super::*;

/// How many bytes of a quote or a `$( )` are skimmed, for each bracket that may be open. A
/// here-document can lead a skim astray, and without a bound each one would then run to the end.
const REACH: usize = 32;

/// How many brackets may be open before a search gives up. Each level of nesting looks ahead, so
/// none may look far into text that is too deep to parse. A level opens up to three.
pub(super) fn lookahead(limits: Limits) -> usize {
    limits.nesting().saturating_add(1).saturating_mul(3)
}

/// The commands before the `)` of a `$( )`, or all that is left.
pub(crate) fn until_end_of_commands<'a, H: Host<'a>>(
    input: Input<'a, H>,
) -> Output<'a, H, Input<'a, H>> {
    measured(skim(input.bytes(), Inside::Commands, usize::MAX).unwrap_or(input.len())).parse(input)
}

/// All before the `)` at which the parentheses pair up, or all that is left.
pub(crate) fn until_counted_parenthesis<'a, H: Host<'a>>(
    input: Input<'a, H>,
) -> Output<'a, H, Input<'a, H>> {
    measured(counted_parenthesis(input.bytes(), usize::MAX).unwrap_or(input.len())).parse(input)
}

/// The `)` that ends `substitution`, if it does not end the `commands` before it.
pub(crate) fn closer_in_comment_or_case<'a, H: Host<'a>>(
    substitution: Input<'a, H>,
    commands: Input<'a, H>,
) -> Option<Span> {
    let closed = substitution.advance(commands.position() - substitution.position());
    let is_hidden = skim(closed.bytes(), Inside::Commands, usize::MAX).is_none();
    is_hidden.then(|| slice(closed, commands.len()..closed.len()).span())
}

/// The length of the commands in `${ commands; }`, unless the text ends as in `${ name }`.
pub(super) fn commands_in_braces<'a, H: Host<'a>>(inside: Input<'a, H>) -> Option<usize> {
    let length = skim(inside.bytes(), Inside::Group, lookahead(inside.limits()))?;
    let last = inside.bytes()[..length].iter().rfind(|byte| !matches!(byte, b' ' | b'\t'))?;
    b";&\n)}".contains(last).then_some(length)
}

/// Whether the text after `((` is arithmetic, and not two parentheses as in `((a) | b)`.
pub(super) fn is_arithmetic<'a, H: Host<'a>>(inside: Input<'a, H>) -> bool {
    counted_parenthesis(inside.bytes(), lookahead(inside.limits()))
        .is_none_or(|length| next_mark(&inside.advance(length + 1)) == b')')
}

/// Like `find_closer`, but `step` only sees the bytes that bash sees where it counts brackets:
/// those outside quotes, escapes and `$( )`.
#[inline]
fn count(
    text: &[u8],
    deepest: usize,
    mut step: impl FnMut(&[u8]) -> Option<Step<()>>,
) -> Option<usize> {
    let skim_near = |inside: &[u8], what| {
        skim(&inside[..inside.len().min(deepest.saturating_mul(REACH))], what, deepest)
    };
    find_closer(text, (), deepest.saturating_add(1), |(), text| match text {
        _ if starts_opaque(text) => Some(Step::Pass(opaque_len(text)?)),
        [b'"', inside @ ..] => Some(Step::Pass(skim_near(inside, Inside::DoubleQuotes)? + 2)),
        [b'$', b'(', inside @ ..] if !inside.starts_with(b"(") => {
            Some(Step::Pass(skim_near(inside, Inside::Commands)? + 3))
        }
        _ => step(text),
    })
}

/// The index of the `)` that pairs with a `(` just before `text`.
fn counted_parenthesis(text: &[u8], deepest: usize) -> Option<usize> {
    count(text, deepest, |text| {
        Some(match text[0] {
            b'(' => Step::Open(1, ()),
            b')' => Step::Close(1),
            _ => Step::Pass(1),
        })
    })
}

/// The index of a bracket of `pair` that has no partner within the `${ }` or `$[ ]` whose opening
/// `bracket` is just before `inside`.
pub(super) fn unpaired_bracket<'a, H: Host<'a>>(
    inside: Input<'a, H>,
    bracket: u8,
    (open, close): (u8, u8),
) -> Option<usize> {
    let closer = match bracket {
        b'{' => b'}',
        b'[' => b']',
        _ => return None,
    };
    let (deepest, mut stray, mut previous) = (lookahead(inside.limits()), None, 0);
    let mut unclosed: SmallVec<[usize; 8]> = SmallVec::new();
    let end = count(inside.bytes(), deepest, |text| {
        let index = inside.len() - text.len();
        let may_open = std::mem::replace(&mut previous, text[0]) == b'$' || bracket == b'[';
        match text[0] {
            byte if byte == open => unclosed.push(index),
            byte if byte == close && unclosed.pop().is_none() => stray = Some(index),
            byte if byte == closer => return Some(Step::Close(1)),
            byte if byte == bracket && may_open => return Some(Step::Open(1, ())),
            _ => {}
        }
        (stray.is_none() && unclosed.len() <= deepest).then_some(Step::Pass(1))
    });
    stray.or(end.and(unclosed.first().copied()))
}

/// Whether the `(` just before `text` closes at the same place, with the same brackets left open,
/// when it is read as text and when it is read as the start of commands.
pub(super) fn reads_alike_as_commands(text: &[u8], deepest: usize) -> bool {
    let starts_word =
        |rest: &[u8]| text[..text.len() - rest.len()].last().is_none_or(|&last| ends_word(last));
    let step = |closer: &mut u8, rest: &[u8]| match *rest {
        [b'(', ..] => Some(Step::Open(1, b')')),
        [b'[', ..] => Some(Step::Open(1, b']')),
        [b'{', ..] => Some(Step::Open(1, b'}')),
        [byte @ (b')' | b']' | b'}'), ..] => (byte == *closer).then_some(Step::Close(1)),
        [b'#', ..] if starts_word(rest) => None,
        [b'\'' | b'"' | b'`' | b'\\' | b'\n', ..] | [b'c', b'a', b's', b'e', b' ' | b'\t', ..] => {
            None
        }
        _ => Some(Step::Pass(1)),
    };
    find_closer(text, b')', deepest, step).is_some()
}
