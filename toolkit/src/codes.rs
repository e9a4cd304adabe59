//! The codes of the diagnostics that the toolkit raises, in any grammar.

crate::catalogue! {
    /// Nothing in the grammar fits this token.
    pub const UNEXPECTED: &str = "syntax::unexpected";

    /// An operator has no operand after it.
    pub const MISSING_OPERAND: &str = "syntax::missing-operand";

    /// A bracket, block, string or comment is left open, or a ternary operator lacks its second token.
    pub const UNCLOSED: &str = "syntax::unclosed";

    /// The parse goes on if a token is put in.
    pub const MISSING_TOKEN: &str = "syntax::missing-token";

    /// The parse goes on if a token is dropped.
    pub const EXTRA_TOKEN: &str = "syntax::extra-token";

    /// The parse goes on if a token is swapped for another, or quoted.
    pub const WRONG_TOKEN: &str = "syntax::wrong-token";

    /// Operators that cannot be chained follow each other, as in `a < b < c`.
    pub const NON_ASSOCIATIVE: &str = "syntax::non-associative";

    /// A word is not in the table of a `lookup`.
    pub const UNKNOWN_NAME: &str = "syntax::unknown-name";

    /// A conversion refused a token, or a number has a leading zero.
    pub const INVALID_VALUE: &str = "syntax::invalid-value";

    /// A number does not fit its type.
    pub const OVERFLOW: &str = "syntax::overflow";

    /// An escape in a string is unknown or stands for no character. Half a surrogate pair is a warning.
    pub const BAD_ESCAPE: &str = "syntax::bad-escape";

    /// A string holds a control character that it may not, or is not UTF-8.
    pub const BAD_CHARACTER: &str = "syntax::bad-character";

    /// A file starts as UTF-16 or UTF-32 and is not.
    pub const INPUT_ENCODING: &str = "input::encoding";

    /// An edit overlaps an earlier one.
    pub const EDIT_OVERLAP: &str = "edit::overlap";

    /// The span of an edit is not in the source.
    pub const EDIT_BAD_SPAN: &str = "edit::bad-span";

    /// Constructs nest deeper than the limit.
    pub const LIMIT_NESTING: &str = "limit::nesting";

    /// The input is larger than the limit.
    pub const LIMIT_INPUT_SIZE: &str = "limit::input-size";

    /// The summary of the diagnostics that came after the limit.
    pub const LIMIT_DIAGNOSTICS: &str = "limit::diagnostics";
}
