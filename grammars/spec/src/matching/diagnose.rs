//! Why a call is refused, found by asking the search easier questions: would it match with its
//! options elsewhere, with something added, or with fewer options?

use chainl::{Argument, Diagnostic};
use indexmap::IndexSet;
use rustc_hash::FxHashMap;

use super::call::{Call, Given};
use super::search::{self, Action, Outcome, Place, Rules, Separator, Step, argument_at};
use crate::automaton::{Automaton, Symbol};
use crate::budget::{Budget, Exhausted};
use crate::error;

/// `None` where no single argument is to blame.
type Finding = Result<Option<Diagnostic>, Exhausted>;

pub(super) fn refusal(
    automaton: &Automaton,
    call: &Call<'_>,
    rules: Rules,
    budget: Budget,
) -> Diagnostic {
    let mut inquiry = Inquiry { automaton, call, rules: Rules { lenient: true, ..rules }, budget };
    inquiry.cause().ok().flatten().or_else(|| call.fault.clone()).unwrap_or_else(|| {
        let ends = call.arguments.first().zip(call.arguments.last());
        error::no_match(ends.map(|(first, last)| first.span().to(last.span())))
    })
}

struct Inquiry<'a> {
    automaton: &'a Automaton,
    call: &'a Call<'a>,
    rules: Rules,
    budget: Budget,
}

impl<'a> Inquiry<'a> {
    fn search(&mut self, options: &[Given<'_>]) -> Result<Outcome, Exhausted> {
        search::run(self.automaton, self.call, options, self.rules, &mut self.budget)
    }

    fn cause(&mut self) -> Finding {
        let call = self.call;
        if call.fault.is_some() {
            // After an operand, what looks like a bad option may be meant to follow the spec's `--`.
            return match self.search(&call.options)? {
                Outcome::Found(path) if !call.operands.is_empty() => self.missing(&path),
                _ => Ok(None),
            };
        }
        self.rules.interspersed = true;
        if self.rules.separator == Separator::EndsOptions {
            self.rules.separator = Separator::Free;
        }
        match self.search(&call.options)? {
            Outcome::Found(path) => Ok(self.missing(&path)?.or_else(|| self.misplaced(&path))),
            Outcome::Stuck { .. } => match self.search(&[])? {
                Outcome::Stuck { operands, states } => Ok(self.bad_operand(operands, &states)),
                Outcome::Found(_) => self.bad_option(),
            },
        }
    }

    /// The first thing that `path` had to supply.
    fn missing(&mut self, path: &[Step]) -> Finding {
        let supplied = path.iter().enumerate().find_map(|(index, step)| match step.action {
            Action::Supply(symbol) => Some((index, symbol)),
            _ => None,
        });
        let Some((index, symbol)) = supplied else { return Ok(None) };
        let transitions = &self.automaton.state(path[index - 1].state).transitions;
        let would_do = transitions.iter().filter(|other| match (symbol, other.symbol) {
            (Symbol::Literal(_), Symbol::Literal(_)) => true,
            (Symbol::Option(_), Symbol::Option(_)) | (Symbol::Operand(_), Symbol::Operand(_)) => {
                other.target == path[index].state
            }
            _ => false,
        });
        let names = self.names(would_do.map(|other| other.symbol));
        Ok(Some(match symbol {
            Symbol::Option(_) => error::missing_option(&names, self.needed_by(path, index)?),
            Symbol::Separator => {
                let next = argument_at(self.call, path[index].place);
                error::missing_separator(next.map(Argument::span))
            }
            _ => error::missing_operand(&names, self.call.arguments.last().map(Argument::span)),
        }))
    }

    fn names(&self, symbols: impl Iterator<Item = Symbol>) -> Vec<&'a str> {
        let distinct: IndexSet<Symbol> = symbols.collect();
        distinct.into_iter().map(|symbol| self.automaton.names.name(symbol)).collect()
    }

    /// The option of the call that makes the one supplied at `index` necessary, if one does.
    fn needed_by(
        &mut self,
        path: &[Step],
        index: usize,
    ) -> Result<Option<error::Typed<'a>>, Exhausted> {
        let supplied = path[index].action;
        let is_needed = |outcome: &Outcome| match outcome {
            Outcome::Found(path) => path.iter().any(|step| step.action == supplied),
            Outcome::Stuck { .. } => true,
        };
        let options = &self.call.options;
        let count = self.shortest_start(options, None, is_needed)?;
        Ok(count.checked_sub(1).map(|last| options[last].typed()))
    }

    /// The first option that stands in another run than the one in which `path` reads it.
    fn misplaced(&self, path: &[Step]) -> Option<Diagnostic> {
        let mut room: FxHashMap<(u32, usize), usize> = FxHashMap::default();
        for step in path {
            let Place::Run(run) = step.place else { continue };
            if let Action::Read(Symbol::Option(option)) = step.action {
                let count = room.entry((option, run as usize)).or_default();
                *count = count.saturating_add(1);
            }
        }
        let mut states: FxHashMap<Place, Vec<u32>> = FxHashMap::default();
        path.iter().for_each(|step| states.entry(step.place).or_default().push(step.state));
        let loops_on = |state: u32, option: u32| self.automaton.state(state).loops[option as usize];
        let stray = self.call.options.iter().find(|given| {
            let left = room.entry((given.option, given.run)).or_default();
            let has_room = left.checked_sub(1).map(|fewer| *left = fewer).is_some();
            let mut visited = states.get(&Place::Run(given.run as u32)).into_iter().flatten();
            !has_room && !visited.any(|&state| loops_on(state, given.option))
        })?;
        let home = path.iter().find_map(|step| {
            let Place::Run(run) = step.place else { return None };
            let has_room = room.get(&(stray.option, run as usize)).is_some_and(|&left| left > 0);
            (has_room || loops_on(step.state, stray.option)).then_some(run as usize)
        })?;
        let (side, operand) = if home < stray.run { ("before", home) } else { ("after", home - 1) };
        Some(error::misplaced_option(stray.typed(), side, self.call.operand(operand)?))
    }

    /// The operand that no path gets past, from any of `states`.
    fn bad_operand(&self, number: usize, states: &[u32]) -> Option<Diagnostic> {
        let transitions = states.iter().flat_map(|&state| &self.automaton.state(state).transitions);
        let symbols = transitions.map(|transition| transition.symbol);
        let operand = self.call.operand(number)?;
        Some(match self.names(symbols.filter(|symbol| matches!(symbol, Symbol::Literal(_)))) {
            words if words.is_empty() => error::extra_operand(operand),
            words => error::unknown_word(operand, &words),
        })
    }

    /// The first option that nothing can make up for, and what it clashes with.
    fn bad_option(&mut self) -> Finding {
        let is_stuck = |outcome: &Outcome| matches!(outcome, Outcome::Stuck { .. });
        let options = &self.call.options;
        let count = self.shortest_start(options, None, is_stuck)?;
        let Some((culprit, earlier)) = options[..count].split_last() else { return Ok(None) };
        let count = self.shortest_start(earlier, Some(*culprit), is_stuck)?;
        Ok(match earlier[..count].last() {
            Some(other) if other.option == culprit.option => {
                let times = earlier.iter().filter(|given| given.option == culprit.option).count();
                Some(error::repeated_option(culprit.typed(), other.span, times + 1))
            }
            Some(other) => Some(error::conflict(culprit.typed(), other.typed())),
            None => match self.search(&[*culprit])? {
                Outcome::Stuck { operands, .. } => {
                    let operand = self.call.operand(operands);
                    operand.map(|operand| error::conflict(culprit.typed(), operand))
                }
                Outcome::Found(_) => None,
            },
        })
    }

    /// How few of `options`, together with `extra`, have an outcome that all of them have.
    fn shortest_start(
        &mut self,
        options: &[Given<'a>],
        extra: Option<Given<'a>>,
        has_outcome: impl Fn(&Outcome) -> bool,
    ) -> Result<usize, Exhausted> {
        let (mut low, mut high) = (0, options.len());
        while low < high {
            let middle = low.midpoint(high);
            let tried: Vec<Given<'_>> = options[..middle].iter().copied().chain(extra).collect();
            if has_outcome(&self.search(&tried)?) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        Ok(low)
    }
}
