//! Trees and rendered diagnostics for the lines of `ok.txt`, `warn.txt` and `err.txt`.

use std::collections::BTreeMap;

use chainl_find::{Dialect, Severity};

use crate::{codes, line, parse_in};

/// Asserts the worst severity of a line, and gives what a user would see.
fn shown(text: &str, worst: Option<Severity>) -> String {
    let (line, parsed) = (line(text), parse_in(Dialect::Gnu, text));
    let diagnostics = parsed.diagnostics().iter();
    assert_eq!(diagnostics.clone().map(|found| found.severity()).max(), worst, "{text}");
    let drawn = diagnostics.map(|found| found.with_source("find", line.source()).render());
    let tree = parsed.tree().expect("a tree").expression.sexpr();
    format!("$ find {}\n{tree}\n{}", line.source(), drawn.collect::<String>())
}

/// Compares the lines with the snapshots in `folder`. A line belongs to the snapshot that is named
/// after its first code.
fn assert_by_code(cases: &str, folder: &str, worst: Severity) {
    let mut by_code: BTreeMap<&str, Vec<String>> = BTreeMap::new();
    for text in cases.lines() {
        let shown = shown(text, Some(worst));
        by_code.entry(codes(text)[0]).or_default().push(shown);
    }
    let mut settings = insta::Settings::clone_current();
    settings.set_snapshot_path(format!("snapshots/{folder}"));
    settings.set_prepend_module_to_snapshot(false);
    settings.set_omit_expression(true);
    let _bound = settings.bind_to_scope();
    for (code, shown) in by_code {
        insta::assert_snapshot!(code.replace("::", "__"), shown.join("\n"));
    }
}

#[test]
fn ok() {
    let transcript = Vec::from_iter(include_str!("ok.txt").lines().map(|text| shown(text, None)));
    insta::assert_snapshot!(transcript.join("\n"));
}

#[test]
fn warnings() {
    assert_by_code(include_str!("warn.txt"), "warnings", Severity::Warning);
}

#[test]
fn errors() {
    assert_by_code(include_str!("err.txt"), "errors", Severity::Error);
}
