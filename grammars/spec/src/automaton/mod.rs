//! A spec as states and transitions. The transitions follow the order of the spec; it is the
//! matcher that lets options come in any order, so the size is at most quadratic.

mod dot;
mod names;
mod simplify;
mod wire;

use chainl::Diagnostic;
use fixedbitset::FixedBitSet;

pub(crate) use names::{Names, options_of};

use crate::ast::Spec;
use crate::budget::{Budget, Exhausted};
use crate::error;
use crate::options::Options;

/// What a transition reads. The numbers index [`Names`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Symbol {
    Option(u32),
    Operand(u32),
    Literal(u32),
    Separator,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Transition {
    pub(crate) symbol: Symbol,
    pub(crate) target: u32,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct State {
    /// The preferred one first.
    pub(crate) transitions: Vec<Transition>,
    pub(crate) is_final: bool,
    /// The options that lead straight back to this state.
    pub(crate) loops: FixedBitSet,
    /// The options that can still be read before the next operand.
    pub(crate) options_in_run: FixedBitSet,
    /// The options that can still be read at all.
    pub(crate) options_ahead: FixedBitSet,
    /// Whether a `--` can come before the next operand.
    pub(crate) separator_in_run: bool,
}

/// State 0 is the start.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Automaton {
    pub(crate) names: Names,
    pub(crate) states: Vec<State>,
}

impl Automaton {
    pub(crate) fn new(spec: &Spec, options: &Options) -> Result<Self, Diagnostic> {
        let mut names = Names::new(spec, &options.declarations)?;
        let mut budget = Budget(options.steps);
        let graph = wire::graph(spec, options, &mut names, &mut budget)?;
        let states = simplify::without_shortcuts(&graph, &mut budget)
            .map(simplify::merge_equal_states)
            .and_then(|states| look_ahead(states, names.option_count(), &mut budget))
            .map_err(|Exhausted| out_of_steps(options))?;
        Ok(Self { names, states })
    }

    #[inline]
    pub(crate) fn state(&self, id: u32) -> &State {
        &self.states[id as usize]
    }
}

fn out_of_steps(options: &Options) -> Diagnostic {
    error::out_of_steps("compiling the spec", options.steps)
}

/// Fills in what can still be read from each state.
fn look_ahead(
    mut states: Vec<State>,
    options: usize,
    budget: &mut Budget,
) -> Result<Vec<State>, Exhausted> {
    budget.spend(states.len().saturating_mul(options / 64))?;
    for (id, state) in (0..).zip(&mut states) {
        for set in [&mut state.loops, &mut state.options_in_run, &mut state.options_ahead] {
            set.grow(options);
        }
        for transition in &state.transitions {
            state.separator_in_run |= transition.symbol == Symbol::Separator;
            if let Symbol::Option(option) = transition.symbol {
                state.options_in_run.insert(option as usize);
                state.options_ahead.insert(option as usize);
                if transition.target == id {
                    state.loops.insert(option as usize);
                }
            }
        }
    }
    // States are in the order of the spec, so only a repetition calls for another pass.
    let known = |state: &State| {
        let counts = [&state.options_in_run, &state.options_ahead].map(|set| set.count_ones(..));
        (counts, state.separator_in_run)
    };
    let mut is_changing = true;
    while std::mem::take(&mut is_changing) {
        for id in (0..states.len()).rev() {
            let mut state = std::mem::take(&mut states[id]);
            budget.spend(state.transitions.len().saturating_mul(1 + options / 1024))?;
            let before = known(&state);
            for transition in &state.transitions {
                let next = &states[transition.target as usize];
                state.options_ahead.union_with(&next.options_ahead);
                if let Symbol::Option(_) = transition.symbol {
                    state.options_in_run.union_with(&next.options_in_run);
                    state.separator_in_run |= next.separator_in_run;
                }
            }
            is_changing |= known(&state) != before;
            states[id] = state;
        }
    }
    Ok(states)
}
