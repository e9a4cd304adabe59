//! The codes of the diagnostics that this crate raises. It also passes on those of
//! [`chainl::codes`].

chainl::catalogue! {
    /// The POSIX dialect lacks this extension. The tree holds it as GNU awk reads it.
    pub const OTHER_DIALECT: &str = "awk::other-dialect";

    /// A regex constant has no closing `/` on its line.
    pub const UNCLOSED_REGEX: &str = "awk::unclosed-regex";

    /// A regex constant cannot be compiled.
    pub const INVALID_REGEX: &str = "awk::invalid-regex";

    /// A warning: a regex has `[:alpha:]` without the outer brackets, or a range of bytes that gawk
    /// refuses in a UTF-8 locale.
    pub const SUSPECT_REGEX: &str = "awk::suspect-regex";

    /// The program holds a NUL byte, or a string has a backslash before a control character.
    pub const BAD_CHARACTER: &str = "awk::bad-character";

    /// `BEGIN`, `END` or their kin has no action on its line.
    pub const MISSING_ACTION: &str = "awk::missing-action";

    /// A typed regex, a list in parentheses, an `in` test or a two-way pipe stands where it may not.
    pub const MISPLACED_EXPRESSION: &str = "awk::misplaced-expression";

    /// `break`, `continue`, `next`, `nextfile`, `return` or a plain `getline` stands where it may not.
    /// It is a warning where gawk overlooks that.
    pub const MISPLACED_STATEMENT: &str = "awk::misplaced-statement";

    /// What is assigned to or deleted cannot be changed.
    pub const NOT_ASSIGNABLE: &str = "awk::not-assignable";

    /// A built-in function has too few or too many arguments.
    pub const ARGUMENT_COUNT: &str = "awk::argument-count";

    /// `index` is given a regex to look for.
    pub const INVALID_ARGUMENT: &str = "awk::invalid-argument";

    /// The divisor of `/` or `%` is the constant zero.
    pub const DIVISION_BY_ZERO: &str = "awk::division-by-zero";

    /// A function, a parameter, a `case` or a `default` comes twice.
    pub const DUPLICATE: &str = "awk::duplicate";

    /// One name is used for a function and for a variable, or is one of awk's own.
    pub const NAME_CLASH: &str = "awk::name-clash";

    /// A namespace, or a name with `::`, is malformed or has a reserved word.
    pub const INVALID_NAME: &str = "awk::invalid-name";

    /// A warning: a function is not defined, and its name is like that of a built-in one, or only GNU
    /// awk has it.
    pub const UNDEFINED_FUNCTION: &str = "awk::undefined-function";
}
