//! The libraries say how a program raises a limit or sets an option. Our users need the flag.

use chainl::Diagnostic;

const ADVICE: [(&str, &str); 9] = [
    (chainl::codes::LIMIT_NESTING, "raise the limit with `--max-nesting`"),
    (chainl::codes::LIMIT_INPUT_SIZE, "raise the limit with `--max-input`"),
    (chainl::codes::LIMIT_DIAGNOSTICS, "raise the limit with `--max-diagnostics`"),
    (
        chainl_explain::codes::LIMIT_REREADING,
        "the budget grows with the nesting limit: `--max-nesting`",
    ),
    (chainl_spec::codes::LIMIT_MATCH_STEPS, "raise the budget with `--max-steps`"),
    (chainl_subst::codes::LIMIT_EXPAND_STEPS, "raise the budget with `--max-steps`"),
    (chainl_subst::codes::LIMIT_EXPAND_OUTPUT, "raise the budget with `--max-output`"),
    (chainl_subst::codes::SELF_REFERENCE, "if it does end, raise the limit with `--max-nesting`"),
    (chainl_subst::codes::DROPPED_PARAMETER, "for a configuration file, use `--dialect plain`"),
];

/// `diagnostic`, with the flag in its help if it names an option.
pub(crate) fn with_flag(diagnostic: &Diagnostic) -> Diagnostic {
    match ADVICE.iter().find(|(code, _)| *code == diagnostic.code()) {
        Some((_, advice)) => diagnostic.clone().with_help(*advice),
        None => diagnostic.clone(),
    }
}
