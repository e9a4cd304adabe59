//! What a parse remembers beside its position: the furthest failure, the depth, the diagnostics.
//!
//! It lives outside nom's errors because `opt`, `many0` and `alt` drop those.

use std::cell::{Cell, RefCell};

use crate::diagnostic::Diagnostics;
use crate::limits::Limits;

/// More alternatives than this would not help a reader.
const MAX_EXPECTED: usize = 12;

/// Something that would have let the parse go on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Expected {
    Token(&'static str),
    Tokens(&'static [&'static str]),
    Label(&'static str),
    Char(char),
}

#[derive(Debug)]
pub struct Tracker {
    furthest: Cell<u32>,
    count: Cell<u32>,
    expected: [Cell<Option<Expected>>; MAX_EXPECTED],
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
    #[inline]
    pub(crate) fn new(limits: Limits) -> Self {
        Self {
            furthest: Cell::new(0),
            count: Cell::new(0),
            expected: [const { Cell::new(None) }; MAX_EXPECTED],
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
    #[inline]
    pub(crate) fn expect(&self, index: u32, expected: Expected) {
        self.reach(index);
        if index == self.furthest.get()
            && let Some(slot) = self.expected.get(self.count.get() as usize)
        {
            slot.set(Some(expected));
            self.count.set(self.count.get() + 1);
        }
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

    /// What was expected at the furthest failure, as in "a number, `(` or `-`".
    pub(crate) fn describe_expected(&self) -> Option<String> {
        let mut names: Vec<String> = Vec::new();
        let mut add = |name: String| {
            if !names.contains(&name) {
                names.push(name);
            }
        };
        let code = |token: &str| format!("`{}`", crate::text::escape(token));
        for expected in self.expected[..self.count.get() as usize].iter().filter_map(Cell::get) {
            match expected {
                Expected::Token(token) => add(code(token)),
                Expected::Tokens(tokens) => tokens.iter().for_each(|token| add(code(token))),
                Expected::Label(name) => add(name.to_owned()),
                Expected::Char(character) => add(code(&character.to_string())),
            }
        }
        (!names.is_empty()).then(|| crate::text::one_of(&names))
    }
}
