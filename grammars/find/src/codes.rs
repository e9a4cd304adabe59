//! The codes of the diagnostics that this crate raises. It also passes on those of
//! [`chainl::codes`].

/// No dialect has this primary. The nearest one is suggested.
pub const UNKNOWN_PRIMARY: &str = "find::unknown-primary";

/// Only another dialect has this primary, flag, operator or form of operand. The tree holds it as
/// that dialect reads it.
pub const OTHER_DIALECT: &str = "find::other-dialect";

/// A path follows the start of the expression, often from an unquoted pattern.
pub const MISPLACED_PATH: &str = "find::misplaced-path";

/// A flag such as `-L` follows a start point.
pub const MISPLACED_FLAG: &str = "find::misplaced-flag";

/// The value of `-O`, `-D` or `-S` is wrong.
pub const INVALID_FLAG: &str = "find::invalid-flag";

/// POSIX and BSD find need a path.
pub const MISSING_START_POINT: &str = "find::missing-start-point";

/// An operator or a pair of parentheses has no operand. One that is missing after a binary operator
/// is [`chainl::codes::MISSING_OPERAND`].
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

/// A command that ends in `+` has a second `{}`, or one inside a word.
pub const MISPLACED_PLACEHOLDER: &str = "find::misplaced-placeholder";

/// `-files0-from` meets a start point or a prompt, or `-exclude` holds an action.
pub const CONFLICT: &str = "find::conflict";

/// A dash or quote is typographic. It is an error where find refuses the word.
pub const TYPOGRAPHIC: &str = "find::typographic";

/// A blank before a primary makes it a path. It is an error inside the expression.
pub const LEADING_BLANK: &str = "find::leading-blank";

/// A format has an unknown directive or escape. It is an error in bfs.
pub const UNKNOWN_DIRECTIVE: &str = "find::unknown-directive";

/// `-delete` turns `-prune` off. It is an error in GNU find without `-depth`.
pub const PRUNE_WITH_DELETE: &str = "find::prune-with-delete";

/// A test follows the last action, as in `-print -type f`.
pub const ACTION_BEFORE_TEST: &str = "find::action-before-test";

/// An action applies only to the last branch, as in `-name a -o -name b -delete`.
pub const OR_PRECEDENCE: &str = "find::or-precedence";

/// An option such as `-maxdepth` follows a test or action. GNU only.
pub const LATE_GLOBAL_OPTION: &str = "find::late-global-option";

/// A pattern of `-name` or `-iname` has a slash.
pub const SLASH_IN_NAME: &str = "find::slash-in-name";
