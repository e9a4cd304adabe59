//! A language with what the examples lack: words as brackets, lines that count, strings that span
//! them, every kind of list, and `recover`.

use chainl::lexical::{Comment, Lexicon, Quote, identifier};
use chainl::prelude::*;
use chainl::{Context, Error};
use serde::Serialize;

const STRING: Quote = Quote::new("'").doubled().multiline();

#[derive(Clone)]
pub(super) struct Blocks;

impl Context for Blocks {
    const LEXICON: Lexicon = Lexicon::new()
        .with_spaces(b" \t\r")
        .with_comments(&[Comment::line("#")])
        .with_splices(&["\\\n"])
        .with_quotes(&[STRING])
        .with_brackets(&[("(", ")"), ("[", "]"), ("{", "}"), ("if", "fi")])
        .with_reserved(&["if", "then", "else", "fi", "for", "in"])
        .ignoring_case();
}

#[derive(Serialize)]
pub(super) struct Node {
    span: Span,
    children: Vec<Node>,
}

fn node<I: Source>(children: Vec<Node>, at: At<I>) -> Node {
    Node { span: at.span(), children }
}

/// An input, and how its words are read.
trait Input: Source {
    fn word(self) -> ParseResult<Self, ()>;
}

impl Input for Text<'_, Blocks> {
    fn word(self) -> ParseResult<Self, ()> {
        alt((identifier.map(drop), STRING.string().map(drop))).parse(self)
    }
}

impl Input for Args<'_, Blocks> {
    fn word(self) -> ParseResult<Self, ()> {
        keyword(&["a", "b", "word"]).map(drop).parse(self)
    }
}

pub(super) fn program(input: Text<'_, Blocks>) -> TextResult<'_, Vec<Node>, Blocks> {
    list(input)
}

pub(super) fn arguments(input: Args<'_, Blocks>) -> ArgsResult<'_, Vec<Node>, Blocks> {
    list(input)
}

fn list<I: Input>(input: I) -> ParseResult<I, Vec<Node>> {
    items(command, keyword(&[";", "\n"])).loose().or_else(|at| node(Vec::new(), at)).parse(input)
}

fn command<I: Input>(input: I) -> ParseResult<I, Node> {
    let branches = (
        awaiting(&["then"], list),
        required(token("then")),
        awaiting(&["else"], list),
        opt(preceded(token("else"), list)),
    );
    let condition = block(token("if"), branches, "fi").map(|(_, (test, _, yes, no))| {
        [test, yes, no.unwrap_or_default()].into_iter().flatten().collect()
    });
    let names = items(word(), token(",")).at_least_one().until(token("in"));
    let recovered = many0(recover(terminated(command, commit(token(";"))), token(";")));
    alt((
        condition,
        delimited(token("for"), names, required(token("in"))),
        block(token("("), series(terminated(command, token(";")), token(";")), ")").map(|it| it.1),
        bracketed("[", items(command, token(",")).terminated(), "]"),
        bracketed("{", recovered, "}").map(|all| all.into_iter().flatten().collect()),
        many1(word()),
    ))
    .build(node)
    .parse(input)
}

fn word<I: Input>() -> impl Parser<I, Output = Node, Error = Error> {
    I::word.build(|(), at| node(Vec::new(), at))
}
