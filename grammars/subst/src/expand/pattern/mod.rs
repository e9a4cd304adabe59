//! Glob patterns, with classes and extended globs.

mod automaton;
mod bracket;
mod syntax;

use std::ops::Range;

use chainl::Limits;

use self::automaton::{Automaton, Direction, NOTHING, State};
use self::syntax::Glob;
use super::Outcome;
use super::budget::Budget;
use super::characters::{Character, Characters};
use crate::ast::Side;

pub(super) enum Pattern {
    Literal(String),
    Wild(Box<Wild>),
}

pub(super) struct Wild {
    automaton: Automaton,
    /// Where to start for each direction, once that is needed.
    starts: [Option<State>; 2],
}

impl Pattern {
    pub(super) fn new(text: &[u8], limits: Limits, budget: &mut Budget) -> Outcome<Self> {
        let glob = Glob::read(text, limits, budget)?;
        // Bytes that are not UTF-8 could match a part of a character, so they get no shortcut.
        Ok(match glob.as_literal().and_then(|text| String::from_utf8(text).ok()) {
            Some(text) => Self::Literal(text),
            None => {
                Self::Wild(Box::new(Wild { automaton: Automaton::new(glob), starts: [None; 2] }))
            }
        })
    }

    /// The length of the shortest or longest match at one end of `text`.
    pub(super) fn at_end(
        &mut self,
        text: &[u8],
        side: Side,
        longest: bool,
        budget: &mut Budget,
    ) -> Outcome<Option<usize>> {
        match (self, side) {
            (Self::Literal(literal), Side::Prefix) => {
                Ok(text.starts_with(literal.as_bytes()).then_some(literal.len()))
            }
            (Self::Literal(literal), Side::Suffix) => {
                Ok(text.ends_with(literal.as_bytes()).then_some(literal.len()))
            }
            (Self::Wild(wild), Side::Prefix) => {
                wild.length(Direction::Forward, Characters(text), longest, budget)
            }
            (Self::Wild(wild), Side::Suffix) => {
                wild.length(Direction::Backward, Characters(text).rev(), longest, budget)
            }
        }
    }

    /// Hands `found` each leftmost longest match that starts before the end of `text`, until it
    /// returns false.
    pub(super) fn search(
        &mut self,
        text: &[u8],
        budget: &mut Budget,
        mut found: impl FnMut(Range<usize>, &mut Budget) -> Outcome<bool>,
    ) -> Outcome<()> {
        let wild = match self {
            Self::Wild(wild) => wild,
            Self::Literal(literal) => {
                budget.scan(literal.as_bytes())?;
                for start in memchr::memmem::find_iter(text, literal) {
                    if !found(start..start + literal.len(), budget)? {
                        break;
                    }
                }
                return Ok(());
            }
        };
        let mut end = 0;
        for (start, is_start) in wild.starts(text, budget)?.into_iter().enumerate() {
            if is_start && start >= end {
                let rest = Characters(&text[start..]);
                end = start + wild.length(Direction::Forward, rest, true, budget)?.unwrap_or(0);
                if !found(start..end, budget)? {
                    break;
                }
            }
        }
        Ok(())
    }
}

impl Wild {
    fn start(&mut self, direction: Direction, budget: &mut Budget) -> Outcome<State> {
        match &mut self.starts[direction as usize] {
            Some(state) => Ok(*state),
            unknown => Ok(*unknown.insert(self.automaton.start(direction, budget)?)),
        }
    }

    fn length(
        &mut self,
        direction: Direction,
        mut characters: impl Iterator<Item = Character>,
        longest: bool,
        budget: &mut Budget,
    ) -> Outcome<Option<usize>> {
        let (mut state, mut read, mut best) = (self.start(direction, budget)?, 0, None);
        loop {
            if self.automaton.accepts(state) {
                best = Some(read);
            }
            match characters.next() {
                Some(character) if state != NOTHING && (longest || best.is_none()) => {
                    state = self.automaton.step(state, character, budget)?;
                    read += character.len();
                }
                _ => return Ok(best),
            }
        }
    }

    /// For each offset, whether a match starts there. One pass from the end finds them all.
    fn starts(&mut self, text: &[u8], budget: &mut Budget) -> Outcome<Vec<bool>> {
        let backward = self.start(Direction::Backward, budget)?;
        let mut state = self.automaton.after_anything(backward);
        let (mut starts, mut offset) = (vec![false; text.len()], text.len());
        for character in Characters(text).rev() {
            state = self.automaton.step(state, character, budget)?;
            offset -= character.len();
            starts[offset] = self.automaton.accepts(state);
        }
        Ok(starts)
    }
}
