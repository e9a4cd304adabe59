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

/// Where a search stands among commands.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Place {
    /// A reserved word would count.
    Command,
    BetweenWords,
    InWord,
}

/// The index of the byte that closes what was opened just before `text`. Quotes, escapes and
/// expansions hide brackets.
pub(super) fn closing_bracket(text: &[u8], outermost: Open, depth: usize) -> Option<usize> {
    use Open::{Case, Commands, DoubleQuote, Group, Parameter, Parenthesis};
    use Place::{BetweenWords, Command, InWord};
    // Each with the place after its end.
    let mut open: SmallVec<[(Open, Place); 16]> = smallvec![(outermost, InWord)];
    let (mut index, mut place) = (0, Command);
    loop {
        let (innermost, _) = *open.last().filter(|_| open.len() <= depth)?;
        let rest = text.get(index..)?;
        let mut enter = |inner, length, after| {
            open.push((inner, after));
            (length, if inner == Case { InWord } else { Command })
        };
        let (length, next) = match (innermost, rest) {
            (_, []) => return None,
            (DoubleQuote, [b'"', ..])
            | (Commands | Parenthesis, [b')', ..])
            | (Parameter | Group, [b'}', ..]) => match open.pop()? {
                _ if open.is_empty() => return Some(index),
                (_, after) => (1, after),
            },
            (_, [b'\\', b'\n', ..]) => (2, place),
            (_, [b'\\', ..] | [b'$', b'$', ..]) => (2, InWord),
            (_, [b'`', inside @ ..]) => (closing_quote(inside, b'`')? + 2, InWord),
            (_, [b'$', b'(', b'(', ..]) => enter(Parenthesis, 2, InWord),
            (_, [b'$', b'(', ..]) | (Commands | Case, [b'<' | b'>', b'(', ..]) => {
                enter(Commands, 2, InWord)
            }
            (_, [b'$', b'{', ..]) => enter(Parameter, 2, InWord),
            (DoubleQuote, _) => (1, InWord),
            (_, [b'\'', inside @ ..]) => (memchr::memchr(b'\'', inside)? + 2, InWord),
            (_, [b'$', b'\'', inside @ ..]) => (closing_quote(inside, b'\'')? + 3, InWord),
            (_, [b'"', ..]) => enter(DoubleQuote, 1, InWord),
            (Commands, [b'(', next, ..]) if *next != b'(' && place == Command => {
                enter(Commands, 1, Command)
            }
            (Commands | Case | Parenthesis, [b'(', ..]) => {
                let is_pattern = place == InWord && !rest.starts_with(b"()");
                enter(Parenthesis, 1, if is_pattern { InWord } else { Command })
            }
            (Group, [b'{', ..]) => enter(Group, 1, InWord),
            (Parenthesis | Parameter | Group, _) => (1, InWord),
            (_, [b'\n' | b';' | b'&' | b'|' | b')', ..]) => (1, Command),
            (_, [b' ' | b'\t', ..]) if place == Command => (1, Command),
            (_, [b' ' | b'\t' | b'<' | b'>', ..]) => (1, BetweenWords),
            _ if place == InWord => (1, InWord),
            (_, [b'#', ..]) => (memchr::memchr(b'\n', rest)?, place),
            _ => match (place, innermost, short_word(rest)) {
                (Command, _, b"case") => enter(Case, 4, Command),
                (Command, Case, b"esac") => (4, open.pop()?.1),
                (_, Case, b"in") if rest[2..].trim_ascii_start().starts_with(b"esac") => {
                    (2, Command)
                }
                (Command, _, word) if LEADS.contains(&word) => (word.len(), Command),
                _ => (1, InWord),
            },
        };
        (index, place) = (index + length, next);
    }
}

/// The reserved words that another may follow.
const LEADS: [&[u8]; 14] = [
    b"!", b"{", b"}", b"coproc", b"do", b"done", b"elif", b"else", b"fi", b"if", b"then", b"time",
    b"until", b"while",
];

fn ends_word(byte: u8) -> bool {
    b" \t\n;&|()".contains(&byte)
}

/// The word at the start of `text`, if it is no longer than a reserved one.
fn short_word(text: &[u8]) -> &[u8] {
    &text[..text.iter().take(7).position(|&byte| ends_word(byte)).unwrap_or_default()]
}

/// How far a quote or a `$( )` is followed for each level of `depth`. A here-document in it can lead
/// a search astray, and then each later one would run to the end of the input too.
const REACH: usize = 32;

/// The bytes that bash sees where it counts brackets: those outside quotes, escapes and `$( )`.
/// They end where one of these is left open.
fn counted_bytes(text: &[u8], depth: usize) -> impl Iterator<Item = (usize, u8)> {
    let mut index = 0;
    let closing = move |inside: &[u8], open| {
        closing_bracket(&inside[..inside.len().min(depth.saturating_mul(REACH))], open, depth)
    };
    std::iter::from_fn(move || {
        loop {
            index += match text.get(index..)? {
                [] => return None,
                [b'\\', ..] | [b'$', b'$', ..] => 2,
                [b'`', inside @ ..] => closing_quote(inside, b'`')? + 2,
                [b'\'', inside @ ..] => memchr::memchr(b'\'', inside)? + 2,
                [b'$', b'\'', inside @ ..] => closing_quote(inside, b'\'')? + 3,
                [b'"', inside @ ..] => closing(inside, Open::DoubleQuote)? + 2,
                [b'$', b'(', inside @ ..] if !inside.starts_with(b"(") => {
                    closing(inside, Open::Commands)? + 3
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
            [b'#', ..] if text[..index].last().is_none_or(|&last| ends_word(last)) => {
                break;
            }
            [b'\'' | b'"' | b'`' | b'\\' | b'\n', ..] => break,
            [b'c', b'a', b's', b'e', b' ' | b'\t', ..] => break,
            _ => {}
        }
    }
    false
}
