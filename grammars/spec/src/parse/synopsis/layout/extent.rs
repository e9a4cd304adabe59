//! How far a usage or a rule goes on.

use std::ops::Range;

use bstr::ByteSlice;

use super::{Reader, starts_part};
use crate::error;
use crate::parse::lines::Line;
use crate::parse::synopsis::{prose, scan, vocabulary};

/// The width to which man fills its lines on a terminal of 80 columns.
const WIDTH: usize = 78;

impl<'a> Reader<'a, '_> {
    /// A usage or rule with the lines that it wraps onto.
    pub(super) fn extent(&mut self, first: Line<'a>, program: Option<&[u8]>) -> Range<usize> {
        let mut last = self.bracketed(first, program);
        while let Some(&next) = self.rest.first()
            && self.wraps(first, last, next, program)
        {
            self.rest = &self.rest[1..];
            last = self.bracketed(next, program);
        }
        first.start..last.end()
    }

    /// Reads the lines that it takes to close the brackets of `first`, and gives the last.
    pub(super) fn bracketed(&mut self, first: Line<'a>, program: Option<&[u8]>) -> Line<'a> {
        let (mut depth, mut last) = (scan::open_brackets(first.text, 0), first);
        let guesses = self.guesses;
        // A bracket that is never closed should not take the rest of the text with it.
        let is_new = |next: Line<'_>| {
            let is_usage = next.follows_blank && Some(next.first_word()) == program;
            guesses && (is_usage || scan::rule_head(next).is_some())
        };
        while let Some(next) = self.next_if(|next| depth > 0 && !is_new(next)) {
            (depth, last) = (scan::open_brackets(next.text, depth), next);
        }
        last
    }

    /// Whether what starts on the line `first`, and has come to `last`, goes on in `next`.
    fn wraps(
        &mut self,
        first: Line<'a>,
        last: Line<'a>,
        next: Line<'a>,
        program: Option<&[u8]>,
    ) -> bool {
        let is_indented = next.column > first.column;
        let next_program = scan::program(next.text, self.guesses);
        if scan::heading(next.text).is_some() || (program.is_some() && next_program == program) {
            return false;
        }
        if !self.guesses || next.follows_blank {
            return is_indented && (!next.follows_blank || (self.guesses && next.text[0] == b'['));
        }
        if starts_part(next)
            || prose::is_prose(next)
            || prose::is_subheading(next, self.rest.get(1))
        {
            return false;
        }
        if is_indented
            || b"[{(<>|-.".contains(&next.text[0])
            || matches!(last.text, [.., b'|' | b'\\'])
        {
            return true;
        }
        // man fills a line before it breaks it, and the next need not be indented.
        let width = last.column + last.text.len();
        let is_full = width <= WIDTH && width + 1 + next.first_word().len() > WIDTH;
        let is_sibling =
            next_program.zip(program).is_some_and(|(next, own)| scan::are_siblings(next, own));
        let is_placeholder =
            next_program.is_some_and(|word| vocabulary::is_placeholder(&word.to_str_lossy()));
        let wraps = (is_full || is_placeholder)
            && first.column > 0
            && next.column > 0
            && !is_sibling
            && !self.is_known(next);
        if wraps {
            self.layout.doubts.push((next.range(), error::guessed_wrap));
        }
        wraps
    }
}
