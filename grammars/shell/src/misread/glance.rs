//! The quick tests that nearly every sound command passes. The first ones run for each word, so they
//! have no branch: where a script turns next cannot be predicted.

use chainl::text::ByteSet;

use crate::ast::{Part, SimpleCommand, Word};

static ODD_START: ByteSet = ByteSet::new(b"[!{/\x1b^0123456789");

/// Whether the name of a command, which `text` starts with and which has so many `parts`, is worth
/// a second glance.
#[inline(always)]
pub(crate) fn at_name(text: &[u8], parts: usize) -> bool {
    let start = text.first_chunk::<4>().unwrap_or(b"[   ");
    ODD_START.contains(start[0]) | (start == b"test") | (parts > 1)
}

/// The same for an argument that starts with the byte `first`.
#[inline(always)]
pub(crate) fn at_argument(first: u8) -> bool {
    (first == b'=') | (first == b'+')
}

/// The same for the value of an assignment, which ends before the byte `next`.
#[inline(always)]
pub(crate) fn at_value(value: &Word<'_>, next: u8) -> bool {
    next == b' ' && value.parts().is_empty() || first_byte(value) == b'='
}

/// The second glance: whether `command` is to be examined.
#[inline(never)]
pub(crate) fn is_odd(command: &SimpleCommand<'_>) -> bool {
    let [name, arguments @ ..] = command.words else { return true };
    match (literal(name), arguments) {
        (b"[", [inside @ .., last]) if literal(last) == b"]" => {
            !is_plain_test(inside) || !command.redirects.is_empty()
        }
        (b"test", _) => !is_plain_test(arguments),
        ([b'/', b'a'..=b'z', ..], _) => false,
        _ if !command.assignments.is_empty() => arguments.is_empty(),
        ([first, ..], _) if ODD_START.contains(*first) => true,
        _ => {
            let is_operator = |word: &Word<'_>| literal(word) == b"+=" || first_byte(word) == b'=';
            ODD_START.contains(first_byte(name))
                || arguments.iter().take(2).any(is_operator)
                || name.parts().iter().any(has_equals)
        }
    }
}

/// Whether `words` are tests of the commonest forms, joined by `-a` and `-o`.
fn is_plain_test(mut words: &[Word<'_>]) -> bool {
    loop {
        let rest = match words {
            [_, operator, _, rest @ ..] if is_comparison(literal(operator)) => rest,
            [first, rest @ ..] if literal(first) == b"!" => {
                words = rest;
                continue;
            }
            [operator, _, rest @ ..] if is_unary(literal(operator)) => rest,
            [only, rest @ ..]
                if matches!(only.parts(), [Part::DoubleQuoted(_) | Part::Variable(_)]) =>
            {
                rest
            }
            _ => return false,
        };
        match rest {
            [] => return true,
            [joint, more @ ..] if matches!(literal(joint), b"-a" | b"-o") => words = more,
            _ => return false,
        }
    }
}

/// Whether `test` takes `word` between two operands.
#[inline(always)]
pub(super) fn is_comparison(word: &[u8]) -> bool {
    match word {
        b"=" | b"==" | b"!=" | b"<" | b">" => true,
        [b'-', name @ ..] => {
            matches!(name, b"eq" | b"ne" | b"lt" | b"le" | b"gt" | b"ge" | b"nt" | b"ot" | b"ef")
        }
        _ => false,
    }
}

/// Whether `test` takes `word` before one operand.
#[inline(always)]
pub(super) fn is_unary(word: &[u8]) -> bool {
    static LETTERS: ByteSet = ByteSet::new(b"abcdefghknoprstuvwxzGLNORS");
    matches!(*word, [b'-', letter] if LETTERS.contains(letter))
}

#[inline]
pub(super) fn has_equals(part: &Part<'_>) -> bool {
    matches!(part, Part::Literal(literal) if literal.text.contains(&b'='))
}

/// The text of a word that is one literal, and else none.
#[inline(always)]
pub(super) fn literal<'a>(word: &Word<'a>) -> &'a [u8] {
    word.as_literal().map_or(&[], |text| text)
}

/// The first byte of `word` if that is unquoted text, and else 0.
#[inline(always)]
pub(super) fn first_byte(word: &Word<'_>) -> u8 {
    match word.parts() {
        [Part::Literal(literal), ..] => literal.text.first().copied().unwrap_or(0),
        _ => 0,
    }
}
