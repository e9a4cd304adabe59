//! What a parse remembers beside its position: the furthest failure, the depth, the diagnostics.
//!
//! It lives outside nom's errors because `opt`, `many0` and `alt` drop those.

use std::cell::{Cell, RefCell};

use crate::diagnostic::Diagnostic;
use crate::diagnostics::Diagnostics;
use crate::display::name_token;
use crate::limits::Limits;

/// How many expectations are kept, repeats included.
const MAX_EXPECTED: usize = 24;

/// Something that would have let the parse go on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Expected {
    Token(&'static str),
    Tokens(&'static [&'static str]),
    Label(&'static str),
    Char(char),
    End,
}

#[derive(Debug)]
pub struct Tracker {
    furthest: Cell<u32>,
    count: Cell<u32>,
    expected: [Cell<Option<Expected>>; MAX_EXPECTED],
    /// The last token that a conversion refused, and why.
    pub(crate) refusal: RefCell<Option<(u32, Diagnostic)>>,
    pub(crate) depth: Cell<u32>,
    pub(crate) limits: Limits,
    pub(crate) diagnostics: RefCell<Diagnostics>,
}

/// The furthest failure, and how many expectations it had.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Frontier {
    furthest: u32,
    count: u32,
}

impl Tracker {
    #[inline(always)]
    pub(crate) fn new(limits: Limits) -> Self {
        Self {
            furthest: Cell::new(0),
            count: Cell::new(0),
            expected: Default::default(),
            refusal: RefCell::new(None),
            depth: Cell::new(0),
            limits,
            diagnostics: RefCell::new(Diagnostics::new(limits)),
        }
    }

    #[inline]
    pub(crate) fn furthest(&self) -> u32 {
        self.furthest.get()
    }

    /// Notes a failure at `index`.
    #[inline]
    pub(crate) fn reach(&self, index: u32) {
        if index > self.furthest.get() {
            self.restart(index);
        }
    }

    /// Notes a failure at `index`, and what would have fitted there.
    #[inline(always)]
    pub(crate) fn expect(&self, index: u32, expected: Expected) {
        self.expect_all(index, [expected].into_iter());
    }

    /// Notes a failure at `index`, and several things that would have fitted there.
    #[inline(always)]
    pub(crate) fn expect_all(&self, index: u32, all: impl ExactSizeIterator<Item = Expected>) {
        let furthest = self.furthest.get();
        if index < furthest {
            return;
        }
        let count = if index == furthest { self.count.get() as usize } else { 0 };
        let total = count + all.len();
        self.furthest.set(index);
        match self.expected.get(count..total) {
            Some(slots) => {
                slots.iter().zip(all).for_each(|(slot, expected)| slot.set(Some(expected)));
                self.count.set(total as u32);
            }
            None => self.overflow(count, all),
        }
    }

    #[cold]
    fn overflow(&self, count: usize, all: impl Iterator<Item = Expected>) {
        let slots = self.expected.iter().skip(count);
        slots.zip(all).for_each(|(slot, expected)| slot.set(Some(expected)));
        self.count.set(MAX_EXPECTED as u32 + 1);
    }

    /// Forgets every failure so far.
    #[inline]
    pub(crate) fn restart(&self, index: u32) {
        self.furthest.set(index);
        self.count.set(0);
    }

    #[inline]
    pub(crate) fn frontier(&self) -> Frontier {
        Frontier { furthest: self.furthest.get(), count: self.count.get() }
    }

    /// Replaces what was expected at `index` since `before` by one name.
    #[inline]
    pub(crate) fn relabel(&self, before: Frontier, index: u32, name: &'static str) {
        if self.furthest.get() == index {
            self.count.set(if before.furthest == index { before.count } else { 0 });
        }
        self.expect(index, Expected::Label(name));
    }

    /// Ignores failures at `index`, but not further on, until [`unmute`](Self::unmute).
    #[inline]
    pub(crate) fn mute(&self, index: u32) -> Frontier {
        let before = self.frontier();
        self.reach(index.saturating_add(1));
        before
    }

    #[inline]
    pub(crate) fn unmute(&self, before: Frontier, index: u32) {
        if self.furthest.get() == index.saturating_add(1) && self.count.get() == 0 {
            self.furthest.set(before.furthest);
            self.count.set(before.count);
        }
    }

    /// Forgets the failures since `before`, which were inside a token that starts at `index`.
    #[inline]
    pub(crate) fn forget(&self, before: Frontier, index: u32) {
        match self.furthest.get() == before.furthest {
            true => self.count.set(before.count),
            false => self.restart(before.furthest.max(index)),
        }
    }

    /// The names of what was expected at the furthest failure, and whether they are all there.
    pub(crate) fn expected(&self, end: &str) -> (Vec<String>, bool) {
        let count = self.count.get() as usize;
        let noted = || self.expected.iter().take(count).filter_map(Cell::get);
        let mut names: Vec<String> = Vec::new();
        let mut add = |name: String| {
            if !names.contains(&name) {
                names.push(name);
            }
        };
        for expected in noted() {
            match expected {
                Expected::Token(token) => add(name_token(token)),
                Expected::Tokens(tokens) => tokens.iter().for_each(|token| add(name_token(token))),
                Expected::Label(name) => add(name.to_owned()),
                Expected::Char(character) => add(name_token(character.to_string())),
                Expected::End => {}
            }
        }
        if noted().any(|expected| expected == Expected::End) {
            add(end.to_owned());
        }
        (names, count <= MAX_EXPECTED)
    }
}
