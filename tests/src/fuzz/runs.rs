//! What the targets of sed and awk both check of the commands that a script runs.

use chainl::text::quote;
use chainl::{Argument, Span};

/// A run holds its command and the gaps in that.
pub(super) fn assert_placed(run: Span, command: &Argument<'_>, gaps: &[Span]) {
    let bytes = (0..command.text().len()).map(|at| command.span_of(at..at + 1));
    for span in bytes.chain(gaps.iter().copied()).chain([command.span()]) {
        assert!(run.contains(span), "{span:?} of {command:?} is not in {run:?}");
    }
    assert!(gaps.is_empty() || !command.is_known(), "{command:?}");
}

/// explain understands the call of a sound script that runs nothing, and never that of one which runs
/// what cannot be read.
pub(super) fn assert_explained(
    call: &str,
    script: &[u8],
    commands: &[Argument<'_>],
    has_unread: bool,
) {
    let is_unreadable = has_unread || commands.iter().any(|command| !command.is_known());
    // Explaining takes longer than all the other checks. Most scripts run nothing, and known commands
    // would lead the fuzzer off into shell, which is the work of the target `explain`.
    let is_chosen = is_unreadable || (commands.is_empty() && script.len().is_multiple_of(4));
    if cfg!(fuzzing) && !is_chosen {
        return;
    }
    let line = format!("{call} -- {}", quote(script));
    let parsed = chainl_explain::parse(&line);
    if script.contains(&0) || parsed.errors().any(|error| error.is_limit()) {
        return;
    }
    let explanation = parsed.tree().expect("there is always an explanation");
    if is_unreadable {
        assert!(!explanation.is_understood(), "{line}");
    } else if commands.is_empty() {
        assert!(explanation.is_understood() && explanation.commands().len() == 1, "{line}");
    }
}
