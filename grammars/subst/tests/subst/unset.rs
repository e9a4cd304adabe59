//! Finding every fault of a template in one run.

use std::sync::atomic::{AtomicUsize, Ordering};

use chainl_subst::{Diagnostic, ExpandOptions, parse};

use crate::variables;

fn faults(source: &str, options: ExpandOptions<'_>) -> Vec<Diagnostic> {
    let template = parse(source).into_result().unwrap();
    let (text, faults) =
        template.expand_checked(&variables(), &options.with_nounset(true)).into_parts();
    assert_eq!(text, None, "{source}");
    faults
}

fn places(source: &str) -> Vec<(&'static str, &str)> {
    let found = faults(source, ExpandOptions::default());
    found.iter().map(|fault| (fault.code(), &source[fault.span().unwrap().range()])).collect()
}

#[test]
fn each_unset_variable_is_reported_where_it_is_first_read() {
    let unset = ["$a", "${b%x}", "$c", "${list[7]}", "$3"].map(|text| ("subst::unset", text));
    assert_eq!(places("$a $n ${b%x} ${a} ${u:-$c} ${list[7]} $3 $c"), unset);
}

#[test]
fn other_errors_are_found_too_but_none_that_follows_from_an_unset_variable() {
    let codes =
        Vec::from_iter(places("${a?} $((1 / b)) ${c?} $((1 / b))").into_iter().map(|it| it.0));
    assert_eq!(codes, ["subst::required", "subst::unset", "subst::required"]);
}

#[test]
fn a_near_name_is_suggested_in_the_whole_substitution() {
    let found = faults("${acents%s} $home $nothing_near", ExpandOptions::default());
    let suggestions = Vec::from_iter(found.iter().map(Diagnostic::suggestion));
    assert_eq!(suggestions, [Some("${accents%s}"), Some("$HOME"), None]);
}

#[test]
fn no_command_is_handed_over_after_an_error() {
    let calls = AtomicUsize::new(0);
    let counting = ExpandOptions::default().with_commands(|_| {
        calls.fetch_add(1, Ordering::Relaxed);
        Ok(Vec::new())
    });
    assert_eq!(faults("$(first) $a $(second) $b", counting).len(), 2);
    assert_eq!(calls.into_inner(), 1);
}
