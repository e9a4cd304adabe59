//! The chains and the operator table agree with a simple model, on text and on arguments.
//!
//! Each byte of the input is one token. From loose to tight, the operators are `? :`, `|` (flat),
//! `<` (not associative), `+` and `-` (left), `^` (right), prefix `-` and postfix `!`.

mod grammar;
mod model;

use chainl::{CommandLine, Parsed};

use crate::fuzz::assert_diagnostics_render;

/// Too few to reach the nesting limit, which the model does not have.
const MAX_TOKENS: usize = 120;

/// The bytes that are tokens. Any other byte stands for one of them.
pub const TOKENS: &[u8] = b"ab?:|<+-^!()";

/// Checks one input.
pub fn check(data: &[u8]) {
    let token = |byte: &u8| match TOKENS.contains(byte) {
        true => *byte,
        false => TOKENS[usize::from(*byte) % TOKENS.len()],
    };
    let tokens: Vec<u8> = data.iter().take(MAX_TOKENS).map(token).collect();
    let expected = model::parse(&tokens);

    let line = CommandLine::new(tokens.chunks(1));
    let text = tokens.chunks(1).collect::<Vec<_>>().join(&b' ');
    let on_text = [
        chainl::parse(&text, |input| grammar::chains(input)),
        chainl::parse(&text, |input| grammar::table(input)),
    ];
    let on_arguments = [
        chainl::parse_args(&line, |input| grammar::chains(input)),
        chainl::parse_args(&line, |input| grammar::table(input)),
    ];
    on_text.iter().for_each(|parsed| compare(parsed, expected.as_ref(), &text));
    on_arguments
        .iter()
        .for_each(|parsed| compare(parsed, expected.as_ref(), line.source().as_bytes()));
    assert_eq!(blamed(&on_text[0]), blamed(&on_text[1]), "in {}", text.escape_ascii());
}

fn compare(parsed: &Parsed<String>, expected: Option<&String>, source: &[u8]) {
    assert_eq!(parsed.tree(), expected, "in {}", source.escape_ascii());
    assert_eq!(parsed.diagnostics().len(), usize::from(expected.is_none()));
    assert_diagnostics_render(parsed.diagnostics(), source);
}

/// The last place that the error points at, which is where the input went wrong.
fn blamed(parsed: &Parsed<String>) -> Option<u32> {
    let error = parsed.diagnostics().first().filter(|error| !error.is_incomplete())?;
    error.labels().iter().map(|label| label.span.start).max()
}
