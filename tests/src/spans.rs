//! Properties that every tree has.

use serde::Serialize;
use serde_json::Value;

/// Asserts that the spans nest, and that every node with a `type` has one.
pub fn assert_spans_nest(tree: &impl Serialize, source_len: usize) {
    let tree = serde_json::to_value(tree).expect("the tree serialises");
    chainl::testing::assert_spans_nest(&tree, source_len);
    let mut nodes = vec![&tree];
    while let Some(node) = nodes.pop() {
        assert!(node["type"].is_null() || node["span"].is_array(), "{} has no span", node["type"]);
        nodes.extend(node.as_object().into_iter().flat_map(|fields| fields.values()));
        nodes.extend(node.as_array().into_iter().flatten());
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
