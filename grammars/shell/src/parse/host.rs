//! The way from a word back into the grammar of commands.

use chainl::prelude::*;
use chainl::text::OriginMap;
use chainl::{Session, Severity};
use chainl_subst::embed::{Bump, Host, Syntax};

use super::list::{linebreak, list, program};
use super::state::{Closers, Input, Output, Scope, Shell, Suspect, node};
use crate::ast::List;
use crate::error;
use crate::options::Dialect;

impl<'a> Host<'a> for Shell<'a> {
    type Commands = List<'a>;

    #[inline]
    fn arena(&self) -> &'a Bump {
        self.arena
    }

    #[inline]
    fn syntax(&self) -> Syntax {
        match self.dialect {
            Dialect::Bash => Syntax::Bash,
            Dialect::Posix => Syntax::Posix,
        }
    }

    fn commands(input: Input<'a>) -> Output<'a, List<'a>> {
        let state = input.context().state;
        let pending_outside = state.pending.borrow().len() as u32;
        state.within(
            Scope { awaited: Closers::PARENTHESIS, pending_outside, is_in_substitution: true },
            || list(input),
        )
    }

    fn enclosed_commands(
        body: Input<'a>,
        unescaped: Option<(&'a [u8], OriginMap)>,
    ) -> Output<'a, List<'a>> {
        let commands = match unescaped {
            None => read_later(body, program)?.1,
            Some((text, origin)) => {
                let shell = *body.context();
                let session =
                    Session::with_context(text, shell).with_origin(shell.state.keep(origin));
                let session = node(body, session.with_limits(body.limits()));
                let outcome = read_later(session.input(), program)
                    .map_err(|limit| session.input().explain(limit).1);
                session
                    .finish(Some(()))
                    .into_parts()
                    .1
                    .into_iter()
                    .for_each(|warning| body.report(warning));
                outcome.or_else(|limit| body.fail(limit))?.1
            }
        };
        let empty = List { span: body.span(), commands: &[] };
        Ok((body.advance(body.len()), commands.unwrap_or(empty)))
    }

    fn between_elements(input: Input<'a>) -> Output<'a, ()> {
        linebreak(input)
    }

    fn extension(input: Input<'a>, name: &'static str, span: Span, severity: Severity) {
        input.report(error::bash_feature(name, span, severity));
    }

    fn misread_extension(input: Input<'a>, name: &'static str, span: Span) {
        input.report(error::misread_bash_feature(name, span));
    }

    fn suspicious_quotes(&self, span: Span) {
        self.state.suspect.set(self.state.suspect.get().or(Some(Suspect::Quotes(span))));
    }
}

/// Parses text that a shell reads only when it runs it, so that its faults are warnings.
pub(super) fn read_later<'a, O>(
    text: Input<'a>,
    parser: fn(Input<'a>) -> Output<'a, O>,
) -> Output<'a, Option<O>> {
    let state = text.context().state;
    let pending_outside = state.pending.borrow().len();
    let (suspect, has_given_up) = (state.suspect.take(), state.has_given_up.take());
    let scope = Scope { pending_outside: pending_outside as u32, ..Scope::default() };
    let result = state.within(scope, || lenient(parser).parse_complete(text));
    state.pending.borrow_mut().truncate(pending_outside);
    state.suspect.set(suspect);
    state.has_given_up.set(has_given_up);
    result
}
