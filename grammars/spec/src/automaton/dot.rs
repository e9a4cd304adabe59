//! An automaton in the language of Graphviz.

use indexmap::IndexMap;

use super::{Automaton, Symbol};

impl Automaton {
    pub(crate) fn to_dot(&self) -> String {
        let mut dot = String::from(concat!(
            "digraph spec {\n",
            "  rankdir=LR;\n",
            "  node [shape=circle, fontname=Helvetica];\n",
            "  edge [fontname=Courier];\n",
            "  start [shape=point];\n",
            "  start -> 0;\n",
        ));
        for (id, state) in self.states.iter().enumerate() {
            if state.is_final {
                dot += &format!("  {id} [shape=doublecircle];\n");
            }
            let mut arrows: IndexMap<u32, Vec<String>> = IndexMap::new();
            for transition in &state.transitions {
                let name = escape(self.names.name(transition.symbol));
                let is_literal = matches!(transition.symbol, Symbol::Literal(_));
                let label = if is_literal { format!("'{name}'") } else { name };
                arrows.entry(transition.target).or_default().push(label);
            }
            for (target, labels) in arrows {
                dot += &format!("  {id} -> {target} [label=\"{}\"];\n", labels.join(" | "));
            }
        }
        dot + "}\n"
    }
}

/// Graphviz reads backslash escapes and HTML entities in a quoted label.
fn escape(name: &str) -> String {
    chainl::text::escape(name).replace('\\', r"\\").replace('"', "\\\"").replace('&', "&amp;")
}
