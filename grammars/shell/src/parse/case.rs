//! `case`

use chainl::prelude::*;
use chainl_subst::embed::literal_word;
use smallvec::SmallVec;

use super::block::Block;
use super::list::linebreak;
use super::recovery::skip_header;
use super::redirect::plain_word;
use super::state::{
    Closers, CommandResult, Input, Output, bash_feature, found, node, nodes, report,
};
use super::tokens::closer;
use crate::ast::CaseTerminator::{Break, Continue, FallThrough};
use crate::ast::{Case, CaseItem, Command, List, Word};
use crate::error;

const ENDS_ITEM: Closers = Closers::ITEM_END.or(Closers::ESAC).or(Closers::PATTERN_END);

/// `case = "case" word linebreak "in" linebreak { item linebreak } "esac"`
pub(super) fn case_clause<'a>(start: Input<'a>, input: Input<'a>) -> CommandResult<'a> {
    let block = Block::new(start, "case");
    let (mut input, subject) = header(&block, input)?;
    let mut items: SmallVec<[CaseItem<'a>; 4]> = SmallVec::new();
    let mut is_cut_short = false;
    while !input.is_empty() && input.strip_token("esac").is_none() {
        let (rest, Some(patterns)) = patterns(input)? else {
            is_cut_short = true;
            break;
        };
        let (rest, item) = item(input, patterns, rest)?;
        items.push(item);
        (input, ()) = linebreak(rest)?;
        if item.terminator.is_none() {
            break;
        }
    }
    let build =
        |span| Command::Case(node(start, Case { span, subject, items: nodes(start, &items) }));
    let closed = block.close(input, "esac", build)?;
    // What follows is a command of the enclosing list, though no newline is left before it.
    start.context().state.resumes_at.set(is_cut_short.then(|| input.position()));
    Ok(closed)
}

/// `word linebreak "in" linebreak`
fn header<'a>(block: &Block<'a>, input: Input<'a>) -> Output<'a, Word<'a>> {
    let (rest, subject) = terminated(opt(plain_word), linebreak).parse_complete(input)?;
    let rest = match (subject, rest.strip_token("in")) {
        (Some(_), Some(rest)) => rest,
        (None, _) => {
            block.fault(|| error::expected("a word after `case`", &found(input)));
            skip_header(rest, "in")?.0
        }
        (_, None) => {
            block.fault(|| error::missing_keyword("in", block.opener(), &found(rest)));
            if looks_like_pattern(rest) { rest } else { skip_header(rest, "in")?.0 }
        }
    };
    let (rest, ()) =
        linebreak(rest.strip_token("in").filter(|_| block.is_broken()).unwrap_or(rest))?;
    Ok((rest, subject.unwrap_or_else(|| literal_word(input.up_to(input)))))
}

/// Whether the line has a `)` that closes nothing, as the line of a pattern does.
#[cold]
fn looks_like_pattern(input: Input<'_>) -> bool {
    let mut depth = 0_usize;
    let line = input
        .bytes()
        .iter()
        .skip_while(|&&byte| byte == b'(')
        .take_while(|byte| !b"\n#;".contains(byte));
    line.take(512).any(|byte| {
        let closes_nothing = *byte == b')' && depth == 0;
        depth = (depth + usize::from(*byte == b'(')).saturating_sub((*byte == b')').into());
        closes_nothing
    })
}

/// `patterns = [ "(" ] word { "|" word } ")"`. It is `None` where the line is rather a command, after
/// a lost `esac`.
fn patterns<'a>(start: Input<'a>) -> Output<'a, Option<&'a [Word<'a>]>> {
    let mut words: SmallVec<[Word<'a>; 4]> = SmallVec::new();
    let mut input = start.strip_token("(").unwrap_or(start);
    let (place, what) = loop {
        let (rest, Some(word)) = opt(plain_word).parse_complete(input)? else {
            break (input, "a pattern");
        };
        words.push(word);
        let next = rest.skip_trivia();
        if let Some(rest) = next.strip_token(")") {
            return Ok((rest, Some(nodes(rest, &words))));
        }
        match next.strip_token("|") {
            Some(rest) => input = rest,
            None => break (next, "`|` or `)` after a pattern"),
        }
    };
    // Going back over a substitution would read it twice, at each level of nesting.
    let read = start.up_to(place).bytes();
    let can_go_back = !read.contains(&b'`') && !read.iter().skip(1).any(|&byte| byte == b'(');
    let is_closer = closer(start).is_some();
    if can_go_back && (is_closer || !looks_like_pattern(start)) && !has_esac_beside(start) {
        return Ok((start, None));
    }
    report(place, error::expected(what, &found(place)));
    Ok((
        skip_header(place, ")").map(|(rest, ())| rest.strip_token(")").unwrap_or(rest))?,
        Some(nodes(place, &words)),
    ))
}

/// Whether a `;;` or an `esac` follows before any new `case` or any line that is indented less, so
/// that this line is a broken item.
#[cold]
fn has_esac_beside(start: Input<'_>) -> bool {
    if closer(start).is_some() {
        return false;
    }
    let indentation = start.behind().iter().rev().take_while(|byte| b" \t".contains(byte)).count();
    let near = &start.bytes()[..start.len().min(1024)];
    for (index, line) in near.split(|&byte| byte == b'\n').enumerate() {
        let text = line.trim_ascii();
        let is_outside = index > 0
            && !text.is_empty()
            && line.len() - line.trim_ascii_start().len() < indentation;
        if text.starts_with(b"esac") || (!is_outside && text.ends_with(b";;")) {
            return !start.context().state.scope.get().awaited.meets(Closers::ESAC);
        }
        if is_outside || text.starts_with(b"case ") {
            break;
        }
    }
    false
}

/// `item = patterns list [ ";;" | ";&" | ";;&" ]`
fn item<'a>(
    start: Input<'a>,
    patterns: &'a [Word<'a>],
    input: Input<'a>,
) -> Output<'a, CaseItem<'a>> {
    let (mut end, mut body) = Block::any_list(input, ENDS_ITEM)?;
    if end.first() == Some(b')') {
        (end, body) = after_lost_terminator(end, body)?;
    }
    let (rest, terminator) = opt(symbol(&[(";;", Break), (";&", FallThrough), (";;&", Continue)]))
        .parse_complete(end)?;
    if let Some(terminator) = terminator.filter(|terminator| terminator.value != Break) {
        bash_feature(
            rest,
            if terminator.value == Continue { "`;;&`" } else { "`;&`" },
            terminator.span,
        );
    }
    let span = start.span_to(input).to(terminator.map_or(body.span, |terminator| terminator.span));
    Ok((
        rest,
        CaseItem {
            span,
            patterns,
            body,
            terminator: terminator.map(|terminator| terminator.value),
        },
    ))
}

/// Without its `;;`, an item takes the next pattern for a command and then meets the `)`.
#[cold]
fn after_lost_terminator<'a>(mut input: Input<'a>, mut body: List<'a>) -> Output<'a, List<'a>> {
    let is_in_parentheses = input.context().state.scope.get().awaited.meets(Closers::PARENTHESIS);
    let mut commands = body.commands.to_vec();
    while input.first() == Some(b')') {
        let touches = |command: &&Command<'_>| command.span().end + 1 >= input.span_to(input).start;
        match commands.last().filter(touches).filter(|command| is_pattern(command)) {
            Some(pattern) => report(input, error::missing_case_terminator(pattern.span())),
            None if is_in_parentheses => break,
            None => report(input, error::stray(&found(input), "`(`")),
        }
        let (rest, more) = Block::any_list(input.advance(1), ENDS_ITEM)?;
        commands.extend(more.commands);
        (input, body.span) = (rest, body.span.to(more.span));
    }
    Ok((input, List { commands: nodes(input, &commands), ..body }))
}

fn is_pattern(command: &Command<'_>) -> bool {
    match command {
        Command::Simple(simple) => simple.words.len() + simple.assignments.len() == 1,
        Command::Pipeline(pipeline) => is_pattern(&pipeline.first),
        _ => false,
    }
}
