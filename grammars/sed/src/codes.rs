//! The codes of the diagnostics that this crate raises. It also passes on those of
//! [`chainl::codes`] for limits.

chainl::catalogue! {
    /// No command has this letter.
    pub const UNKNOWN_COMMAND: &str = "sed::unknown-command";

    /// An address or a `!` has no command after it.
    pub const MISSING_COMMAND: &str = "sed::missing-command";

    /// Something follows a command that is complete, or a `!` is doubled.
    pub const EXTRA_CHARACTERS: &str = "sed::extra-characters";

    /// A command lacks its text, label or file name.
    pub const MISSING_ARGUMENT: &str = "sed::missing-argument";

    /// An address is missing after `,`, or cannot stand in this place or before this command.
    pub const INVALID_ADDRESS: &str = "sed::invalid-address";

    /// An `s`, a `y` or the regular expression of an address lacks a delimiter.
    pub const UNTERMINATED: &str = "sed::unterminated";

    /// A delimiter is not an ASCII character, or is NUL.
    pub const INVALID_DELIMITER: &str = "sed::invalid-delimiter";

    /// A flag of `s` is unknown, repeated or zero, or an empty regular expression has `I` or `M`.
    pub const INVALID_FLAG: &str = "sed::invalid-flag";

    /// `{` has no `}`.
    pub const UNCLOSED_BLOCK: &str = "sed::unclosed-block";

    /// `}` has no `{`.
    pub const UNOPENED_BLOCK: &str = "sed::unopened-block";

    /// A branch names a label that the script does not define.
    pub const UNKNOWN_LABEL: &str = "sed::unknown-label";

    /// The two lists of `y` differ in length.
    pub const UNEQUAL_LENGTHS: &str = "sed::unequal-lengths";

    /// `v` asks for a sed that is newer than 4.9.
    pub const NEWER_VERSION: &str = "sed::newer-version";

    /// `\c` is followed by another escape, or a regular expression ends in a lone backslash.
    pub const INVALID_ESCAPE: &str = "sed::invalid-escape";

    /// A back-reference names a group that is not there. In a replacement of the POSIX dialect it is a
    /// warning.
    pub const INVALID_REFERENCE: &str = "sed::invalid-reference";

    /// A group of a regular expression is not closed, or not opened.
    pub const UNMATCHED_PARENTHESIS: &str = "sed::unmatched-parenthesis";

    /// A bracket expression has no `]`.
    pub const UNCLOSED_BRACKET: &str = "sed::unclosed-bracket";

    /// A repetition has nothing to repeat, or an interval is malformed.
    pub const INVALID_REPETITION: &str = "sed::invalid-repetition";

    /// A class or collating element is unknown, or a class stands outside a bracket expression.
    pub const INVALID_CLASS: &str = "sed::invalid-class";

    /// A range in a bracket expression runs backwards, or an end of it is no character.
    pub const INVALID_RANGE: &str = "sed::invalid-range";

    /// Only GNU sed has this. The tree holds it as GNU sed reads it.
    pub const OTHER_DIALECT: &str = "sed::other-dialect";

    /// Warning: a label is defined again, so no branch reaches the earlier one.
    pub const DUPLICATE_LABEL: &str = "sed::duplicate-label";

    /// Warning: a file name holds a `;`, which does not end it.
    pub const COMMAND_IN_FILE_NAME: &str = "sed::command-in-file-name";

    /// Warning: an empty regular expression stands for the last one used, and the script has no other.
    pub const NO_PREVIOUS_REGEX: &str = "sed::no-previous-regex";

    /// Warning: `\d` in a regular expression matches the letter `d`, and no digit.
    pub const DIGIT_ESCAPE: &str = "sed::digit-escape";

    /// Warning: GNU sed still reads `L`, and aborts when it comes to run it.
    pub const REMOVED_COMMAND: &str = "sed::removed-command";
}
