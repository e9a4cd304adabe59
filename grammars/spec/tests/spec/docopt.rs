//! The docopt dialect.

use chainl_spec::{CommandLine, Dialect, DocoptValue, Options, Value, compile_with, parse_with};

use crate::matching::check;
use crate::parsing::drawn;

fn docopt() -> Options {
    Options::default().with_dialect(Dialect::Docopt)
}

/// Each case is a text, a call, and its dictionary.
#[track_caller]
fn assert_dictionaries(cases: &[(&str, &str, &str)]) {
    let text = |value: &Value<'_>| format!("'{}'", value.text().escape_ascii());
    for (source, call, expected) in cases {
        let matcher = compile_with(source, &docopt()).into_result().unwrap();
        let line = CommandLine::new(call.split_whitespace());
        let dictionary = matcher.matches(line.arguments()).unwrap().docopt().unwrap();
        let entries = dictionary.iter().map(|(key, value)| match value {
            DocoptValue::Flag(is_set) => format!("{key}={is_set}"),
            DocoptValue::Count(count) => format!("{key}={count}"),
            DocoptValue::Single(value) => {
                format!("{key}={}", value.as_ref().map_or("null".into(), text))
            }
            DocoptValue::List(list) => {
                format!("{key}=[{}]", list.iter().map(text).collect::<Vec<_>>().join(","))
            }
            other => panic!("{other:?}"),
        });
        assert_eq!(entries.collect::<Vec<_>>().join(" "), *expected, "`{source}` on `{call}`");
    }
}

#[test]
fn the_usages_decide_the_kind_of_each_key() {
    assert_dictionaries(&[
        ("usage: t go [-q] <x> [Y]", "go 1", "-q=false <x>='1' Y=null go=true"),
        ("usage: t [go go] [-vv] <x>...", "go -v 1", "-v=1 <x>=['1'] go=1"),
        ("usage: t (<x> | add <x>)", "1", "<x>='1' add=false"),
        ("usage: t <x>\n       t two <x> <x>", "1", "<x>=['1'] two=false"),
        ("usage: t [--] [-] <A> A", "-- - 1 2", "-=true --=true <A>='1' A='2'"),
        ("usage: t [--color[=WHEN]] [-o<file>]", "--color -o=x", "--color=true -o='=x'"),
    ]);
}

#[test]
fn descriptions_give_aliases_values_and_defaults() {
    let text = "Copy.\r\n\r\nUSAGE: t [options] [-I DIR]... <x>\r\n\r\nMain options: -o FILE, --out=FILE\tWhere\r\n  [Default: a[0]] [env: O]\r\n\r\nMore options:\r\n  -I DIR  Search [default: a b].\r\n\r\n  -q --quiet  Less, as\r\n              --silent once did.\r\n";
    assert_dictionaries(&[
        (text, "x", "--out='a[0]' --quiet=false -I=['a','b'] <x>='x'"),
        (text, "x -qoy -I c", "--out='y' --quiet=true -I=['c'] <x>='x'"),
        ("usage: t [options]\n\nMore:\n  --size W H\n      Big [default: 1 2]", "", "--size='1 2'"),
        ("usage: t <x> [--] [<y>]", "a --", "--=true <x>='a' <y>=null"),
        ("usage: t [-qo FILE]\n\n-o FILE  No heading.", "-o a", "-o='a' -q=false"),
        ("    Usage:\n        t [options]\n    Options:\n        -a  All.", "", "-a=false"),
        ("usage: t\n\noptions:\n  -h, --help  Not in a usage.", "", ""),
    ]);
}

#[test]
fn it_matches_where_docopt_gives_up() {
    assert_dictionaries(&[
        ("usage: t <x> <y>", "3 -2", "<x>='3' <y>='-2'"),
        ("usage: t [-2] [<x>]", "-2", "-2=true <x>=null"),
        ("usage: t <part>... <box>", "a b c", "<box>='c' <part>=['a','b']"),
        ("usage: t [TITLE] NAME", "a", "NAME='a' TITLE=null"),
        (
            "usage: t [--to=<x>]... a\n       t [--to=<x>]... b",
            "--to 1 --to 2 b",
            "--to=['1','2'] a=false b=true",
        ),
    ]);
}

#[test]
fn a_refusal_says_why() {
    let text = "usage: t [options] [(-a -b)] (go | stop) <x>\n\noptions:\n --verbose\n --version";
    let cases = [
        (text, "--ver go 1", "`--ver` is the start of several options"),
        (text, "go 1 --verb --verbose", "`--verbose` is given twice"),
        (text, "-a go 1", "`-a` needs `-b`"),
        (text, "stpo 1", "expected `go` or `stop`, found `stpo`"),
        (text, "go", "missing operand `x`"),
        ("usage: t\noptions: -h, --help", "-h", "no usage takes `-h`"),
    ];
    check(&docopt(), &cases);
}

#[test]
fn the_first_operand_may_end_the_options() {
    let cases =
        [("usage: t [-v] <command> [<args>...]", "-v add -v -x", "-v command=add args=-v args=-x")];
    check(&docopt().with_options_first(true), &cases);
}

#[test]
fn a_default_is_the_value_of_an_option_that_is_not_given() {
    let text = "usage: t [options]\noptions:\n  -n, --count=N  How many [default: 3].";
    let matcher = compile_with(text, &docopt()).into_result().unwrap();
    let call = matcher.matches(&[]).unwrap();
    assert_eq!((call.has("-n"), call.parse("--count")), (false, Ok(Some(3))));
}

#[test]
fn other_dialects_have_no_dictionary() {
    let matcher = chainl_spec::compile("[X]").into_result().unwrap();
    assert_eq!(matcher.matches(&[]).unwrap().docopt(), None);
}

#[test]
fn a_tree_prints_as_a_docopt_text() {
    let text = "Usage: t [a -bo FILE] [options] | t <X>...\nOptions: -o FILE  Out.";
    let printed =
        "Usage:\n  t ([a] [-b] [-o=FILE]) [options]\n  t <X>...\n\nOptions:\n  -o=FILE  Out.";
    assert_eq!(parse_with(text, &docopt()).into_result().unwrap().to_string(), printed);
}

#[test]
fn a_command_with_the_name_of_the_program_does_not_print_as_another_usage() {
    for usages in [
        "T T[A]",
        "options options[a]",
        "t a t| b",
        "t t[a] (t | b)",
        "t a | t(b) t...",
        "t a | b t|\n  t c",
    ] {
        let text = format!("Usage:\n  {usages}");
        assert_eq!(parse_with(&text, &docopt()).into_result().unwrap().to_string(), text);
    }
}

#[test]
fn errors_point_into_the_text() {
    let docopt = &docopt();
    let cases = [
        "t <x>",
        "Usage:\n\nOptions: -a",
        "usage: [-a]",
        "usage: t\n\nusage: u",
        "usage: t [a (b]",
        "usage: t --out= x",
    ];
    insta::assert_snapshot!(drawn(&cases.map(|case| (case, docopt)), true));
}

#[test]
fn a_value_needs_the_name_of_its_option() {
    for text in ["usage: t --=x", "usage: t [--=]", "usage: t -=x"] {
        let error = parse_with(text, &docopt()).into_result().unwrap_err();
        assert_eq!(error.code(), "spec::invalid-option", "{text}");
    }
}

#[test]
fn common_slips_are_warnings() {
    let docopt = &docopt();
    let cases = [
        "usage: t -a\noptions:\n  -a Take all.",
        "usage: t\noptions:\n  -a  All.",
        "usage: t -v\noptions:\n  -v --verbose\n  -v --version",
        "usage:\n  t <x>\n\n  t -a",
        "usage: t [--out]\noptions: --out=FILE",
    ];
    insta::assert_snapshot!(drawn(&cases.map(|case| (case, docopt)), false));
}
