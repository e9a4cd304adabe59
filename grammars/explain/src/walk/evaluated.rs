//! Quoted text that bash runs all the same.
//!
//! bash expands the subscript in any text that it takes as arithmetic or as a variable's name, so
//! `x='a[$(cmd)]'; echo $((x))` runs `cmd`. Where data goes is not traced: text of that shape is
//! unresolved where it is stored or handed to a builtin.

use bstr::ByteSlice;
use chainl::{Argument, Span};
use chainl_shell::ast::{Part, Word};

use super::modes;
use super::words::{Piece, pieces};
use crate::unresolved::Reason;

fn has_substitution(text: &[u8]) -> bool {
    text.contains(&b'`') || ["$(", "${ ", "${|", "@P}"].iter().any(|it| text.contains_str(it))
}

fn has_command(text: &[u8]) -> bool {
    has_substitution(text) || text.contains_str("<(") || text.contains_str(">(")
}

/// Whether a substitution follows `name[` or `=(`.
fn is_in_text(text: &[u8]) -> bool {
    let opens_subscript =
        |pair: &[u8]| pair[1] == b'[' && (pair[0].is_ascii_alphanumeric() || pair[0] == b'_');
    text.windows(2).position(opens_subscript).is_some_and(|at| has_substitution(&text[at..]))
        || text.find("=(").is_some_and(|at| has_command(&text[at..]))
}

/// The text of a word without its expansions, if any of it could start a substitution.
fn quoted_text(word: &Word<'_>) -> Option<Vec<u8>> {
    let mut may_start = false;
    pieces(word.parts(), &mut |piece| {
        if let Piece::Text(text, _) = piece {
            may_start |= text.iter().any(|byte| matches!(byte, b'$' | b'`' | b'('));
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

/// Whether a `$` or a backquote is left in the word once its quotes are gone.
pub(super) fn has_quoted_dollar(word: &Word<'_>) -> bool {
    quoted_text(word).is_some_and(|text| text.find_byteset(b"$`").is_some())
}

/// Whether a builtin expands an argument once more, as `compgen -W '$(cmd)'` does.
pub(super) fn expands_again(command: &[u8]) -> bool {
    matches!(command, b"compgen" | b"complete")
}

pub(super) fn has_quoted_command(word: &Word<'_>) -> bool {
    quoted_text(word).is_some_and(|text| has_command(&text))
}

/// Whether a builtin stores its arguments, or takes some as names or as arithmetic.
pub(super) fn takes_names(command: &[u8]) -> bool {
    is_declaration(command)
        || fills_variables(command)
        || matches!(command, b"let" | b"test" | b"[" | b"unset" | b"set" | b"wait")
}

fn fills_variables(command: &[u8]) -> bool {
    matches!(command, b"read" | b"printf" | b"mapfile" | b"readarray" | b"getopts")
}

/// Whether a builtin adds text of its own to the script that it is given.
pub(super) fn extends_script(command: &[u8]) -> bool {
    matches!(command, b"mapfile" | b"readarray" | b"compgen" | b"complete")
}

pub(super) fn is_declaration(command: &[u8]) -> bool {
    matches!(command, b"declare" | b"typeset" | b"local" | b"export" | b"readonly")
}

/// Why it matters that the variable `name` gets `value`, if a shell acts on that by itself.
pub(super) fn hook(name: &[u8], value: Option<&[u8]>) -> Option<Reason> {
    let is_run = match name {
        b"PS0" | b"PS1" | b"PS2" | b"PS4" => value.is_none_or(is_active_prompt),
        b"PROMPT_COMMAND" | b"BASH_ENV" => value != Some(b""),
        _ if modes::is_variable(name) => return Some(Reason::ShellMode),
        _ => name.starts_with(b"BASH_FUNC_"),
    };
    is_run.then_some(Reason::EvaluatedText)
}

/// Whether `set -x` may assign or evaluate something when it expands this value of `name`.
pub(super) fn may_evaluate(name: &[u8], value: &[u8]) -> bool {
    name == b"PS4" && (value.contains_str("${") || value.contains_str("$["))
}

/// A prompt's escapes are decoded before it is expanded, so they can spell a substitution too.
fn is_active_prompt(prompt: &[u8]) -> bool {
    const SYNTAX: [&str; 6] = [r"\044", r"\444", r"\140", r"\540", r"\134", r"\534"];
    let is_live_dollar = |at| !prompt[..at].ends_with(br"\") || prompt[..at].ends_with(br"\\");
    has_substitution(prompt)
        || SYNTAX.iter().any(|escape| prompt.contains_str(escape))
        || prompt.find_iter(r"$\").any(is_live_dollar)
}

/// Like [`hook`], for each argument of a builtin: `name=value`, a name that it fills, or one that a
/// name reference is to stand for.
pub(super) fn hooks_in_arguments(
    command: &[u8],
    arguments: &[Argument<'_>],
) -> Vec<(Reason, Span)> {
    let variable = |text| <[u8]>::split(text, |byte| b"[+".contains(byte)).next();
    let mut options = arguments.iter().filter_map(|each| each.known_prefix().strip_prefix(b"-"));
    let makes_references =
        is_declaration(command) && options.any(|letters| letters.contains(&b'n'));
    let hook_at = |index: usize| {
        let text = arguments[index].known_prefix();
        let before = arguments[..index].last().map_or(&b""[..], Argument::known_prefix);
        match (command, before) {
            (b"printf", b"-v") => hook(variable(text)?, None),
            (b"printf", _) => hook(variable(text.strip_prefix(b"-v")?)?, None),
            (b"read", b"-p") => None,
            _ if fills_variables(command) => {
                hook(variable(text.strip_prefix(b"-a").unwrap_or(text))?, None)
            }
            _ => {
                let (name, value) = text.split_once_str("=").filter(|_| is_declaration(command))?;
                hook(variable(name)?, arguments[index].is_known().then_some(value))
                    .or_else(|| hook(value, None).filter(|_| makes_references))
            }
        }
    };
    (0..arguments.len()).filter_map(|at| Some((hook_at(at)?, arguments[at].span()))).collect()
}

/// Like [`is_in_word`], for a value that has no word of its own.
pub(super) fn is_in_value(value: &Argument<'_>) -> bool {
    is_in_text(value.known_prefix())
}
