//! Outlines of the trees of `ok.txt`, and the rendered diagnostics of `warn.txt` and `err.txt`.

use std::collections::BTreeMap;
use std::fmt::Write;

use chainl::testing::apply_suggestions;
use chainl_awk::{Severity, parse};
use serde_json::Value;

use crate::{cases, sound};

/// Each node as its type and plain values, with the nodes in it in parentheses.
fn outline(value: &Value) -> String {
    let parts: Vec<String> = match value {
        Value::Array(items) => items.iter().map(outline).collect(),
        Value::Object(fields) if fields["type"] == "Name" => return outline(&fields["text"]),
        Value::Object(fields) => (fields.iter().filter(|(key, _)| *key != "span"))
            .map(|(key, value)| if value == true { key.clone() } else { outline(value) })
            .collect(),
        Value::String(text) => return text.clone(),
        Value::Number(number) => return number.to_string(),
        Value::Null | Value::Bool(_) => return String::new(),
    };
    let joined = Vec::from_iter(parts.into_iter().filter(|part| !part.is_empty())).join(" ");
    if value.is_object() { format!("({joined})") } else { joined }
}

#[test]
fn ok() {
    let mut transcript = String::new();
    for source in cases(include_str!("ok.txt")) {
        assert_eq!(parse(&source).diagnostics(), [], "{source}");
        let tree = serde_json::to_value(sound(&source)).unwrap();
        writeln!(transcript, "{source:?}\n  {}", outline(&tree["items"])).unwrap();
    }
    insta::assert_snapshot!(transcript);
}

/// Each case has one diagnostic, and belongs to the snapshot that is named after its code.
fn assert_by_code(file: &str, folder: &str, severity: Severity) {
    let mut by_code: BTreeMap<&str, Vec<String>> = BTreeMap::new();
    for source in cases(file) {
        let parsed = parse(&source);
        let [only] = parsed.diagnostics() else { panic!("{}", parsed.render("awk", &source)) };
        assert_eq!(only.severity(), severity, "{source}");
        assert!(parsed.tree().is_some(), "{source}");
        if only.suggestion().is_some() {
            let mended = apply_suggestions(parsed.diagnostics(), &source);
            assert_eq!(parse(mended).diagnostics(), [], "{source}");
        }
        by_code.entry(only.code()).or_default().push(parsed.render("awk", &source));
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
