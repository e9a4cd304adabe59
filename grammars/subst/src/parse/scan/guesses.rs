//! Looks at the text around a part, to guess what was meant.

use bstr::ByteSlice;

use super::*;

/// A line is not searched further than this.
const LONGEST_LINE: usize = 1024;

/// The text at `after` that braces would make a part of `variable`: more digits, or a subscript that
/// is hardly a pattern or prose.
pub(crate) fn rest_of_parameter<'a, H: Host<'a>>(
    variable: &[u8],
    after: Input<'a, H>,
) -> Option<Input<'a, H>> {
    let before = &after.behind()[..after.position() - variable.len()];
    let length = match (variable, after.bytes()) {
        ([b'$', b'1'..=b'9'], rest) => {
            Some(ByteSet::DIGITS.run(rest)).filter(|digits| *digits == 1)
        }
        _ if matches!(before, [.., b'{'] | [.., b'{', b'!' | b'#']) => None,
        ([b'$', first, ..], [b'[', subscript @ ..]) if starts_name(*first) => match subscript {
            [_, b']', b'=', ..] | [b'$', _, b']', b'=', ..] => None,
            [b'@', b']', ..] => Some(3),
            [b'*' | b'0'..=b'9', b']', ..] => may_be_array(&variable[1..], before).then_some(3),
            [b'$', b'a'..=b'z', b']', ..] => may_be_array(&variable[1..], before).then_some(4),
            _ => None,
        },
        _ => None,
    };
    // What `eval` gets is read again, and may then have its braces.
    length.filter(|_| !line_before(after).contains_str("eval ")).map(|it| slice(after, 0..it))
}

/// Whether `name` may be an array: the text shortly `before` has not last given it a plain value, and
/// it is no key in a path such as `.$name[0]`.
fn may_be_array(name: &[u8], before: &[u8]) -> bool {
    let near = &before[before.len().saturating_sub(2 * LONGEST_LINE)..];
    let is_plain = |at: usize| match (&near[..at], &near[at + name.len()..]) {
        ([.., previous], _) if NAME.contains(*previous) => None,
        (_, [b'=', value, ..]) => Some(*value != b'('),
        (before, after) => (before.ends_with(b"for ") && after.starts_with(b" ")).then_some(true),
    };
    !before.ends_with(b".") && near.rfind_iter(name).find_map(is_plain) != Some(true)
}

fn line_before<'a, H: Host<'a>>(place: Input<'a, H>) -> &'a [u8] {
    let near = &place.behind()[place.position().saturating_sub(LONGEST_LINE)..];
    near.rsplit_str("\n").next().unwrap_or_default()
}

/// The blanks after `backslash`, with any comment, if they end a line that seems meant to go on.
pub(crate) fn padding_after<'a, H: Host<'a>>(backslash: Input<'a, H>) -> Option<Input<'a, H>> {
    let near = &backslash.bytes()[1..backslash.len().min(LONGEST_LINE)];
    let (padding, below) = near.split_once_str("\n")?;
    let line = line_before(backslash);
    let next = below.split_str("\n").next()?;
    let margin = |line: &[u8]| line.len() - line.trim_ascii_start().len();
    let goes_on = margin(next) > margin(line) || next.trim_ascii().starts_with(b"-");
    // `cut -d \ `, `tr _ \ ` and `IFS=\ ` mean their blank.
    let is_value = line.trim_ascii_end().rsplit_str(" ").take(3).any(|word| word == b"tr")
        || matches!(line.trim_ascii_end(), [.., b'='] | [.., b' ', b'-', _] | [.., b'\\']);
    let is_padding = match padding.trim_ascii_start() {
        [] => !next.trim_ascii().is_empty() && (goes_on || line.ends_with(b" ") && !is_value),
        [b'#', ..] => line.ends_with(b" ") && (goes_on || next.ends_with(b"\\")),
        _ => false,
    };
    is_padding.then(|| slice(backslash, 1..1 + padding.len()))
}

/// The apostrophe of a word such as "it's" that opens or closes the quotes of this `length`.
pub(crate) fn contraction_in<'a, H: Host<'a>>(
    opener: Input<'a, H>,
    length: usize,
) -> Option<Input<'a, H>> {
    let is_contraction = |apostrophe: &Input<'a, H>| {
        let after = apostrophe.advance(1).bytes();
        let (suffix, rest) = after.split_at(NAME.run(after));
        apostrophe.behind().last().is_some_and(u8::is_ascii_alphabetic)
            && matches!(suffix, b"s" | b"t" | b"d" | b"m" | b"re" | b"ve" | b"ll")
            && rest.first().is_none_or(u8::is_ascii_whitespace)
    };
    let closer = opener.advance(length - 1);
    // `'%d file's` only glues a letter on.
    let is_in_prose = matches!(
        closer.advance(1).skip_while(&NAME).bytes(),
        [b' ', b'a'..=b'z' | b'A'..=b'Z', ..]
    );
    let closer = Some(closer).filter(is_contraction)?;
    Some(opener).filter(is_contraction).or(is_in_prose.then_some(closer)).map(character_at)
}
