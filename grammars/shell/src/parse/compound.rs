//! Groups, subshells, `if` and the loops.

use chainl::prelude::*;
use chainl_subst::embed::{arithmetic_command, arithmetic_loop, literal_word};
use smallvec::SmallVec;

use super::block::{Block, skip_wrong_keyword};
use super::list::linebreak;
use super::recovery::skip_header;
use super::redirect::plain_word;
use super::state::{
    Closers, CommandResult, Input, Output, bash_feature, found, misread_bash_feature, node, nodes,
};
use crate::ast::{
    ArithmeticCommand, ArithmeticFor, Branch, Command, For, Group, If, List, Select, Subshell,
    While, Word,
};
use crate::error;

/// `group = "{" list "}"`
pub(super) fn group<'a>(start: Input<'a>, input: Input<'a>) -> CommandResult<'a> {
    let block = Block::new(start, "{");
    let (rest, body) = block.list("{", Closers::BRACE).parse_complete(input)?;
    block.close(rest, "}", |span| Command::Group(node(rest, Group { span, body })))
}

/// `"((" arithmetic "))" | subshell`
pub(super) fn parenthesized(start: Input<'_>) -> CommandResult<'_> {
    let (rest, Some(arithmetic)) = opt(arithmetic_command).parse_complete(start)? else {
        return subshell(start);
    };
    check_parentheses(rest);
    misread_bash_feature(start, "`(( ))`", start.span_to(start.advance(2)));
    Ok((
        rest,
        Command::Arithmetic(node(
            rest,
            ArithmeticCommand { span: start.span_to(rest), arithmetic },
        )),
    ))
}

/// The `))` before `rest` is the one token that bash does not join across lines.
fn check_parentheses(rest: Input<'_>) {
    if rest.behind().ends_with(b"\n)") {
        let end = rest.span_to(rest).end;
        rest.report(error::split_parentheses(Span::new(end - 1, end)));
    }
}

/// `subshell = "(" list ")"`
fn subshell(start: Input<'_>) -> CommandResult<'_> {
    let block = Block::new(start, "(");
    let (rest, body) = block.list("(", Closers::PARENTHESIS).parse_complete(start.advance(1))?;
    block.close(rest, ")", |span| Command::Subshell(node(rest, Subshell { span, body })))
}

/// `if = "if" list "then" list { "elif" list "then" list } [ "else" list ] "fi"`
pub(super) fn if_clause<'a>(start: Input<'a>, input: Input<'a>) -> CommandResult<'a> {
    const AFTER_THEN: Closers = Closers::ELSE.or(Closers::FI);
    let block = Block::new(start, "if");
    let mut branches: SmallVec<[Branch<'a>; 2]> = SmallVec::new();
    let (mut keyword, mut keyword_start, mut input) = ("if", start, input);
    let rest = loop {
        let test = block.condition(keyword, "then", AFTER_THEN.or(Closers::THEN));
        let (rest, (condition, body)) =
            (test, block.list("then", AFTER_THEN)).parse_complete(input)?;
        branches.push(Branch {
            span: keyword_start.span_to(keyword_start).to(body.span),
            condition,
            body,
        });
        let Some(after) = rest.strip_token("elif") else { break rest };
        (keyword, keyword_start, input) = ("elif", rest, after);
    };
    let (rest, otherwise) =
        opt(preceded(token("else"), block.list("else", Closers::FI))).parse_complete(rest)?;
    block.close(rest, "fi", |span| {
        Command::If(node(rest, If { span, branches: nodes(rest, &branches), otherwise }))
    })
}

/// `while = ("while" | "until") list "do" list "done"`
pub(super) fn while_clause<'a>(
    start: Input<'a>,
    input: Input<'a>,
    until: bool,
) -> CommandResult<'a> {
    let keyword = if until { "until" } else { "while" };
    let block = Block::new(start, keyword);
    let test = block.condition(keyword, "do", Closers::DO.or(Closers::DONE));
    let (rest, (condition, body)) =
        (test, block.list("do", Closers::DONE)).parse_complete(input)?;
    block.close(rest, "done", |span| {
        Command::While(node(rest, While { span, until, condition, body }))
    })
}

/// `for = "for" (loop_header | "((" arithmetic ";" arithmetic ";" arithmetic "))" [ ";" ]) loop_body`
pub(super) fn for_clause<'a>(start: Input<'a>, input: Input<'a>) -> CommandResult<'a> {
    let block = Block::new(start, "for");
    let header = input.skip_trivia();
    if let (rest, Some([first, condition, step])) = opt(arithmetic_loop).parse_complete(header)? {
        check_parentheses(rest);
        bash_feature(start, "`for (( ))`", start.span_to(header.advance(2)));
        let (rest, _) = (opt(token(";")), linebreak).parse_complete(rest)?;
        return loop_body(&block, rest, &[], |span, body| {
            Command::ArithmeticFor(node(
                rest,
                ArithmeticFor { span, start: first, condition, step, body },
            ))
        });
    }
    let (rest, (variable, items)) = loop_header(&block, input)?;
    loop_body(&block, rest, items.unwrap_or_default(), |span, body| {
        Command::For(node(rest, For { span, variable, items, body }))
    })
}

/// `select = "select" loop_header loop_body`
pub(super) fn select_clause<'a>(start: Input<'a>, input: Input<'a>) -> CommandResult<'a> {
    bash_feature(start, "`select`", start.span_to(input));
    let block = Block::new(start, "select");
    let (rest, (variable, items)) = loop_header(&block, input)?;
    loop_body(&block, rest, items.unwrap_or_default(), |span, body| {
        Command::Select(node(rest, Select { span, variable, items, body }))
    })
}

/// `loop_header = word [ ";" | linebreak "in" { word } (";" | newline) ] linebreak`
fn loop_header<'a>(
    block: &Block<'a>,
    input: Input<'a>,
) -> Output<'a, (Word<'a>, Option<&'a [Word<'a>]>)> {
    let broken = |what: &str, at: Input<'a>, header| {
        block.fault(|| error::expected(what, &found(at)));
        Ok((skip_header(at, "do")?.0, header))
    };
    let (after, Some(variable)) = opt(plain_word).parse_complete(input)? else {
        return broken("the name of a variable", input, (literal_word(input.up_to(input)), None));
    };
    let after = after.skip_trivia();
    if let Some(rest) = after.strip_token(";") {
        return Ok((linebreak(rest)?.0, (variable, None)));
    }
    let (next, ()) = linebreak(after)?;
    let Some(words) = next.strip_token("in") else {
        return match next.position() > after.position() || next.strip_token("do").is_some() {
            true => Ok((next, (variable, None))),
            false => broken("`in`, `;` or `do`", next, (variable, None)),
        };
    };
    let (end, items) = gather(plain_word, |items| nodes(input, items)).parse_complete(words)?;
    let end = end.skip_trivia();
    match end.strip_token(";").or(matches!(end.first(), Some(b'\n' | b'#') | None).then_some(end)) {
        Some(rest) => Ok((linebreak(rest)?.0, (variable, Some(items)))),
        None => broken("a word, `;` or a new line", end, (variable, Some(items))),
    }
}

/// `loop_body = "do" list "done" | "{" list "}"`
fn loop_body<'a>(
    block: &Block<'a>,
    input: Input<'a>,
    items: &[Word<'a>],
    build: impl FnOnce(Span, List<'a>) -> Command<'a>,
) -> CommandResult<'a> {
    let (inside, opener, closer, closers) = if let Some(inside) = input.strip_token("{") {
        bash_feature(input, "a loop's body in braces", input.span_to(inside));
        (inside, "{", "}", Closers::BRACE)
    } else {
        let inside = input.strip_token("do").unwrap_or_else(|| {
            block.fault(|| {
                match items.iter().find(|item| item.as_literal().is_some_and(|text| text == "do")) {
                    Some(word) => error::missing_separator("do", word.span(), block.opener().1),
                    None => error::missing_keyword("do", block.opener(), &found(input)),
                }
            });
            skip_wrong_keyword(input)
        });
        (inside, "do", "done", Closers::DONE)
    };
    let (rest, body) = block.list(opener, closers).parse_complete(inside)?;
    block.close(rest, closer, |span| build(span, body))
}
