//! Properties that every tree and every diagnostic has.

use chainl::Diagnostic;
use serde::Serialize;
use serde_json::Value;

fn span_of(node: &Value) -> Option<(u64, u64)> {
    Some((node["span"][0].as_u64()?, node["span"][1].as_u64()?))
}

/// Asserts that each node has a span within its parent's, and that the nodes of a list are in
/// order and do not overlap.
pub fn assert_spans_nest(tree: &impl Serialize, source_len: usize) {
    check(&serde_json::to_value(tree).expect("the tree serialises"), (0, source_len as u64));
}

fn check(node: &Value, parent: (u64, u64)) {
    match node {
        Value::Object(fields) => {
            let kind = &node["type"];
            assert!(kind.is_null() || span_of(node).is_some(), "{kind} has no span");
            let span = span_of(node).unwrap_or(parent);
            assert!(
                parent.0 <= span.0 && span.0 <= span.1 && span.1 <= parent.1,
                "{kind} at {span:?} is outside {parent:?}"
            );
            fields.values().for_each(|field| chainl::grow_stack(|| check(field, span)));
        }
        Value::Array(items) => {
            let spans: Vec<(u64, u64)> = items.iter().filter_map(span_of).collect();
            assert!(spans.is_sorted_by(|a, b| a.1 <= b.0), "out of order: {spans:?}");
            items.iter().for_each(|item| check(item, parent));
        }
        _ => {}
    }
}

/// The serialised tree without its spans, to compare trees of different sources.
pub fn without_spans(tree: &impl Serialize) -> Value {
    fn strip(node: &mut Value) {
        match node {
            Value::Object(fields) => {
                fields.retain(|key, _| !key.ends_with("span"));
                fields.values_mut().for_each(strip);
            }
            Value::Array(items) => items.iter_mut().for_each(strip),
            _ => {}
        }
    }
    let mut tree = serde_json::to_value(tree).expect("the tree serialises");
    strip(&mut tree);
    tree
}

/// Asserts that each label lies in the source, and that each diagnostic is drawn without control
/// characters.
pub fn assert_diagnostics_render(diagnostics: &[Diagnostic], source: &[u8]) {
    for diagnostic in diagnostics {
        for label in diagnostic.labels() {
            assert!(
                label.span.start <= label.span.end && label.span.end as usize <= source.len(),
                "{diagnostic:?}"
            );
        }
        let drawn = diagnostic.with_source("input", source).render();
        assert!(drawn.contains(diagnostic.code()), "{drawn}");
        assert!(diagnostic.labels().is_empty() || drawn.contains("[input:"), "{drawn}");
        assert!(!drawn.contains(|c: char| c.is_control() && c != '\n'), "{drawn:?}");
    }
}
