//! The exec form: a JSON array of strings.

use chainl::Limits;
use chainl::lexical::Quote;
use chainl::prelude::*;

use super::instruction::{Input, Output, Words};
use crate::dockerfile::ast::Word;

const STRING: Quote = Quote::new("\"")
    .with_escapes(&[
        ('/', '/'),
        ('b', '\x08'),
        ('f', '\x0c'),
        ('n', '\n'),
        ('r', '\r'),
        ('t', '\t'),
    ])
    .with_utf16_escapes()
    .without_controls();

/// The arguments, or the first reason why Docker takes `text` for the shell form.
pub(super) fn exec_form(text: &Word, limits: Limits) -> Result<Vec<Word>, Diagnostic> {
    Derived::from(text).parse(Words, limits, array).expect("the text is known").into_result()
}

/// `array = "[" [ string { "," string } ] "]"`
fn array(input: Input<'_>) -> Output<'_, Vec<Word>> {
    let string = label("a string in double quotes", STRING.derived()).map(Derived::into_argument);
    delimited(token("["), separated_list0(token(","), string), token("]")).parse(input)
}

/// Whether `text` starts as an array of strings does, and as no test in `[ ]` can.
pub(super) fn looks_like_exec_form(text: &Word) -> bool {
    let parsed = Derived::from(text).parse(Words, Limits::default(), start_of_array);
    parsed.is_some_and(|parsed| parsed.tree().is_some())
}

/// `start-of-array = "[" any-string "," | "[" any-string ( "]" | any-string )`, where the second
/// has no blank after its `[`.
fn start_of_array(input: Input<'_>) -> Output<'_, ()> {
    const QUOTES: [Quote; 3] =
        [Quote::new("\"").with_any_escape(), Quote::new("'"), Quote::between("“", "”")];
    let any_string = || alt((QUOTES[0].string(), QUOTES[1].string(), QUOTES[2].string())).map(drop);
    let listed = (any_string(), token(",")).map(drop);
    let glued = (no_trivia, any_string(), alt((token("]").map(drop), any_string()))).map(drop);
    (token("["), alt((listed, glued)), measured(input.len())).map(drop).parse(input)
}
