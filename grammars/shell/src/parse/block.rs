//! What compound commands share: lists between keywords, and the errors for a missing one.

use std::cell::Cell;

use chainl::Error;
use chainl::prelude::*;

use super::blame;
use super::list::list;
use super::state::{Closers, CommandResult, Input, Output, Scope, found, report};
use crate::ast::{Command, List};
use crate::error;

/// A compound command that is being read. It reports one fault at most, and goes on as if a missing
/// keyword were there.
pub(super) struct Block<'a> {
    start: Input<'a>,
    opener: &'static str,
    is_broken: Cell<bool>,
}

impl<'a> Block<'a> {
    #[inline]
    pub(super) fn new(start: Input<'a>, opener: &'static str) -> Self {
        Self { start, opener, is_broken: Cell::new(false) }
    }

    pub(super) fn opener(&self) -> (&'static str, Span) {
        (self.opener, self.start.span_to(self.start.advance(self.opener.len())))
    }

    pub(super) fn is_broken(&self) -> bool {
        self.is_broken.get()
    }

    #[cold]
    pub(super) fn fault(&self, error: impl FnOnce() -> Diagnostic) {
        if !self.is_broken.replace(true) {
            report(self.start, error());
        }
    }

    /// A list, perhaps empty, that ends before one of `closers`.
    #[inline]
    pub(super) fn any_list(input: Input<'a>, closers: Closers) -> Output<'a, List<'a>> {
        let state = input.context().state;
        let outer = state.scope.get();
        let awaited = outer.awaited.without(Closers::PATTERN_END).or(closers);
        state.within(Scope { awaited, ..outer }, || list(input))
    }

    /// The list after `keyword`, which needs a command.
    #[inline]
    pub(super) fn list(
        &self,
        keyword: &'static str,
        closers: Closers,
    ) -> impl Parser<Input<'a>, Output = List<'a>, Error = Error> {
        move |input: Input<'a>| {
            let (rest, list) = Self::any_list(input, closers)?;
            if list.commands.is_empty()
                && super::tokens::closer(rest).is_some_and(|(_, next)| closers.meets(next))
            {
                self.fault(|| error::empty_list(keyword, &found(rest)));
            }
            Ok((rest, list))
        }
    }

    /// `list keyword`, as in the condition of an `if`.
    #[inline]
    pub(super) fn condition(
        &self,
        after: &'static str,
        keyword: &'static str,
        closers: Closers,
    ) -> impl Parser<Input<'a>, Output = List<'a>, Error = Error> {
        move |input: Input<'a>| {
            let either = closers.or(Closers::THEN).or(Closers::DO);
            let (rest, list) = self.list(after, either).parse_complete(input)?;
            let rest = rest.strip_token(keyword).unwrap_or_else(|| {
                self.fault(|| match blame::as_argument(list.commands, keyword) {
                    Some(word) => error::missing_separator(keyword, word, self.opener().1),
                    None => error::missing_keyword(keyword, self.opener(), &found(rest)),
                });
                skip_wrong_keyword(rest)
            });
            Ok((rest, list))
        }
    }

    /// Reads `closer`, and gives the command that `build` makes for its span.
    #[inline]
    pub(super) fn close(
        &self,
        input: Input<'a>,
        closer: &'static str,
        build: impl FnOnce(Span) -> Command<'a>,
    ) -> CommandResult<'a> {
        let Some(rest) = input.strip_token(closer) else {
            let command = build(self.start.span_to(input));
            if !blame::has_wrong_closer(&command) {
                self.fault(|| blame::unclosed(command, self.opener(), closer, input));
            }
            return Ok((input, command));
        };
        Ok((rest, build(self.start.span_to(rest))))
    }
}

/// Skips a `then` that stands for `do`, or the reverse, unless something further out awaits it.
#[cold]
pub(super) fn skip_wrong_keyword(input: Input<'_>) -> Input<'_> {
    let awaited = input.context().state.scope.get().awaited;
    let unawaited = Closers::THEN.or(Closers::DO).without(awaited);
    let wrong = super::tokens::closer(input).filter(|(_, token)| token.meets(unawaited));
    wrong.map_or(input, |(rest, _)| rest)
}
