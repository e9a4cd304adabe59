//! The codes of the diagnostics that this crate raises. It also passes on those of
//! [`chainl::codes`].

chainl::catalogue! {
    /// A bracket or quote is left open.
    pub const UNCLOSED: &str = "subst::unclosed";

    /// `${}` names no parameter.
    pub const EMPTY: &str = "subst::empty";

    /// A blank stands beside the name, as in `${a b}`.
    pub const BLANK: &str = "subst::blank";

    /// A blank stands before a slice, as in `${a[@] : 1}`, which bash 5.2 refuses.
    pub const BLANK_BEFORE_SLICE: &str = "subst::blank-before-slice";

    /// No name, number or special parameter follows `${`.
    pub const BAD_PARAMETER: &str = "subst::bad-parameter";

    /// What follows the parameter is not an operator for it.
    pub const BAD_OPERATOR: &str = "subst::bad-operator";

    /// An unknown letter follows `@`.
    pub const BAD_TRANSFORM: &str = "subst::bad-transform";

    /// A subscript is empty or not closed.
    pub const BAD_SUBSCRIPT: &str = "subst::bad-subscript";

    /// A parameter has two subscripts, as in `${a[0][1]}`.
    pub const SECOND_SUBSCRIPT: &str = "subst::second-subscript";

    /// A parameter that cannot be an array has a subscript, as in `${1[0]}`.
    pub const SUBSCRIPT_ON_NON_ARRAY: &str = "subst::subscript-on-non-array";

    /// A length has an operator, as in `${#a[@]:1:2}`.
    pub const OPERATOR_AFTER_LENGTH: &str = "subst::operator-after-length";

    /// Text or a value is not an expression.
    pub const BAD_ARITHMETIC: &str = "subst::bad-arithmetic";

    /// A digit or base is out of range, as in `08`.
    pub const BAD_NUMBER: &str = "subst::bad-number";

    /// The target of an assignment is not a variable or one element.
    pub const NOT_ASSIGNABLE: &str = "subst::not-assignable";

    /// `for (( ))` does not have three expressions.
    pub const LOOP_EXPRESSIONS: &str = "subst::loop-expressions";

    /// In plain text, neither the closer nor an operator follows a `${name`.
    pub const KEPT_AS_TEXT: &str = "subst::kept-as-text";

    /// In plain text, a substitution starts within a line and ends on a later one.
    pub const SPANS_LINES: &str = "subst::spans-lines";

    /// An operator of the shell, such as `|` or `;`, stands among words.
    pub const OPERATOR: &str = "subst::operator";

    /// An unset variable is read where that is an error, as under `set -u`. In a dotenv file it is
    /// otherwise a warning.
    pub const UNSET: &str = "subst::unset";

    /// A template drops a `$1`, `$$` or another of the shell's own parameters, which is unset, or
    /// makes up a 0 for `$?` or `$#`.
    pub const DROPPED_PARAMETER: &str = "subst::dropped-parameter";

    /// In plain text, a slice looks like a default, as in `${PORT:8080}`.
    pub const NOT_A_DEFAULT: &str = "subst::not-a-default";

    /// `${a?}` or `${a:?}` fails.
    pub const REQUIRED: &str = "subst::required";

    /// In `${!a}`, `a` does not name a parameter.
    pub const BAD_REFERENCE: &str = "subst::bad-reference";

    /// A key is empty, or an index lies before the start.
    pub const NO_SUCH_ELEMENT: &str = "subst::no-such-element";

    /// `${a:-$b"c"}` reads `bc`, as in bash.
    pub const JOINED_NAME: &str = "subst::joined-name";

    /// bash parses a `<( )` as commands and expands it as text, as in `"${a:-<(b 'c')}"`.
    pub const NOT_A_PROCESS: &str = "subst::not-a-process";

    /// In a script, `$10` or `$name[0]` is read as a shorter parameter and some text.
    pub const NEEDS_BRACES: &str = "subst::needs-braces";

    /// In a script, blanks follow a backslash that was meant to continue its line.
    pub const BROKEN_CONTINUATION: &str = "subst::broken-continuation";

    /// In a script, the apostrophe of a word such as "it's" opens or ends single quotes.
    pub const APOSTROPHE: &str = "subst::apostrophe";

    /// A slice ends before it starts.
    pub const NEGATIVE_LENGTH: &str = "subst::negative-length";

    /// The right operand of `/` or `%` is 0.
    pub const DIVISION_BY_ZERO: &str = "subst::division-by-zero";

    /// The exponent of `**` is below 0.
    pub const NEGATIVE_EXPONENT: &str = "subst::negative-exponent";

    /// In arithmetic, a variable's value leads back to it.
    pub const SELF_REFERENCE: &str = "subst::self-reference";

    /// A command substitution has no handler, or stands in a value.
    pub const COMMAND: &str = "subst::command";

    /// The handler of a command substitution gave an error.
    pub const COMMAND_FAILED: &str = "subst::command-failed";

    /// The handler of globs gave an error.
    pub const GLOB_FAILED: &str = "subst::glob-failed";

    /// `@P` meets an escape that needs a running shell.
    pub const PROMPT_ESCAPE: &str = "subst::prompt-escape";

    /// A tree with errors, or a prompt with a bad substitution, is expanded.
    pub const MALFORMED: &str = "subst::malformed";

    /// A key of a dotenv file is no name, or one that no substitution can read.
    pub const DOTENV_BAD_KEY: &str = "dotenv::bad-key";

    /// No `=` follows a key.
    pub const DOTENV_MISSING_EQUALS: &str = "dotenv::missing-equals";

    /// Text follows the closing quote of a value.
    pub const DOTENV_AFTER_QUOTE: &str = "dotenv::after-quote";

    /// At the edge of a value, a character only looks like a quote or a blank.
    pub const DOTENV_TYPOGRAPHIC: &str = "dotenv::typographic";

    /// Expanding used up the budget of steps.
    pub const LIMIT_EXPAND_STEPS: &str = "limit::expand-steps";

    /// Expanding used up the budget of output.
    pub const LIMIT_EXPAND_OUTPUT: &str = "limit::expand-output";
}
