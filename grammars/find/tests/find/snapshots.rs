//! Trees and rendered diagnostics for the lines of `ok.txt`, `warn.txt` and `err.txt`.

use chainl_find::{Dialect, Severity};

use crate::{line, parse_in};

/// Asserts the worst severity of each line, and gives what a user would see.
fn transcript(cases: &str, worst: Option<Severity>) -> String {
    let shown = cases.lines().map(|text| {
        let (line, parsed) = (line(text), parse_in(Dialect::Gnu, text));
        let diagnostics = parsed.diagnostics().iter();
        assert_eq!(diagnostics.clone().map(|found| found.severity()).max(), worst, "{text}");
        let drawn = diagnostics.map(|found| found.with_source("find", line.source()).render());
        let tree = parsed.tree().expect("a tree").expression.sexpr();
        format!("$ find {}\n{tree}\n{}", line.source(), drawn.collect::<String>())
    });
    shown.collect::<Vec<_>>().join("\n")
}

#[test]
fn ok() {
    insta::assert_snapshot!(transcript(include_str!("ok.txt"), None));
}

#[test]
fn warn() {
    insta::assert_snapshot!(transcript(include_str!("warn.txt"), Some(Severity::Warning)));
}

#[test]
fn err() {
    insta::assert_snapshot!(transcript(include_str!("err.txt"), Some(Severity::Error)));
}
