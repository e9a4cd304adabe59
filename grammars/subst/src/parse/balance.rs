//! Finding a closing bracket without parsing what is before it.

use smallvec::{SmallVec, smallvec};

/// The index of the unescaped `quote` that ends `text`.
#[inline]
pub(super) fn closing_quote(text: &[u8], quote: u8) -> Option<usize> {
    let mut index = 0;
    loop {
        index += memchr::memchr2(quote, b'\\', text.get(index..)?)?;
        if text[index] == quote {
            return Some(index);
        }
        index += 2;
    }
}

/// The index of the `close` that matches an `open` just before `text`. Quotes, escapes and
/// expansions hide brackets.
pub(crate) fn closing_bracket(text: &[u8], open: u8, close: u8) -> Option<usize> {
    closing_bracket_within(text, open, close, usize::MAX)
}

/// The `)` that ends arithmetic, and the last `${` before it, if that is never closed. bash only
/// counts parentheses there, so such a brace does not take the rest of the script.
pub(super) fn brace_left_open(text: &[u8]) -> Option<(usize, usize)> {
    let (mut depth, mut brace) = (0_u8, None);
    for (index, byte) in text.iter().enumerate() {
        match byte {
            b')' if depth == 0 => return Some((index, brace?)),
            b')' => depth -= 1,
            b'(' => depth = depth.checked_add(1)?,
            b'{' if text[..index].ends_with(b"$") => brace = Some(index - 1),
            // A quote may hide the `${`, or the bracket that would end it.
            b'}' | b'"' | b'\'' | b'`' | b'\\' => brace = None,
            _ => {}
        }
    }
    None
}

/// Each level looks ahead, so none may look far into text that is too deep to parse anyway. A level
/// opens at most a quote and two brackets.
pub(super) fn lookahead(limits: chainl::Limits) -> usize {
    limits.nesting().saturating_add(1).saturating_mul(3)
}

/// Like [`closing_bracket`], but it gives up once more than `depth` brackets and quotes are open.
pub(super) fn closing_bracket_within(
    text: &[u8],
    open: u8,
    close: u8,
    depth: usize,
) -> Option<usize> {
    let mut awaited: SmallVec<[u8; 16]> = smallvec![close];
    let mut index = 0;
    loop {
        let innermost = *awaited.last().filter(|_| awaited.len() <= depth)?;
        let is_quoted = innermost == b'"';
        let rest = text.get(index..)?;
        index += match rest {
            [] => return None,
            [byte, ..] if *byte == innermost => {
                awaited.pop();
                if awaited.is_empty() {
                    return Some(index);
                }
                1
            }
            [b'\\', ..] | [b'$', b'$', ..] => 2,
            [b'`', inside @ ..] => closing_quote(inside, b'`')? + 2,
            [b'\'', inside @ ..] if !is_quoted => memchr::memchr(b'\'', inside)? + 2,
            [b'$', b'\'', inside @ ..] if !is_quoted => closing_quote(inside, b'\'')? + 3,
            [b'$', bracket @ (b'(' | b'{'), ..] => {
                awaited.push(if *bracket == b'(' { b')' } else { b'}' });
                2
            }
            [byte, ..] => {
                match *byte {
                    b'"' => awaited.push(b'"'),
                    b'(' if innermost == b')' => awaited.push(b')'),
                    byte if byte == open && innermost == close => awaited.push(close),
                    _ => {}
                }
                1
            }
        };
    }
}
