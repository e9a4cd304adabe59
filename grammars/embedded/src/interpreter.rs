//! Which language a command line reads, be it a `#!` line, Docker's `SHELL` or a step's `shell`.

use bstr::ByteSlice;

use crate::ast::{Dialect, Language};

/// The base name of the program on a script's `#!` line, also through `env` or `busybox`.
///
/// ```
/// use chainl_embedded::interpreter;
///
/// assert_eq!(interpreter(b"#!/usr/bin/env -S python3 -u\n"), Some(&b"python3"[..]));
/// assert_eq!(interpreter(b"# a comment"), None);
/// ```
pub fn interpreter(source: &[u8]) -> Option<&[u8]> {
    let mut words = shebang_words(source);
    let mut program = base_name(words.next()?);
    while matches!(program, b"env" | b"busybox") {
        program = match words.next()? {
            b"-u" | b"--unset" | b"-C" | b"--chdir" => words.next().map(|_| program)?,
            [b'-', b'S', attached @ ..] if !attached.is_empty() => base_name(attached),
            word if word.starts_with(b"-") || word.contains(&b'=') => program,
            word => base_name(word),
        };
    }
    Some(program)
}

pub(crate) fn shebang_words(source: &[u8]) -> impl Iterator<Item = &[u8]> {
    let source = source.strip_prefix("\u{feff}".as_bytes()).unwrap_or(source);
    let line = source.strip_prefix(b"#!").and_then(|rest| rest.lines().next());
    words(line.unwrap_or_default())
}

pub(crate) fn words(line: &[u8]) -> impl Iterator<Item = &[u8]> {
    line.split(u8::is_ascii_whitespace).filter(|word| !word.is_empty())
}

/// The name without its folder and `.exe`, as Unix or Windows has it.
pub(crate) fn base_name(path: &[u8]) -> &[u8] {
    let path = path.strip_suffix(b"\"").unwrap_or(path);
    let name = path.rsplit(|byte| b"/\\".contains(byte)).next().unwrap_or(path);
    name.strip_suffix(b".exe").unwrap_or(name)
}

/// The dialect of a shell that chainl reads. `sh` is what that name stands for here.
pub(crate) fn dialect_of(name: &[u8], sh: Dialect) -> Option<Dialect> {
    match name {
        b"bash" | b"rbash" | b"msys2" | b"wsl-bash" => Some(Dialect::Bash),
        b"dash" | b"posh" => Some(Dialect::Posix),
        b"ash" => Some(Dialect::AnySh),
        b"sh" => Some(sh),
        _ => None,
    }
}

/// The language of the script that is handed to `command`. It is a shell's if the command ends in
/// that shell and its options, as `sudo bash -eo pipefail` does.
pub(crate) fn language_of(command: &[&[u8]], sh: Dialect) -> Language {
    let shell_at = |at: usize| Some((at, dialect_of(base_name(command[at]), sh)?));
    match (0..command.len()).rev().find_map(shell_at) {
        Some((at, dialect)) if are_options(&command[at + 1..]) => dialect.into(),
        _ => Language::other(base_name(command.first().unwrap_or(&&b""[..]))),
    }
}

/// Whether a shell takes all of `words` for options and their values.
fn are_options(words: &[&[u8]]) -> bool {
    let values_of = |word: &[u8]| match word {
        b"--rcfile" | b"--init-file" => Some(1),
        [b'-', b'-', ..] => Some(0),
        [b'-' | b'+', letters @ ..] => Some(letters.iter().filter(|it| b"oO".contains(it)).count()),
        _ => None,
    };
    let next = |due: usize, word: &&[u8]| due.checked_sub(1).or_else(|| values_of(word));
    words.iter().try_fold(0, next).is_some()
}
