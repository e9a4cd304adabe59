//! Tests of what is found in scripts. None of the scripts is run.

mod checks;
mod code;
mod commands;
mod files;
mod fixes;
mod limits;
mod outlines;
mod runners;
mod silence;
mod understood;
mod unresolved;

use chainl_explain::{Explanation, Span};

fn explain(script: &str) -> Explanation<'_> {
    chainl_explain::parse(script).into_parts().0.expect("there is always an explanation")
}

fn at(script: &str, span: Span) -> &str {
    &script[span.range()]
}

fn lossy(bytes: &[u8]) -> String {
    String::from_utf8_lossy(bytes).into_owned()
}

/// The names, with `?` for an unknown one.
fn names(script: &str) -> String {
    let explanation = explain(script);
    let names = explanation.commands().map(|command| lossy(command.name().unwrap_or(b"?")));
    names.collect::<Vec<_>>().join(" ")
}

/// Each line of `cases` is a script, ` => ` and the names that are listed.
#[track_caller]
fn assert_names(cases: &str) {
    let cases = cases.lines().map(|case| case.trim().split_once(" => ").expect("an arrow"));
    let found = cases.map(|(script, expected)| (script, names(script), expected));
    let wrong: Vec<_> = found.filter(|(_, found, expected)| found != expected).collect();
    assert!(wrong.is_empty(), "{wrong:#?}");
}

#[test]
fn a_dash_after_the_options_is_the_script_of_a_shell_and_an_option_of_env() {
    for (script, runs) in [("bash -c -- - rm", "-"), ("bash -c - rm", "rm"), ("env -- - rm", "rm")]
    {
        let explanation = explain(script);
        let names: Vec<_> =
            explanation.commands().map(|command| at(script, command.name_span())).collect();
        assert_eq!(names[1..], [runs], "{script}");
    }
}

#[test]
fn the_outline_shows_commands_whose_spans_coincide() {
    let script =
        "ssh h bash -[$'<<-A\n\tca + <es\n\tBlhl:#!/bin/sh\ni[((o \0\0\0\0ss$mmand=x72m'$(b) b";
    let parsed = chainl_explain::parse(script);
    let explanation = parsed.tree().unwrap();
    let outline = explanation.outline().to_string();
    let is_placed = |line: &&str| line.trim_start().starts_with(|c: char| c.is_ascii_digit());
    assert!(outline.lines().filter(is_placed).count() > explanation.commands().len(), "{outline}");
}
