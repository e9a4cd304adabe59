//! Mends that a grammar proposes itself.

use chainl::lexical::identifier;
use chainl::mend::{self, Fault, Mend};
use chainl::prelude::*;
use chainl::{Language, Limits, Parsed, Session, Spaced};

/// `list = "[" { name | list } "]"`, with commas between. It gives the names and their spans.
fn list(input: Text<'_>) -> TextResult<'_, Vec<Spanned<String>>> {
    let name = spanned(identifier.map(String::from)).map(|name| vec![name]);
    bracketed("[", items(alt((name, list)), token(",")), "]").map(|all| all.concat()).parse(input)
}

fn mend(name: &'static str, span: Span, text: &str) -> Mend {
    Mend::new(Diagnostic::error("own::mend", name).with_label(span, "here").with_suggestion(text))
}

/// Parses with only the mends of `propose`. The name `odd` is a doubt.
fn parse(source: &str, propose: impl Fn(Fault<'_>) -> Vec<Mend>) -> Parsed<Vec<Spanned<String>>> {
    let plain = Session::new(source.as_bytes()).run(list);
    let mended = mend::search_proposed(&plain, source.as_bytes(), Limits::default(), |trial| {
        let mut names = Vec::new();
        trial.run(&trial.session(Spaced), list.build(|all, _| names = all));
        names.iter().filter(|name| name.value == "odd").for_each(|name| trial.doubt(name.span));
        trial.propose(&propose);
    });
    mended.map_or(plain, |mended| mended.explain(mended.session(Spaced).run(list)))
}

fn messages<T>(parsed: &Parsed<T>) -> Vec<&str> {
    parsed.diagnostics().iter().map(Diagnostic::message).collect()
}

#[test]
fn spans_stay_those_of_the_source_from_one_mend_to_the_next() {
    let source = "[a and b, c, d, [e and f]]";
    let parsed = parse(source, |fault| {
        assert_eq!(&source[fault.token().range()], "and");
        assert!(fault.openers().iter().all(|opener| &source[opener.range()] == "["));
        vec![mend(["outer", "inner"][fault.openers().len() - 1], fault.token(), ",")]
    });
    assert_eq!(messages(&parsed), ["outer", "inner"]);
    assert!(parsed.tree().unwrap().iter().all(|name| source[name.span.range()] == name.value));
}

#[test]
fn of_mends_that_get_equally_far_the_first_with_the_fewest_doubts_wins() {
    let parsed = parse("[a, ?]", |fault| {
        let all = [("fails", "!"), ("doubtful", "odd"), ("first", "b"), ("second", "c")];
        all.map(|(name, text)| mend(name, fault.token(), text)).into()
    });
    assert_eq!(messages(&parsed), ["first"]);
}

#[test]
fn a_mend_may_have_edits_other_than_its_suggestion() {
    let error = || Diagnostic::error("own::mend", "braces").with_label(Span::new(1, 2), "here");
    let both = |first| Mend::new(error()).with_edit(Span::new(3, 4), "]").with_edit(first, "[");
    let parsed = parse("[{a}]", |_| vec![both(Span::new(1, 2))]);
    assert_eq!((messages(&parsed), parsed.diagnostics()[0].suggestion()), (vec!["braces"], None));
    for unusable in [Span::new(1, 4), Span::new(1, 99), Span::new(2, 1)] {
        assert!(!messages(&parse("[{a}]", |_| vec![both(unusable)])).contains(&"braces"));
    }
}

#[test]
fn of_several_words_in_place_of_one_only_the_last_has_its_span() {
    let parsed = parse("[a, ?]", |fault| vec![mend("more", fault.token(), "b, c, d")]);
    let spans: Vec<_> = parsed.tree().unwrap().iter().map(|name| name.span.range()).collect();
    assert_eq!(spans, [1..2, 4..4, 4..4, 4..5]);
}

#[test]
fn a_goal_says_how_far_the_parse_must_get() {
    let is_mended = |goal: u32| {
        let comma = |_: Fault<'_>| vec![mend("comma", Span::at(2), ",").with_goal(goal)];
        messages(&parse("[a b, c, d, e ?]", comma)).contains(&"comma")
    };
    assert!(is_mended(14) && !is_mended(15) && !is_mended(u32::MAX));
}

#[test]
fn the_toolkit_mends_what_a_language_proposes_nothing_for() {
    let language = Language::new(Spaced).with_mends(|fault, source| {
        let is_and = &source[fault.token().range()] == b"and";
        Vec::from_iter(is_and.then(|| mend("and", fault.token(), ",")))
    });
    let parsed = language.parse("[a and b, c, d e]", list);
    let codes: Vec<&str> = parsed.diagnostics().iter().map(Diagnostic::code).collect();
    assert_eq!(codes, ["own::mend", "syntax::missing-token"]);
}
