//! Going on after an error, without reporting what only follows from it.

use bstr::BStr;
use chainl::prelude::*;
use chainl::{Error, nom};
use chainl_subst::embed::word;

use super::list::linebreak;
use super::state::{Closers, CommandResult, Input, Output, found, node, report};
use super::tokens::{Reserved, closer, reserved};
use crate::ast::{Command, Invalid};
use crate::error;

const OF_IF: Closers = Closers::THEN.or(Closers::ELSE).or(Closers::FI);
const OF_LOOP: Closers = Closers::DO.or(Closers::DONE);
const OF_CASE: Closers = Closers::ESAC.or(Closers::ITEM_END).or(Closers::PATTERN_END);

/// The state of recovery in one list.
#[derive(Default)]
pub(super) struct Recovery {
    /// The tokens whose opener was broken or skipped. They are no news.
    orphans: Closers,
}

impl Recovery {
    /// Reports a broken statement, and skips the rest of it.
    #[cold]
    pub(super) fn skip_broken<'a>(
        &mut self,
        start: Input<'a>,
        failure: nom::Err<Error>,
    ) -> CommandResult<'a> {
        if matches!(&failure, nom::Err::Failure(error) if error.is_fatal()) {
            return Err(failure);
        }
        let (place, diagnostic) = start.explain(failure);
        let takes_the_rest = diagnostic.is_incomplete();
        report(start, diagnostic);
        if takes_the_rest {
            start.context().state.has_given_up.set(true);
        }
        if let Some((_, opener)) = reserved(start) {
            self.adopt(opener);
        }
        if place.first() == Some(b'{') {
            self.adopt(Reserved::Brace);
        }
        let (rest, ()) = self.skip_statement(place)?;
        Ok(invalid(start, rest))
    }

    /// Reports and skips a token that cannot start a command and that nothing awaits.
    #[cold]
    pub(super) fn skip_stray<'a>(
        &mut self,
        start: Input<'a>,
        before: &[Command<'a>],
    ) -> CommandResult<'a> {
        let Some((rest, token)) = closer(start).filter(|(_, token)| *token != Closers::NONE) else {
            report(start, error::missing_command(&found(start)));
            let after = start.skip_token();
            let is_separator = start.first() == Some(b';');
            return Ok(invalid(
                start,
                if is_separator { after } else { self.skip_statement(after)?.0 },
            ));
        };
        let (family, opener, keywords): (_, _, &[&str]) = match token {
            _ if token.meets(OF_IF) => (OF_IF, "`if`", &["if", "elif"]),
            _ if token.meets(OF_LOOP) => (OF_LOOP, "loop", &["while", "until"]),
            _ if token.meets(Closers::PARENTHESIS) => (Closers::PARENTHESIS, "`(`", &[]),
            _ if token.meets(OF_CASE) => (OF_CASE, "`case`", &[]),
            _ => (Closers::BRACE, "`{`", &["{"]),
        };
        if !self.orphans.meets(token) {
            report(
                start,
                match glued_keyword(before, keywords) {
                    Some((keyword, word)) => error::missing_blank(keyword, word, &found(start)),
                    None => match misspelt_elif(before).filter(|_| token == Closers::THEN) {
                        Some(word) => error::misspelt_elif(word),
                        None => error::stray(&found(start), opener),
                    },
                },
            );
        }
        let is_last = token.meets(
            Closers::FI
                .or(Closers::DONE)
                .or(Closers::ESAC)
                .or(Closers::BRACE)
                .or(Closers::PARENTHESIS),
        );
        self.orphans = if is_last { self.orphans.without(family) } else { self.orphans.or(family) };
        Ok(invalid(start, if is_last { self.skip_statement(rest)?.0 } else { rest }))
    }

    fn adopt(&mut self, opener: Reserved) {
        self.orphans = self.orphans.or(match opener {
            Reserved::If | Reserved::Closer(Closers::THEN) => OF_IF,
            Reserved::While
            | Reserved::Until
            | Reserved::For
            | Reserved::Select
            | Reserved::Closer(Closers::DO) => OF_LOOP,
            Reserved::Case => OF_CASE,
            Reserved::Brace => Closers::BRACE,
            _ => Closers::NONE,
        });
    }

    /// Skips to the end of the line, past a `;`, or to a token that something awaits.
    fn skip_statement<'a>(&mut self, mut end: Input<'a>) -> Output<'a, ()> {
        let awaited = end.context().state.scope.get().awaited;
        let (mut depth, mut is_first) = (0_usize, true);
        loop {
            let input = end.skip_trivia();
            let token = closer(input).map_or(Closers::NONE, |(_, token)| token);
            let is_operator =
                token.meets(Closers::ITEM_END) || (depth == 0 && token.meets(Closers::PARENTHESIS));
            if matches!(input.first(), Some(b'\n' | b'#') | None)
                || (awaited.meets(token) && (is_first || is_operator))
            {
                if depth > 0 {
                    self.orphans = self.orphans.or(Closers::PARENTHESIS);
                }
                return Ok((end, ()));
            }
            if let Some(rest) = input.strip_token(";").filter(|_| depth == 0) {
                return Ok((rest, ()));
            }
            reserved(input).into_iter().for_each(|(_, opener)| self.adopt(opener));
            (end, is_first) = (skip_token(input)?.0, false);
            match input.first() {
                Some(b'(') => depth += 1,
                Some(b')') => depth = depth.saturating_sub(1),
                _ => {}
            }
        }
    }
}

/// Skips an operator, or a word with all its quotes.
fn skip_token(input: Input<'_>) -> Output<'_, ()> {
    match word(input) {
        Ok((rest, _)) => Ok((rest, ())),
        Err(nom::Err::Failure(error)) if error.is_fatal() => Err(nom::Err::Failure(error)),
        Err(failure @ nom::Err::Failure(_)) => {
            let (rest, fault) = input.explain(failure);
            if fault.is_incomplete() {
                input.context().state.has_given_up.set(true);
            }
            Ok((if rest.position() > input.position() { rest } else { input.advance(1) }, ()))
        }
        Err(_) => Ok((input.skip_token(), ())),
    }
}

/// Skips the rest of a broken header: up to `keyword`, or to the start of the next statement.
#[cold]
pub(super) fn skip_header<'a>(mut input: Input<'a>, keyword: &str) -> Output<'a, ()> {
    loop {
        input = input.skip_trivia();
        if input.strip_token(keyword).is_some()
            || closer(input).is_some_and(|(_, token)| token == Closers::ITEM_END)
        {
            return Ok((input, ()));
        }
        match input.first() {
            Some(b'\n' | b'#') | None => return linebreak(input),
            Some(b';') => return linebreak(input.advance(1)),
            _ => (input, ()) = skip_token(input)?,
        }
    }
}

fn invalid<'a>(start: Input<'a>, rest: Input<'a>) -> (Input<'a>, Command<'a>) {
    // Whatever went wrong, the list moves on.
    let rest = if rest.position() > start.position() { rest } else { start.skip_token() };
    let text = start.up_to(rest);
    (
        rest,
        Command::Invalid(node(rest, Invalid { span: text.span(), text: BStr::new(text.bytes()) })),
    )
}

/// The nearest command whose name is one of `keywords` glued to what follows, as in `if[` or `{date`.
fn glued_keyword<'k>(before: &[Command<'_>], keywords: &[&'k str]) -> Option<(&'k str, Span)> {
    before.iter().rev().take(64).find_map(|command| {
        let name = first_word(command)?;
        let crate::ast::Part::Literal(literal) = name.parts().first()? else { return None };
        let is_glued = |keyword: &&&str| {
            let next = literal.text.strip_prefix(keyword.as_bytes()).map(<[u8]>::first);
            next.is_some_and(|next| {
                **keyword == "{" || next.is_none_or(|next| b"[!".contains(next))
            })
        };
        Some((*keywords.iter().find(is_glued)?, name.span()))
    })
}

fn misspelt_elif(before: &[Command<'_>]) -> Option<Span> {
    let name = first_word(before.last()?)?;
    matches!(&**name.as_literal()?, b"elseif" | b"elsif" | b"elfi").then(|| name.span())
}

fn first_word<'a>(command: &Command<'a>) -> Option<&'a crate::ast::Word<'a>> {
    match command {
        Command::Simple(simple) => simple.words.first(),
        Command::Pipeline(pipeline) => first_word(&pipeline.first),
        Command::AndOr(chain) => first_word(&chain.first),
        _ => None,
    }
}

/// The error for a token that follows `command` on its line.
#[cold]
pub(super) fn unexpected_after(command: Command<'_>, next: Input<'_>) -> Diagnostic {
    if let Command::Simple(simple) = command
        && let [_, equals] = simple.words
        && equals.as_literal().is_some_and(|text| text == "=")
        && next.first() == Some(b'(')
    {
        return error::blank_before_array(equals.span());
    }
    error::after_command(&found(next))
}
