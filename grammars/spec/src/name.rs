//! The spelling of names, for the parser, the printer and the diagnostics.

use chainl::text::ByteSet;

/// The bytes of a long option or of an operand's name.
pub(crate) static NAME: ByteSet = ByteSet::ALPHANUMERIC.with(b"_-");

/// Whether this is a name like `FILE` or `ARG_2`.
pub(crate) fn is_upper_case_name(name: &str) -> bool {
    name.starts_with(|first: char| first.is_ascii_uppercase())
        && name.bytes().all(|byte| NAME.contains(byte) && !byte.is_ascii_lowercase())
}

/// Whether an option's name is like `--all` or `-force`, and not a single letter.
pub(crate) fn is_long(name: &str) -> bool {
    name.chars().nth(2).is_some()
}

/// Whether docopt takes this word for an operand: `FILE`, `HOST:PORT` or `<key>=<value>`.
pub(crate) fn is_docopt_operand(word: &str) -> bool {
    let has_placeholder = word.split_once('<').is_some_and(|(_, rest)| rest.contains('>'));
    has_placeholder || (word.contains(char::is_uppercase) && !word.contains(char::is_lowercase))
}

/// An operand as a docopt text writes it, which is also its key in the dictionary.
pub(crate) fn docopt_spelling(name: &str) -> String {
    if is_docopt_operand(name) { name.to_owned() } else { format!("<{name}>") }
}

/// Whether this is a name like `NAME=VALUE`, and not like `NAME[=VALUE]`.
pub(crate) fn is_assignment(name: &str) -> bool {
    name.bytes().take(64).take_while(|byte| *byte != b'[').any(|byte| byte == b'=')
}

/// Whether this is `options` or `OPTION`.
pub(crate) fn means_options(name: &str) -> bool {
    name.eq_ignore_ascii_case("options") || name.eq_ignore_ascii_case("option")
}

/// Whether this is a name for some options: `flags`, `cmp_options` or `rev-list options`.
pub(crate) fn means_some_options(name: &str) -> bool {
    let last = name.rsplit(['_', '-', ' ']).next().unwrap_or(name).to_ascii_lowercase();
    ["option", "options", "option(s)"].iter().any(|word| last.ends_with(word))
        || ["opts", "flags", "switches"].contains(&last.as_str())
}
