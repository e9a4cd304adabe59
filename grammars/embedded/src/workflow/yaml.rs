//! YAML as a flat list of nodes, so that neither its depth nor its aliases cost stack or memory.

use std::borrow::Cow;
use std::cell::Cell;
use std::collections::HashMap;

use chainl::{Diagnostic, Limits, Span};
use granit_parser::{ErrorKind, Event, Marker, Parser, ScalarStyle, ScanError};

use crate::error;

/// Aliases can make a small file stand for a huge one, so each look at a node is paid for from a
/// budget: so much for each byte of the file, and some to spare.
const STEPS_PER_BYTE: usize = 16;
const SPARE_STEPS: usize = 1 << 20;

pub(super) struct Tree<'s> {
    nodes: Vec<Entry<'s>>,
    roots: Vec<usize>,
    pub(super) comments: Vec<Span>,
    steps_left: Cell<usize>,
    /// The node at which the budget ran out.
    pub(super) spent_at: Cell<Option<Span>>,
}

struct Entry<'s> {
    span: Span,
    value: Value<'s>,
}

enum Value<'s> {
    Scalar(Cow<'s, str>, ScalarStyle),
    Sequence(Vec<usize>),
    /// Keys and values take turns.
    Mapping(Vec<usize>),
}

impl<'s> Tree<'s> {
    pub(super) fn parse(text: &'s str, limits: Limits) -> Result<Self, Diagnostic> {
        let options = granit_parser::options! {
            flow_nesting_limit: limits.levels_left(),
            block_nesting_limit: limits.levels_left(),
            max_buffered_comment_events: usize::MAX,
        };
        let steps_left = Cell::new(text.len().saturating_mul(STEPS_PER_BYTE) + SPARE_STEPS);
        let (nodes, roots, comments, spent_at) = Default::default();
        let mut tree = Self { nodes, roots, comments, steps_left, spent_at };
        let (mut open, mut anchors) = (Vec::new(), HashMap::new());
        for event in Parser::new_from_str_with_options(text, options) {
            let (event, place) = event.map_err(|fault| explain(&fault, text, limits))?;
            let span = Span::from(offset(&place.start, text)..offset(&place.end, text));
            let (value, anchor) = match event {
                Event::Scalar { value, style, anchor_id, .. } => {
                    (Value::Scalar(value, style), anchor_id)
                }
                Event::SequenceStart { anchor_id, .. } => (Value::Sequence(Vec::new()), anchor_id),
                Event::MappingStart { anchor_id, .. } => (Value::Mapping(Vec::new()), anchor_id),
                Event::SequenceEnd { .. } | Event::MappingEnd { .. } => {
                    open.pop().map_or(Ok(()), |closed| tree.check_keys(closed))?;
                    continue;
                }
                Event::Alias { anchor_id, .. } => {
                    tree.children_of(open.last()).extend(anchors.get(&anchor_id));
                    continue;
                }
                Event::Comment { .. } => {
                    tree.comments.push(span);
                    continue;
                }
                _ => continue,
            };
            let id = tree.nodes.len();
            tree.children_of(open.last()).push(id);
            if !matches!(value, Value::Scalar(..)) {
                limits.below(open.len()).descend(span)?;
                open.push(id);
            }
            anchors.insert(anchor, id);
            tree.nodes.push(Entry { span, value });
        }
        Ok(tree)
    }

    fn children_of(&mut self, parent: Option<&usize>) -> &mut Vec<usize> {
        match parent.map(|&id| &mut self.nodes[id].value) {
            Some(Value::Sequence(children) | Value::Mapping(children)) => children,
            _ => &mut self.roots,
        }
    }

    /// GitHub refuses a repeated key, and we could not tell which `run` counts.
    fn check_keys(&self, id: usize) -> Result<(), Diagnostic> {
        let mut seen = HashMap::new();
        for (key, _) in (Node { tree: self, id }).entries() {
            if let Some(text) = key.text().filter(|text| *text != "<<")
                && let Some(first) = seen.insert(text, key.span())
            {
                return Err(error::repeated_key(text, key.span(), first));
            }
        }
        Ok(())
    }

    pub(super) fn roots(&self) -> impl Iterator<Item = Node<'_>> {
        self.roots.iter().map(|&id| Node { tree: self, id })
    }
}

fn offset(marker: &Marker, text: &str) -> usize {
    marker.byte_offset().unwrap_or(text.len()).min(text.len())
}

fn explain(fault: &ScanError, text: &str, limits: Limits) -> Diagnostic {
    // For these the parser points at the start of the scalar.
    let culprit = match fault.kind() {
        ErrorKind::UnexpectedCharacter { character } => Some(*character),
        ErrorKind::TabInPlainScalar => Some('\t'),
        _ => None,
    };
    let start = offset(fault.marker(), text);
    let start = start + culprit.and_then(|it| text.get(start..)?.find(it)).unwrap_or(0);
    let next = text.get(start..).and_then(|rest| rest.chars().next()).filter(|it| *it != '\n');
    let span = Span::from(start..start + next.map_or(0, char::len_utf8));
    match (fault.kind(), limits.below(limits.nesting()).descend(span)) {
        (ErrorKind::RecursionLimitExceeded, Err(too_deep)) => too_deep,
        (kind, _) => {
            let before = text.as_bytes()[..start].iter().rfind(|byte| !b" -".contains(byte));
            error::broken_yaml(kind, span, before.is_none_or(|byte| *byte == b'\n'))
        }
    }
}

/// A node, or the one that an alias names. Once the budget is spent, each is empty.
#[derive(Clone, Copy)]
pub(super) struct Node<'t> {
    tree: &'t Tree<'t>,
    pub(super) id: usize,
}

impl<'t> Node<'t> {
    pub(super) fn span(self) -> Span {
        self.tree.nodes[self.id].span
    }

    fn value(self) -> Option<&'t Value<'t>> {
        let Self { tree, id } = self;
        let value = &tree.nodes[id].value;
        let steps = match value {
            Value::Scalar(text, _) => text.len(),
            Value::Sequence(children) | Value::Mapping(children) => children.len(),
        };
        let left = tree.steps_left.get().checked_sub(steps + 1);
        tree.steps_left.set(left.unwrap_or(0));
        tree.spent_at.set(tree.spent_at.get().or(left.is_none().then_some(self.span())));
        left.map(|_| value)
    }

    /// The value and style of a scalar, unless it was left out.
    pub(super) fn scalar(self) -> Option<(&'t str, &'t ScalarStyle)> {
        match self.value()? {
            Value::Scalar(_, ScalarStyle::Plain { implicit: true, .. }) => None,
            Value::Scalar(text, style) => Some((text, style)),
            _ => None,
        }
    }

    pub(super) fn text(self) -> Option<&'t str> {
        self.scalar().map(|(text, _)| text)
    }

    /// The items of a sequence. Any other node is its own only item.
    pub(super) fn items(self) -> Vec<Self> {
        match self.value() {
            Some(Value::Sequence(items)) => items.iter().map(|&id| Self { id, ..self }).collect(),
            _ => vec![self],
        }
    }

    pub(super) fn entries(self) -> impl Iterator<Item = (Self, Self)> {
        let children = match self.value() {
            Some(Value::Mapping(children)) => &children[..],
            _ => &[],
        };
        children.as_chunks().0.iter().map(move |pair: &[usize; 2]| {
            (Self { id: pair[0], ..self }, Self { id: pair[1], ..self })
        })
    }

    /// The value at the end of a path of keys.
    pub(super) fn get(self, path: &[&str]) -> Option<Self> {
        path.iter().try_fold(self, |node, name| {
            node.entries().find(|(key, _)| key.text() == Some(name)).map(|(_, value)| value)
        })
    }
}
