//! Moving in a script's tree, and asking it what the nodes alone do not say.

pub(crate) mod children;
mod node;

use std::cell::OnceCell;
use std::fmt;
use std::mem::discriminant;

use chainl::Span;
use chainl::arena::Arena;
use chainl::index::NodeIndex;
use chainl::text::LineIndex;

pub use self::node::Node;
use crate::facts::Known;
use crate::parse::Rereader;
use crate::tree::Tree;

/// A [`Node`] in an [`Index`]. It knows its parent, children and siblings.
pub type Place<'i, 't> = chainl::index::Place<'i, Node<'t>>;

/// A view of a [`Tree`] for tools, from [`Tree::index`]. It finds nodes and their parents, gives
/// the [`facts`](crate::facts) about them, and starts [edits](crate::edit).
///
/// It borrows the tree and is not `Sync`, so a server keeps the tree and builds an index for each
/// request. The facts are worked out when they are asked for, and the nodes among them live in the index.
///
/// ```
/// use chainl_shell::ast::{Command, Part};
/// use chainl_shell::chainl::text::Unit;
/// use chainl_shell::index::Node;
///
/// let tree = chainl_shell::parse("greet() {\n  echo \"hi $name\"\n}").into_result()?;
/// let index = tree.index();
/// let place = index.at(22).unwrap();
/// assert!(matches!(place.node(), Node::Part(Part::Variable(_))));
/// assert!(place.ancestors().any(|it| matches!(it.node(), Node::Command(Command::Function(_)))));
/// assert_eq!(index.lines().position(place.span().start, Unit::Utf16).line, 1);
/// # Ok::<(), chainl_shell::Diagnostic>(())
/// ```
pub struct Index<'t> {
    pub(crate) tree: &'t Tree<'t>,
    pub(crate) nodes: NodeIndex<Node<'t>>,
    pub(crate) known: Known,
    arena: Arena,
    lines: OnceCell<LineIndex>,
}

impl<'t> Index<'t> {
    pub(crate) fn new(tree: &'t Tree<'t>, omission: Option<children::Omission>) -> Self {
        let nodes = children::index(Node::Script(tree.script()), Some(tree.script()), omission);
        Self { tree, nodes, known: Known::default(), arena: Arena::new(), lines: OnceCell::new() }
    }

    /// The tree that it is of.
    pub fn tree(&self) -> &'t Tree<'t> {
        self.tree
    }

    /// Every node, each before its children, and those in source order. It uses no stack.
    pub fn nodes(&self) -> impl Iterator<Item = Place<'_, 't>> + Clone {
        self.nodes.nodes()
    }

    /// The innermost node that covers the byte at `offset`. It is `None` only past the source. For a
    /// cursor, which may stand right after its word, ask for [`covering`](Self::covering) an empty span.
    pub fn at(&self, offset: u32) -> Option<Place<'_, 't>> {
        self.nodes.at(offset)
    }

    /// The nodes from the script down to the one [`at`](Self::at) `offset`. The way into a
    /// here-document leads through its command and redirection, which need not cover the offset.
    pub fn path_at(&self, offset: u32) -> Vec<Place<'_, 't>> {
        self.nodes.path_at(offset)
    }

    /// The innermost node that covers all of `span`.
    pub fn covering(&self, span: Span) -> Option<Place<'_, 't>> {
        self.nodes.covering(span)
    }

    /// The place of a node that you have from the tree or from a visitor.
    pub fn place<'n>(&self, node: impl Into<Node<'n>>) -> Option<Place<'_, 't>> {
        let node = node.into();
        let is_alike = |other: Node<'_>| match (node, other) {
            (Node::Command(one), Node::Command(other)) => {
                discriminant(&one) == discriminant(&other)
            }
            (Node::Part(one), Node::Part(other)) => discriminant(one) == discriminant(other),
            _ => discriminant(&node) == discriminant(&other),
        };
        self.nodes.with_span(node.span()).find(|place| is_alike(place.node()))
    }

    /// The node that holds `node`.
    pub fn parent<'n>(&self, node: impl Into<Node<'n>>) -> Option<Place<'_, 't>> {
        self.place(node)?.parent()
    }

    /// Turns offsets into lines and columns, and back.
    pub fn lines(&self) -> &LineIndex {
        self.lines.get_or_init(|| LineIndex::new(self.tree.source()))
    }

    pub(crate) fn rereader(&self) -> Rereader<'_> {
        self.rereader_in(&self.arena)
    }

    pub(crate) fn rereader_in<'a>(&'a self, arena: &'a Arena) -> Rereader<'a> {
        Rereader::new(self.tree.source(), arena, self.tree.options())
    }
}

impl fmt::Debug for Index<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Index").field("nodes", &self.nodes).finish_non_exhaustive()
    }
}
