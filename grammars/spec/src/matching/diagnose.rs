//! Why a call is refused, found by asking the search easier questions: would it match with its
//! options elsewhere, with something added, or with fewer options?

use std::collections::{BTreeMap, BTreeSet};
use std::mem::discriminant;

use chainl::{Argument, Diagnostic};
use indexmap::IndexSet;

use super::call::{Call, Given};
use super::search::{self, Action, CallPosition, Outcome, Rules, Separator, Step, argument_at};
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
        let (from, to) = (path[index - 1].state, path[index].state);
        let names = match symbol {
            Symbol::Literal(_) => self.literals_at_end(from)?,
            _ => {
                let transitions = self.automaton.state(from).transitions.iter();
                let parallel = transitions.filter(|other| other.target == to);
                let symbols = parallel.map(|other| other.symbol);
                self.names(symbols.filter(|other| discriminant(other) == discriminant(&symbol)))
            }
        };
        Ok(Some(match symbol {
            Symbol::Option(_) => error::missing_option(&names, self.needed_by(path, index)?),
            Symbol::Separator => {
                let next = argument_at(self.call, path[index].position);
                error::missing_separator(next.map(Argument::span))
            }
            _ => error::missing_operand(&names, self.call.arguments.last().map(Argument::span)),
        }))
    }

    fn names(&self, symbols: impl Iterator<Item = Symbol>) -> Vec<&'a str> {
        let distinct: IndexSet<Symbol> = symbols.collect();
        distinct.into_iter().map(|symbol| self.automaton.names.name(symbol)).collect()
    }

    fn literals(&self, states: &[u32]) -> Vec<&'a str> {
        let transitions = states.iter().flat_map(|&state| &self.automaton.state(state).transitions);
        let symbols = transitions.map(|transition| transition.symbol);
        self.names(symbols.filter(|symbol| matches!(symbol, Symbol::Literal(_))))
    }

    /// The literals that could follow the call: from `state`, and in the other usages that fit.
    fn literals_at_end(&mut self, state: u32) -> Result<Vec<&'a str>, Exhausted> {
        let (call, strict) = (self.call, Rules { lenient: false, ..self.rules });
        let mut all = vec![state];
        if let Outcome::Stuck { operands, states } =
            search::run(self.automaton, call, &call.options, strict, &mut self.budget)?
            && operands == call.operands.len()
        {
            all.extend(states);
        }
        Ok(self.literals(&all))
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
        let steps = path.iter().filter_map(|step| match step.position {
            CallPosition::Run(run) => Some((run as usize, step)),
            _ => None,
        });
        // By option and run: how many `path` reads that the call does not have there.
        let mut wanted: BTreeMap<(u32, usize), usize> = BTreeMap::new();
        let mut looping: BTreeSet<(u32, usize)> = BTreeSet::new();
        for (run, step) in steps {
            if let Action::Read(Symbol::Option(option)) = step.action {
                *wanted.entry((option, run)).or_default() += 1;
            }
            let loops = self.automaton.state(step.state).loops.ones();
            looping.extend(loops.map(|option| (option as u32, run)));
        }
        let mut surplus = Vec::new();
        for given in &self.call.options {
            match wanted.get_mut(&(given.option, given.run)) {
                Some(count @ 1..) => *count -= 1,
                _ => surplus.push(given),
            }
        }
        wanted.retain(|_, count| *count > 0);
        let (stray, home) = surplus.into_iter().find_map(|given| {
            let runs = (given.option, 0)..(given.option + 1, 0);
            let is_at_home = looping.contains(&(given.option, given.run));
            let short_of_it = wanted.range(runs.clone()).next().map(|(key, _)| key);
            let home = short_of_it.or_else(|| looping.range(runs).next().filter(|_| !is_at_home));
            home.map(|&(_, run)| (given, run))
        })?;
        let (side, operand) = if home < stray.run { ("before", home) } else { ("after", home - 1) };
        Some(error::misplaced_option(stray.typed(), side, self.call.operand(operand)?))
    }

    /// The operand that no path gets past, from any of `states`.
    fn bad_operand(&self, number: usize, states: &[u32]) -> Option<Diagnostic> {
        let operand = self.call.operand(number)?;
        Some(match self.literals(states) {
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
