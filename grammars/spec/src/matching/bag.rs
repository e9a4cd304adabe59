//! The options of a run that are not matched yet. They are counted, so their order is no concern.

use fixedbitset::FixedBitSet;
use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use crate::budget::{Budget, Exhausted};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Stock {
    option: u32,
    count: u32,
    /// Whether a loop was passed that takes whatever is left of it. Deciding that late saves
    /// trying each number of turns.
    pub(super) is_spare: bool,
}

/// The number of a multiset of options in [`Bags`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Bag(u32);

impl Bag {
    pub(super) const EMPTY: Self = Self(0);
}

/// Every multiset met so far, each sorted by option.
#[derive(Debug)]
pub(super) struct Bags {
    known: IndexSet<Box<[Stock]>, FxBuildHasher>,
    scratch: Vec<Stock>,
}

impl Bags {
    pub(super) fn new() -> Self {
        Self { known: [Box::default()].into_iter().collect(), scratch: Vec::new() }
    }

    fn stocks(&self, bag: Bag) -> &[Stock] {
        &self.known[bag.0 as usize]
    }

    pub(super) fn stock(&self, bag: Bag, option: u32) -> Option<Stock> {
        let stocks = self.stocks(bag);
        stocks.binary_search_by_key(&option, |stock| stock.option).ok().map(|index| stocks[index])
    }

    /// Whether the run may end with this much left.
    pub(super) fn is_settled(&self, bag: Bag) -> bool {
        self.stocks(bag).iter().all(|stock| stock.is_spare)
    }

    /// `bag` and some more options.
    pub(super) fn with(
        &mut self,
        bag: Bag,
        options: impl Iterator<Item = u32>,
        budget: &mut Budget,
    ) -> Result<Bag, Exhausted> {
        self.scratch.clear();
        self.scratch.extend(options.map(|option| Stock { option, count: 1, is_spare: false }));
        self.scratch.extend(&self.known[bag.0 as usize]);
        budget.spend(self.scratch.len())?;
        self.scratch.sort_unstable_by_key(|stock| stock.option);
        self.scratch.dedup_by(|next, kept| {
            let is_same = next.option == kept.option;
            kept.count += if is_same { next.count } else { 0 };
            is_same
        });
        Ok(self.intern())
    }

    /// What is left of `bag` after `taken`, in a state that has `loops` and can still read `ahead`.
    /// It is `None` if something is left that nothing can read.
    pub(super) fn carry(
        &mut self,
        bag: Bag,
        taken: Option<u32>,
        (loops, ahead): (&FixedBitSet, &FixedBitSet),
        budget: &mut Budget,
    ) -> Result<Option<Bag>, Exhausted> {
        self.scratch.clear();
        for &stock in &self.known[bag.0 as usize] {
            budget.spend(1)?;
            let count = stock.count - u32::from(taken == Some(stock.option));
            let is_spare = stock.is_spare || loops.contains(stock.option as usize);
            if count > 0 && ahead.contains(stock.option as usize) {
                self.scratch.push(Stock { count, is_spare, ..stock });
            } else if count > 0 && !is_spare {
                return Ok(None);
            }
        }
        Ok(Some(self.intern()))
    }

    fn intern(&mut self) -> Bag {
        if self.scratch.is_empty() {
            return Bag::EMPTY;
        }
        let known = self.known.get_index_of(self.scratch.as_slice());
        Bag(known.unwrap_or_else(|| self.known.insert_full(self.scratch.as_slice().into()).0)
            as u32)
    }
}
