//! Moving in a tree.

use chainl::Span;
use chainl::index::{NodeIndex, Place};

/// A name, a span and the names of the children. `h` stands outside its parent, and `#` is loose.
const NODES: [(char, u32, u32, &str); 7] = [
    ('r', 0, 20, "ba"),
    ('a', 0, 4, "xh"),
    ('x', 0, 4, ""),
    ('b', 5, 18, "y"),
    ('h', 8, 12, ""),
    ('y', 14, 16, ""),
    ('#', 9, 11, ""),
];

fn index() -> NodeIndex<char> {
    let row = |name| *NODES.iter().find(|row| row.0 == name).unwrap();
    let span = |name| Span::new(row(name).1, row(name).2);
    NodeIndex::with_loose('r', ['#'], span, |name, children| children.extend(row(name).3.chars()))
}

fn names<'i>(places: impl IntoIterator<Item = Place<'i, char>>) -> String {
    places.into_iter().map(Place::node).collect()
}

#[test]
fn a_walk_gives_each_node_before_its_children_in_source_order() {
    let index = index();
    assert_eq!(names(index.nodes()), "raxh#by");
    assert_eq!(names(index.root().children()), "ab");
    assert_eq!(names(index.root().children().next().unwrap().descendants()), "axh#");
}

#[test]
fn a_path_ends_in_the_innermost_node_and_follows_the_parents() {
    let index = index();
    let paths = [0, 4, 5, 8, 9, 12, 15, 19, 20, u32::MAX].map(|at| names(index.path_at(at)));
    assert_eq!(paths, ["rax", "r", "rb", "rah", "rah#", "rb", "rby", "r", "", ""]);
}

#[test]
fn nodes_are_found_by_their_spans() {
    let index = index();
    assert_eq!(names(index.with_span(Span::new(0, 4))), "ax");
    assert_eq!(names(index.with_span(Span::new(0, 5))), "");
    assert_eq!(names(index.covering(Span::new(10, 15))), "b");
    assert_eq!(names(index.covering(Span::at(20))), "r");
}

#[test]
fn a_deep_tree_needs_no_deep_stack() {
    const DEPTH: u32 = 200_000;
    let deeper = |level, children: &mut Vec<u32>| children.extend(level + 1..DEPTH.min(level + 2));
    let index = NodeIndex::new(0, |level| Span::new(level, DEPTH), deeper);
    assert_eq!(index.nodes().count(), DEPTH as usize);
    assert_eq!(index.path_at(DEPTH - 1).len(), DEPTH as usize);
}
