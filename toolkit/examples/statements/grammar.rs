//! A small language of statements, which gives a tree whatever is wrong with the input.

use chainl::lexical::{Comment, Lexicon, Number, Quote, identifier};
use chainl::prelude::*;
use chainl::{Borrowed, Context, Language, Parsed};

use super::tree::{Body, Expression, Node, Statement};

const NUMBER: Number = Number::new().with_radix_prefixes().with_separator(b'_');
const STRING: Quote =
    Quote::new("\"").with_escapes(&[('n', '\n'), ('t', '\t')]).with_braced_escapes();

#[derive(Clone)]
pub(crate) struct Script;

impl Context for Script {
    const IS_REGULAR: bool = true;
    const LEXICON: Lexicon = Lexicon::new()
        .with_comments(&[Comment::line("//"), Comment::nested("/*", "*/")])
        .with_quotes(&[STRING])
        .with_operators(&["==", "!=", "<=", ">=", "&&", "||"])
        .with_reserved(&["let", "while", "if", "else"]);
}

type Input<'a, 's> = Text<'a, Borrowed<'s, Script>>;
type Output<'a, 's, O> = ParseResult<Input<'a, 's>, O>;

pub(crate) fn parse(source: &str) -> Parsed<Body<'_>> {
    Language::new(Script).parse_borrowed(source, statements)
}

/// `statements = { statement }`
pub(crate) fn statements<'a, 's>(input: Input<'a, 's>) -> Output<'a, 's, Body<'s>> {
    series(spanned(statement), token(";"))
        .or_else(|at| Spanned::new(Statement::Invalid, at.span()))
        .parse(input)
}

/// `statement = let | while | if | expression ";"`
fn statement<'a, 's>(input: Input<'a, 's>) -> Output<'a, 's, Statement<'s>> {
    dispatch!("a statement", next_token {
        b"let" => binding,
        b"while" => repetition,
        b"if" => condition,
        _ => terminated(expression, token(";")).map(Statement::Expression),
    })
    .parse(input)
}

/// `let = "let" name "=" expression ";"`
fn binding<'a, 's>(input: Input<'a, 's>) -> Output<'a, 's, Statement<'s>> {
    let value = required_or(expression, |at| Node::new(Expression::Missing, at.span()));
    (token("let"), borrowed(identifier), required(token("=")), value, required(token(";")))
        .map(|(_, name, _, value, _)| Statement::Let { name, value })
        .parse(input)
}

/// `while = "while" expression body`
fn repetition<'a, 's>(input: Input<'a, 's>) -> Output<'a, 's, Statement<'s>> {
    preceded(token("while"), (expression, body))
        .map(|(condition, body)| Statement::While { condition, body })
        .parse(input)
}

/// `if = "if" expression body [ "else" body ]`
fn condition<'a, 's>(input: Input<'a, 's>) -> Output<'a, 's, Statement<'s>> {
    preceded(token("if"), (expression, body, opt(preceded(token("else"), commit(body)))))
        .map(|(condition, then, otherwise)| Statement::If { condition, then, otherwise })
        .parse(input)
}

/// `body = "{" statements "}"`
fn body<'a, 's>(input: Input<'a, 's>) -> Output<'a, 's, Body<'s>> {
    block(token("{"), statements, "}").map(|(_, body)| body).parse(input)
}

/// `expression = operand { operator operand }`
fn expression<'a, 's>(input: Input<'a, 's>) -> Output<'a, 's, Node<'s>> {
    let table = operators(spanned(operand))
        .flat(1, keyword(&["||"]), chain)
        .flat(2, keyword(&["&&"]), chain)
        .flat(3, keyword(&["==", "!=", "<", "<=", ">", ">="]), chain)
        .flat(4, keyword(&["+", "-"]), chain)
        .flat(5, keyword(&["*", "/"]), chain)
        .prefix(6, keyword(&["-", "!"]), |sign, operand| {
            let span = sign.span.to(operand.span);
            Node::new(Expression::Prefix(sign.value, Box::new(operand)), span)
        });
    label("an expression", table).parse(input)
}

fn chain<'s>(first: Node<'s>, links: Links<Spanned<&'static str>, Node<'s>>) -> Node<'s> {
    let links: Vec<_> = links.map(|(operator, operand)| (operator.value, operand)).collect();
    let span = links.iter().fold(first.span, |span, (_, operand)| span.to(operand.span));
    Node::new(Expression::Chain(Box::new(first), links), span)
}

/// `operand = number | string | "(" expression ")" | name [ "(" arguments ")" ]`
fn operand<'a, 's>(input: Input<'a, 's>) -> Output<'a, 's, Expression<'s>> {
    let arguments = block(token("("), items(expression, token(",")).trailing(), ")");
    let mut name = (borrowed(identifier), opt(arguments)).map(|(name, call)| match call {
        Some((_, arguments)) => Expression::Call(name, arguments),
        None => Expression::Name(name),
    });
    dispatch!("an operand", next_byte {
        b'0'..=b'9' => NUMBER.integer().map(Expression::Number),
        b'"' => STRING.borrowed().map(Expression::String),
        b'(' => bracketed("(", expression, ")").map(|inner| inner.value),
        _ => name,
    })
    .parse(input)
}
