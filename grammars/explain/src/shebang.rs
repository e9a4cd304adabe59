//! Which shell a script is for: by its `#!` line, or else by its name or first line.

use std::path::Path;

use bstr::ByteSlice;
use chainl_call::Shell;

use crate::command::base_name;

/// The shell that a script's `#!` line names, also through `env` or `busybox`. It is `None` without
/// such a line, and for a program that is no shell.
///
/// ```
/// use chainl_explain::{Shell, shebang};
///
/// assert_eq!(shebang("#!/usr/bin/env -S bash -e\n"), Some(Shell::Bash));
/// assert_eq!(shebang("#!/usr/bin/perl\n"), None);
/// ```
pub fn shebang(source: impl AsRef<[u8]>) -> Option<Shell> {
    let source = source.as_ref();
    let source = source.strip_prefix("\u{feff}".as_bytes()).unwrap_or(source);
    let line = source.strip_prefix(b"#!")?.lines().next()?;
    let mut words = line.split(u8::is_ascii_whitespace).filter(|word| !word.is_empty());
    let mut program = base_name(words.next()?);
    while matches!(program, b"env" | b"busybox") {
        program = match words.next()? {
            b"-u" | b"--unset" | b"-C" | b"--chdir" => words.next().map(|_| program)?,
            [b'-', b'S', attached @ ..] if !attached.is_empty() => base_name(attached),
            word if word.starts_with(b"-") || word.contains(&b'=') => program,
            word => base_name(word),
        };
    }
    match program {
        b"sh" | b"dash" | b"ash" | b"posh" => Some(Shell::Posix),
        b"bash" | b"rbash" => Some(Shell::Bash),
        b"ksh" | b"ksh93" | b"mksh" | b"zsh" => Some(Shell::Other),
        _ => None,
    }
}

/// The shell that a file's name stands for, if that is neither bash nor a POSIX shell.
pub(crate) fn shell_of_name(path: &Path) -> Option<Shell> {
    #[rustfmt::skip]
    const ENDINGS: [&str; 18] = [
        "zsh", "zsh-theme", "zshrc", "zshenv", "zprofile", "zlogin", "zlogout", "ksh", "mksh", "kshrc",
        "mkshrc", "csh", "tcsh", "cshrc", "tcshrc", "fish", "nu", "elv",
    ];
    let ending = path.file_name()?.to_str()?.rsplit('.').next()?;
    ENDINGS.contains(&ending).then_some(Shell::Other)
}

/// zsh marks its completions and functions by their first line.
pub(crate) fn shell_of_marker(source: &[u8]) -> Option<Shell> {
    (source.starts_with(b"#compdef") || source.starts_with(b"#autoload")).then_some(Shell::Other)
}
