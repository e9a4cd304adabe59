//! Where a help text, or the way it is read, misleads about the program.

/// Programs, and the names in which they differ.
const KNOWN: &[(&str, &str)] = &[
    // The help leaves out the value, or does not show that it is optional.
    ("bash, rbash", "--init-file --rcfile"),
    ("curl, ps", "-h --help"),
    // `-L` needs a value and `-l` does not. The long name is that of `-l`.
    ("xargs", "-L --max-lines"),
    // `-h` alone asks for help, and `-h HOST` is `--host`.
    ("sudo", "-h --help"),
    // These are no options: `--list[-full]`, the range `-M`, and a word after flock's file.
    ("busybox", "-full"),
    ("cut", "-M"),
    ("flock", "-c --command"),
    // The models describe the shell's builtins, which print these as they are.
    ("echo, printf", "--help --version"),
    // These scripts answer `--help` and `--version` themselves, and hand all else to gzip.
    ("gunzip, zcat", "abbreviations"),
    // The model follows curl 8.7 and later.
    ("curl", "abbreviations"),
];

/// Whether the model of `program` is right to differ about `name`.
pub(crate) fn is_known(program: &str, name: &str) -> bool {
    let has = |list: &str, separator, item| list.split(separator).any(|own| own == item);
    KNOWN.iter().any(|(programs, names)| has(programs, ", ", program) && has(names, " ", name))
}
