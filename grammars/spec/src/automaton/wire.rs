//! A tree as a graph with shortcuts, which are transitions that read nothing.

use chainl::{Diagnostic, Limits, Span};

use super::{Names, Symbol, options_of, out_of_steps};
use crate::ast::{Pattern, Rule, Spec};
use crate::budget::{Budget, Exhausted};
use crate::name::means_options;
use crate::options::{Dialect, Options};

pub(super) const START: usize = 0;
pub(super) const END: usize = 1;

/// How deep a rule is copied into itself, and how many steps that may take.
const MOST_COPIES: usize = 8;
const STEPS_FOR_COPIES: usize = 50_000;
const STEPS_IN_RULE: usize = 32;

type Ends = (usize, usize);
type Wired = Result<(), Diagnostic>;

/// Where a pattern stands in the rules that are open.
#[derive(Clone, Copy)]
struct Place {
    /// It is the start of all open rules from this index on.
    starts_from: usize,
    /// It is the end of those from this one on.
    ends_from: usize,
    limits: Limits,
}

#[derive(Debug, Default)]
pub(super) struct Node {
    /// The preferred one first. A shortcut has no symbol.
    pub(super) edges: Vec<(Option<Symbol>, usize)>,
    /// The rank in the spec of the last symbol that leads here, if one does.
    pub(super) rank: Option<usize>,
}

/// The graph, in which rules are copied into their own middle as deep as is cheap.
pub(super) fn graph(
    spec: &Spec,
    options: &Options,
    names: &mut Names,
    budget: &mut Budget,
) -> Result<Vec<Node>, Diagnostic> {
    let mut with_copies = |copies, budget: &mut Budget| {
        let nodes = vec![Node { edges: Vec::new(), rank: Some(0) }, Node::default()];
        let (symbols, open_rules, has_lost_count) = Default::default();
        let mut graph = Graph {
            spec,
            options,
            nodes,
            symbols,
            open_rules,
            copies,
            has_lost_count,
            names,
            budget,
        };
        graph.usages().map(|()| (graph.nodes, graph.has_lost_count))
    };
    let (mut nodes, mut has_lost_count) = with_copies(1, budget)?;
    for copies in 2..=MOST_COPIES {
        match has_lost_count.then(|| with_copies(copies, &mut Budget(STEPS_FOR_COPIES))) {
            Some(Ok(deeper)) => (nodes, has_lost_count) = deeper,
            _ => break,
        }
    }
    Ok(nodes)
}

struct Graph<'a> {
    spec: &'a Spec,
    options: &'a Options,
    nodes: Vec<Node>,
    symbols: usize,
    /// The rules that are being wired, outermost first, each with its index.
    open_rules: Vec<(usize, Ends)>,
    /// How many copies of one rule may be open, and whether more were called for.
    copies: usize,
    has_lost_count: bool,
    names: &'a mut Names,
    budget: &'a mut Budget,
}

impl Graph<'_> {
    fn usages(&mut self) -> Wired {
        let place = Place { starts_from: 0, ends_from: 0, limits: self.options.limits };
        for usage in &self.spec.usages {
            match &usage.pattern {
                Some(pattern) => self.wire(pattern, (START, END), place)?,
                None => self.shortcut(START, END),
            }
        }
        if self.spec.usages.is_empty() {
            self.shortcut(START, END);
        }
        Ok(())
    }

    fn node(&mut self) -> usize {
        self.nodes.push(Node::default());
        self.nodes.len() - 1
    }

    fn shortcut(&mut self, from: usize, to: usize) {
        self.nodes[from].edges.push((None, to));
    }

    fn read(&mut self, symbol: Symbol, from: usize, to: usize) -> Wired {
        self.symbols += 1;
        self.nodes[from].edges.push((Some(symbol), to));
        self.nodes[to].rank = Some(self.symbols);
        self.spend(1)
    }

    fn spend(&mut self, steps: usize) -> Wired {
        self.budget.spend(steps).map_err(|Exhausted| out_of_steps(self.options))
    }

    /// The two ends of a loop that is passed once or more. Going round again is preferred.
    fn cycle(&mut self, from: usize, to: usize) -> Ends {
        let (entry, exit) = (self.node(), self.node());
        self.shortcut(from, entry);
        self.shortcut(exit, entry);
        self.shortcut(exit, to);
        (entry, exit)
    }

    fn any_of(&mut self, options: &[u32], (from, to): Ends) -> Wired {
        options.iter().try_for_each(|&option| self.read(Symbol::Option(option), from, to))
    }

    fn options_of(&self, leaf: &Pattern) -> Vec<u32> {
        options_of(leaf).iter().filter_map(|(name, _)| Some(self.names.option(name)?.0)).collect()
    }

    /// Adds the paths from `from` to `to` that read `pattern`. None of them enters `from` or
    /// leaves `to`, so alternatives can share both.
    fn wire(&mut self, pattern: &Pattern, (from, to): Ends, place: Place) -> Wired {
        if !self.open_rules.is_empty() {
            // Rules can make a small spec huge, so their nodes are paid for as memory.
            self.spend(STEPS_IN_RULE)?;
        }
        chainl::grow_stack(|| match pattern {
            Pattern::Sequence { items, .. } => {
                let mut from = from;
                for (count, item) in (1..).zip(items) {
                    let is_last = count == items.len();
                    let next = if is_last { to } else { self.node() };
                    self.wire(item, (from, next), self.narrowed(place, count == 1, is_last))?;
                    from = next;
                }
                Ok(())
            }
            Pattern::Choice { alternatives, .. } => {
                alternatives.iter().try_for_each(|each| self.wire(each, (from, to), place))
            }
            Pattern::Group { span, inner } => {
                self.wire(inner, (from, to), self.deeper(place, *span)?)
            }
            Pattern::Optional { span, inner } => {
                self.wire(inner, (from, to), self.deeper(place, *span)?)?;
                self.shortcut(from, to);
                Ok(())
            }
            Pattern::Repeat { inner, .. } => {
                let ends = self.cycle(from, to);
                self.wire(inner, ends, self.narrowed(place, false, false))
            }
            Pattern::Option { .. } => self.any_of(&self.options_of(pattern), (from, to)),
            Pattern::Folded { .. } => {
                let ends = self.cycle(from, to);
                self.any_of(&self.options_of(pattern), ends)
            }
            Pattern::AnyOptions { .. } => self.members(from, to),
            Pattern::Operand { name, .. } => {
                let (id, _) = self.names.operands.insert_full(name.clone());
                self.read(Symbol::Operand(id as u32), from, to)
            }
            Pattern::Literal { text, .. } => {
                let (id, _) = self.names.literals.insert_full(text.clone());
                self.read(Symbol::Literal(id as u32), from, to)
            }
            Pattern::Separator { .. } => self.read(Symbol::Separator, from, to),
            // `OPTIONS := { -a | -b }` lists the options, and a call may give any number.
            Pattern::Reference { span, name, rule } if means_options(name) => {
                let ends = self.cycle(from, to);
                self.follow(*rule, ends, self.deeper(self.narrowed(place, false, false), *span)?)
            }
            Pattern::Reference { span, rule, .. } => {
                self.follow(*rule, (from, to), self.deeper(place, *span)?)
            }
        })
    }

    fn members(&mut self, mut from: usize, to: usize) -> Wired {
        let members = self.names.members.clone();
        if self.spec.dialect != Dialect::Docopt {
            let ends = self.cycle(from, to);
            self.shortcut(from, to);
            return self.any_of(&members, ends);
        }
        for option in members {
            let next = self.node();
            self.read(Symbol::Option(option), from, next)?;
            self.shortcut(from, next);
            from = next;
        }
        self.shortcut(from, to);
        Ok(())
    }

    /// Wires a copy of a rule, or joins the copy that is already open.
    ///
    /// Joining is exact where the rule refers to itself at its start or end. In its middle, as in
    /// `'(' EXPR ')'`, it would lose count of the two sides. So there it is put off for a while.
    fn follow(&mut self, rule: usize, (from, to): Ends, place: Place) -> Wired {
        let mut copies =
            self.open_rules.iter().enumerate().rev().filter(|(_, open)| open.0 == rule);
        let is_spent = copies.clone().count() >= self.copies;
        let is_at_edge = |level| place.starts_from.min(place.ends_from) <= level;
        let joined = copies.next().filter(|&(level, _)| is_spent || is_at_edge(level));
        self.has_lost_count |= joined.is_some_and(|(level, _)| !is_at_edge(level));
        let joined = joined.map(|(_, &(_, ends))| ends);
        let (entry, exit) = joined.unwrap_or_else(|| (self.node(), self.node()));
        self.shortcut(from, entry);
        self.shortcut(exit, to);
        self.spend(self.open_rules.len())?;
        if let (None, Some(Rule { pattern, .. })) = (joined, self.spec.rules.get(rule)) {
            self.open_rules.push((rule, (entry, exit)));
            self.wire(pattern, (entry, exit), place)?;
            self.open_rules.pop();
        }
        Ok(())
    }

    /// The place of a part, which may or may not be the first and the last of what is at `place`.
    fn narrowed(&self, place: Place, is_first: bool, is_last: bool) -> Place {
        let none = self.open_rules.len();
        Place {
            starts_from: if is_first { place.starts_from } else { none },
            ends_from: if is_last { place.ends_from } else { none },
            ..place
        }
    }

    /// The parser has counted the nesting of each rule, but not that of rules within rules.
    fn deeper(&self, place: Place, span: Span) -> Result<Place, Diagnostic> {
        match self.spec.rules.is_empty() {
            true => Ok(place),
            false => Ok(Place { limits: place.limits.descend(span)?, ..place }),
        }
    }
}
