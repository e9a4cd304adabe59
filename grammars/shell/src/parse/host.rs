//! The way from a word back into the grammar of commands.

use chainl::nom::combinator::rest;
use chainl::text::OriginMap;
use chainl::{Error, Severity, arena};
use chainl_subst::embed::{Bump, Host, Syntax};

use super::list::{linebreak, list, program};
use super::notes::Pair;
use super::prelude::*;
use crate::codes;

impl<'a> Host<'a> for Shell<'a> {
    type Commands = List<'a>;

    #[inline]
    fn arena(&self) -> &'a Bump {
        self.arena.bump()
    }

    #[inline]
    fn syntax(&self) -> Syntax {
        match self.dialect {
            Dialect::Bash | Dialect::Bats => Syntax::Bash,
            Dialect::Posix => Syntax::Posix,
        }
    }

    fn commands(input: Input<'a>) -> Output<'a, List<'a>> {
        in_own_scope(input, true, awaiting_only(&[")"], list))
    }

    fn enclosed_commands(
        body: Input<'a>,
        unescaped: Option<(&'a [u8], OriginMap)>,
    ) -> Output<'a, List<'a>> {
        let commands = |text| read_later(text, program);
        let or_none =
            |commands: Option<_>| commands.unwrap_or(List { span: body.span(), commands: &[] });
        match unescaped {
            None => rest.and_then(commands).map(or_none).parse(body),
            Some((text, origin)) => {
                let derived = preceded(rest, success(Derived::new(text, origin)));
                arena::inside(derived, commands).map(or_none).parse(body)
            }
        }
    }

    fn between_elements(input: Input<'a>) -> Output<'a, ()> {
        linebreak().parse(input)
    }

    fn extension(input: Input<'a>, name: &'static str, span: Span, severity: Severity) {
        input.report(error::bash_feature(name, span, severity));
    }

    fn misread_extension(input: Input<'a>, name: &'static str, span: Span) {
        input.report(error::misread_bash_feature(name, span));
    }

    fn suspicious_quotes(&self, span: Span) {
        self.keep(Odd::Quotes(span));
        self.state.suspect.set(self.state.suspect.get().or(Some(Suspect::Quotes(span))));
    }

    #[inline(always)]
    fn pair([open, close]: [&'static str; 2], start: Input<'a>, end: Option<Input<'a>>) {
        start.context().note(move |notes| {
            let span = start.span_to(end.unwrap_or(start));
            let pair = Pair { open, close, start: span.start, end: end.map(|_| span.end) };
            notes.pairs.borrow_mut().push(pair);
        });
    }
}

/// Runs `parser` so that a newline in it leaves the here-documents of the line outside pending.
#[inline]
fn in_own_scope<'a, P: Parser<Input<'a>, Error = Error>>(
    input: Input<'a>,
    is_in_substitution: bool,
    parser: P,
) -> Output<'a, P::Output> {
    let pending_outside = input.context().state.pending.borrow().len();
    let scope = Scope { pending_outside, is_in_substitution };
    within(|shell: &Shell<'a>| &shell.state.scope, |_| scope, parser).parse(input)
}

/// Parses text that bash reads only when it runs it, so that its faults are warnings. dash reads it
/// at once, but stops at a closer that nothing awaits. Nothing that the text leaves open reaches the
/// text around it.
pub(super) fn read_later<'a, O>(
    text: Input<'a>,
    production: fn(Input<'a>) -> Output<'a, O>,
) -> Output<'a, Option<O>> {
    let pending = &text.context().state.pending;
    let pending_outside = pending.borrow().len();
    let is_bash = text.context().dialect != Dialect::Posix;
    let is_tolerated = |fault: &Diagnostic| is_bash || fault.code() == codes::STRAY;
    let parser = awaiting_only(&[], lenient_if(is_tolerated, production));
    let parser = within(|shell: &Shell<'a>| &shell.state.suspect, |_| None, parser);
    let parser = within(|shell: &Shell<'a>| &shell.state.has_given_up, |_| false, parser);
    let result = in_own_scope(text, false, parser);
    pending.borrow_mut().truncate(pending_outside);
    result
}
