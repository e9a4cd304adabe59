//! Matching by derivatives: a state is the pattern that the rest of the text must match.
//!
//! Equal patterns are one state and each transition is worked out once, so the automaton is built
//! only as far as the text needs it, and nothing is ever tried again. Unlike a set of NFA states,
//! this also copes with `!(...)`.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::syntax::{Glob, Token};
use crate::expand::Outcome;
use crate::expand::budget::{ALLOCATION, Budget};
use crate::expand::characters::Character;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct State(usize);

/// Matches no text.
pub(super) const NOTHING: State = State(0);
const EMPTY: State = State(1);
const EVERYTHING: State = State(2);

/// Remembering a state or a transition, in steps.
const ENTRY: usize = 4 * ALLOCATION;

#[derive(Clone, PartialEq, Eq, Hash)]
enum Node {
    Empty,
    Character(Character),
    Any,
    Bracket(usize),
    Sequence(State, State),
    /// Sorted, and without duplicates.
    Either(Rc<[State]>),
    Repeat(State),
    Not(State),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Direction {
    Forward,
    Backward,
}

pub(super) struct Automaton {
    glob: Glob,
    /// Each state's pattern, and whether that matches the empty text.
    nodes: Vec<(Node, bool)>,
    states: FxHashMap<Node, State>,
    transitions: FxHashMap<(State, Character), State>,
}

impl Automaton {
    pub(super) fn new(glob: Glob) -> Self {
        let (states, transitions) = Default::default();
        let mut automaton = Self { glob, nodes: Vec::new(), states, transitions };
        for node in [Node::Either(Rc::new([])), Node::Empty, Node::Not(NOTHING)] {
            automaton.state(node);
        }
        automaton
    }

    /// The state in which to start reading a text from one of its ends.
    pub(super) fn start(&mut self, direction: Direction, budget: &mut Budget) -> Outcome<State> {
        budget.spend(self.glob.tokens.len().saturating_mul(ENTRY))?;
        let mut outer = Vec::new();
        let (mut choices, mut items) = (Vec::new(), Vec::new());
        for index in 0..self.glob.tokens.len() {
            let item = match self.glob.tokens[index] {
                Token::Character(character) => self.state(Node::Character(character)),
                Token::Any => self.state(Node::Any),
                Token::Bracket(bracket) => self.state(Node::Bracket(bracket)),
                Token::Star if items.last() == Some(&EVERYTHING) => continue,
                Token::Star => EVERYTHING,
                Token::Open(operator) => {
                    outer.push((operator, choices.split_off(0), items.split_off(0)));
                    continue;
                }
                Token::Or => {
                    choices.push(self.chain(items.split_off(0), direction));
                    continue;
                }
                Token::Close => {
                    choices.push(self.chain(items, direction));
                    let (inner, operator) = (self.either(choices, budget)?, outer.pop());
                    let symbol;
                    (symbol, choices, items) = operator.unwrap_or_default();
                    self.group(symbol, inner, budget)?
                }
            };
            items.push(item);
        }
        Ok(self.chain(items, direction))
    }

    /// Any text, and then what `state` matches.
    pub(super) fn after_anything(&mut self, state: State) -> State {
        self.sequence(EVERYTHING, state)
    }

    pub(super) fn accepts(&self, state: State) -> bool {
        self.nodes[state.0].1
    }

    pub(super) fn step(
        &mut self,
        state: State,
        character: Character,
        budget: &mut Budget,
    ) -> Outcome<State> {
        budget.spend(2)?;
        if let Some(next) = self.transitions.get(&(state, character)) {
            return Ok(*next);
        }
        budget.spend(ENTRY)?;
        let next = chainl::grow_stack(|| self.derive(state, character, budget))?;
        self.transitions.insert((state, character), next);
        Ok(next)
    }

    fn derive(&mut self, state: State, next: Character, budget: &mut Budget) -> Outcome<State> {
        let ends_if = |is_match| if is_match { EMPTY } else { NOTHING };
        Ok(match self.nodes[state.0].0.clone() {
            Node::Empty => NOTHING,
            Node::Any => EMPTY,
            Node::Character(wanted) => ends_if(wanted == next),
            Node::Bracket(index) => {
                budget.spend(self.glob.brackets[index].len())?;
                ends_if(self.glob.brackets[index].contains(next))
            }
            Node::Sequence(head, tail) => {
                let rest_of_head = self.step(head, next, budget)?;
                let in_head = self.sequence(rest_of_head, tail);
                if !self.accepts(head) {
                    return Ok(in_head);
                }
                let in_tail = self.step(tail, next, budget)?;
                self.either(vec![in_head, in_tail], budget)?
            }
            Node::Either(choices) => {
                let stepped = choices.iter().map(|choice| self.step(*choice, next, budget));
                let stepped = stepped.collect::<Outcome<_>>()?;
                self.either(stepped, budget)?
            }
            Node::Repeat(inner) => {
                let rest = self.step(inner, next, budget)?;
                self.sequence(rest, state)
            }
            Node::Not(inner) => {
                let rest = self.step(inner, next, budget)?;
                self.not(rest)
            }
        })
    }

    fn group(&mut self, operator: u8, inner: State, budget: &mut Budget) -> Outcome<State> {
        Ok(match operator {
            b'?' => self.either(vec![EMPTY, inner], budget)?,
            b'*' => self.state(Node::Repeat(inner)),
            b'+' => {
                let more = self.state(Node::Repeat(inner));
                self.sequence(inner, more)
            }
            b'!' => self.not(inner),
            _ => inner,
        })
    }

    fn chain(&mut self, mut items: Vec<State>, direction: Direction) -> State {
        if direction == Direction::Forward {
            items.reverse();
        }
        items.into_iter().fold(EMPTY, |tail, head| self.sequence(head, tail))
    }

    fn sequence(&mut self, head: State, tail: State) -> State {
        match (head, tail) {
            (NOTHING, _) | (_, NOTHING) => NOTHING,
            (EMPTY, only) | (only, EMPTY) => only,
            _ => self.state(Node::Sequence(head, tail)),
        }
    }

    fn not(&mut self, inner: State) -> State {
        match self.nodes[inner.0].0 {
            Node::Not(twice) => twice,
            _ => self.state(Node::Not(inner)),
        }
    }

    fn either(&mut self, choices: Vec<State>, budget: &mut Budget) -> Outcome<State> {
        let mut flat = Vec::new();
        for choice in &choices {
            let members = match &self.nodes[choice.0].0 {
                Node::Either(members) => members,
                _ => std::slice::from_ref(choice),
            };
            budget.spend(2 * members.len())?;
            flat.extend_from_slice(members);
        }
        flat.sort_unstable();
        flat.dedup();
        Ok(match flat[..] {
            [only] => only,
            _ if flat.contains(&EVERYTHING) => EVERYTHING,
            _ => self.state(Node::Either(flat.into())),
        })
    }

    fn state(&mut self, node: Node) -> State {
        if let Some(state) = self.states.get(&node) {
            return *state;
        }
        let accepts = match &node {
            Node::Empty | Node::Repeat(_) => true,
            Node::Character(_) | Node::Any | Node::Bracket(_) => false,
            Node::Sequence(head, tail) => self.accepts(*head) && self.accepts(*tail),
            Node::Either(choices) => choices.iter().any(|choice| self.accepts(*choice)),
            Node::Not(inner) => !self.accepts(*inner),
        };
        let state = State(self.nodes.len());
        self.nodes.push((node.clone(), accepts));
        self.states.insert(node, state);
        state
    }
}
