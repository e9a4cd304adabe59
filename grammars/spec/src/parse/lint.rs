//! Warnings about a spec that is read in a way that its author may not expect.

use std::collections::{HashMap, HashSet};

use chainl::{Diagnostic, Span};

use crate::ast::{Pattern, Spec};
use crate::automaton::options_of;
use crate::error;
use crate::options::{Arity, Dialect};

pub(super) fn check(spec: &Spec, warn: &mut impl FnMut(Diagnostic)) {
    for pattern in spec.usages.iter().flat_map(|usage| &usage.pattern) {
        // `-a | -b FILE` is how mow.cli's own manual writes it.
        tight_choices(pattern, |choice| !choice.children().iter().all(Pattern::is_option), warn);
        // In docopt an option's place in the usage does not matter.
        if spec.dialect != Dialect::Docopt {
            late_options(pattern, None, warn);
        }
    }
    let mut first_uses: HashMap<&str, (Span, Arity)> = HashMap::new();
    for description in &spec.descriptions {
        let shape = (description.span, Arity::of(description.value.as_ref()));
        for name in &description.names {
            let (first, _) = *first_uses.entry(name).or_insert(shape);
            if first != description.span {
                warn(error::described_twice(name, description.span, first));
            }
        }
    }
    unplaced_options(spec, warn);
    endless_rules(spec, warn);
    for pattern in spec.patterns() {
        match pattern {
            Pattern::Group { inner, .. } | Pattern::Optional { inner, .. } => {
                tight_choices(inner, |_| true, warn);
            }
            Pattern::Option { span, name, value, .. } => {
                let shape = Arity::of(value.as_ref());
                let (first, first_shape) = *first_uses.entry(name).or_insert((*span, shape));
                if shape != first_shape {
                    warn(error::inconsistent_value(name, *span, first));
                }
            }
            _ => {}
        }
    }
}

/// Described options that no call can give.
fn unplaced_options(spec: &Spec, warn: &mut impl FnMut(Diagnostic)) {
    if spec.descriptions.is_empty() || spec.takes_any_options() {
        return;
    }
    let used: HashSet<String> =
        spec.patterns().flat_map(options_of).map(|(name, _)| name).collect();
    // A program answers these before it matches the call.
    let has_place = |name: &String| used.contains(name) || name == "--help" || name == "--version";
    for description in spec.descriptions.iter().filter(|it| !it.names.iter().any(has_place)) {
        warn(error::unplaced_description(&description.names[0], description.span));
    }
}

/// Rules like `LIST := LIST ITEM`, which no call can get out of.
fn endless_rules(spec: &Spec, warn: &mut impl FnMut(Diagnostic)) {
    fn needs(pattern: &Pattern, own: usize) -> bool {
        let mut parts =
            pattern.children().iter().map(|part| chainl::grow_stack(|| needs(part, own)));
        match pattern {
            Pattern::Reference { rule, .. } => *rule == own,
            Pattern::Optional { .. } => false,
            Pattern::Choice { .. } => parts.all(|needs| needs),
            _ => parts.any(|needs| needs),
        }
    }
    for (_, rule) in spec.rules.iter().enumerate().filter(|(own, rule)| needs(&rule.pattern, *own))
    {
        warn(error::endless_rule(&rule.name, rule.span));
    }
}

/// A choice that stands in a sequence without parentheses, as in `A B | C`.
fn tight_choices(
    pattern: &Pattern,
    is_surprising: impl Fn(&Pattern) -> bool,
    warn: &mut impl FnMut(Diagnostic),
) {
    let Pattern::Sequence { items, .. } = pattern else { return };
    for (index, item) in items.iter().enumerate() {
        if matches!(item, Pattern::Choice { .. }) && is_surprising(item) {
            let neighbour = &items[index.checked_sub(1).unwrap_or(1)];
            warn(error::tight_choice(item.span(), neighbour.span()));
        }
    }
}

/// Options after a `--`, which no call can give.
fn late_options(pattern: &Pattern, mut separator: Option<Span>, warn: &mut impl FnMut(Diagnostic)) {
    if let (Some(separator), true) = (separator, pattern.is_option()) {
        warn(error::option_after_separator(pattern.span(), separator));
    }
    for child in pattern.children() {
        chainl::grow_stack(|| late_options(child, separator, warn));
        if let (Pattern::Sequence { .. }, Pattern::Separator { span }) = (pattern, child) {
            separator = Some(*span);
        }
    }
}
