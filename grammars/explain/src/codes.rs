//! The codes of the diagnostics that this crate raises. It also passes on those of the shell,
//! substitution, find and call grammars.

chainl::catalogue! {
    /// Nested commands and scripts add up to more than the budget for reading them.
    pub const LIMIT_REREADING: &str = "limit::rereading";

    /// `env -S` strings nest too deep, or stand among too many arguments.
    pub const LIMIT_SPLITTING: &str = "limit::splitting";
}
