//! The first byte of the next token, remembered between the alternatives that ask for it.
//!
//! After each operand, every level of a grammar looks for its own operators at the same place.

use std::cell::Cell;

/// The input after its trivia, and a cheap way to rule tokens out.
#[derive(Clone, Copy, Debug)]
pub struct Lookahead<I> {
    pub(crate) start: I,
    /// `None` if no token can be ruled out.
    pub(super) first: Option<u8>,
}

impl<I> Lookahead<I> {
    #[inline(always)]
    pub(crate) fn may_be(&self, token: &str) -> bool {
        match (self.first, token.as_bytes()) {
            (Some(first), [wanted, ..]) => first == *wanted,
            _ => true,
        }
    }
}

/// The last answer. Places are the bounds of a cursor.
#[derive(Debug)]
pub(crate) struct Memo {
    pub(super) asked: Cell<u64>,
    pub(super) start: Cell<u64>,
    pub(super) first: Cell<u8>,
}

impl Memo {
    #[inline]
    pub(crate) fn new() -> Self {
        // No cursor starts after its end.
        Self { asked: Cell::new(1), start: Cell::new(0), first: Cell::new(0) }
    }
}
