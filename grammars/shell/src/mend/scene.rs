//! A fault, with all that is known about the text before it.

use std::cell::Ref;

use bstr::ByteSlice;
use chainl::__private::sort_by_pair;
use chainl::mend::{Fault, Mend};
use chainl::{Diagnostic, Span};

use crate::ast::{Command, SimpleCommand};
use crate::error::mended;
use crate::layout::{Layout, is_blank};
use crate::parse::{Notes, Pair};

pub(super) struct Scene<'s, 'a> {
    pub(super) text: Layout<'s>,
    pub(super) fault: Fault<'s>,
    /// The token at which the parse stopped.
    pub(super) token: Span,
    pub(super) notes: &'s Notes<'a>,
    /// In the order of their openers.
    pub(super) pairs: Vec<Pair>,
    pub(super) commands: Ref<'s, Vec<&'a SimpleCommand<'a>>>,
    pub(super) blocks: Ref<'s, Vec<Command<'a>>>,
}

impl<'s, 'a> Scene<'s, 'a> {
    pub(super) fn new(text: Layout<'s>, fault: Fault<'s>, notes: &'s Notes<'a>) -> Self {
        let mut pairs = notes.pairs.take();
        sort_by_pair(&mut pairs, |pair| (pair.start, 0));
        pairs.dedup();
        let (commands, blocks) = (notes.commands.borrow(), notes.blocks.borrow());
        Self { text, fault, token: fault.token(), notes, pairs, commands, blocks }
    }

    pub(super) fn found(&self) -> &'s [u8] {
        self.text.at(self.token)
    }

    /// The opener of the innermost block around the fault, and its text. There is none if the fault
    /// is directly in a substitution.
    pub(super) fn opener(&self) -> Option<(Span, &'s str)> {
        let opener = *self.fault.openers().first()?;
        let mut inner = self.pairs.iter().rev().take_while(|pair| pair.start > opener.start);
        inner.all(|pair| pair.end.is_some()).then_some((opener, self.text.text(opener)?))
    }

    /// The simple command that ends right before the fault, on its line.
    pub(super) fn command_before(&self) -> Option<&'a SimpleCommand<'a>> {
        let last = *self.commands.last()?;
        let gap = self.text.at(Span::new(last.span.end.min(self.token.start), self.token.start));
        gap.iter().all(|&byte| is_blank(byte)).then_some(last)
    }

    /// Where the last token before `offset` ends. Comments are passed over.
    pub(super) fn end_before(&self, mut offset: u32) -> u32 {
        let comments = self.notes.comments.get();
        loop {
            let before = self.text.at(Span::new(0, offset)).trim_ascii_end();
            let end = before.len() as u32;
            let earlier = &comments[..comments.partition_point(|it| it.span.start < end)];
            offset = match earlier.last() {
                Some(comment) if comment.span.end >= end => comment.span.start,
                _ if before.ends_with(b"\\") && self.text.byte(end) == b'\n' => end - 1,
                _ => return end,
            };
        }
    }

    /// `end`, or if here-documents end there, the end of the last token before them.
    pub(super) fn before_here_documents(&self, end: u32) -> u32 {
        let bodies = self.notes.here_documents.get().iter().map(|document| document.span);
        bodies.filter(|body| self.text.byte_before(body.start) == b'\n').rfold(end, |end, body| {
            let is_in_it = body.start < end && end <= self.text.line(body.end).end;
            if is_in_it { self.end_before(body.start) } else { end }
        })
    }

    /// The lines between `start` and `end` that start with a token: not in a comment, a string or a
    /// here-document, and not after a line continuation.
    pub(super) fn code_lines(&self, start: u32, end: u32) -> impl Iterator<Item = Span> {
        let strings = self.pairs.iter().filter_map(|it| Some(Span::new(it.start, it.end?)));
        let documents = self.notes.here_documents.get().iter().map(|document| {
            let body = document.span;
            Span::new(body.start.saturating_sub(1), self.text.line(body.end).end)
        });
        let mut hidden: Vec<Span> =
            strings.chain(documents).filter(|it| it.start > start).collect();
        sort_by_pair(&mut hidden, |span| (span.start, span.end));
        hidden.reverse();
        let lines = self.text.lines_after(start).take_while(move |line| line.start < end);
        lines.filter(move |line| {
            while hidden.pop_if(|span| span.end <= line.start).is_some() {}
            let above = self.text.at(Span::new(0, self.text.line(line.start).start));
            hidden.last().is_none_or(|span| line.start <= span.start)
                && self.text.byte(line.start) != b'#'
                && !above.ends_with_str("\\\n")
        })
    }

    /// The `words`, in order, that do not end within quotes or a substitution opened from `start` on.
    pub(super) fn outside_pairs(
        &self,
        start: u32,
        words: impl Iterator<Item = Span>,
    ) -> impl Iterator<Item = Span> {
        let mut pairs = self.pairs.iter().skip_while(move |pair| pair.start < start).peekable();
        words.filter(move |word| {
            while pairs.next_if(|pair| pair.span().end <= word.end).is_some() {}
            pairs.peek().is_none_or(|pair| word.end <= pair.start)
        })
    }

    /// `keyword`, with the blank that it needs before the text at `offset`.
    pub(super) fn apart_from(&self, keyword: &str, offset: u32) -> String {
        let is_apart = keyword.ends_with(')') || b" \t\n;&|)".contains(&self.text.byte(offset));
        format!("{keyword}{}", if is_apart { "" } else { " " })
    }

    /// The mend that drops `span`. A blank stays in its place, for an empty word that may end there.
    pub(super) fn removal(&self, error: Diagnostic, span: Span) -> Mend {
        self.mend(error).with_edit(span, " ")
    }

    /// The mend of `error`. If the parse stopped on a later line, a label shows where.
    pub(super) fn mend(&self, error: Diagnostic) -> Mend {
        let is_elsewhere = |label: &chainl::Label| {
            label.span.end <= self.token.start && !self.text.is_one_line(label.span.to(self.token))
        };
        let is_token = !self.found().trim_ascii().is_empty();
        Mend::new(match is_token && error.labels().iter().all(is_elsewhere) {
            true => mended::with_stop(error, self.token),
            false => error,
        })
    }
}
