//! `chainl find`, and the fuzz check on generated commands.

use chainl_find::CommandLine;
use chainl_tests::{chainl, fuzz, on_small_stack};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

fn find(flags: &str, arguments: &str) -> chainl_tests::Run {
    chainl(format!("find {flags} -- {arguments}").split_whitespace())
}

#[test]
fn prints_a_tree() {
    let run = find("", r"-L src ( -size +1k -o ! -perm -u+x ) -printf %p\n -exec rm {} +");
    assert_eq!((run.code, run.stderr.as_str()), (0, ""));
    insta::assert_snapshot!(run.text());
}

#[test]
fn prints_an_s_expression_with_warnings_apart() {
    let run = find("--format sexpr", "-print -name *");
    assert_eq!((run.code, run.text()), (0, "(-a (-print) (-name '*'))\n"));
    assert!(run.stderr.contains("find::action-before-test"));
}

#[test]
fn json_marks_what_is_implicit() {
    let ast = &find("--format json", "").json()["ast"];
    assert_eq!(ast["start_points"][0]["implicit"], true);
    assert_eq!(ast["expression"]["implicit"], true);
}

#[test]
fn errors_exit_with_1_in_each_format() {
    for format in ["tree", "sexpr"] {
        let run = find(&format!("--format {format}"), ". -nmae x");
        assert_eq!((run.code, run.text()), (1, ""));
        assert!(run.stderr.contains("did you mean `-name`?"));
    }
    let run = find("--format json", ". -nmae x");
    assert_eq!((run.code, &run.json()["diagnostics"][0]["suggestion"]), (1, &"-name".into()));
}

#[test]
fn the_dialect_and_limits_are_passed_on() {
    assert_eq!(find("--dialect bfs", "-type f src").code, 0);
    assert_eq!(find("--dialect gnu", "-type f src").code, 1);
    assert!(find("--max-nesting 1", "( ( -true ) )").stderr.contains("limit::nesting"));
}

#[test]
fn says_which_dialects_take_the_command() {
    let json = find("--format json", ". -perm /111").json();
    assert_eq!(json["dialects"], serde_json::json!(["gnu", "freebsd", "bfs"]));
    let last = json["objections"].as_array().unwrap().last().unwrap();
    assert_eq!(last["dialect"], "macos");
    assert!(last["diagnostics"][0]["help"].as_str().unwrap().contains("-perm -100 -o"));
    for dialect in chainl_find::Dialect::ALL {
        let run = find(&format!("--format json --dialect {}", dialect.name()), ". -perm /111");
        assert_eq!(run.json()["ast"]["dialect"], dialect.name());
        assert_eq!(run.json()["dialects"], json["dialects"]);
    }
    let taken = "taken by: gnu, bsd (with a warning), freebsd (with a warning), macos (with a warning), bfs";
    assert!(find("", ". -type f,d").text().lines().any(|line| line == taken));
}

#[test]
fn long_and_deep_trees_serialise_on_a_small_stack() {
    let deep = "( -true , -true -o -true ! ".repeat(256) + "-true" + &" )".repeat(256);
    for text in ["-true -o ".repeat(100_000) + "-true", deep] {
        let json = on_small_stack(|| {
            let command = chainl_find::parse(CommandLine::new(text.split(' ')).arguments());
            serde_json::to_string(&command.into_result().unwrap()).unwrap()
        });
        assert_eq!(json.matches("\"-true\"").count(), text.matches("-true").count());
    }
}

fn piece() -> impl Strategy<Value = String> {
    prop_oneof![
        4 => r"\(|\)|!|,|-o|-a|-true|-print|-empty|-depth|-daystart|-exclude|-exit",
        2 => r"\.|2|-|--|-L|-d|-Ex|-Lf|-fa|-j2|-follow|;x|-f|-O2|-D|;|\+|\{\}|-exec|-ok|-name|--help|-nmae|–o|\$x|@x",
        1 => r"-(perm|size|mtime|type)\n[-+/=,ugrxX017kfd.eh]{0,4}",
        1 => r"-i?(name|path|regex)\n[a./*\[\]{,}|\\é]{0,5}",
        1 => r"-printf\n[%\\pT5.c'é\x1b]{0,6}",
    ]
}

proptest! {
    #![proptest_config(Config { cases: 3000, rng_seed: RngSeed::Fixed(2), failure_persistence: None, ..Config::default() })]

    #[test]
    fn generated_commands_pass_the_fuzz_check(dialect in 0..6, pieces in prop::collection::vec(piece(), 0..7)) {
        fuzz::find::check(format!("{dialect}{}", pieces.join("\n")).as_bytes());
    }
}
