//! The codes of the diagnostics that this crate raises. It also passes on those of
//! [`chainl::codes`] and [`chainl_subst::codes`].

chainl::catalogue! {
    /// `[[ ]]` holds no valid expression.
    pub const BAD_CONDITION: &str = "shell::bad-condition";

    /// An edit cannot be written so that it means what was asked.
    pub const BAD_EDIT: &str = "shell::bad-edit";

    /// A `#!` line is misspelt, or is not the first.
    pub const BAD_SHEBANG: &str = "shell::bad-shebang";

    /// The arguments of `[` or `test` are no valid expression.
    pub const BAD_TEST: &str = "shell::bad-test";

    /// In the `posix` dialect, a function's body is no compound command.
    pub const BARE_BODY: &str = "shell::bare-body";

    /// The `posix` dialect lacks this construct.
    pub const BASH_FEATURE: &str = "shell::bash-feature";

    /// A Bats test has no `{` on its line, or stands in a script that is read as bash.
    pub const BATS: &str = "shell::bats";

    /// The first line has a NUL byte.
    pub const BINARY: &str = "shell::binary";

    /// The script starts with a byte-order mark.
    pub const BYTE_ORDER_MARK: &str = "shell::byte-order-mark";

    /// The script holds a terminal's colour codes outside quotes.
    pub const COLOUR_CODES: &str = "shell::colour-codes";

    /// Lines end in CRLF or CR.
    pub const CRLF: &str = "shell::crlf";

    /// A comment or a `&` ends a command that was meant to go on.
    pub const CUT_COMMAND: &str = "shell::cut-command";

    /// No command stands between two reserved words.
    pub const EMPTY_LIST: &str = "shell::empty-list";

    /// The last line ends with a backslash, which asks for another line.
    pub const FINAL_BACKSLASH: &str = "shell::final-backslash";

    /// A comment is written as in C, or a character as in HTML.
    pub const FOREIGN_TEXT: &str = "shell::foreign-text";

    /// The markers of a merge conflict are left in the script.
    pub const MERGE_CONFLICT: &str = "shell::merge-conflict";

    /// A reserved word, bracket or operator touches another word, as in `{date; }` or `[$a = 1]`.
    pub const MISSING_BLANK: &str = "shell::missing-blank";

    /// An item of a `case` has no `;;` before the next pattern.
    pub const MISSING_CASE_TERMINATOR: &str = "shell::missing-case-terminator";

    /// `then`, `do` or `in` is missing, or a reserved word is misspelt.
    pub const MISSING_KEYWORD: &str = "shell::missing-keyword";

    /// A reserved word is only an argument, for lack of a `;`.
    pub const MISSING_SEPARATOR: &str = "shell::missing-separator";

    /// A redirection has no word after it.
    pub const MISSING_TARGET: &str = "shell::missing-target";

    /// What was meant to assign a variable does something else, as `a = 1` does.
    pub const NO_ASSIGNMENT: &str = "shell::no-assignment";

    /// The script has NUL bytes.
    pub const NUL: &str = "shell::nul";

    /// A `[` after `coproc` or `&>>` may make one word of everything up to the next `]`.
    pub const OPEN_SUBSCRIPT: &str = "shell::open-subscript";

    /// The script fits the grammar, but the shell refuses it for a fault or a limit of its own parser.
    pub const QUIRK: &str = "shell::quirk";

    /// A string spans lines, and ends at a quote that seems meant to open the next.
    pub const RUNAWAY_QUOTES: &str = "shell::runaway-quotes";

    /// A closing word or operator has no opener.
    pub const STRAY: &str = "shell::stray";

    /// A typographic quote, dash or space stands for a plain one.
    pub const TYPOGRAPHIC: &str = "shell::typographic";

    /// `fi`, `done`, `esac`, `}` or `)` is missing.
    pub const UNCLOSED: &str = "shell::unclosed";

    /// No line of its own ends a here-document.
    pub const UNENDED_HERE_DOCUMENT: &str = "shell::unended-here-document";

    /// A token cannot stand here.
    pub const UNEXPECTED: &str = "shell::unexpected";

    /// The script is saved as UTF-16 or UTF-32.
    pub const UTF_16: &str = "shell::utf-16";
}
