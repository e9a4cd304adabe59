//! The codes of the diagnostics that this crate raises. It also passes on those of
//! [`chainl::codes`].

chainl::catalogue! {
    /// No dialect has this primary. The nearest one is suggested.
    pub const UNKNOWN_PRIMARY: &str = "find::unknown-primary";

    /// Only another dialect has this primary, flag, operator or form of operand. The tree holds it as
    /// that dialect reads it.
    pub const OTHER_DIALECT: &str = "find::other-dialect";

    /// A path follows the start of the expression, often from an unquoted pattern.
    pub const MISPLACED_PATH: &str = "find::misplaced-path";

    /// A flag such as `-L` follows a start point.
    pub const MISPLACED_FLAG: &str = "find::misplaced-flag";

    /// The value of `-O`, `-D`, `-S` or `-j` is wrong.
    pub const INVALID_FLAG: &str = "find::invalid-flag";

    /// POSIX and BSD find need a path.
    pub const MISSING_START_POINT: &str = "find::missing-start-point";

    /// An operator or a pair of parentheses has no operand. One that is missing after a binary operator
    /// is `syntax::missing-operand`.
    pub const MISSING_EXPRESSION: &str = "find::missing-expression";

    /// `(` has no `)`.
    pub const UNCLOSED_GROUP: &str = "find::unclosed-group";

    /// `)` has no `(`.
    pub const UNOPENED_GROUP: &str = "find::unopened-group";

    /// A primary or flag lacks its operand.
    pub const MISSING_OPERAND: &str = "find::missing-operand";

    /// An operand has the wrong form. The bad part is underlined.
    pub const INVALID_OPERAND: &str = "find::invalid-operand";

    /// GNU find has replaced `-perm +6000` by `-perm /6000`.
    pub const OBSOLETE_PERM: &str = "find::obsolete-perm";

    /// A command has no `;` or `{} +`.
    pub const UNTERMINATED_EXEC: &str = "find::unterminated-exec";

    /// A command that ends in `+` has a second `{}`, or one inside a word. It is a warning in BSD
    /// find, which does not replace it.
    pub const MISPLACED_PLACEHOLDER: &str = "find::misplaced-placeholder";

    /// `-files0-from` meets a start point or a prompt; in bfs, there are two prompts or `-exclude`
    /// holds an action. It is a warning where BSD find is to follow links and `-delete`.
    pub const CONFLICT: &str = "find::conflict";

    /// A dash or quote is typographic. It is an error where find refuses the word.
    pub const TYPOGRAPHIC: &str = "find::typographic";

    /// A blank before a primary makes it a path. It is an error inside the expression.
    pub const LEADING_BLANK: &str = "find::leading-blank";

    /// A format has a directive or escape that this find lacks. It is an error in bfs.
    pub const UNKNOWN_DIRECTIVE: &str = "find::unknown-directive";

    /// `-delete` turns `-prune` off. It is an error in GNU find without `-depth`.
    pub const PRUNE_WITH_DELETE: &str = "find::prune-with-delete";

    /// A test follows `-delete` or the last action, as in `-print -type f`.
    pub const ACTION_BEFORE_TEST: &str = "find::action-before-test";

    /// An action applies only to the last branch, as in `-name a -o -name b -delete`.
    pub const OR_PRECEDENCE: &str = "find::or-precedence";

    /// An option such as `-maxdepth` follows a test or action. GNU only.
    pub const LATE_GLOBAL_OPTION: &str = "find::late-global-option";

    /// A pattern of `-name` or `-iname` has a slash.
    pub const SLASH_IN_NAME: &str = "find::slash-in-name";

    /// bfs's `-limit` has no action to count.
    pub const MISSING_ACTION: &str = "find::missing-action";

    /// BSD find ignores the end of an argument, as in `-type f,d` or `-size 1kb`.
    pub const IGNORED_TEXT: &str = "find::ignored-text";

    /// BSD find reads a primary as flags, because no path or `--` stands before it.
    pub const READ_AS_FLAGS: &str = "find::read-as-flags";

    /// Older releases of bfs take this blank in a number or directive, and 4.1 does not.
    pub const OBSOLETE_FORM: &str = "find::obsolete-form";

    /// A pattern of `-path` ends in a slash.
    pub const TRAILING_SLASH: &str = "find::trailing-slash";

    /// A pattern of `-path` or `-regex` begins as no start point does.
    pub const PATH_OUTSIDE_START: &str = "find::path-outside-start";

    /// A pattern or regular expression has plain text that looks like syntax, as in `-name '*.{c,h}'`.
    pub const PATTERN_SYNTAX: &str = "find::pattern-syntax";

    /// A mode sets no bit, as in `-perm /000` or `-perm -u-w`.
    pub const EMPTY_MODE: &str = "find::empty-mode";

    /// A mode lacks its `-` or `/`, as in `-perm u+x` or `-perm 4000`.
    pub const EXACT_MODE: &str = "find::exact-mode";

    /// `-size -1M` and its kin match only empty files in GNU find and bfs.
    pub const ROUNDED_SIZE: &str = "find::rounded-size";

    /// The command of `-exec` or `-ok` has no `{}`.
    pub const MISSING_PLACEHOLDER: &str = "find::missing-placeholder";

    /// A `{}` stands in the script of `sh -c`, so a file's name runs as code.
    pub const PLACEHOLDER_IN_SCRIPT: &str = "find::placeholder-in-script";

    /// A `{}` follows the script of `sh -c` at once, so a file becomes `$0`.
    pub const FILE_AS_SCRIPT_NAME: &str = "find::file-as-script-name";

    /// A command has a shell's operator, such as `>` or `&&`, but no shell.
    pub const OPERATOR_IN_COMMAND: &str = "find::operator-in-command";

    /// Two tests can never both hold, or never both fail; or `-mindepth` exceeds `-maxdepth`.
    pub const CONTRADICTION: &str = "find::contradiction";

    /// `-regextype` or `-daystart` follows the tests that it was meant for.
    pub const LATE_POSITIONAL_OPTION: &str = "find::late-positional-option";

    /// `-depth` turns `-prune` off.
    pub const PRUNE_WITH_DEPTH: &str = "find::prune-with-depth";

    /// `-prune -o` has no action after it, so the pruned folders are printed too.
    pub const PRUNED_IS_PRINTED: &str = "find::pruned-is-printed";

    /// A path after bfs's `-exclude` is a start point.
    pub const PATH_IN_EXCLUSION: &str = "find::path-in-exclusion";

    /// In BSD find, a `-size` without a unit counts bytes if another has one.
    pub const MIXED_SIZES: &str = "find::mixed-sizes";
}
