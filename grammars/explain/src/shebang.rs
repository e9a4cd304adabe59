//! Which shell a script is for, by its `#!` line.

use chainl_call::Shell;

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
    match chainl_embedded::interpreter(source.as_ref())? {
        b"sh" | b"dash" | b"ash" | b"posh" => Some(Shell::Posix),
        b"bash" | b"rbash" => Some(Shell::Bash),
        b"ksh" | b"ksh93" | b"mksh" | b"zsh" => Some(Shell::Other),
        _ => None,
    }
}
