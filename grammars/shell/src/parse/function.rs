//! Functions and coprocesses.

use chainl::prelude::*;
use chainl_subst::embed::{Leading, assignment_or_word, is_name};

use super::command::{command, compound_command};
use super::list::linebreak;
use super::redirect::{plain_word, starts_redirect};
use super::simple::{check_subscript, continue_simple_command, simple_command};
use super::state::{CommandResult, Input, Output, bash_feature, found, misread_bash_feature, node};
use super::tokens::reserved;
use crate::ast::{Command, Coprocess, Function, Word};
use crate::error;
use crate::options::Dialect;

/// `function = word "(" ")" body`, from its `(`.
pub(super) fn function_after_name<'a>(
    start: Input<'a>,
    name: Word<'a>,
    input: Input<'a>,
) -> CommandResult<'a> {
    match (token("("), token(")")).parse_complete(input) {
        Ok((rest, _)) => body(start, name, rest, false),
        Err(_) => input.fail(error::parenthesis_after_name(
            &found(input.advance(1)),
            input.span_to(input.advance(1)),
        )),
    }
}

/// `function = "function" word [ "(" ")" ] body`
pub(super) fn keyword_function<'a>(start: Input<'a>, input: Input<'a>) -> CommandResult<'a> {
    bash_feature(start, "the reserved word `function`", start.span_to(input));
    match (opt(plain_word), opt((token("("), token(")")))).parse_complete(input)? {
        (rest, (Some(name), _)) => body(start, name, rest, true),
        _ => input.fail(error::expected("the name of a function", &found(input))),
    }
}

/// `body = linebreak compound_command`. dash takes any command.
fn body<'a>(
    start: Input<'a>,
    name: Word<'a>,
    input: Input<'a>,
    keyword: bool,
) -> CommandResult<'a> {
    let is_portable = || name.as_literal().is_some_and(|text| is_name(text));
    if start.context().dialect == Dialect::Posix && !keyword && !is_portable() {
        bash_feature(start, "a function name that is not a variable name", name.span());
    }
    let (rest, body) = match preceded(linebreak, opt(compound_command)).parse_complete(input)? {
        (rest, Some(body)) => (rest, body),
        (rest, None) => {
            let fault = error::missing_function_body(name.span(), &found(rest));
            let is_for_dash = start.context().dialect == Dialect::Posix && !keyword;
            match is_for_dash.then(|| opt(nested(command)).parse_complete(rest.skip_trivia())) {
                Some(Ok((rest, Some(body)))) => {
                    rest.report(error::bare_function_body(body.span()));
                    (rest, body)
                }
                Some(Err(failure)) => return Err(failure),
                _ => return rest.fail(fault),
            }
        }
    };
    let span = name.span().to(start.span_to(start)).to(body.span());
    Ok((rest, Command::Function(node(rest, Function { span, keyword, name, body }))))
}

/// `coprocess = "coproc" ([ word ] compound_command | simple_command)`
pub(super) fn coprocess<'a>(start: Input<'a>, input: Input<'a>) -> CommandResult<'a> {
    misread_bash_feature(start, "`coproc`", start.span_to(input));
    let next = input.skip_trivia();
    match opt(coprocess_command).parse_complete(next)? {
        (rest, Some((name, command))) => {
            if let Command::Simple(simple) = command {
                simple.words.iter().skip(1).for_each(|word| check_subscript(rest, word));
            }
            let span = start.span_to(rest);
            Ok((rest, Command::Coprocess(node(rest, Coprocess { span, name, command }))))
        }
        _ => next.fail(error::expected("a command after `coproc`", &found(next))),
    }
}

fn coprocess_command<'a>(start: Input<'a>) -> Output<'a, (Option<Word<'a>>, Command<'a>)> {
    let is_compound = |input: Input<'a>| input.first() == Some(b'(') || reserved(input).is_some();
    let unnamed = |(rest, command)| (rest, (None, command));
    if is_compound(start) {
        return compound_command(start).map(unnamed);
    }
    if starts_redirect(start) || matches!(start.first(), Some(b'#' | b'0'..=b'9')) {
        return simple_command(start).map(unnamed);
    }
    match assignment_or_word(start)? {
        (rest, Leading::Word(name)) if is_compound(rest.skip_trivia()) => {
            let next = rest.skip_trivia();
            match opt(compound_command).parse_complete(next)? {
                (rest, Some(command)) => Ok((rest, (Some(name), command))),
                _ => continue_simple_command(start, rest.up_to(rest), Some(Leading::Word(name)))
                    .map(|(_, command)| (rest, (None, command))),
            }
        }
        (rest, first) => continue_simple_command(start, rest, Some(first)).map(unnamed),
    }
}
