//! The codes of the diagnostics that this crate raises. It also passes on those of
//! [`chainl::codes`].

chainl::catalogue! {
    /// A word of the spec starts with a dash and is no option.
    pub const INVALID_OPTION: &str = "spec::invalid-option";

    /// A `mow` operand is not in capitals.
    pub const INVALID_OPERAND: &str = "spec::invalid-operand";

    /// No hint follows `=`.
    pub const INVALID_HINT: &str = "spec::invalid-hint";

    /// Quotes do not hold one word.
    pub const INVALID_LITERAL: &str = "spec::invalid-literal";

    /// Folded options have a value.
    pub const VALUE_ON_FOLDED: &str = "spec::value-on-folded";

    /// The spec has a typographic dash, quote or space.
    pub const TYPOGRAPHIC: &str = "spec::typographic";

    /// A declared name is malformed or repeated, or the spec has no place for it.
    pub const INVALID_DECLARATION: &str = "spec::invalid-declaration";

    /// A synopsis is only prose, or a docopt text has no usage.
    pub const NO_USAGE: &str = "spec::no-usage";

    /// A docopt text has more than one usage section.
    pub const SECOND_USAGE: &str = "spec::second-usage";

    /// A part of a synopsis has more than one reading, and the likeliest was taken.
    pub const GUESS: &str = "spec::guess";

    /// A line that may be meant as a usage or a rule was taken for prose.
    pub const PASSED_OVER: &str = "spec::passed-over";

    /// An option's description does not stand two spaces from its names, or repeats a name.
    pub const DOUBTFUL_DESCRIPTION: &str = "spec::doubtful-description";

    /// An option is described, and no usage takes it. It is a warning in a spec, and an error in a call.
    pub const UNPLACED_OPTION: &str = "spec::unplaced-option";

    /// A rule always refers to itself, so no call can match it.
    pub const ENDLESS_RULE: &str = "spec::endless-rule";

    /// A `mow` choice stands in a sequence without parentheses, as in `[A [B] | C]`.
    pub const TIGHT_CHOICE: &str = "spec::tight-choice";

    /// An option follows `--` in the spec.
    pub const OPTION_AFTER_SEPARATOR: &str = "spec::option-after-separator";

    /// The uses of an option disagree about its value.
    pub const INCONSISTENT_VALUE: &str = "spec::inconsistent-value";

    /// The call has an option that the spec lacks.
    pub const UNKNOWN_OPTION: &str = "spec::unknown-option";

    /// The call has the start of several long options.
    pub const AMBIGUOUS_OPTION: &str = "spec::ambiguous-option";

    /// The call has another word where the spec has a literal.
    pub const UNKNOWN_WORD: &str = "spec::unknown-word";

    /// An option that needs a value is last.
    pub const MISSING_VALUE: &str = "spec::missing-value";

    /// A flag has a value.
    pub const UNEXPECTED_VALUE: &str = "spec::unexpected-value";

    /// An operand or literal is missing.
    pub const MISSING_OPERAND: &str = "spec::missing-operand";

    /// An option is missing that the spec, or another option, needs.
    pub const MISSING_OPTION: &str = "spec::missing-option";

    /// The `--` of a synopsis is missing.
    pub const MISSING_SEPARATOR: &str = "spec::missing-separator";

    /// The call has an operand too many.
    pub const EXTRA_OPERAND: &str = "spec::extra-operand";

    /// An option excludes another option or an operand.
    pub const CONFLICT: &str = "spec::conflict";

    /// An option is given too often.
    pub const REPEATED_OPTION: &str = "spec::repeated-option";

    /// An option is on the wrong side of an operand.
    pub const MISPLACED_OPTION: &str = "spec::misplaced-option";

    /// The call does not match, and no single cause was found within the budget.
    pub const NO_MATCH: &str = "spec::no-match";

    /// A value cannot be converted.
    pub const INVALID_VALUE: &str = "spec::invalid-value";

    /// Compiling or matching used up the step budget.
    pub const LIMIT_MATCH_STEPS: &str = "limit::match-steps";
}
