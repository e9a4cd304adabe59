//! Where a script starts a shell. The cases were compared with GNU sed 4.9.

use chainl_sed::{Run, Span};

use crate::tree;

fn only_run(line: &str) -> Run {
    let [run] = tree(line).runs().try_into().unwrap_or_else(|runs| panic!("{line}: {runs:?}"));
    run
}

#[test]
fn no_quoting_hides_a_command() {
    for line in [
        ":a e x",
        ":a;e x",
        "{:a};e x",
        "b⏎e x",
        "v4 e x",
        "a⏎e x",
        r"a\\⏎e x",
        r"a b\\⏎e x",
        r"a\⏎⏎e x",
        r"# b\⏎e x",
        r"w b\⏎e x",
        r"s/a/b/w c\⏎e x",
        "s/a/b/␍⏎e x",
        "s/a/[/;e x",
        "y/[/]/;e x",
        r"s/[\]/b/;e x",
        "s/[/]/#/;e x",
        "s#a#b#;e x",
        r"s\a\b\;e x",
        r"s/é/\\/;e x",
        "1{2{e x⏎}}",
    ] {
        assert_eq!(only_run(line).command.value(), Some(&b"x"[..]), "{line}");
    }
    for line in ["s/a/b/ e", "s/a/b/gew f", "seaebee", "s/[/]/b/e"] {
        assert_eq!(only_run(line).command.text(), b"b", "{line}");
    }
}

#[test]
fn text_that_looks_like_a_command_is_none() {
    for line in [
        "a b;e x",
        r"a b\⏎e x",
        r"a\⏎e x",
        r"a\\\⏎e x",
        "w b;e x",
        "s/a/b/we",
        ":a#;e x",
        ":a␍e",
        "s/[/]/e/",
        r"s/a/\/e/",
        "seaebe",
    ] {
        assert_eq!(tree(line).runs(), [], "{line}");
    }
}

#[test]
fn a_command_is_what_the_shell_gets() {
    for (line, expected) in [
        ("e a; b }", "a; b }"),
        (r"e a\⏎b", "a\nb"),
        (r"e\⏎a", "a"),
        (r"e a\x3bb \$c", "a;b $c"),
        (r"e a\d000b", "a"),
        (r"e a\x3bb\", r"a\x3bb"),
    ] {
        assert_eq!(only_run(line).command.value(), Some(expected.as_bytes()), "{line}");
    }
    let run = only_run(r"1e r\x6d a");
    assert_eq!(run.span, Span::new(0, 10));
    assert_eq!(run.command.span_of(0..2), Span::new(3, 8));
    assert_eq!(run.command.span_of(3..4), Span::new(9, 10));
}

#[test]
fn the_pattern_space_is_unknown() {
    for line in ["e", "e ⏎p", r"e\"] {
        let command = only_run(line).command;
        assert_eq!((command.is_known(), command.text()), (false, &b""[..]), "{line}");
    }
}

#[test]
fn a_replacement_keeps_its_gaps() {
    let run = only_run(r"s/\(a\)/mv \1 \/& \&\0/e");
    assert_eq!((run.command.is_known(), run.command.text()), (false, &br"mv \1 /& &\0"[..]));
    assert_eq!(run.gaps, [Span::new(11, 13), Span::new(16, 17), Span::new(20, 22)]);
    assert_eq!(run.command.span_of(7..8), run.gaps[1]);
    assert_eq!(only_run(r"s/a/\LRM\E -\ur X/e").command.text(), b"rm -R X");
}
