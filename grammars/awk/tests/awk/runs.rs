//! The commands that a program starts.

use crate::{sound, texts};

fn commands(source: &str) -> Vec<String> {
    let runs = sound(source).runs();
    runs.iter().map(|run| String::from_utf8_lossy(run.command.text()).into()).collect()
}

#[test]
fn every_form_is_listed_in_source_order() {
    let source =
        r#"{ system("a"); print | "b"; "c" | getline; printf 1 |& "d"; "e" |& getline x }"#;
    assert_eq!(commands(source), ["a", "b", "c", "d", "e"]);
    let spans = Vec::from_iter(sound(source).runs().iter().map(|run| run.span));
    assert_eq!(
        texts(source, &spans[..3]),
        [r#"system("a")"#, r#"print | "b""#, r#""c" | getline"#]
    );
}

#[test]
fn a_run_is_found_in_any_place() {
    for place in [
        "%",
        "1, %",
        "function f() { return % }",
        "{ if (0) ; else if (%) ; }",
        "{ if (0) ; else % }",
        "{ while (%) ; }",
        "{ do ; while (%) }",
        "{ for (%;;) ; }",
        "{ for (;%;) ; }",
        "{ for (;;%) ; }",
        "{ for (k in a[%]) ; }",
        "{ switch (%) {} }",
        "{ switch (1) { default: % } }",
        "{ delete a[1][%] }",
        "{ exit % }",
        "{ print 1 > % }",
        "{ getline a[%] }",
        "{ getline < % }",
        "{ $% = 1 }",
        "{ 1 in a[%] }",
        "{ x = 1 ? f(-%) : 2 }",
        "{ x = 1% }",
        "{ x = 12x% }",
        "{ x = \"\\\r\"\"; % }",
    ] {
        assert_eq!(commands(&place.replace('%', r#"system("a")"#)), ["a"], "{place}");
    }
}

#[test]
fn files_strings_and_comments_are_no_runs() {
    assert!(commands(r#"/a|b/ { print "system(x)" > "f"; getline < "g" } # system(y)"#).is_empty());
}

#[test]
fn constants_are_joined_and_decoded() {
    let source = r#"{ system(("echo" " ") "\"a\"\t\101") }"#;
    let run = &sound(source).runs()[0];
    assert_eq!((run.command.value(), run.gaps.len()), (Some(&b"echo \"a\"\tA"[..]), 0));
    let places = [0..4, 8..9, 9..10].map(|bytes| run.command.span_of(bytes));
    assert_eq!(texts(source, &places), ["echo", r"\t", r"\101"]);
    assert_eq!(commands(r#"{ system("a\0b" "c"); system("") }"#), ["a", ""]);
}

#[test]
fn other_operands_are_gaps() {
    let source = r#"{ print | "mv " $1 (" " (n + 1)) _"x" }"#;
    let run = &sound(source).runs()[0];
    assert_eq!((run.command.value(), run.command.known_prefix()), (None, &b"mv "[..]));
    assert_eq!(run.command.text(), br#"mv $1 (n + 1)_"x""#);
    assert_eq!(texts(source, &run.gaps), ["$1", "(n + 1)", r#"_"x""#]);
    assert_eq!(run.command.span_of(3..5), run.gaps[0]);
}
