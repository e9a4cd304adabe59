//! What may come at an offset.

use chainl::prelude::*;
use chainl::{Borrowed, CommandLine, Completions, Language, Spaced};

use crate::examples::{json, statements};

/// The completions at the `|`.
fn at(marked: &str) -> Completions {
    let source = marked.replacen('|', "", 1);
    let script = Language::new(Borrowed::new(&source, statements::Script));
    script.complete(&source, marked.find('|').unwrap(), statements::statements)
}

fn tokens(marked: &str) -> String {
    at(marked).tokens.join(" ")
}

#[test]
fn tokens_are_listed_that_labels_choices_and_tables_hide() {
    assert_eq!(tokens("|"), "! ( - if let while");
    assert_eq!(tokens("f(a |"), "!= && ( ) * + , - / < <= == > >= ||");
    assert_eq!(tokens("if a {} |"), "! ( - else if let while");
    assert_eq!(
        Language::new(json::Json).complete("[", 1, json::value).tokens,
        ["[", "]", "false", "null", "true", "{"]
    );
}

#[test]
fn a_started_word_narrows_the_list() {
    let started = at("a; wh| b {}");
    assert_eq!(
        (started.span, started.tokens, started.may_end),
        (Span::new(3, 5), vec!["while".into()], false)
    );
}

#[test]
fn labels_and_the_end_are_told() {
    assert_eq!(
        (at("let |").labels, at("let |").may_end, at("a; |").may_end),
        (vec!["a name"], false, true)
    );
}

#[test]
fn an_earlier_fault_is_passed() {
    assert_eq!(tokens("let = 1; while a { f(1 2); let b |"), "=");
}

#[test]
fn what_is_due_after_a_fault_is_told() {
    for (source, due) in
        [("[1, @ ", "]"), ("[1 @ ", "]"), (r#"{"a" 1, "b" "#, ":"), ("[1,,,", "null")]
    {
        let found = Language::new(json::Json).complete(source, source.len(), json::value);
        assert!(!found.may_end && found.tokens.iter().any(|it| it == due), "{source}: {found:?}");
    }
    assert_eq!((at("while a { @ |").may_end, at("a; @; |").may_end), (false, true));
}

#[test]
fn nothing_comes_in_a_comment_or_a_string() {
    for marked in ["a; // wh|", "a; /* wh| */", "f(\"wh|\");"] {
        assert_eq!((tokens(marked), at(marked).labels), (String::new(), vec![]), "{marked}");
    }
    assert_eq!(tokens("a; /* b */ wh|"), "while");
}

#[test]
fn a_long_table_is_listed_whole() {
    let names: Vec<(&'static str, ())> = (0..40).map(|n| (&*format!("n{n}").leak(), ())).collect();
    assert_eq!(
        Language::new(Spaced).complete("", 9, |input| symbol(&names).parse(input)).tokens.len(),
        40
    );
}

#[test]
fn arguments_are_completed() {
    fn sort(input: Args<'_>) -> ArgsResult<'_, ()> {
        let order = lookup("order", argument, &[("size", ()), ("time", ())]);
        many0(alt((preceded(token("--sort"), order).map(drop), token("-r").map(drop))))
            .map(drop)
            .parse(input)
    }
    let complete = |words: &[&str]| {
        Language::new(Spaced).complete_args(CommandLine::new(words).arguments(), sort).tokens
    };
    assert_eq!(complete(&["-r", ""]), ["--sort", "-r"]);
    assert_eq!(complete(&["--sort", "t"]), ["time"]);
}
