//! The quick test that nearly every sound command passes.

use chainl::text::ByteSet;

use crate::ast::{Part, SimpleCommand, Word};

/// Whether `command` is worth a closer look.
#[inline(always)]
pub(crate) fn is_odd(command: &SimpleCommand<'_>) -> bool {
    static ODD_START: ByteSet = ByteSet::new(b"[!{/t");
    match (command.words, command.assignments) {
        ([name, arguments @ ..], []) => match name.as_literal() {
            Some(name) if name.first().is_none_or(|&first| !ODD_START.contains(first)) => {
                matches!(arguments, [first, ..] if matches!(first_byte(first), b'=' | b'+'))
                    || matches!(arguments, [_, second, ..] if first_byte(second) == b'=')
            }
            _ => has_odd_name(command),
        },
        ([], [first, ..]) => first_byte(&first.value) == b'=',
        ([], []) => false,
        _ => true,
    }
}

#[inline(never)]
fn has_odd_name(command: &SimpleCommand<'_>) -> bool {
    let [name, arguments @ ..] = command.words else { return false };
    match (literal(name), arguments) {
        (b"[", [inside @ .., last]) if literal(last) == b"]" => {
            !is_plain_test(inside) || !command.redirects.is_empty()
        }
        (b"test", _) => !is_plain_test(arguments),
        ([], _) if name.parts().len() > 1 => true,
        ([b't', ..] | [], _) => arguments.iter().take(2).any(|it| b"=+".contains(&first_byte(it))),
        ([b'/', second, ..], _) => matches!(second, b'/' | b'*'),
        _ => true,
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
            [only] => return matches!(only.parts(), [Part::DoubleQuoted(_) | Part::Variable(_)]),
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
