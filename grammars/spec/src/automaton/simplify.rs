//! Removing shortcuts, and merging the states that this makes equal.

use std::hash::Hash;

use rustc_hash::{FxHashMap, FxHashSet};

use super::wire::{END, Node};
use super::{State, Symbol, Transition};
use crate::budget::{Budget, Exhausted};

/// Keeps the start and the nodes that a symbol leads to. Each takes over the transitions that its
/// shortcuts reach, in their order of preference.
pub(super) fn without_shortcuts(
    nodes: &[Node],
    budget: &mut Budget,
) -> Result<Vec<State>, Exhausted> {
    let mut kept: Vec<usize> = (0..nodes.len()).filter(|&id| nodes[id].rank.is_some()).collect();
    kept.sort_by_key(|&id| nodes[id].rank);
    let mut state_of = vec![0; nodes.len()];
    (0..).zip(&kept).for_each(|(state, &node)| state_of[node] = state);

    let mut visitor = vec![usize::MAX; nodes.len()];
    let mut states = Vec::with_capacity(kept.len());
    for origin in kept {
        let mut state = State::default();
        let mut pending = vec![(None, origin)];
        while let Some((symbol, node)) = pending.pop() {
            budget.spend(1)?;
            if let Some(symbol) = symbol {
                state.transitions.push(Transition { symbol, target: state_of[node] });
            } else if std::mem::replace(&mut visitor[node], origin) != origin {
                state.is_final |= node == END;
                pending.extend(nodes[node].edges.iter().rev());
            }
        }
        states.push(state);
    }
    Ok(states)
}

/// Merges states with the same transitions. That turns the options of `([-a] [-b])...` into loops
/// on one state, which the matcher takes without trying their orders.
pub(super) fn merge_equal_states(states: Vec<State>) -> Vec<State> {
    let same_set = classes(states.iter().map(|state| {
        let mut transitions = state.transitions.clone();
        transitions.sort_unstable();
        transitions.dedup();
        (state.is_final, transitions)
    }));
    // The order of the other transitions decides how operands are bound, so it must agree too.
    let merged = classes(states.iter().zip(&same_set).map(|(state, &class)| {
        let leaves_class = |transition: &&Transition| {
            !matches!(transition.symbol, Symbol::Option(_))
                || same_set[transition.target as usize] != class
        };
        (class, state.transitions.iter().filter(leaves_class).collect::<Vec<_>>())
    }));
    let mut result = Vec::new();
    for (mut state, &class) in states.into_iter().zip(&merged) {
        if class as usize == result.len() {
            let mut seen = FxHashSet::default();
            state.transitions.retain_mut(|transition| {
                transition.target = merged[transition.target as usize];
                seen.insert(*transition)
            });
            result.push(state);
        }
    }
    result
}

/// Numbers the keys from 0, in the order of their first appearance.
fn classes<K: Eq + Hash>(keys: impl Iterator<Item = K>) -> Vec<u32> {
    let mut numbers = FxHashMap::default();
    keys.map(|key| {
        let next = numbers.len() as u32;
        *numbers.entry(key).or_insert(next)
    })
    .collect()
}
