//! Checks that need the whole script.

use std::collections::HashMap;

use chainl::{Severity, Source, suggest};

use crate::ast::{Action, AddressKind, Command, Regex, Script, Text};
use crate::error;

/// Reports each branch without its label, and each label that is defined twice.
pub(crate) fn labels(script: &Script, input: impl Source, may_have_lost_label: bool) {
    let (mut defined, mut names) = (HashMap::new(), Vec::new());
    for command in script.walk() {
        if let Action::Label { name } = &command.action {
            match defined.insert(name.as_bytes(), name.span) {
                Some(earlier) => input.report(error::duplicate_label(name, earlier)),
                None => names.extend(str::from_utf8(name.as_bytes())),
            }
        }
    }
    if may_have_lost_label {
        return;
    }
    for command in script.walk() {
        if let Some(label) = target(command).filter(|it| !defined.contains_key(it.as_bytes())) {
            let nearest = || suggest(label.as_bytes(), names.iter().copied());
            let nearest = input.would_keep(Severity::Error).then(nearest).flatten();
            input.report(error::unknown_label(label, nearest, !command.addresses.is_empty()));
        }
    }
}

fn target(command: &Command) -> Option<&Text> {
    match &command.action {
        Action::Branch { label }
        | Action::BranchIfReplaced { label }
        | Action::BranchUnlessReplaced { label } => label.as_ref(),
        _ => None,
    }
}

/// Warns if all the regular expressions are empty. Which one was used last is only known at run
/// time, so a single other one anywhere may be meant.
pub(crate) fn empty_regexes(script: &Script, input: impl Source) {
    let all = || script.walk().flat_map(regexes);
    if let Some(first) = all().next()
        && all().all(|regex| regex.span.is_empty())
        && !input.has_errors()
    {
        input.report(error::no_previous_regex(first.span));
    }
}

fn regexes(command: &Command) -> impl Iterator<Item = &Regex> {
    let of_addresses = command.addresses.iter().filter_map(|address| match &address.kind {
        AddressKind::Match { regex } => Some(regex),
        _ => None,
    });
    of_addresses.chain(match &command.action {
        Action::Substitute(substitution) => Some(&substitution.regex),
        _ => None,
    })
}
