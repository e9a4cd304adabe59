//! The codes of the diagnostics that this crate raises. It also passes on those of the shell,
//! substitution, find, sed, awk, call and embedded grammars.

use chainl::Code;

chainl::catalogue! {
    /// Nested commands and scripts add up to more than the budget for reading them.
    pub const LIMIT_REREADING: &str = "limit::rereading";

    /// `env -S` strings nest too deep, or stand among too many arguments.
    pub const LIMIT_SPLITTING: &str = "limit::splitting";

    /// A file that is plainly no shell script, and holds none, is not read.
    pub const CHECK_NOT_SHELL: &str = "check::not-shell";

    /// A code that is to be ignored does not exist.
    pub const CHECK_UNKNOWN_CODE: &str = "check::unknown-code";

    /// A `# chainl:` comment is neither `ignore=CODE` nor `ignore-file=CODE`.
    pub const CHECK_BAD_COMMENT: &str = "check::bad-comment";
}

/// The codes of this crate and of all the grammars that it joins.
///
/// ```
/// assert!(chainl_explain::codes::joined().any(|code| code.name() == "find::unknown-primary"));
/// ```
pub fn joined() -> impl Iterator<Item = Code> + Clone {
    let lists = [
        chainl_shell::codes::ALL,
        chainl_subst::codes::ALL,
        chainl_find::codes::ALL,
        chainl_call::codes::ALL,
        chainl_sed::codes::ALL,
        chainl_awk::codes::ALL,
        chainl_embedded::codes::ALL,
        chainl::codes::ALL,
        ALL,
    ];
    lists.into_iter().flatten().copied()
}
