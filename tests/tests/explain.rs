//! `chainl explain` and `chainl check`, and the fuzz check on generated scripts.

use std::fs;

use chainl_tests::{chainl, chainl_with_stdin, check_in, folder, fuzz, workspace};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use serde_json::json;

const FIRST_COMMAND: &str = r#"sudo find /var -name "*.log" -exec sh -c "gzip -9 \"\$1\"" _ {} \;"#;

#[test]
fn the_manual_shows_the_real_tree() {
    let manual = fs::read_to_string(workspace().join("docs/explain.md")).unwrap();
    let run = chainl(["explain", "-c", FIRST_COMMAND]);
    assert_eq!((run.code, run.stderr.as_str()), (0, ""));
    assert!(manual.contains(run.text()), "{}", run.text());
}

#[test]
fn json_says_what_is_understood_and_why_not() {
    let all = chainl(["explain", "--format", "json", "-c", "ls; frob"]).json();
    assert_eq!((&all["complete"], &all["understood"]), (&json!(true), &json!(false)));
    let status =
        |index: usize| json!([all["commands"][index]["status"], all["commands"][index]["reason"]]);
    assert_eq!(
        [status(0), status(1)],
        [json!(["understood", null]), json!(["doubted", "no-model"])]
    );
    assert_eq!(
        json!([all["doubts"][0]["span"], all["doubts"][0]["reason"]]),
        json!([[4, 8], "no-model"])
    );
}

#[test]
fn json_lists_commands_and_what_is_unresolved() {
    let run = chainl_with_stdin(["explain", "--format", "json"], "A=1 nice /bin/rm -f x >log; $y");
    let all = run.json();
    assert_eq!((run.code, &all["complete"]), (0, &json!(false)));
    let rm = &all["commands"][1];
    let brief = json!([rm["name"], rm["base_name"], rm["name_span"], rm["via"], rm["parent"]]);
    assert_eq!(brief, json!(["/bin/rm", "rm", [9, 16], ["nice"], 0]));
    assert_eq!(json!([rm["options"][0]["name"], rm["operands"][0]["text"]]), json!(["-f", "x"]));
    assert_eq!(all["commands"][0]["redirections"][0]["target"]["text"], "log");
    assert_eq!(all["commands"][0]["assignments"][0]["name"], "A");
    assert_eq!(all["commands"][2]["name"], json!(null));
    assert_eq!(all["unresolved"][0]["reason"], "unknown-name");
}

#[test]
fn an_error_fails_and_keeps_the_commands() {
    let run = chainl(["explain", "-c", "ls; find -nmae x"]);
    assert!(run.code == 1 && run.text().contains("ls") && run.stderr.contains("-name"), "{run:?}");
    let run = chainl_with_stdin(["explain", "--format=json", "--max-input=2"], "a; b");
    assert_eq!((run.code, &run.json()["complete"]), (1, &json!(false)));
}

#[test]
fn check_walks_folders_in_order() {
    let bad = "#!/bin/sh\nfi\n";
    let root = folder(&[
        (".gitignore", "built/\n"),
        (".ci/run", "#!/usr/bin/env bash\na=(1)\nls --frob\n"),
        (".git/hooks/x", bad),
        ("b.sh", "\n  sudo sh -c 'find / -nmae x'"),
        ("built/x.sh", bad),
        ("a/tool", "#!/bin/sh\na=(1)\n"),
        ("notes.txt", "fi"),
        ("perl.sh", "#!/usr/bin/perl\nfi"),
        ("good.bash", "ls"),
    ]);
    let (code, out, err) = check_in(root.path(), "--format short .");
    assert_eq!((code, err.as_str()), (1, ""));
    insta::assert_snapshot!(out);
    let (_, out, err) = check_in(root.path(), ".");
    let summary = "2 errors and 1 warning in 4 scripts; passed over 1 script for `perl`\n";
    assert!(out.is_empty() && err.ends_with(summary), "{err}");
    assert_eq!(check_in(root.path(), "built/x.sh").0, 1, "a file that is named is checked");
}

#[test]
fn check_goes_on_after_an_unreadable_file() {
    let root = folder(&[("a.sh", "é; fi")]);
    let (code, out, err) = check_in(root.path(), "--format json missing.sh a.sh");
    assert!(code == 2 && err.contains("cannot read missing.sh"), "{err}");
    let all: serde_json::Value = serde_json::from_str(&out).unwrap();
    let first = &all["diagnostics"][0];
    assert_eq!(json!([first["file"], first["line"], first["column"]]), json!(["a.sh", 1, 4]));
    assert_eq!((&all["files"], all["unreadable"].as_array().unwrap().len()), (&json!(1), 1));
}

#[test]
fn strict_fails_on_warnings_and_a_model_finds_more() {
    let model = "version = 1\nname = 'frob'\n[options]\n'--deep' = ''";
    let root = folder(&[("a.sh", "frob --depe"), ("frob.toml", model)]);
    assert_eq!(check_in(root.path(), "--strict a.sh").0, 0);
    assert_eq!(check_in(root.path(), "--model frob.toml a.sh").0, 0);
    assert_eq!(check_in(root.path(), "--model frob.toml --strict a.sh").0, 1);
}

fn scripts() -> impl Strategy<Value = String> {
    #[rustfmt::skip]
    let tokens = proptest::sample::select(&[
        "sudo ", "env -S ", "eval ", "sh -c ", "sh ", "xargs -I{} ", "xargs ", "find . -exec ", "su -c ",
        "ssh h ", "rm -rf ", "a", " ", "{}", r" \; ", " + ", "$x", "\"", "'", "\"a $x\" ", "'a b' ", "\\",
        "$(", ")", "`", "${x:-", "}", "; ", " | ", "\n", "<<E\n", "<<-E\n\t", "\nE\n", "<<< ", ">f ", "A=1 ",
        "f() { ", "; }", "$'\\x61'", "*", "~",
    ][..]);
    proptest::collection::vec(tokens, 0..14).prop_map(|tokens| tokens.concat())
}

proptest! {
    #![proptest_config(Config { cases: 1000, rng_seed: RngSeed::Fixed(7), failure_persistence: None, ..Config::default() })]

    #[test]
    fn generated_scripts_pass_the_fuzz_check(script in scripts()) {
        fuzz::explain::check(script.as_bytes());
    }
}
