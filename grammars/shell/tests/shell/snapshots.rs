//! The trees and messages for the inputs in `ok.txt`, `warn.txt` and `err.txt`.

use chainl_shell::{Diagnostic, Parsed, Severity, Tree, parse};
use serde_json::Value;

/// The name and text of each case, which starts at a line `=== name`.
fn cases(file: &str) -> impl Iterator<Item = (&str, &str)> {
    file.split("=== ").skip(1).map(|case| case.split_once('\n').unwrap())
}

fn report(file: &str, show: impl Fn(&str, Parsed<Tree<'_>>) -> String) -> String {
    let entry = |(name, source)| format!("=== {name}\n{}\n", show(source, parse(source)));
    cases(file).map(entry).collect()
}

/// A node, on one line if it is short. What is null, false or empty is left out, and a word of one
/// part is shown as that part.
fn outline(node: &Value, indent: usize) -> String {
    let span = format!("@{}..{}", node["span"][0], node["span"][1]);
    let (head, children): (String, Vec<String>) = match node {
        _ if node["type"] == "Word" && node["parts"][0]["span"] == node["span"] => {
            return outline(&node["parts"][0], indent);
        }
        _ if node["type"] == "Literal" => return format!("{}{span}", node["text"]),
        Value::Object(fields) => {
            let shown = fields.iter().filter(|(key, value)| {
                !matches!(key.as_str(), "type" | "span")
                    && !matches!(value, Value::Null | Value::Bool(false))
                    && (*key == "items" || value.as_array().is_none_or(|items| !items.is_empty()))
            });
            let field = |(key, value)| format!("{key}: {}", outline(value, indent + 1));
            let head = node["type"].as_str().map(|kind| format!("{kind}{span}"));
            (head.unwrap_or_default(), shown.map(field).collect())
        }
        Value::Array(items) if items.len() == 1 => return outline(&items[0], indent),
        Value::Array(items) => {
            (String::new(), items.iter().map(|item| outline(item, indent + 1)).collect())
        }
        _ => return node.to_string(),
    };
    let (line, newline) = (children.join(", "), format!("\n{}", "  ".repeat(indent + 1)));
    match line.len() < 100 && !line.contains('\n') {
        true => format!("{head}({line})"),
        false => format!("{head}{newline}{}", children.join(&newline)).replace(" \n", "\n"),
    }
}

#[test]
fn trees() {
    insta::assert_snapshot!(report(include_str!("ok.txt"), |source, parsed| {
        assert_eq!(parsed.diagnostics(), [], "{source}");
        format!(
            "{source}{}\n",
            outline(&serde_json::to_value(parsed.tree().map(Tree::script)).unwrap(), 0)
        )
    }));
}

#[test]
fn printed() {
    insta::assert_snapshot!(report(include_str!("ok.txt"), |_, parsed| {
        let printed = parsed.into_result().unwrap().to_string();
        assert_eq!(crate::tree(&printed).to_string(), printed);
        printed
    }));
}

/// Compares the diagnostics of each case with its own snapshot in `folder`.
fn assert_each_case(file: &str, folder: &str, worst: Severity) {
    let mut settings = insta::Settings::clone_current();
    settings.set_snapshot_path(format!("snapshots/{folder}"));
    settings.set_prepend_module_to_snapshot(false);
    settings.set_omit_expression(true);
    let _bound = settings.bind_to_scope();
    for (name, source) in cases(file) {
        let parsed = parse(source);
        let severities = parsed.diagnostics().iter().map(Diagnostic::severity);
        assert_eq!(severities.max(), Some(worst), "{source}");
        assert!(parsed.tree().is_some(), "{source}");
        insta::assert_snapshot!(name.replace(' ', "_"), parsed.render("script", source));
    }
}

#[test]
fn warnings() {
    assert_each_case(include_str!("warn.txt"), "warnings", Severity::Warning);
}

#[test]
fn errors() {
    assert_each_case(include_str!("err.txt"), "errors", Severity::Error);
}

#[test]
fn one_slip_gives_one_error() {
    let all = cases(include_str!("err.txt"));
    let cascades = all.filter(|(_, source)| parse(*source).errors().count() > 1);
    assert_eq!(cascades.map(|(name, _)| name).collect::<Vec<_>>(), [""; 0]);
}
