//! Finding a closing bracket without parsing what is before it.
//!
//! A `depth` is how many brackets and quotes may be open before a search gives up.

use smallvec::{SmallVec, smallvec};

/// What a search is inside of.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Open {
    DoubleQuote,
    /// `$( )` or a subshell, which may hold comments and `case`.
    Commands,
    /// Up to its `esac`, a `)` only ends a pattern.
    Case,
    Parenthesis,
    /// `${ }`, which ends at the first `}`.
    Parameter,
    /// `${ commands; }`, or a group in it.
    Group,
}

/// Each level looks ahead, so none may look far into text that is too deep to parse anyway. A level
/// opens at most a quote and two brackets.
pub(super) fn lookahead(limits: chainl::Limits) -> usize {
    limits.nesting().saturating_add(1).saturating_mul(3)
}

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

/// The index of the byte that closes what was opened just before `text`. Quotes, escapes and
/// expansions hide brackets.
pub(super) fn closing_bracket(text: &[u8], outermost: Open, depth: usize) -> Option<usize> {
    use Open::{Case, Commands, DoubleQuote, Group, Parameter, Parenthesis};
    let mut open: SmallVec<[Open; 16]> = smallvec![outermost];
    let mut index = 0;
    loop {
        let innermost = *open.last().filter(|_| open.len() <= depth)?;
        let (before, rest) = text.split_at_checked(index)?;
        let mut enter = |inner, length| {
            open.push(inner);
            length
        };
        index += match (innermost, rest) {
            (_, []) => return None,
            (DoubleQuote, [b'"', ..])
            | (Commands | Parenthesis, [b')', ..])
            | (Parameter | Group, [b'}', ..]) => {
                open.pop();
                if open.is_empty() {
                    return Some(index);
                }
                1
            }
            (_, [b'\\', ..] | [b'$', b'$', ..]) => 2,
            (_, [b'`', inside @ ..]) => closing_quote(inside, b'`')? + 2,
            (_, [b'$', b'(', b'(', ..]) => enter(Parenthesis, 2),
            (_, [b'$', b'(', ..]) => enter(Commands, 2),
            (_, [b'$', b'{', ..]) => enter(Parameter, 2),
            (DoubleQuote, _) => 1,
            (_, [b'\'', inside @ ..]) => memchr::memchr(b'\'', inside)? + 2,
            (_, [b'$', b'\'', inside @ ..]) => closing_quote(inside, b'\'')? + 3,
            (_, [b'"', ..]) => enter(DoubleQuote, 1),
            (Commands, [b'(', next, ..]) if *next != b'(' && starts_command(before) => {
                enter(Commands, 1)
            }
            (Commands | Case | Parenthesis, [b'(', ..]) => enter(Parenthesis, 1),
            (Group, [b'{', ..]) => enter(Group, 1),
            (Commands | Case, [b'#', ..]) if before.last().is_none_or(|last| ends_word(*last)) => {
                memchr::memchr(b'\n', rest)?
            }
            (Commands | Case, [b'c', ..]) if is_keyword(before, rest, b"case") => enter(Case, 1),
            (Case, [b'e', ..]) if is_keyword(before, rest, b"esac") => {
                open.pop();
                1
            }
            _ => 1,
        };
    }
}

fn ends_word(byte: u8) -> bool {
    b" \t\n;&|(".contains(&byte)
}

fn is_keyword(before: &[u8], rest: &[u8], keyword: &[u8]) -> bool {
    let is_whole =
        |after: &[u8]| after.first().is_some_and(|&next| ends_word(next) || next == b')');
    rest.strip_prefix(keyword).is_some_and(is_whole) && starts_command(before)
}

/// Whether a reserved word would count after `before`, as far as its last token tells.
fn starts_command(before: &[u8]) -> bool {
    const LEADS: [&[u8]; 15] = [
        b"!", b"{", b"}", b"do", b"done", b"elif", b"else", b"esac", b"fi", b"if", b"in", b"then",
        b"time", b"until", b"while",
    ];
    let blanks = before.iter().rev().take_while(|byte| matches!(byte, b' ' | b'\t')).count();
    let before = &before[..before.len() - blanks];
    let is_last_word = |lead: &&[u8]| {
        before.strip_suffix(*lead).is_some_and(|rest| rest.last().is_none_or(|it| ends_word(*it)))
    };
    before.last().is_none_or(|&last| ends_word(last) || last == b')')
        || blanks > 0 && LEADS.iter().any(is_last_word)
}

/// The bytes that bash sees where it counts brackets: those outside quotes, escapes and `$( )`.
/// They end where one of these is left open.
fn counted_bytes(text: &[u8], depth: usize) -> impl Iterator<Item = (usize, u8)> {
    let mut index = 0;
    std::iter::from_fn(move || {
        loop {
            index += match text.get(index..)? {
                [] => return None,
                [b'\\', ..] | [b'$', b'$', ..] => 2,
                [b'`', inside @ ..] => closing_quote(inside, b'`')? + 2,
                [b'\'', inside @ ..] => memchr::memchr(b'\'', inside)? + 2,
                [b'$', b'\'', inside @ ..] => closing_quote(inside, b'\'')? + 3,
                [b'"', inside @ ..] => closing_bracket(inside, Open::DoubleQuote, depth)? + 2,
                [b'$', b'(', inside @ ..] if !inside.starts_with(b"(") => {
                    closing_bracket(inside, Open::Commands, depth)? + 3
                }
                [byte, ..] => {
                    index += 1;
                    return Some((index - 1, *byte));
                }
            };
        }
    })
}

/// The index of the `)` that matches a `(` just before `text`, where bash only counts parentheses.
pub(super) fn counted_parenthesis(text: &[u8], depth: usize) -> Option<usize> {
    let mut open = 0;
    for (index, byte) in counted_bytes(text, depth) {
        match byte {
            b')' if open == 0 => return Some(index),
            b')' => open -= 1,
            b'(' if open == depth => return None,
            b'(' => open += 1,
            _ => {}
        }
    }
    None
}

/// The index of a bracket of `pair` that has no partner within the expansion whose inside starts
/// `text`, and that ends at `closer`.
pub(super) fn unpaired_bracket(
    text: &[u8],
    closer: u8,
    (open, close): (u8, u8),
    depth: usize,
) -> Option<usize> {
    let mut unpaired: SmallVec<[usize; 8]> = SmallVec::new();
    let (mut expansions, mut previous) = (0, 0);
    for (index, byte) in counted_bytes(text, depth) {
        match (previous, byte) {
            _ if expansions + unpaired.len() > depth => return None,
            _ if byte == open => unpaired.push(index),
            _ if byte == close && unpaired.pop().is_none() => return Some(index),
            _ if byte == closer && expansions == 0 => return unpaired.first().copied(),
            _ if byte == closer => expansions -= 1,
            (b'$', b'{') if closer == b'}' => expansions += 1,
            (_, b'[') if closer == b']' => expansions += 1,
            _ => {}
        }
        previous = byte;
    }
    None
}

/// Whether the `(` just before `text` closes at the same place, with the same brackets left open,
/// when it is read as text and when it is read as the start of commands.
pub(super) fn reads_alike_as_commands(text: &[u8], depth: usize) -> bool {
    let mut awaited: SmallVec<[u8; 16]> = smallvec![b')'];
    for index in 0..text.len() {
        match text[index..] {
            _ if awaited.len() > depth => break,
            [b'(', ..] => awaited.push(b')'),
            [b'[', ..] => awaited.push(b']'),
            [b'{', ..] => awaited.push(b'}'),
            [byte @ (b')' | b']' | b'}'), ..] if awaited.pop() != Some(byte) => break,
            [b')', ..] if awaited.is_empty() => return true,
            [b'#', ..]
                if text[..index].last().is_none_or(|&last| ends_word(last) || last == b')') =>
            {
                break;
            }
            [b'\'' | b'"' | b'`' | b'\\' | b'\n', ..] => break,
            [b'c', b'a', b's', b'e', b' ' | b'\t', ..] => break,
            _ => {}
        }
    }
    false
}
