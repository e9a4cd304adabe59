//! Filters like `size > 10 and not (kind in ["log", "tmp"])`, on the tokens of a logos lexer.

use chainl::lexical::{Lexicon, Quote};
use chainl::prelude::*;
use chainl::{Context, Language, Parsed, Token};
use logos::Logos;

#[derive(Logos, Clone, Copy, Debug, PartialEq)]
#[logos(skip r"[ \t\r\n]+")]
pub(crate) enum Kind {
    #[regex("and|or|not|in", priority = 9)]
    Keyword,
    #[regex("[A-Za-z_][A-Za-z0-9_]*")]
    Field,
    #[regex("[0-9]+", |lexer| lexer.slice().parse::<u64>().ok())]
    Number(u64),
    #[regex(r#""[^"\n]*""#)]
    String,
    #[regex(r"[<>!]=|[<>=(),\[\]]")]
    Mark,
}

pub(crate) fn lex(text: &str) -> Vec<Token<Kind>> {
    Kind::lexer(text).spanned().map(Token::from).collect()
}

#[derive(Debug, PartialEq)]
pub(crate) enum Filter {
    Any(Vec<Filter>),
    All(Vec<Filter>),
    Not(Box<Filter>),
    Test { field: String, operator: &'static str, values: Vec<Literal>, span: Span },
}

#[derive(Debug, PartialEq)]
pub(crate) enum Literal {
    Number(u64),
    String(String),
}

/// The lexer does the reading. The lexicon only tells the mending what a string looks like.
#[derive(Clone)]
pub(crate) struct Query;

impl Context for Query {
    const LEXICON: Lexicon = Lexicon::new().with_quotes(&[Quote::new("\"")]);
}

type Input<'a> = Tokens<'a, Kind, Query>;
type Output<'a, O> = ParseResult<Input<'a>, O>;

pub(crate) fn parse(source: &str) -> Parsed<Filter> {
    Language::new(Query).parse_tokens(source, lex, filter)
}

/// `filter = term { ("or" | "and") term }`, where `"not"` may stand before a term
pub(crate) fn filter(input: Input<'_>) -> Output<'_, Filter> {
    let all = |first, links: Links<_, _>| [first].into_iter().chain(links.map(|it| it.1)).collect();
    operators(term)
        .flat(1, token("or"), |first, links| Filter::Any(all(first, links)))
        .flat(2, token("and"), |first, links| Filter::All(all(first, links)))
        .prefix(3, token("not"), |_, term| Filter::Not(Box::new(term)))
        .parse(input)
}

/// `term = test | "(" filter ")"`
fn term(input: Input<'_>) -> Output<'_, Filter> {
    dispatch!("a test", next_kind {
        Some(Kind::Field) => test,
        Some(Kind::Mark) => bracketed("(", filter, ")"),
    })
    .parse(input)
}

/// `test = field (comparison literal | "in" "[" literal { "," literal } "]")`
fn test(input: Input<'_>) -> Output<'_, Filter> {
    let comparison = (keyword(&["=", "!=", "<", "<=", ">", ">="]), literal.map(|it| vec![it]));
    let list = items(literal, token(",")).at_least_one().trailing();
    let membership = (keyword(&["in"]), bracketed("[", list, "]"));
    (kind("a field", Kind::Field), alt((comparison, membership)))
        .build(|(field, (operator, values)), at| Filter::Test {
            field: field.value.into(),
            operator: operator.value,
            values,
            span: at.span(),
        })
        .parse(input)
}

/// `literal = number | string`
fn literal(input: Input<'_>) -> Output<'_, Literal> {
    let literal = select("a number or a string", |kind, text| match kind {
        Kind::Number(number) => Some(Literal::Number(*number)),
        Kind::String => Some(Literal::String(text.trim_matches('"').into())),
        _ => None,
    });
    literal.map(|literal| literal.value).parse(input)
}
