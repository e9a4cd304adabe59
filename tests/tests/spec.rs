//! `chainl-spec` against brute force and at its limits, and the commands `spec` and `match`.

use std::cell::Cell;

use chainl::CommandLine;
use chainl_spec::{Dialect, Options, compile, compile_with, parse, parse_with};
use chainl_tests::spec_model::{Token, assert_agrees};
use chainl_tests::{chainl, chainl_with_stdin, fuzz, on_small_stack};
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::{Config, RngSeed, TestRunner};
use serde_json::json;

fn runner(cases: u32) -> TestRunner {
    let rng_seed = RngSeed::Fixed(5);
    TestRunner::new(Config { cases, rng_seed, failure_persistence: None, ..Config::default() })
}

fn specs(leaves: &'static [&'static str]) -> impl Strategy<Value = String> {
    select(leaves).prop_map(String::from).prop_recursive(4, 14, 3, |inner| {
        let several = || prop::collection::vec(inner.clone(), 2..4);
        prop_oneof![
            2 => several().prop_map(|items| format!("({})", items.join(" "))),
            1 => several().prop_map(|items| format!("({})", items.join(" | "))),
            2 => inner.clone().prop_map(|inner| format!("[{inner}]")),
            1 => inner.clone().prop_map(|inner| format!("({inner})...")),
        ]
    })
}

/// Tries every call of up to four of `words` on each generated spec.
fn agrees_on(dialect: Dialect, leaves: &'static [&'static str], words: &[&str]) {
    let tokens = words.iter().map(|&word| match word.starts_with('-') {
        true => Token::Option(word.into()),
        false => Token::Word(word.into()),
    });
    let mut calls: Vec<Vec<Token>> = vec![Vec::new()];
    for index in 0.. {
        let Some(start) = calls.get(index).filter(|call| call.len() < 4).cloned() else { break };
        calls.extend(tokens.clone().map(|token| [start.as_slice(), &[token]].concat()));
    }
    let (accepted, refused) = (Cell::new(0), Cell::new(0));
    let sequences = prop::collection::vec(specs(leaves), 1..4).prop_map(|items| items.join(" "));
    let outcome = runner(60).run(&(sequences, any::<bool>()), |(source, interspersed)| {
        let source = if dialect == Dialect::Docopt { format!("usage: t {source}") } else { source };
        let spec = parse_with(source, &Options::default().with_dialect(dialect)).into_result()?;
        for verdict in calls.iter().filter_map(|call| assert_agrees(&spec, call, interspersed)) {
            (if verdict { &accepted } else { &refused }).update(|count| count + 1);
        }
        Ok(())
    });
    outcome.unwrap();
    assert!(accepted.get() > 100 && refused.get() > 100, "{accepted:?} and {refused:?}");
}

#[test]
fn docopt_agrees_with_brute_force() {
    let leaves = &["-a", "-ab", "--level=<n>", "<x>", "Y", "go"];
    agrees_on(Dialect::Docopt, leaves, &["-a", "-b", "--level", "go", "w"]);
}

#[test]
fn the_matcher_agrees_with_brute_force() {
    let leaves = &["-a", "-b", "-ab", "--level=<n>", "X", "Y", "Z"];
    agrees_on(Dialect::Mow, leaves, &["-a", "-b", "--level", "w"]);
}

#[test]
fn the_matcher_agrees_on_separators() {
    agrees_on(Dialect::Mow, &["-a", "-b", "[--]", "--", "X", "Y..."], &["-a", "-b", "w"]);
}

#[test]
fn the_matcher_agrees_on_literals() {
    let leaves = &["(-a)", "'add'", "'rm'", "<x>", "<y>..."];
    agrees_on(Dialect::Synopsis, leaves, &["-a", "add", "w"]);
}

#[test]
fn the_fuzz_check_holds_on_jumbled_pieces() {
    let pieces = "-a -bc --long X file <f> = =<v> [=W] [ ] ( ) { } , | ... -- - ' add usage: . @";
    let pieces: Vec<&str> = pieces.split(' ').chain([" "; 8]).chain(["\n", "[-o", "[X]"]).collect();
    let sources = prop::collection::vec(select(pieces), 0..8).prop_map(|pieces| pieces.concat());
    let outcome = runner(4000).run(&(0..4, sources, "[-ab=\n$@]{0,6}"), |(mode, source, call)| {
        fuzz::spec::check(format!("{mode}{source}\0{call}").as_bytes());
        Ok(())
    });
    outcome.unwrap();
}

#[test]
fn long_and_deep_specs_fit_a_small_stack() {
    let deep = format!("{}X{}", "[-a | ".repeat(256), " Y]...".repeat(256));
    for source in ["X ".repeat(100_000), "X | ".repeat(100_000) + "Y", deep] {
        on_small_stack(|| {
            let limits = chainl::Limits::default().with_diagnostics(1000);
            let options = Options::default().with_limits(limits);
            let spec = parse_with(&source, &options).into_result().unwrap();
            assert_eq!(spec.to_string(), source.trim_end());
            assert!(spec == spec.clone());
            assert!(serde_json::to_vec(&spec).unwrap().len() > source.len());
            assert!(chainl_spec::Matcher::new(&spec, &options).is_ok());
        });
    }
    let error = on_small_stack(|| parse("[".repeat(100_000)).into_result().unwrap_err());
    assert_eq!(error.code(), "limit::nesting");
}

#[test]
fn steps_are_linear_in_the_arguments() {
    let flags: Vec<String> = (0..40).map(|number| format!("--o{number}")).collect();
    let optionals: String = flags.iter().map(|flag| format!("[{flag}] ")).collect();
    let any_flag = flags.join(" | ");
    let count = 20_000;
    let options = Options::default().with_step_budget(100_000 + 50 * count);
    let reversed = || flags.iter().rev().map(String::as_str);
    let operands = || std::iter::repeat_n("x", count);
    let cases: [(String, Vec<&str>, Option<&str>); 7] = [
        (format!("{optionals} SRC... DST"), reversed().chain(operands()).collect(), None),
        (format!("{optionals} X"), reversed().collect(), Some("spec::missing-operand")),
        (format!("[{any_flag}]... X"), reversed().collect(), Some("spec::missing-operand")),
        (format!("({optionals})... X"), reversed().collect(), Some("spec::missing-operand")),
        (format!("[{any_flag}]..."), reversed().cycle().take(count).collect(), None),
        ("(-a -b)...".into(), [vec!["-b"; count / 2], vec!["-a"; count / 2]].concat(), None),
        ("X... Y... -z".into(), operands().collect(), Some("spec::missing-option")),
    ];
    for (source, call, refusal) in cases {
        let matcher = compile_with(&source, &options).into_result().unwrap();
        let line = CommandLine::new(call);
        let code = on_small_stack(|| matcher.matches(line.arguments()).err().map(|e| e.code()));
        assert_eq!(code, refusal, "{source}");
    }
}

#[test]
fn an_exponential_spec_meets_the_budget() {
    let flags: Vec<String> = (0..30).map(|number| format!("--o{number}")).collect();
    let source = format!("({}) ", flags.join(" | ")).repeat(29);
    let options = Options::default().with_step_budget(100_000);
    let matcher = compile_with(source, &options).into_result().unwrap();
    let error = matcher.matches(CommandLine::new(&flags).arguments()).unwrap_err();
    assert_eq!(error.code(), "limit::match-steps");
    assert_eq!(error.message(), "matching the call takes more than 100000 steps");

    let error = compile_with("[X] ".repeat(1000), &options).into_result().unwrap_err();
    assert_eq!(error.message(), "compiling the spec takes more than 100000 steps");
}

#[test]
fn match_prints_bindings() {
    let call = ["--spec=[-v]... [-o=<f>] [-q] SRC... DST", "--", "-vvoout", "a b", "\x1b", "c"];
    let run = chainl(["match"].iter().chain(&call));
    assert_eq!(run.text(), "-v\n-v\n-o = out\nSRC = 'a b'\nSRC = $'\\033'\nDST = c\n");
    let said = chainl(["match", "--format=json"].iter().chain(&call)).json();
    assert_eq!(said["arguments"], json!({"DST": ["c"], "SRC": ["a b", "\x1b"]}));
    assert_eq!(said["options"], json!({"-o": ["out"], "-q": [], "-v": [null, null]}));
}

#[test]
fn match_takes_declarations_and_settings() {
    let settings = ["match", "--spec", "[OPTIONS] X", "--declare", "-j,--jobs=N", "--interspersed"];
    let run = chainl(settings.iter().chain(&["--", "x", "--jobs", "4"]));
    assert_eq!((run.code, run.text()), (0, "X = x\n-j = 4\n"));
    let run = chainl(["match", "--max-steps=1", "--spec=X"]);
    assert!(run.code == 1 && run.stderr.contains("--max-steps"), "{run:?}");
}

#[test]
fn a_fault_is_shown_in_the_spec_or_in_the_call() {
    let run = chainl(["match", "--spec=[X", "--", "x"]);
    assert!(run.code == 1 && run.stderr.contains("[spec:1:1]"), "{run:?}");
    let run = chainl(["match", "--spec=X", "--", "x", "y"]);
    assert!(run.code == 1 && run.stderr.contains("[arguments:1:3]"), "{run:?}");
    let said = chainl(["match", "--format=json", "--spec=X"]).json();
    assert_eq!(said["diagnostics"][0]["code"], "spec::missing-operand");
}

#[test]
fn a_spec_reads_the_same_however_it_was_saved() {
    let clean = "usage: cp [-R]\n         source ... dir\n       cp -t dir file\n";
    let utf16 = format!("\u{feff}{clean}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    let odd = [
        format!("\u{feff}{clean}").into_bytes(),
        clean.replace('\n', "\r\n").into_bytes(),
        clean.replace("         ", "\t").replace("-t ", "-t\t").into_bytes(),
        utf16,
    ];
    let draw =
        |text: &[u8]| chainl_with_stdin(["spec", "--dialect=synopsis", "--format=dot"], text);
    let expected = draw(clean.as_bytes());
    assert!(expected.text().contains("[label=\"source\"]"));
    odd.iter().for_each(|text| assert_eq!(draw(text).text(), expected.text()));
}

#[test]
fn the_manual_draws_the_automaton_that_is_built() {
    let matcher = compile("[-R [-H | -L | -P]] [-fi | -n] SRC... DST").into_result().unwrap();
    let drawn = include_str!("../../docs/spec-automaton.svg").replace("&#45;", "-");
    let dot = matcher.to_dot();
    let arrows: Vec<&str> = dot.lines().filter_map(|line| line.split('"').nth(1)).collect();
    assert_eq!(drawn.matches("class=\"edge\"").count(), arrows.len() + 1);
    assert!(arrows.iter().all(|label| drawn.contains(&format!(">{label}<"))));
}

#[test]
fn match_gives_the_dictionary_of_docopt() {
    let text = "Usage: t go <x>... [-vv] [--to=<n>] [Y]\n\nOptions:\n  -v  More.";
    let run = |call: &[&str]| {
        let start = ["match", "--dialect", "docopt", "--format", "json", "--spec=-", "--"];
        chainl_with_stdin([&start, call].concat(), text).json()
    };
    let dictionary = json!({"go": true, "<x>": ["-1"], "-v": 1, "--to": "2", "Y": null});
    assert_eq!(run(&["go", "-1", "-v", "--t", "2"])["docopt"], dictionary);
    assert_eq!(run(&["go"])["docopt"], json!({}));
}
