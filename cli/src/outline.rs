//! `--format tree`: any serialised tree as an indented outline.

use std::io::{self, Write};

use chainl::text::escape;
use serde::Serialize;
use serde_json::Value;

/// Writes a line for each node: its field name, type, plain values and span. Values that are null,
/// false or empty lists are left out.
pub(crate) fn write(out: &mut impl Write, tree: &impl Serialize) -> io::Result<()> {
    write_node(out, "", &serde_json::to_value(tree)?, &mut String::new())
}

fn write_node(
    out: &mut impl Write,
    field: &str,
    node: &Value,
    indent: &mut String,
) -> io::Result<()> {
    let mut words: Vec<String> = Vec::new();
    let mut children: Vec<(&str, &Value)> = Vec::new();
    if !field.is_empty() {
        words.push(format!("{}:", escape(field)));
    }
    match node {
        Value::Object(fields) => {
            words.extend(node["type"].as_str().map(str::to_owned));
            for (key, value) in fields.iter().filter(|(key, _)| *key != "type" && *key != "span") {
                match value {
                    Value::Null | Value::Bool(false) => {}
                    Value::Bool(true) => words.push(escape(key).into_owned()),
                    Value::Array(items) if items.is_empty() => {}
                    Value::Array(items) if items.iter().any(Value::is_object) => {
                        children.extend(items.iter().map(|item| (key.as_str(), item)));
                    }
                    Value::Object(_) => children.push((key, value)),
                    _ if key.ends_with("span") => {}
                    _ => words.push(format!("{}={}", escape(key), plain(value))),
                }
            }
            if let [start, end] = node["span"].as_array().map_or(&[][..], Vec::as_slice) {
                words.push(format!("@{start}..{end}"));
            }
        }
        Value::Array(items) => children.extend(items.iter().map(|item| ("", item))),
        _ => words.push(plain(node)),
    }
    writeln!(out, "{}", words.join(" "))?;
    for (index, (field, child)) in children.iter().enumerate() {
        let (branch, trunk) =
            if index + 1 == children.len() { ("└─ ", "   ") } else { ("├─ ", "│  ") };
        write!(out, "{indent}{branch}")?;
        indent.push_str(trunk);
        write_node(out, field, child, indent)?;
        indent.truncate(indent.len() - trunk.len());
    }
    Ok(())
}

fn plain(value: &Value) -> String {
    escape(&value.to_string()).into_owned()
}
