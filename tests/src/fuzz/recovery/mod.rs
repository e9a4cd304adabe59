//! Recovery and mending, on the grammars of the toolkit's examples and on one with blocks of words.

mod blocks;
#[path = "../../../../toolkit/examples/json/grammar.rs"]
mod json;
#[path = "../../../../toolkit/examples/query/grammar.rs"]
mod query;
#[path = "../../../../toolkit/examples/statements/grammar.rs"]
mod statements;
#[path = "../../../../toolkit/examples/statements/tree.rs"]
mod tree;

use chainl::testing::apply_suggestions;
use chainl::{Borrowed, CommandLine, Diagnostic, Language, Parsed, Session};
use serde::de::IgnoredAny;

use crate::assert_spans_nest;
use crate::fuzz::assert_diagnostics_render;

/// The first byte chooses the grammar, and the rest is its input.
pub fn check(data: &[u8]) {
    let Some((choice, source)) = data.split_first() else { return };
    let text = String::from_utf8_lossy(source);
    match choice % 5 {
        0 => check_json(source),
        1 => check_statements(&text),
        2 => check_query(&text),
        3 => check_blocks(source),
        _ => check_arguments(&text),
    }
}

/// What holds for every grammar: mending changes no verdict, and a lone error's suggestion mends.
fn check_mends<O>(source: &[u8], mended: &Parsed<O>, is_sound: impl Fn(&[u8]) -> bool) {
    assert_diagnostics_render(mended.diagnostics(), source);
    assert_eq!(!mended.has_errors(), is_sound(source), "{:?}", mended.diagnostics());
    assert!(mended.has_errors() || mended.tree().is_some());
    // A number's or a string's own suggestion may stand before a part that was skipped.
    const OF_MENDS: [&str; 4] =
        ["syntax::missing-token", "syntax::extra-token", "syntax::wrong-token", "syntax::unclosed"];
    if let [error] = mended.diagnostics()
        && error.suggestion().is_some()
        && OF_MENDS.contains(&error.code())
    {
        assert!(is_sound(&apply_suggestions(mended.diagnostics(), source)), "{error:?}");
    }
}

fn check_json(source: &[u8]) {
    let parsed = json::parse(source);
    if !parsed.errors().any(Diagnostic::is_limit) {
        check_mends(source, &parsed, |source| {
            str::from_utf8(source)
                .is_ok_and(|text| serde_json::from_str::<IgnoredAny>(text).is_ok())
        });
    }
    let completions = Language::new(json::Json).complete(source, source.len(), json::value);
    let is_open = matches!(source.trim_ascii(), [b'[' | b'{', .., last] if !b"]}".contains(last));
    assert!(!completions.may_end || completions.tokens.is_empty() && !is_open, "{completions:?}");
}

fn check_statements(source: &str) {
    let parsed = statements::parse(source);
    check_mends(source.as_bytes(), &parsed, |source| {
        let context =
            Borrowed::new(str::from_utf8(source).expect("a mend keeps UTF-8"), statements::Script);
        !Session::with_context(source, context).run(statements::statements).has_errors()
    });
    assert!(parsed.tree().is_some() || parsed.errors().any(Diagnostic::is_limit));
    if let Some(body) = parsed.tree() {
        assert_spans_nest(body, source.len());
        assert_eq!(tree::Shown(body).to_string().is_empty(), body.is_empty());
    }
}

fn check_query(source: &str) {
    check_mends(source.as_bytes(), &query::parse(source), |source| {
        let text = str::from_utf8(source).expect("a mend keeps UTF-8");
        !Session::on_tokens(text, &query::lex(text), query::Query).run(query::filter).has_errors()
    });
}

fn check_blocks(source: &[u8]) {
    let once = |source: &[u8]| Session::with_context(source, blocks::Blocks).run(blocks::program);
    let parsed = Language::new(blocks::Blocks).parse(source, blocks::program);
    check_mends(source, &parsed, |source| !once(source).has_errors());
    for parsed in [parsed, once(source)] {
        assert_diagnostics_render(parsed.diagnostics(), source);
        assert_spans_nest(&parsed.tree(), source.len());
    }
}

fn check_arguments(source: &str) {
    let line = CommandLine::new(source.split(' '));
    let parsed = Language::new(blocks::Blocks).parse_args(line.arguments(), blocks::arguments);
    let once = Session::with_context(line.arguments(), blocks::Blocks).run(blocks::arguments);
    assert_eq!(parsed.has_errors(), once.has_errors());
    assert_diagnostics_render(parsed.diagnostics(), line.source().as_bytes());
    assert_spans_nest(&parsed.tree(), line.source().len());
}
