//! A linter that understands little of its language: it passes over the program, and parses only
//! the text inside format strings. A call among the arguments of another is passed over too.

use chainl::lexical::{Comment, Lexicon, Number, Quote, any_char, char_if, char_in, chars_while};
use chainl::prelude::*;
use chainl::{Context, Parsed, Session};

const QUOTES: [Quote; 4] = [
    Quote::new("\"\"\"").with_any_escape().multiline(),
    Quote::new("'''").with_any_escape().multiline(),
    Quote::new("\"").with_any_escape(),
    Quote::new("'").with_any_escape(),
];

struct Python;

impl Context for Python {
    const LEXICON: Lexicon =
        Lexicon::new().with_comments(&[Comment::line("#")]).with_quotes(&QUOTES);
}

/// In a format string, spaces, quotes and brackets are plain text.
#[derive(Clone)]
struct Format;

impl Context for Format {
    const LEXICON: Lexicon = Lexicon::new().with_spaces(b"").with_quotes(&[]).with_brackets(&[]);
}

type Program<'a> = Text<'a, Python>;
type Template<'a> = Text<'a, Format>;

/// What a field stands for.
#[derive(Clone, Copy)]
enum Argument {
    Next,
    Numbered(usize),
    Named,
}

/// The number of calls.
pub(crate) fn parse(source: &str) -> Parsed<usize> {
    Session::with_context(source.as_bytes(), Python).run(program)
}

/// `program = { call | string | character }`
fn program(input: Program<'_>) -> ParseResult<Program<'_>, usize> {
    let piece = dispatch!(next_byte {
        b'"' | b'\'' => alt((call.map(|()| 1), balanced.map(|_| 0))),
        _ => any_char.map(|_| 0),
    });
    gather(piece, |counts| counts.iter().sum()).parse(input)
}

/// `call = string "." "format" arguments`
fn call(input: Program<'_>) -> ParseResult<Program<'_>, ()> {
    let method = || (token("."), token("format"));
    let string = alt([0, 1, 2, 3].map(|kind| QUOTES[kind].derived()));
    let fields =
        preceded(ahead((balanced, method(), token("("))), inside(string, Format, template));
    (terminated(fields, method()), arguments)
        .build(|(fields, count), at| {
            let mut next = 0..;
            for Spanned { value: argument, span } in fields {
                let index = match argument {
                    Argument::Next => next.next(),
                    Argument::Numbered(index) => Some(index),
                    Argument::Named => None,
                };
                if let Some((index, count)) =
                    index.zip(count).filter(|(index, count)| index >= count)
                {
                    let message = format!("there is no argument {index}");
                    let error = Diagnostic::error("formats::missing-argument", message);
                    at.report(
                        error.with_label(span, format!("counted from 0, and the call has {count}")),
                    );
                }
            }
        })
        .parse(input)
}

/// `arguments = "(" [ argument { "," argument } [ "," ] ] ")"`. It gives their number, unless one of
/// them is a `*list`.
fn arguments(input: Program<'_>) -> ParseResult<Program<'_>, Option<usize>> {
    let argument = (opt(token("*")), many1(preceded(not_ahead(token(",")), balanced)));
    let list = items(argument.map(|(star, _)| star.is_none()), token(",")).trailing();
    bracketed("(", list, ")")
        .map(|are_single| are_single.iter().all(|it| *it).then_some(are_single.len()))
        .parse(input)
}

/// `template = { text | "{{" | "}}" | field }`. After a fault, it goes on at the next field.
fn template(input: Template<'_>) -> ParseResult<Template<'_>, Vec<Spanned<Argument>>> {
    let text = alt((plain.map(drop), keyword(&["{{", "}}"]).map(drop)));
    let lone = token("}").try_build(|span, _| {
        let error = Diagnostic::error("formats::lone-brace", "this `}` closes no field");
        Err(error.with_label(span, "as text, it is written twice").with_suggestion("}}"))
    });
    many0(recover(alt((text.map(|()| None), spanned(field).map(Some), lone)), token("{")))
        .map(|pieces| pieces.into_iter().flatten().flatten().collect())
        .parse(input)
}

/// `field = "{" [ number | name ] [ ("." | "[") path ] [ "!" conversion ] [ ":" style ] "}"`
fn field(input: Template<'_>) -> ParseResult<Template<'_>, Argument> {
    let name = || chars_while(|letter| !"{}!:".contains(letter));
    let index = terminated(Number::new().integer(), opt((char_in(".["), name())));
    let argument =
        label("an argument", alt((index.map(Argument::Numbered), name().map(|_| Argument::Named))));
    let conversion = preceded(token("!"), commit(char_in("rsa")));
    let rest = (opt(conversion), opt(preceded(token(":"), style)), token("}"));
    preceded(token("{"), commit(terminated(opt(argument), rest)))
        .map(|argument| argument.unwrap_or(Argument::Next))
        .parse(input)
}

/// `style = { character | field }`. What the characters mean depends on the argument's type.
fn style(input: Template<'_>) -> ParseResult<Template<'_>, ()> {
    repeatedly(alt((plain.map(drop), nested(field).map(drop)))).parse(input)
}

/// Any character but a brace.
fn plain(input: Template<'_>) -> ParseResult<Template<'_>, char> {
    char_if(|character| !"{}".contains(character)).parse(input)
}
