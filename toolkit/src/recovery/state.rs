//! What a parse remembers for the sake of recovery.

use std::cell::{Cell, RefCell};

use crate::input::Source;
use crate::lexical::{Lexicon, Quote};
use crate::span::Span;
use crate::tracker::Expected;

/// How many times over recovery may look ahead through the input in vain. Past that it no longer
/// does, and skips less well.
const LOOKS_AHEAD: usize = 4;
const LEAST_LOOK_AHEAD: usize = 1 << 17;

/// Outside the innermost block, only this many constructs are asked what they await, so that a
/// token costs no more in deep input. Sound input never has a closer from there.
const NEAREST_AWAITED: usize = 64;

const NOWHERE: u32 = u32::MAX;

#[derive(Debug)]
pub(crate) struct Recovery {
    pub(crate) open: RefCell<Open>,
    pub(crate) standing: Cell<Standing>,
    pub(crate) mode: Cell<Mode>,
    /// The token at which the parse went on after the last fault.
    pub(crate) went_on_at: Cell<u32>,
    /// The synchronising token that `recover` last stopped before.
    pub(crate) unread: Cell<Span>,
    looked_ahead: Cell<usize>,
    /// The same for the closing quotes that were looked for in vain. It is counted apart, so that a
    /// string is always a string in input that has no open one.
    sought_quotes: Cell<usize>,
    pub(crate) probe: RefCell<Option<Box<Probe>>>,
    pub(crate) lexicon_of_arguments: &'static Lexicon,
}

/// The constructs around the current position.
#[derive(Debug, Default)]
pub(crate) struct Open {
    /// The innermost is last.
    pub(crate) awaited: Vec<Awaited>,
    /// Those inside them that are closed already, if the closer may start its line.
    pub(crate) closed: Vec<Pair>,
    /// The items of the series inside them.
    pub(crate) statements: Vec<Statement>,
}

impl Open {
    /// The closer and the opener of the innermost block, unless it is hidden.
    #[inline(always)]
    pub(crate) fn innermost_block(&self) -> Option<(&'static str, Span)> {
        match *self.awaited.iter().rfind(|awaited| !matches!(awaited, Awaited::Tokens(_)))? {
            Awaited::Closer { closer, opener } => Some((closer, opener)),
            _ => None,
        }
    }
}

/// What an enclosing construct is waiting for.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Awaited {
    /// The opener is given in indices of the input. A closer that is not chosen yet is empty.
    Closer {
        closer: &'static str,
        opener: Span,
    },
    Tokens(&'static [&'static str]),
    /// These, and nothing that is awaited further out.
    Only(&'static [&'static str]),
}

/// An opener and its closer, in indices of the input.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Pair {
    pub(crate) opener: Span,
    pub(crate) closer: Span,
    /// Where the block that holds it starts.
    pub(crate) parent: u32,
}

/// Where an item of a series starts, and its list, and the block that holds them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Statement {
    pub(crate) block: u32,
    pub(crate) list: u32,
    pub(crate) start: u32,
}

/// Whether the parser that is running is a part of a block, and whether that had its one fault.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Standing {
    NoBlock,
    Sound,
    Broken,
}

impl Standing {
    #[inline]
    pub(crate) fn after_fault(self) -> Self {
        if self == Self::Sound { Self::Broken } else { self }
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Mode {
    /// Set where a failure is an answer, so that lists and blocks do not recover.
    pub(crate) is_tried: bool,
    /// The first fault from this offset of the source on ends the parse.
    halts_from: u32,
}

impl Mode {
    pub(crate) const RECOVERING: Self = Self::halting_from(NOWHERE);
    pub(crate) const TRIED: Self = Self { is_tried: true, ..Self::RECOVERING };

    pub(crate) const fn halting_from(offset: u32) -> Self {
        Self { is_tried: false, halts_from: offset }
    }

    pub(crate) fn without_halting(self) -> Self {
        Self { halts_from: NOWHERE, ..self }
    }

    #[inline(always)]
    pub(crate) fn is_halting(self) -> bool {
        self.halts_from != NOWHERE
    }

    /// Whether it lets the first faults pass, since they have no mend.
    pub(crate) fn has_passed_faults(self) -> bool {
        self.halts_from > 0
    }

    pub(crate) fn halts_at(self, place: impl Source) -> bool {
        self.is_halting() && place.token_span().start >= self.halts_from
    }
}

/// What a parse that halts at a fault notes for the mending.
#[derive(Debug, Default)]
pub(crate) struct Probe {
    /// The blocks that the failure left open, the innermost first.
    pub(crate) unwound: Vec<Awaited>,
    /// For each item of the lists that are open, where its list and it start.
    pub(crate) items: Vec<(u32, u32)>,
    /// The index of the end of the input.
    pub(crate) end: u32,
    /// What was expected there, and then hidden.
    pub(crate) hidden: Vec<Expected>,
    /// How many `dispatch!` are asking their arms what they expect.
    pub(crate) asking: u32,
}

impl Recovery {
    #[inline(always)]
    pub(crate) fn new() -> Self {
        Self {
            open: RefCell::default(),
            standing: Cell::new(Standing::NoBlock),
            mode: Cell::new(Mode::RECOVERING),
            went_on_at: Cell::new(NOWHERE),
            unread: Cell::new(Span::at(NOWHERE)),
            looked_ahead: Cell::new(0),
            sought_quotes: Cell::new(0),
            probe: RefCell::new(None),
            lexicon_of_arguments: &Lexicon::SPACED,
        }
    }

    /// Frees all heap memory, and forgets the faults.
    #[inline]
    pub(crate) fn clear(&self) {
        // Only a parse that entered a construct has filled any of the lists.
        if self.open.borrow().awaited.capacity() > 0 {
            self.open.take();
        }
        self.probe.take();
        self.went_on_at.set(NOWHERE);
        self.unread.set(Span::at(NOWHERE));
        self.looked_ahead.set(0);
        self.sought_quotes.set(0);
    }

    #[inline(always)]
    pub(crate) fn in_mode<R>(&self, mode: Mode, parse: impl FnOnce() -> R) -> R {
        let outer = self.mode.replace(mode);
        let result = parse();
        self.mode.set(outer);
        result
    }

    #[inline(always)]
    pub(crate) fn enter(&self, awaited: Awaited) {
        push_roomily(&mut self.open.borrow_mut().awaited, awaited);
    }

    /// Whether `is_it` holds for a token that an enclosing construct waits for.
    #[inline(always)]
    pub(crate) fn awaits(&self, is_it: impl Fn(&str) -> bool) -> bool {
        let mut left = None;
        for awaited in self.open.borrow().awaited.iter().rev() {
            match *awaited {
                Awaited::Only(tokens) => return tokens.iter().any(|token| is_it(token)),
                Awaited::Tokens(tokens) if tokens.iter().any(|token| is_it(token)) => return true,
                Awaited::Closer { closer, .. } if !closer.is_empty() && is_it(closer) => {
                    return true;
                }
                Awaited::Tokens(_) if left.is_none() => continue,
                _ => left = Some(left.unwrap_or(NEAREST_AWAITED) - 1),
            }
            if left == Some(0) {
                break;
            }
        }
        false
    }

    /// Leaves the innermost construct. The opener and closer in `closed` are kept for the blame.
    #[inline(always)]
    pub(crate) fn leave(&self, closed: Option<(Span, Span)>) {
        let mut open = self.open.borrow_mut();
        open.awaited.pop();
        if open.awaited.is_empty() {
            open.closed.clear();
            open.statements.clear();
        } else if let Some((opener, closer)) = closed
            && let Some((_, parent)) = open.innermost_block()
        {
            push_roomily(&mut open.closed, Pair { opener, closer, parent: parent.start });
        }
    }

    /// Leaves the innermost construct because of a failure.
    #[cold]
    pub(crate) fn unwind(&self) {
        let left = self.open.borrow_mut().awaited.pop();
        if self.mode.get().is_halting() {
            self.with_probe(|probe| probe.unwound.extend(left));
        }
    }

    pub(crate) fn forget_unwound(&self) {
        self.with_probe(|probe| probe.unwound.clear());
    }

    pub(crate) fn with_probe<R>(&self, work: impl FnOnce(&mut Probe) -> R) -> Option<R> {
        self.probe.borrow_mut().as_deref_mut().map(work)
    }

    pub(crate) fn collect(&self, index: u32, hidden: &mut dyn Iterator<Item = Expected>) {
        self.with_probe(|probe| probe.hidden.extend(hidden.filter(|_| index == probe.end)));
    }

    /// The input after the synchronising token, if `recover` left one unread at `input`.
    pub(crate) fn after_unread<I: Source>(&self, input: I) -> Option<I> {
        let unread = self.unread.get();
        (!unread.is_empty() && input.skip_trivia().index() == unread.start)
            .then(|| input.seek(unread.end))
    }

    pub(crate) fn can_look_ahead(&self, input: impl Source) -> bool {
        self.looked_ahead.get() < allowance(input)
    }

    /// The length of the string at `input`, if it is closed and the search is still allowed.
    pub(crate) fn string_length(
        &self,
        quote: &Quote,
        input: impl Source,
        text: &[u8],
    ) -> Option<usize> {
        let sought = self.sought_quotes.get();
        let length = (sought < allowance(input)).then(|| quote.length(text))?;
        length.inspect_err(|in_vain| self.sought_quotes.set(sought.saturating_add(*in_vain))).ok()
    }

    pub(crate) fn looked_ahead(&self) -> usize {
        self.looked_ahead.get()
    }

    pub(crate) fn spend(&self, looked_at: usize) {
        self.looked_ahead.set(self.looked_ahead.get().saturating_add(looked_at));
    }
}

fn allowance(input: impl Source) -> usize {
    let size = input.layout().map_or(input.seek(u32::MAX).index() as usize, <[u8]>::len);
    size.saturating_mul(LOOKS_AHEAD).saturating_add(LEAST_LOOK_AHEAD)
}

/// Pushes `item`. A full list grows by many at once, since each step costs more than a statement.
#[inline(always)]
pub(crate) fn push_roomily<T>(list: &mut Vec<T>, item: T) {
    if list.len() == list.capacity() {
        list.reserve(1000 / size_of::<T>());
    }
    list.push(item);
}
