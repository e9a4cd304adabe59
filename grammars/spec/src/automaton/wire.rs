//! A tree as a graph with shortcuts, which are transitions that read nothing.

use super::names::options_of;
use super::{Names, Symbol};
use crate::ast::{Pattern, Spec};
use crate::budget::{Budget, Exhausted};

pub(super) const START: usize = 0;
pub(super) const END: usize = 1;

#[derive(Debug, Default)]
pub(super) struct Node {
    /// The preferred one first. A shortcut has no symbol.
    pub(super) edges: Vec<(Option<Symbol>, usize)>,
    /// The rank in the spec of the last symbol that leads here, if one does.
    pub(super) rank: Option<usize>,
}

pub(super) fn graph(
    spec: &Spec,
    names: &mut Names,
    budget: &mut Budget,
) -> Result<Vec<Node>, Exhausted> {
    let nodes = vec![Node { edges: Vec::new(), rank: Some(0) }, Node::default()];
    let mut graph = Graph { nodes, symbols: 0, names, budget };
    for usage in &spec.usages {
        match &usage.pattern {
            Some(pattern) => graph.wire(pattern, START, END)?,
            None => graph.shortcut(START, END),
        }
    }
    if spec.usages.is_empty() {
        graph.shortcut(START, END);
    }
    Ok(graph.nodes)
}

struct Graph<'a> {
    nodes: Vec<Node>,
    symbols: usize,
    names: &'a mut Names,
    budget: &'a mut Budget,
}

impl Graph<'_> {
    fn node(&mut self) -> usize {
        self.nodes.push(Node::default());
        self.nodes.len() - 1
    }

    fn shortcut(&mut self, from: usize, to: usize) {
        self.nodes[from].edges.push((None, to));
    }

    fn read(&mut self, symbol: Symbol, from: usize, to: usize) -> Result<(), Exhausted> {
        self.symbols += 1;
        self.nodes[from].edges.push((Some(symbol), to));
        self.nodes[to].rank = Some(self.symbols);
        self.budget.spend(1)
    }

    /// The two ends of a loop that is passed once or more. Going round again is preferred.
    fn cycle(&mut self, from: usize, to: usize) -> (usize, usize) {
        let (entry, exit) = (self.node(), self.node());
        self.shortcut(from, entry);
        self.shortcut(exit, entry);
        self.shortcut(exit, to);
        (entry, exit)
    }

    fn any_of(&mut self, options: &[u32], (from, to): (usize, usize)) -> Result<(), Exhausted> {
        options.iter().try_for_each(|&option| self.read(Symbol::Option(option), from, to))
    }

    fn options_of(&self, leaf: &Pattern) -> Vec<u32> {
        options_of(leaf).iter().filter_map(|(name, _)| Some(self.names.option(name)?.0)).collect()
    }

    /// Adds the paths from `from` to `to` that read `pattern`. None of them enters `from` or
    /// leaves `to`, so alternatives can share both.
    fn wire(&mut self, pattern: &Pattern, from: usize, to: usize) -> Result<(), Exhausted> {
        chainl::grow_stack(|| match pattern {
            Pattern::Sequence { items, .. } => {
                let mut from = from;
                for (count, item) in (1..).zip(items) {
                    let next = if count == items.len() { to } else { self.node() };
                    self.wire(item, from, next)?;
                    from = next;
                }
                Ok(())
            }
            Pattern::Choice { .. } | Pattern::Group { .. } => {
                pattern.children().iter().try_for_each(|child| self.wire(child, from, to))
            }
            Pattern::Optional { inner, .. } => {
                self.wire(inner, from, to).map(|()| self.shortcut(from, to))
            }
            Pattern::Repeat { inner, .. } => {
                let (entry, exit) = self.cycle(from, to);
                self.wire(inner, entry, exit)
            }
            Pattern::Option { .. } => self.any_of(&self.options_of(pattern), (from, to)),
            Pattern::Folded { .. } => {
                let ends = self.cycle(from, to);
                self.any_of(&self.options_of(pattern), ends)
            }
            Pattern::AnyOptions { .. } => {
                let ends = self.cycle(from, to);
                self.shortcut(from, to);
                self.any_of(&self.names.members.clone(), ends)
            }
            Pattern::Operand { name, .. } => {
                let (id, _) = self.names.operands.insert_full(name.clone());
                self.read(Symbol::Operand(id as u32), from, to)
            }
            Pattern::Literal { text, .. } => {
                let (id, _) = self.names.literals.insert_full(text.clone());
                self.read(Symbol::Literal(id as u32), from, to)
            }
            Pattern::Separator { .. } => self.read(Symbol::Separator, from, to),
        })
    }
}
