//! Rendered diagnostics for the lines of `warn.txt` and `err.txt`.

use std::collections::BTreeMap;

use chainl_sed::Severity;

use crate::{case, parsed};

/// Each line has one fault, and belongs to the snapshot that is named after its code.
fn assert_by_code(cases: &str, folder: &str, severity: Severity) {
    let mut by_code: BTreeMap<&str, Vec<String>> = BTreeMap::new();
    for line in cases.lines() {
        let parsed = parsed(line);
        let [only] = parsed.diagnostics() else { panic!("{line}: {:?}", parsed.diagnostics()) };
        assert_eq!(only.severity(), severity, "{line}");
        let shown = format!("$ sed {line}\n{}", parsed.render("script", case(line).0));
        by_code.entry(only.code()).or_default().push(shown);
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
fn warnings() {
    assert_by_code(include_str!("warn.txt"), "warnings", Severity::Warning);
}

#[test]
fn errors() {
    assert_by_code(include_str!("err.txt"), "errors", Severity::Error);
}
