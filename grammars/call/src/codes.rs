//! The codes of the diagnostics that this crate raises. It also passes on those of
//! [`chainl::codes`].

chainl::catalogue! {
    /// The list of arguments is empty.
    pub const NO_PROGRAM: &str = "call::no-program";

    /// An option needs a value and has none.
    pub const MISSING_VALUE: &str = "call::missing-value";

    /// A switch is given a value.
    pub const UNEXPECTED_VALUE: &str = "call::unexpected-value";

    /// A shortened name fits several options.
    pub const AMBIGUOUS_OPTION: &str = "call::ambiguous-option";

    /// The model lacks an option.
    pub const UNKNOWN_OPTION: &str = "call::unknown-option";

    /// The model lacks the key of a `key=value` operand.
    pub const UNKNOWN_KEY: &str = "call::unknown-key";

    /// The operands fit no form of the synopsis.
    pub const OPERANDS: &str = "call::operands";

    /// An option is written in a style that the scheme lacks.
    pub const FOREIGN_STYLE: &str = "call::foreign-style";

    /// A model file is not UTF-8.
    pub const MODEL_ENCODING: &str = "model::encoding";

    /// A model file is not TOML.
    pub const MODEL_SYNTAX: &str = "model::syntax";

    /// This release does not know the version of a model file.
    pub const MODEL_VERSION: &str = "model::version";

    /// A required field is absent.
    pub const MODEL_MISSING_FIELD: &str = "model::missing-field";

    /// A table has a field that it cannot have.
    pub const MODEL_UNKNOWN_FIELD: &str = "model::unknown-field";

    /// A value has the wrong type.
    pub const MODEL_WRONG_TYPE: &str = "model::wrong-type";

    /// A value is none of the choices, or `name` is no program's name.
    pub const MODEL_BAD_VALUE: &str = "model::bad-value";

    /// A key of `[options]` is malformed, or its `role` or `detached` does not fit its value.
    pub const MODEL_BAD_OPTION: &str = "model::bad-option";

    /// A name is declared twice.
    pub const MODEL_DUPLICATE_OPTION: &str = "model::duplicate-option";

    /// `with` or `without` names an option that is not declared.
    pub const MODEL_UNDECLARED_OPTION: &str = "model::undeclared-option";

    /// A form of the synopsis is malformed.
    pub const MODEL_BAD_SYNOPSIS: &str = "model::bad-synopsis";

    /// A help text shows no option and no subcommand.
    pub const HELP_NO_OPTIONS: &str = "help::no-options";
}
