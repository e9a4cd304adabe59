//! The libraries say how a program raises a limit. Our users need the flag.

use chainl::Diagnostic;

const ADVICE: [(&str, &str); 8] = [
    ("limit::nesting", "raise the limit with `--max-nesting`"),
    ("limit::input-size", "raise the limit with `--max-input`"),
    ("limit::diagnostics", "raise the limit with `--max-diagnostics`"),
    ("limit::rereading", "the budget grows with the nesting limit: `--max-nesting`"),
    ("limit::match-steps", "raise the budget with `--max-steps`"),
    ("limit::expand-steps", "raise the budget with `--max-steps`"),
    ("limit::expand-output", "raise the budget with `--max-output`"),
    ("subst::self-reference", "if it does end, raise the limit with `--max-nesting`"),
];

/// `diagnostic`, with the flag in its help if it is about a limit.
pub(crate) fn with_flag(diagnostic: &Diagnostic) -> Diagnostic {
    match ADVICE.iter().find(|(code, _)| *code == diagnostic.code()) {
        Some((_, advice)) => diagnostic.clone().with_help(*advice),
        None => diagnostic.clone(),
    }
}
