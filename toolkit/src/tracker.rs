//! What a parse remembers beside its position: the furthest failure, the depth, the diagnostics.
//!
//! It lives outside nom's errors because `opt`, `many0` and `alt` drop those.

use std::borrow::Cow;
use std::cell::{Cell, RefCell};

use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::display::name_token;
use crate::limits::Limits;
use crate::recovery::Recovery;

/// How many expectations are kept, repeats included.
const MAX_EXPECTED: usize = 24;

/// As the furthest failure, it keeps any other from being noted.
const SILENT: u32 = u32::MAX;

/// Something that would have let the parse go on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Expected {
    Token(&'static str),
    Tokens(&'static [&'static str]),
    Label(&'static str),
    Char(char),
    Chars(&'static str),
    /// Any of those that an operator table has after an operand.
    Operator,
    End,
}

impl Expected {
    /// The exact texts that it stands for.
    pub(crate) fn tokens(self) -> Vec<Cow<'static, str>> {
        match self {
            Self::Token(token) => vec![token.into()],
            Self::Tokens(tokens) => tokens.iter().map(|&token| token.into()).collect(),
            Self::Char(character) => vec![character.to_string().into()],
            Self::Chars(all) => all.chars().map(|one| one.to_string().into()).collect(),
            Self::Label(_) | Self::Operator | Self::End => Vec::new(),
        }
    }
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
    pub(crate) recovery: Recovery,
    /// Whether the parse is run to learn all that may come at the end of the input, also what a
    /// message would leave out.
    is_collecting: Cell<bool>,
}

/// The failures so far, while a parser runs that must not be blamed for them.
#[derive(Debug)]
pub(crate) struct Earlier {
    frontier: Frontier,
    expected: [Option<Expected>; MAX_EXPECTED],
    refusal: Option<(u32, Diagnostic)>,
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
            recovery: Recovery::new(),
            is_collecting: Cell::new(false),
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
    fn overflow(&self, count: usize, mut all: impl Iterator<Item = Expected>) {
        let slots = self.expected.iter().skip(count);
        slots.zip(&mut all).for_each(|(slot, expected)| slot.set(Some(expected)));
        self.count.set(MAX_EXPECTED as u32 + 1);
        if self.is_collecting() {
            self.recovery.collect(self.furthest(), &mut all);
        }
    }

    #[inline]
    fn restart(&self, index: u32) {
        self.furthest.set(index);
        self.count.set(0);
    }

    /// Forgets every failure so far, once the last has been dealt with.
    pub(crate) fn forget_failure(&self, index: u32) {
        if self.furthest() != SILENT {
            self.restart(index);
            self.refusal.take();
            self.recovery.forget_unwound();
        }
    }

    /// Whether an alternative that was given up failed further on than `index`.
    #[inline(always)]
    pub(crate) fn is_beyond(&self, index: u32) -> bool {
        self.furthest() > index && self.furthest() != SILENT
    }

    /// Whether the token at `index` was refused for a reason.
    pub(crate) fn is_refused(&self, index: u32) -> bool {
        self.refusal.borrow().as_ref().is_some_and(|(refused, _)| *refused == index)
    }

    /// Starts anew at `index`, and gives the failures so far for [`bring_back`](Self::bring_back).
    #[cold]
    pub(crate) fn set_aside(&self, index: u32) -> Box<Earlier> {
        let (frontier, refusal) = (self.frontier(), self.refusal.take());
        self.restart(index);
        Box::new(Earlier { frontier, expected: self.expected.each_ref().map(Cell::get), refusal })
    }

    #[cold]
    pub(crate) fn bring_back(&self, earlier: &mut Earlier) {
        if earlier.frontier.furthest > self.furthest() {
            self.expected.iter().zip(earlier.expected).for_each(|(slot, was)| slot.set(was));
            self.refusal.replace(earlier.refusal.take());
            self.go_back(earlier.frontier);
        }
    }

    /// Runs `look` without noting what it expects.
    #[inline]
    pub(crate) fn silently<R>(&self, look: impl FnOnce() -> R) -> R {
        let before = self.frontier();
        self.furthest.set(SILENT);
        let result = look();
        self.go_back(before);
        result
    }

    #[inline]
    fn go_back(&self, to: Frontier) {
        self.furthest.set(to.furthest);
        self.count.set(to.count);
    }

    #[inline(always)]
    pub(crate) fn is_collecting(&self) -> bool {
        self.is_collecting.get()
    }

    pub(crate) fn start_collecting(&self) {
        self.is_collecting.set(true);
    }

    /// Drops the expectations after the first `count`.
    #[inline(always)]
    fn hide_after(&self, count: u32) {
        if self.is_collecting() {
            self.collect_after(count);
        }
        self.count.set(count);
    }

    #[cold]
    fn collect_after(&self, count: u32) {
        self.recovery.collect(self.furthest(), &mut self.noted().skip(count as usize));
    }

    /// What was expected at the furthest failure.
    pub(crate) fn noted(&self) -> impl Iterator<Item = Expected> + Clone {
        self.expected.iter().take(self.count.get() as usize).filter_map(Cell::get)
    }

    #[inline]
    pub(crate) fn frontier(&self) -> Frontier {
        Frontier { furthest: self.furthest.get(), count: self.count.get() }
    }

    /// Replaces what was expected at `index` since `before` by one name.
    #[inline]
    pub(crate) fn relabel(&self, before: Frontier, index: u32, name: &'static str) {
        if self.furthest.get() == index {
            self.hide_after(if before.furthest == index { before.count } else { 0 });
        }
        self.expect(index, Expected::Label(name));
    }

    /// Ignores failures at `index`, but not further on, until [`unmute`](Self::unmute).
    #[inline]
    pub(crate) fn mute(&self, index: u32) -> Frontier {
        let before = self.frontier();
        self.reach(index.saturating_add(u32::from(!self.is_collecting())));
        before
    }

    #[inline]
    pub(crate) fn unmute(&self, before: Frontier, index: u32) {
        if self.furthest.get() == index.saturating_add(1) && self.count.get() == 0 {
            self.go_back(before);
        } else if self.furthest.get() == index {
            self.hide_after(if before.furthest == index { before.count } else { 0 });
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
        let mut names: Vec<String> = Vec::new();
        let mut add = |name: String| {
            if !names.contains(&name) {
                names.push(name);
            }
        };
        for expected in self.noted() {
            match expected {
                Expected::Label(name) => add(name.to_owned()),
                Expected::Operator => add("an operator".to_owned()),
                _ => expected.tokens().iter().for_each(|token| add(name_token(&**token))),
            }
        }
        if self.noted().any(|expected| expected == Expected::End) {
            add(end.to_owned());
        }
        (names, self.count.get() as usize <= MAX_EXPECTED)
    }
}
