//! Quoted text that bash runs all the same.
//!
//! bash expands the subscript in any text that it takes as arithmetic or as a variable's name, so
//! `x='a[$(cmd)]'; echo $((x))` runs `cmd`. Where data goes is not traced: text of that shape is
//! unresolved where it is stored or handed to a builtin.

use bstr::ByteSlice;
use chainl::Argument;
use chainl_shell::ast::word::Subscript;
use chainl_shell::ast::{List, Part, Word};

use super::words::{Piece, pieces};

fn has_substitution(text: &[u8]) -> bool {
    text.contains(&b'`') || ["$(", "${ ", "${|"].iter().any(|opener| text.contains_str(opener))
}

/// Whether a substitution follows `name[` or `=(`.
fn is_in_text(text: &[u8]) -> bool {
    let opens = |pair: &[u8]| match *pair {
        [before, b'['] => before.is_ascii_alphanumeric() || before == b'_',
        _ => pair == b"=(",
    };
    text.windows(2).position(opens).is_some_and(|start| has_substitution(&text[start..]))
}

/// The text of a word without its expansions, if any of it could start a substitution.
fn quoted_text(word: &Word<'_>) -> Option<Vec<u8>> {
    let mut may_start = false;
    pieces(word.parts(), &mut |piece| {
        if let Piece::Text(text, _) = piece {
            may_start |= text.iter().any(|byte| matches!(byte, b'$' | b'`'));
        }
    });
    may_start.then(|| {
        let mut all = Vec::new();
        pieces(word.parts(), &mut |piece| match piece {
            Piece::Text(text, _) => all.extend_from_slice(text),
            Piece::Expansion(_) => all.push(b'_'),
        });
        all
    })
}

pub(super) fn is_in_word(word: &Word<'_>) -> bool {
    match word.parts() {
        [Part::Literal(_) | Part::Variable(_) | Part::Parameter(_)] => false,
        parts => {
            let is_in_array = matches!(parts.last(), Some(Part::Array(array))
                if array.elements.iter().any(|element| is_in_word(&element.value)));
            is_in_array || quoted_text(word).is_some_and(|text| is_in_text(&text))
        }
    }
}

pub(super) fn is_in_subscript(subscript: &Subscript<'_, List<'_>>) -> bool {
    let word = match subscript {
        Subscript::Index(index) => index.word(),
        Subscript::Key(key) => key,
        _ => return false,
    };
    has_quoted_substitution(word)
}

/// Whether a builtin expands an argument once more, as `compgen -W '$(cmd)'` does.
pub(super) fn expands_again(command: &[u8]) -> bool {
    matches!(command, b"compgen" | b"complete")
}

pub(super) fn has_quoted_substitution(word: &Word<'_>) -> bool {
    quoted_text(word).is_some_and(|text| has_substitution(&text))
}

/// Whether a builtin stores its arguments, or takes some as names or as arithmetic.
pub(super) fn takes_names(command: &[u8]) -> bool {
    is_declaration(command)
        || matches!(
            command,
            b"let" | b"read" | b"printf" | b"test" | b"[" | b"unset" | b"set" | b"wait"
        )
}

pub(super) fn is_declaration(command: &[u8]) -> bool {
    matches!(command, b"declare" | b"typeset" | b"local" | b"export" | b"readonly")
}

/// Whether a shell runs something because the variable `name` has `value`.
pub(super) fn is_hook(name: &[u8], value: &[u8], is_known: bool) -> bool {
    match name {
        b"PS0" | b"PS1" | b"PS2" | b"PS4" => !is_known || has_substitution(value),
        b"PROMPT_COMMAND" | b"BASH_ENV" => !value.is_empty(),
        _ => name.starts_with(b"BASH_FUNC_"),
    }
}

/// Like [`is_hook`], for an argument `name=value`.
pub(super) fn declares_hook(argument: &Argument<'_>) -> bool {
    argument.known_prefix().find_byte(b'=').is_some_and(|equals| {
        let (name, value) = (&argument.text()[..equals], &argument.text()[equals + 1..]);
        is_hook(name.strip_suffix(b"+").unwrap_or(name), value, argument.is_known())
    })
}

/// Like [`is_in_word`], for a value that has no word of its own.
pub(super) fn is_in_value(value: &Argument<'_>) -> bool {
    is_in_text(value.known_prefix())
}
