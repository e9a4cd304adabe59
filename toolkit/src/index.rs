//! Moving in any tree: the node at an offset, a node's parent, and all nodes in turn.
//!
//! A [`NodeIndex`] needs a handle for a node, such as a reference or an enum of references, and a
//! function that lists a node's children. Nothing here recurses, so a tree may be of any depth.
//!
//! ```
//! use chainl::Span;
//! use chainl::index::NodeIndex;
//!
//! struct Term { name: &'static str, span: Span, arguments: Vec<Term> }
//!
//! // f(x, y)
//! let leaf = |name, start| Term { name, span: Span::new(start, start + 1), arguments: vec![] };
//! let call = Term { name: "f", span: Span::new(0, 7), arguments: vec![leaf("x", 2), leaf("y", 5)] };
//!
//! let index = NodeIndex::new(&call, |term| term.span, |term, children| children.extend(&term.arguments));
//! let names: Vec<_> = index.nodes().map(|place| place.node().name).collect();
//! assert_eq!(names, ["f", "x", "y"]);
//!
//! let y = index.at(5).unwrap();
//! assert_eq!((y.node().name, y.parent().unwrap().node().name), ("y", "f"));
//! ```

use std::cmp::Reverse;
use std::fmt;
use std::iter::successors;
use std::num::NonZeroU32;

use crate::span::Span;

/// The nodes of a tree, with the links among them. It is built in one pass and a sort, and then
/// finds the node at an offset by a binary search.
///
/// A child may stand outside its parent, as the body of a here-document does.
#[derive(Clone)]
pub struct NodeIndex<N> {
    /// The root is the first.
    entries: Vec<Entry<N>>,
    /// By their starts, and each before those that lie in it.
    in_source_order: Vec<Id>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Id(NonZeroU32);

impl Id {
    const ROOT: Self = Self(NonZeroU32::MIN);

    fn new(index: usize) -> Self {
        Self(NonZeroU32::MIN.saturating_add(u32::try_from(index).unwrap_or(u32::MAX)))
    }

    fn index(self) -> usize {
        self.0.get() as usize - 1
    }
}

#[derive(Clone)]
struct Entry<N> {
    node: N,
    span: Span,
    parent: Option<Id>,
    first_child: Option<Id>,
    next_sibling: Option<Id>,
    /// The innermost node whose span holds this one's.
    around: Option<Id>,
}

impl<N: Copy> NodeIndex<N> {
    /// Indexes the tree under `root`. `children` appends the children of a node, in any order.
    pub fn new(root: N, span: impl Fn(N) -> Span, children: impl FnMut(N, &mut Vec<N>)) -> Self {
        Self::with_loose(root, [], span, children)
    }

    /// The same, with nodes that the tree keeps apart, such as comments. Each becomes a child of
    /// the innermost node that covers it. The next of `loose` is taken only when the root and those
    /// before it have been walked.
    pub fn with_loose(
        root: N,
        loose: impl IntoIterator<Item = N>,
        span: impl Fn(N) -> Span,
        mut children: impl FnMut(N, &mut Vec<N>),
    ) -> Self {
        let (mut entries, mut pending, mut found) = (Vec::new(), Vec::new(), Vec::new());
        for top in std::iter::once(root).chain(loose) {
            pending.push((top, None));
            while let Some((node, parent)) = pending.pop() {
                let (id, span) = (Id::new(entries.len()), span(node));
                let (first_child, next_sibling, around) = (None, None, None);
                entries.push(Entry { node, span, parent, first_child, next_sibling, around });
                children(node, &mut found);
                pending.extend(found.drain(..).rev().map(|child| (child, Some(id))));
            }
        }
        let mut index =
            Self { in_source_order: (0..entries.len()).map(Id::new).collect(), entries };
        index.in_source_order.sort_by_key(|id| order(index.entries[id.index()].span));
        index.link();
        index
    }

    fn link(&mut self) {
        let mut open: Vec<(Id, Span)> = Vec::new();
        for &id in &self.in_source_order {
            let entry = &mut self.entries[id.index()];
            while open.pop_if(|(_, outer)| !outer.contains(entry.span)).is_some() {}
            entry.around = open.last().map(|(outer, _)| *outer);
            if entry.parent.is_none() && id != Id::ROOT {
                // A parent that was walked later could be its own descendant.
                let earlier = open.iter().rev().find(|(outer, _)| outer.index() < id.index());
                entry.parent = Some(earlier.map_or(Id::ROOT, |(outer, _)| *outer));
            }
            open.push((id, entry.span));
        }
        for &id in self.in_source_order.iter().rev() {
            if let Some(parent) = self.entries[id.index()].parent {
                let next = self.entries[parent.index()].first_child.replace(id);
                self.entries[id.index()].next_sibling = next;
            }
        }
    }

    fn place(&self, id: Id) -> Place<'_, N> {
        Place { index: self, id }
    }

    /// The root.
    pub fn root(&self) -> Place<'_, N> {
        self.place(Id::ROOT)
    }

    /// Every node, each before its children.
    pub fn nodes(&self) -> impl Iterator<Item = Place<'_, N>> + Clone + use<'_, N> {
        self.root().descendants()
    }

    /// The innermost node that covers the byte at `offset`.
    pub fn at(&self, offset: u32) -> Option<Place<'_, N>> {
        self.covering(Span::new(offset, offset.checked_add(1)?))
    }

    /// The nodes from the root down to the one [`at`](Self::at) `offset`. It is empty where no node is.
    pub fn path_at(&self, offset: u32) -> Vec<Place<'_, N>> {
        let mut path = Vec::from_iter(successors(self.at(offset), |place| place.parent()));
        path.reverse();
        path
    }

    /// The innermost node that covers all of `span`. An empty span between two nodes is in the second.
    pub fn covering(&self, span: Span) -> Option<Place<'_, N>> {
        let started = self.count_before(|other| other.start <= span.start);
        let last = self.in_source_order[..started].last().copied();
        successors(last, |id| self.entries[id.index()].around)
            .map(|id| self.place(id))
            .find(|place| place.span().contains(span))
    }

    /// The nodes that have exactly this span, the outermost first.
    pub fn with_span(&self, span: Span) -> impl Iterator<Item = Place<'_, N>> + use<'_, N> {
        let from = &self.in_source_order[self.count_before(|other| order(other) < order(span))..];
        from.iter().map(|id| self.place(*id)).take_while(move |place| place.span() == span)
    }

    fn count_before(&self, is_before: impl Fn(Span) -> bool) -> usize {
        self.in_source_order.partition_point(|id| is_before(self.entries[id.index()].span))
    }
}

fn order(span: Span) -> (u32, Reverse<u32>) {
    (span.start, Reverse(span.end))
}

impl<N> fmt::Debug for NodeIndex<N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("NodeIndex").field("nodes", &self.entries.len()).finish()
    }
}

/// A node of a [`NodeIndex`], which knows its neighbours. Two are equal if they are the same place
/// in the same index.
#[derive(Clone, Copy)]
pub struct Place<'i, N> {
    index: &'i NodeIndex<N>,
    id: Id,
}

impl<'i, N: Copy> Place<'i, N> {
    fn entry(self) -> &'i Entry<N> {
        &self.index.entries[self.id.index()]
    }

    fn at(self, id: Option<Id>) -> Option<Self> {
        id.map(|id| Self { id, ..self })
    }

    /// The node itself.
    pub fn node(self) -> N {
        self.entry().node
    }

    /// Where it stands.
    pub fn span(self) -> Span {
        self.entry().span
    }

    /// The node that holds it. Only the root has none.
    pub fn parent(self) -> Option<Self> {
        self.at(self.entry().parent)
    }

    /// The next child of its parent.
    pub fn next_sibling(self) -> Option<Self> {
        self.at(self.entry().next_sibling)
    }

    /// Itself, its parent, and so on up to the root.
    pub fn ancestors(self) -> impl Iterator<Item = Self> + Clone + use<'i, N> {
        successors(Some(self), |place| place.parent())
    }

    /// Its children, in source order.
    pub fn children(self) -> impl Iterator<Item = Self> + Clone + use<'i, N> {
        successors(self.at(self.entry().first_child), |child| child.next_sibling())
    }

    /// Itself and all nodes under it, each before its children.
    pub fn descendants(self) -> impl Iterator<Item = Self> + Clone + use<'i, N> {
        successors(Some(self), move |place| {
            let mut below_top = place.ancestors().take_while(|above| *above != self);
            place.children().next().or_else(|| below_top.find_map(Self::next_sibling))
        })
    }
}

impl<N> PartialEq for Place<'_, N> {
    fn eq(&self, other: &Self) -> bool {
        self.id == other.id && std::ptr::eq(self.index, other.index)
    }
}

impl<N> Eq for Place<'_, N> {}

impl<N> std::hash::Hash for Place<'_, N> {
    fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
        self.id.hash(state);
    }
}

impl<N: Copy + fmt::Debug> fmt::Debug for Place<'_, N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.node().fmt(f)
    }
}
