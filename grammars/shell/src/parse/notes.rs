//! What a trial parse notes for the mending. A plain parse notes nothing.

use std::cell::{Cell, RefCell};

use chainl::Span;

use super::scan::NearMiss;
use crate::ast::{Command, Comment, HereDocument, SimpleCommand};

/// All that was read before a fault, each list in the order in which its items ended.
#[derive(Default)]
pub(crate) struct Notes<'a> {
    pub(crate) pairs: RefCell<Vec<Pair>>,
    pub(crate) commands: RefCell<Vec<&'a SimpleCommand<'a>>>,
    /// The compound commands that are closed.
    pub(crate) blocks: RefCell<Vec<Command<'a>>>,
    pub(crate) near_misses: RefCell<Vec<NearMiss>>,
    pub(crate) comments: Cell<&'a [Comment<'a>]>,
    pub(crate) here_documents: Cell<&'a [HereDocument<'a>]>,
    /// The list that a compound command read last.
    pub(crate) last_list: Cell<&'a [Command<'a>]>,
}

/// Quotes or brackets in a word.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Pair {
    pub(crate) open: &'static str,
    pub(crate) close: &'static str,
    pub(crate) start: u32,
    /// After the closer, if that was reached.
    pub(crate) end: Option<u32>,
}

impl Pair {
    /// It is empty if the closer was not reached.
    pub(crate) fn span(self) -> Span {
        Span::new(self.start, self.end.unwrap_or(self.start))
    }

    pub(crate) fn opener(self) -> Span {
        Span::new(self.start, self.start + self.open.len() as u32)
    }

    /// Whether its closer also opens such a pair, so that losing one swaps the roles of all later.
    pub(crate) fn is_quote(self) -> bool {
        matches!(self.close, "\"" | "'" | "`")
    }
}
