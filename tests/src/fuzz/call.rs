//! Calls. The first byte picks the scheme, and the rest is one argument a line. An argument that
//! starts with `$` is unknown, and one that starts with `@` may also split.

use chainl::{Argument, CommandLine};
use chainl_call::{Binding, Call, Options, Scheme, SemanticType, parse_with, parse_with_resolver};

use super::find::with_unknowns;
use crate::assert_spans_nest;
use crate::fuzz::assert_diagnostics_render;

/// Spans nest, diagnostics render, the parts of a call agree, and answers settle everything.
pub fn check(data: &[u8]) {
    let Some((&selector, words)) = data.split_first() else { return };
    let mut options = Options::default();
    if let Some((_, scheme)) = Scheme::PRESETS.get(usize::from(selector % 32)) {
        options = options.with_scheme(*scheme);
    }
    check_line(&options, &CommandLine::new(words.split(|&byte| byte == b'\n')), selector);
}

pub(super) fn check_line(options: &Options, line: &CommandLine, selector: u8) {
    let arguments = with_unknowns(line);
    let parsed = parse_with(&arguments, options);
    assert_diagnostics_render(parsed.diagnostics(), line.source().as_bytes());
    let call = parsed.tree().expect("a call always has a tree");
    check_call(call, line.source().len());
    if arguments.iter().all(Argument::is_known) {
        assert_eq!(call.to_string(), line.source());
    }

    let mut last_asked = 0;
    let answered = parse_with_resolver(&arguments, options, |token| {
        assert!(last_asked < token.index, "questions go from left to right");
        last_asked = token.index;
        let choices: Vec<SemanticType> = token.candidates.iter().collect();
        assert!(choices.len() > 1, "{token:?} needs no question");
        Some(choices[(usize::from(selector) + token.index) % choices.len()])
    });
    let answered = answered.tree().expect("a call always has a tree");
    assert_eq!(answered.ambiguous().count(), 0, "{}", line.source());
    assert_eq!(last_asked == 0, call.ambiguous().next().is_none(), "{}", line.source());
    check_call(answered, line.source().len());
}

fn check_call(call: &Call<'_>, source_len: usize) {
    assert_spans_nest(call, source_len);
    call.nested().iter().for_each(|nested| assert_spans_nest(nested, source_len));
    assert_eq!(call.tokens().count() + 1, call.arguments().len());
    assert!(call.tokens().all(|token| token.candidates.iter().next().is_some()), "{call:?}");

    let operands =
        call.tokens().filter(|token| token.semantic_type() == Some(SemanticType::Operand));
    assert_eq!(operands.count(), call.operands().count() + call.subcommands().len(), "{call:?}");
    for option in call.options() {
        assert!(call.arguments()[option.index()].span().contains(option.span()), "{call:?}");
    }
    let is_taken = |argument: &Argument<'_>| {
        let mut values = call.options().iter().filter_map(|option| option.value());
        values.any(|value| value.span() == argument.span())
    };
    for token in call.tokens().filter(|token| token.semantic_type().is_some()) {
        let is_value = token.candidates.binding() == Some(Binding::Left);
        assert!(!is_value || is_taken(token.argument), "{call:?}");
    }
}
