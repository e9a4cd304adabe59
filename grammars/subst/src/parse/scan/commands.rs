//! Skimming commands for their closer.
//!
//! This crate has no grammar of commands, and bash itself skims them in places. A skim knows only
//! what can hide a bracket: quotes, expansions, comments, and the patterns of a `case`.

use chainl::lexical::{Step, find_closer};

use super::quoted::unescaped_index;

/// What a skim is inside of.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Inside {
    DoubleQuotes,
    /// `$( )` or a subshell, which may hold comments and `case`.
    Commands,
    /// Up to its `esac`, a `)` only ends a pattern.
    Case,
    Parentheses,
    /// `${ }`, which ends at the first `}`.
    Parameter,
    /// `${ commands; }`, or a group in it.
    Group,
}

/// Where a skim stands among the words of a command.
#[derive(Clone, Copy, PartialEq, Eq)]
enum WordPosition {
    /// A reserved word would count here.
    First,
    Between,
    InWord,
}

/// The reserved words that another may follow.
const BEFORE_COMMAND: [&[u8]; 14] = [
    b"!", b"{", b"}", b"coproc", b"do", b"done", b"elif", b"else", b"fi", b"if", b"then", b"time",
    b"until", b"while",
];

/// The index of the byte that closes what was opened just before `text`. The search gives up where
/// more than `deepest` brackets and quotes are open.
pub(super) fn skim(text: &[u8], outermost: Inside, deepest: usize) -> Option<usize> {
    find_closer(text, (outermost, WordPosition::First), deepest, |(inside, position), text| {
        let step;
        (step, *position) = step_at(text, *inside, *position)?;
        Some(step)
    })
}

/// The step at `text`, and the position that follows it and all that it opens.
fn step_at(
    text: &[u8],
    inside: Inside,
    position: WordPosition,
) -> Option<(Step<(Inside, WordPosition)>, WordPosition)> {
    use Inside::{Case, Commands, DoubleQuotes, Group, Parameter, Parentheses};
    use Step::{Close, Pass};
    use WordPosition::{Between, First, InWord};
    let open = |length, inner| Step::Open(length, (inner, First));
    Some(match (inside, text) {
        (DoubleQuotes, [b'"', ..])
        | (Commands | Parentheses, [b')', ..])
        | (Parameter | Group, [b'}', ..]) => (Close(1), position),
        (_, [b'\\', b'\n', ..]) => (Pass(2), position),
        (DoubleQuotes, [b'\'', ..] | [b'$', b'\'', ..]) => (Pass(1), InWord),
        _ if starts_opaque(text) => (Pass(opaque_len(text)?), InWord),
        (_, [b'$', b'(', b'(', ..]) => (open(2, Parentheses), InWord),
        (_, [b'$', b'(', ..]) | (Commands | Case, [b'<' | b'>', b'(', ..]) => {
            (open(2, Commands), InWord)
        }
        (_, [b'$', b'{', ..]) => (open(2, Parameter), InWord),
        (DoubleQuotes, _) => (Pass(1), InWord),
        (_, [b'"', ..]) => (open(1, DoubleQuotes), InWord),
        (Commands, [b'(', next, ..]) if *next != b'(' && position == First => {
            (open(1, Commands), First)
        }
        (Commands | Case | Parentheses, [b'(', ..]) => {
            let is_pattern = position == InWord && !text.starts_with(b"()");
            (open(1, Parentheses), if is_pattern { InWord } else { First })
        }
        (Group, [b'{', ..]) => (open(1, Group), InWord),
        (Parentheses | Parameter | Group, _) => (Pass(1), InWord),
        (_, [b'\n' | b';' | b'&' | b'|' | b')', ..]) => (Pass(1), First),
        (_, [b' ' | b'\t', ..]) if position == First => (Pass(1), First),
        (_, [b' ' | b'\t' | b'<' | b'>', ..]) => (Pass(1), Between),
        _ if position == InWord => (Pass(1), InWord),
        (_, [b'#', ..]) => (Pass(memchr::memchr(b'\n', text)?), position),
        _ => match (position, inside, short_word(text)) {
            (First, _, b"case") => (Step::Open(4, (Case, InWord)), First),
            (First, Case, b"esac") => (Close(4), First),
            (_, Case, b"in") if text[2..].trim_ascii_start().starts_with(b"esac") => {
                (Pass(2), First)
            }
            (First, _, word) if BEFORE_COMMAND.contains(&word) => (Pass(word.len()), First),
            _ => (Pass(1), InWord),
        },
    })
}

/// Whether `text` starts with something in which no bracket counts: an escape, `$$`, single quotes
/// or backquotes.
#[inline]
pub(super) fn starts_opaque(text: &[u8]) -> bool {
    matches!(text, [b'\\' | b'`' | b'\'', ..] | [b'$', b'$' | b'\'', ..])
}

/// The length of that, unless it is left open.
pub(super) fn opaque_len(text: &[u8]) -> Option<usize> {
    Some(match text {
        [b'`', inside @ ..] => unescaped_index(inside, b'`')? + 2,
        [b'\'', inside @ ..] => memchr::memchr(b'\'', inside)? + 2,
        [b'$', b'\'', inside @ ..] => unescaped_index(inside, b'\'')? + 3,
        _ => 2,
    })
}

pub(super) fn ends_word(byte: u8) -> bool {
    b" \t\n;&|()".contains(&byte)
}

/// The word at the start of `text`, if it is no longer than a reserved one.
fn short_word(text: &[u8]) -> &[u8] {
    &text[..text.iter().take(7).position(|&byte| ends_word(byte)).unwrap_or_default()]
}
