//! The search for a path through the automaton: depth first, on a stack of its own, and never
//! through the same point twice.

use chainl::Argument;
use rustc_hash::{FxBuildHasher, FxHashSet};

use super::bag::{Bag, Bags};
use super::call::{Call, Given};
use crate::automaton::{Automaton, Symbol, Transition};
use crate::budget::{Budget, Exhausted};
use crate::name::is_assignment;

/// What a `--` in the spec asks of a call.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Separator {
    /// Nothing.
    Free,
    /// That it has its own `--` there.
    Written,
    /// Nothing, and its remaining arguments are operands whatever they look like.
    EndsOptions,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Rules {
    /// Whether all options are one run, wherever they stand.
    pub(super) interspersed: bool,
    /// Whether the path may supply what the call lacks. It supplies as little as it can.
    pub(super) lenient: bool,
    pub(super) separator: Separator,
    /// Whether an operand like `NAME=VALUE` takes an argument without `=` only as a last resort.
    pub(super) prefers_equals: bool,
}

/// How far a path has read the call.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum CallPosition {
    /// In the run of options after this many operands.
    Run(u32),
    /// At this argument, inside a run of options. The spec's `--` must come next, and makes
    /// operands of the rest of the run.
    Cut(u32),
    /// At this argument, past the spec's `--`.
    Raw(u32),
}

/// How a transition is taken.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Action {
    /// Reads the symbol from the call.
    Read(Symbol),
    /// Reads it from an argument that may split, and leaves that for the next as well.
    Share(Symbol),
    /// Goes on as if the call had the symbol.
    Supply(Symbol),
    /// Passes over an argument that may split into nothing.
    Skip,
    /// Enters the first state.
    Begin,
}

/// One step of a path, and where it leads.
#[derive(Clone, Copy, Debug)]
pub(super) struct Step {
    pub(super) action: Action,
    pub(super) state: u32,
    pub(super) position: CallPosition,
}

#[derive(Debug)]
pub(super) enum Outcome {
    Found(Vec<Step>),
    /// No path gets past this many operands. `states` are those that get so far.
    Stuck {
        operands: usize,
        states: Vec<u32>,
    },
}

/// A step that is yet to be tried, with the options that are left before it.
#[derive(Clone, Copy, Debug)]
struct Move {
    step: Step,
    bag: Bag,
    /// The index in the trail of the step before.
    parent: u32,
}

/// Searches for a path that reads the operands of `call`, and `options`.
pub(super) fn run(
    automaton: &Automaton,
    call: &Call<'_>,
    options: &[Given<'_>],
    rules: Rules,
    budget: &mut Budget,
) -> Result<Outcome, Exhausted> {
    let path_length = call.operands.len() + 64;
    let mut search = Search {
        automaton,
        call,
        options,
        rules,
        budget,
        bags: Bags::new(),
        run_bags: vec![None; call.operands.len() + 1],
        pending: Vec::new(),
        repairs: Vec::new(),
        trail: Vec::with_capacity(path_length),
        seen: FxHashSet::with_capacity_and_hasher(path_length, FxBuildHasher),
    };
    search.explore()
}

struct Search<'s> {
    automaton: &'s Automaton,
    call: &'s Call<'s>,
    options: &'s [Given<'s>],
    rules: Rules,
    budget: &'s mut Budget,
    bags: Bags,
    run_bags: Vec<Option<Bag>>,
    /// The next to try is last.
    pending: Vec<Move>,
    /// Moves that supply something. They wait, in order, until all others have failed.
    repairs: Vec<Move>,
    trail: Vec<(u32, Step)>,
    seen: FxHashSet<(u32, CallPosition, Bag)>,
}

impl<'s> Search<'s> {
    fn explore(&mut self) -> Result<Outcome, Exhausted> {
        let step = Step { action: Action::Begin, state: 0, position: CallPosition::Run(0) };
        let bag = self.run_bag(0)?;
        self.enter_run(Move { step, bag, parent: u32::MAX }, 0)?;
        while let Some(Move { step, bag, parent }) = self.next_move() {
            let Some(bag) = self.carry(step, bag)? else { continue };
            if !self.seen.insert((step.state, step.position, bag)) {
                continue;
            }
            self.trail.push((parent, step));
            let is_settled = self.bags.is_settled(bag);
            if is_settled && self.automaton.state(step.state).is_final && self.is_end(step.position)
            {
                return Ok(Outcome::Found(self.path()));
            }
            self.expand(Move { step, bag, parent: self.trail.len() as u32 - 1 }, is_settled)?;
        }
        Ok(self.stuck())
    }

    fn next_move(&mut self) -> Option<Move> {
        if self.pending.is_empty() {
            self.pending.extend(self.repairs.drain(..).rev());
        }
        self.pending.pop()
    }

    /// The options that are left after `step`, unless the path is doomed.
    fn carry(&mut self, step: Step, bag: Bag) -> Result<Option<Bag>, Exhausted> {
        let state = self.automaton.state(step.state);
        let crosses_operands = self.rules.interspersed || self.rules.lenient;
        let ahead = if crosses_operands { &state.options_ahead } else { &state.options_in_run };
        let taken = match step.action {
            Action::Read(Symbol::Option(option)) => Some(option),
            _ => None,
        };
        self.bags.carry(bag, taken, (&state.loops, ahead), self.budget)
    }

    /// Queues the moves that lead on from `here`.
    fn expand(&mut self, here: Move, is_settled: bool) -> Result<(), Exhausted> {
        let Step { state, position, .. } = here.step;
        let transitions = &self.automaton.state(state).transitions;
        self.budget.spend(2 + transitions.len())?;
        let may_leave_run = is_settled || self.rules.interspersed;
        let operand = argument_at(self.call, position).filter(|_| may_leave_run);
        if operand.is_some_and(Argument::may_split) {
            self.advance(here, Action::Skip, state)?;
        }
        let earlier_repairs = self.repairs.len();
        // The stack turns this order round, so the last resorts come first.
        for is_last_resort in [true, false] {
            for &Transition { symbol, target } in transitions.iter().rev() {
                let go = |action| Move { step: Step { action, state: target, position }, ..here };
                let is_lacking = match (symbol, operand) {
                    (Symbol::Option(_), _) if target == state => false,
                    (Symbol::Option(option), _) => {
                        let stock = self.bags.stock(here.bag, option);
                        // An earlier loop takes as much as it can, if the rest can do without.
                        if stock.is_some_and(|stock| stock.is_spare == is_last_resort) {
                            self.pending.push(go(Action::Read(symbol)));
                        }
                        stock.is_none()
                    }
                    (Symbol::Separator, _) => {
                        if may_leave_run && !is_last_resort && !self.is_at_separator(position) {
                            self.separate(here, target);
                        }
                        self.rules.separator == Separator::Written
                    }
                    (_, Some(operand)) => {
                        let is_guess = self.is_doubtful(symbol, operand);
                        if operand.may_split() && is_last_resort {
                            self.pending.push(go(Action::Share(symbol)));
                        }
                        if is_guess == is_last_resort && self.fits(symbol, operand) {
                            self.advance(here, Action::Read(symbol), target)?;
                        }
                        false
                    }
                    (_, None) => self.is_end(position),
                };
                if is_lacking && self.rules.lenient && !is_last_resort {
                    self.repairs.push(go(Action::Supply(symbol)));
                }
            }
        }
        self.repairs[earlier_repairs..].reverse();
        // Where the call has `--`, the spec's own is the best reading.
        if may_leave_run && self.is_at_separator(position) {
            let separators = transitions.iter().filter(|next| next.symbol == Symbol::Separator);
            separators.rev().for_each(|next| self.separate(here, next.target));
        }
        Ok(())
    }

    fn fits(&self, symbol: Symbol, operand: &Argument<'_>) -> bool {
        match (symbol, operand.value()) {
            (Symbol::Literal(_), Some(word)) => {
                self.automaton.names.name(symbol).as_bytes() == word
            }
            _ => true,
        }
    }

    fn is_doubtful(&self, symbol: Symbol, operand: &Argument<'_>) -> bool {
        match symbol {
            Symbol::Literal(_) => !operand.is_known(),
            _ => {
                self.rules.prefers_equals
                    && is_assignment(self.automaton.names.name(symbol))
                    && operand.value().is_some_and(|word| !word.contains(&b'='))
            }
        }
    }

    fn is_end(&self, position: CallPosition) -> bool {
        match position {
            CallPosition::Run(run) => {
                run as usize == self.call.operands.len() && self.call.fault.is_none()
            }
            CallPosition::Cut(_) => false,
            CallPosition::Raw(index) => index as usize == self.call.arguments.len(),
        }
    }

    fn is_at_separator(&self, position: CallPosition) -> bool {
        self.call.separator.is_some_and(|(_, run)| position == CallPosition::Run(run as u32))
    }

    /// Queues the move over a `--` of the spec.
    fn separate(&mut self, here: Move, state: u32) {
        let bag = if self.rules.interspersed { here.bag } else { Bag::EMPTY };
        let position = match (self.rules.separator, here.step.position) {
            (Separator::Written, position) if !self.is_at_separator(position) => return,
            (Separator::EndsOptions, CallPosition::Cut(index)) => CallPosition::Raw(index),
            (Separator::EndsOptions, CallPosition::Run(run)) => CallPosition::Raw(
                *self.call.operands.get(run as usize).unwrap_or(&self.call.end) as u32,
            ),
            (_, position) => position,
        };
        let step = Step { action: Action::Read(Symbol::Separator), state, position };
        self.pending.push(Move { step, bag, parent: here.parent });
    }

    /// Queues the move over the operand at `here`.
    fn advance(&mut self, here: Move, action: Action, state: u32) -> Result<(), Exhausted> {
        let to = |position| Move { step: Step { action, state, position }, ..here };
        match here.step.position {
            CallPosition::Run(run) if self.rules.interspersed => {
                self.pending.push(to(CallPosition::Run(run + 1)))
            }
            CallPosition::Run(run) => {
                let bag = self.run_bag(run as usize + 1)?;
                self.enter_run(Move { bag, ..to(CallPosition::Run(run + 1)) }, run as usize + 1)?;
            }
            CallPosition::Raw(index) | CallPosition::Cut(index) => {
                self.pending.push(to(CallPosition::Raw(index + 1)))
            }
        }
        Ok(())
    }

    /// Queues a move into a whole run, and behind it those into each shorter start of the run, if
    /// a `--` of the spec could make operands of the rest.
    fn enter_run(&mut self, whole: Move, run: usize) -> Result<(), Exhausted> {
        if self.rules.separator == Separator::EndsOptions
            && self.automaton.state(whole.step.state).separator_in_run
        {
            let mut bag = Bag::EMPTY;
            for group in self.options_of(run).chunk_by(|one, next| one.argument == next.argument) {
                let position = CallPosition::Cut(group[0].argument as u32);
                self.pending.push(Move { step: Step { position, ..whole.step }, bag, ..whole });
                bag = self.bags.with(bag, group.iter().map(|given| given.option), self.budget)?;
            }
        }
        self.pending.push(whole);
        Ok(())
    }

    fn options_of(&self, run: usize) -> &'s [Given<'s>] {
        if self.rules.interspersed {
            return self.options;
        }
        let later = &self.options[self.options.partition_point(|given| given.run < run)..];
        &later[..later.partition_point(|given| given.run == run)]
    }

    fn run_bag(&mut self, run: usize) -> Result<Bag, Exhausted> {
        if let Some(bag) = self.run_bags[run] {
            return Ok(bag);
        }
        let options = self.options_of(run).iter().map(|given| given.option);
        let bag = self.bags.with(Bag::EMPTY, options, self.budget)?;
        Ok(*self.run_bags[run].insert(bag))
    }

    fn path(&self) -> Vec<Step> {
        let parent = |&&(parent, _): &&(u32, Step)| self.trail.get(parent as usize);
        let back = std::iter::successors(self.trail.last(), parent);
        let mut path: Vec<Step> = back.map(|&(_, step)| step).collect();
        path.reverse();
        path
    }

    fn stuck(&self) -> Outcome {
        let reached = self.trail.iter().filter_map(|(_, step)| match step.position {
            CallPosition::Run(run) => Some((run as usize, step.state)),
            _ => None,
        });
        let operands = reached.clone().map(|(run, _)| run).max().unwrap_or(0);
        let states = reached.filter(|&(run, _)| run == operands).map(|(_, state)| state).collect();
        Outcome::Stuck { operands, states }
    }
}

/// The operand that comes next at `position`.
pub(super) fn argument_at<'a>(call: &Call<'a>, position: CallPosition) -> Option<&'a Argument<'a>> {
    match position {
        CallPosition::Run(run) => call.arguments.get(*call.operands.get(run as usize)?),
        CallPosition::Cut(_) => None,
        CallPosition::Raw(index) => call.arguments.get(index as usize),
    }
}
