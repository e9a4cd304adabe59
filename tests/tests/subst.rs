//! `chainl subst`, and the round trip through printing.

use std::fs;

use chainl_tests::{Run, chainl, chainl_with_stdin, fuzz};
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::{Config, RngSeed};
use serde_json::json;

#[test]
fn prints_trees() {
    let sources = [
        r"a\$ $b$1${10}$@",
        r#"${a:-"b $c"'d'}${a%%'*'$'\n'}${a^^}"#,
        "${a[@]:1:n}${a[i+1]//b/c}${m[a b]@Q}",
        "${#a}${#}${!a:+b}${!a[*]}${!a@}",
        "$((a = -b ** 2 + 0x1f, c++ ? (1) : slot_$k))$[a $op b]",
        r"$(a ')')`b \`c\``",
    ];
    let trees = sources.map(|source| {
        let run = chainl(["subst", source]);
        assert_eq!((run.code, run.stderr.as_str()), (0, ""), "{source}");
        format!("{source}\n{}", run.text())
    });
    insta::assert_snapshot!(trees.join("\n"));
}

#[test]
fn takes_variables_from_set_and_then_the_environment() {
    let sets = ["1=one", "l[0]=a", "l[5]=b=c", "m[0]=x", "m[k=]=y", "CARGO_PKG_VERSION=mine"];
    let source = "$1 ${!l[@]} ${l[5]} ${m[k=]}${m[0]} $CARGO_PKG_VERSION $CARGO_PKG_NAME";
    let sets = sets.into_iter().flat_map(|setting| ["--set", setting]);
    let run = chainl(["subst", "--expand", source].into_iter().chain(sets));
    assert_eq!(run.text(), "one 0 5 b=c yx mine chainl-tests\n");
    for bad in ["a", "=1", "a b=1", "1[0]=x", "a[]=x", "a[0=x"] {
        assert_eq!(chainl(["subst", "--expand", "--set", bad, "x"]).code, 2, "{bad}");
    }
}

#[test]
fn other_bytes_come_out_unchanged() {
    let run = chainl_with_stdin(["subst", "--expand", "--set=a=1"], b"\xe9\t$a\r\n\0\x1b${a}");
    assert_eq!(run.stdout, b"\xe9\t1\r\n\0\x1b1");
}

#[test]
fn a_byte_order_mark_or_utf16_gives_the_clean_result() {
    let marked = "\u{feff}é ${a}\n";
    let utf16 = Vec::from_iter(marked.encode_utf16().flat_map(u16::to_le_bytes));
    for file in [marked.as_bytes(), &utf16] {
        assert_eq!(
            chainl_with_stdin(["subst", "--expand", "--set=a=1", "-"], file).text(),
            "é 1\n"
        );
    }
    let run = chainl_with_stdin(["subst", "--expand"], &utf16[..5]);
    assert!(run.code == 1 && run.stderr.contains("input::encoding"), "{run:?}");
}

#[test]
fn an_error_prints_no_text() {
    for (flag, code) in [
        ("--nounset", "subst::unset"),
        ("--max-steps=1", "limit::expand-steps"),
        ("--max-output=1", "limit::expand-output"),
    ] {
        let run = chainl(["subst", "--expand", flag, "text $not_set"]);
        assert!(run.code == 1 && run.stdout.is_empty() && run.stderr.contains(code), "{run:?}");
    }
}

#[test]
fn prints_json_and_variables() {
    let expanded =
        |source| chainl(["subst", "--expand", "--angles", "--format=json", source]).json();
    assert_eq!(expanded("${a} $<u:-b>")["output"], "${a} b");
    assert_eq!(expanded("$((1/0))")["diagnostics"][0]["code"], "subst::division-by-zero");
    assert_eq!(chainl(["subst", "--variables", "${a:-$b}$a"]).text(), "a\nb\n");
    let listed = chainl(["subst", "--variables", "--format=json", "$a"]).json();
    assert_eq!(listed["variables"], json!([{ "name": "a", "span": [0, 2] }]));
}

#[test]
fn a_long_result_is_printed_whole_or_not_at_all() {
    let (value, template) = ("v".repeat(1000), "$a ".repeat(10_000));
    let fill = |source| {
        chainl_with_stdin(["subst", "--expand", "-u", &format!("--set=a={value}")], source)
    };
    assert!(fill(template.clone()).text() == format!("{value} ").repeat(10_000));
    let late_error = fill(template + "$not_set");
    assert_eq!((late_error.code, late_error.stdout.len()), (1, 0));
}

#[test]
fn the_envsubst_dialect_decodes_nothing() {
    let fill = |source: &[u8]| {
        chainl_with_stdin(["subst", "--expand", "--dialect=envsubst", "--set=a=1"], source)
    };
    assert_eq!(fill("\u{feff}$a".as_bytes()).text(), "\u{feff}1");
    let wide = fill(b"\xff\xfe$\0a\0");
    assert_eq!((wide.code, wide.stdout.as_slice()), (0, &b"\xff\xfe$\0a\0"[..]));
    assert!(wide.stderr.contains("input::encoding"), "{wide:?}");
}

#[test]
fn only_and_keep_unset_leave_substitutions() {
    let flags = ["--only=a", "--only=b*", "--keep-unset", "--set=a=1", "--set=b1=2", "--set=c=3"];
    let run = chainl(["subst", "--expand", "$a $b1 $b2 $c"].iter().chain(&flags));
    assert_eq!(run.text(), "1 2 $b2 $c\n");
}

#[test]
fn flags_that_contradict_each_other_are_bad_usage() {
    for flags in [
        "--only=$a",
        "--only=a,b",
        "--expand --keep-unset --nounset",
        "--words --dialect=plain",
        "--words --angles",
        "--words --variables",
        "--env-file=-",
        "--file=a a",
        "--file=a -- a",
        "a -- b",
        "--file=no/such/file",
    ] {
        assert_eq!(chainl(["subst"].into_iter().chain(flags.split(' '))).code, 2, "{flags}");
    }
}

/// Runs `subst --expand` in a folder with these files.
fn fill_among(files: &[(&str, &[u8])], flags: &str) -> Run {
    let folder = tempfile::tempdir().unwrap();
    files.iter().for_each(|(name, text)| fs::write(folder.path().join(name), text).unwrap());
    let place = |flag: &str| flag.replace("=./", &format!("={}/", folder.path().display()));
    chainl(["subst", "--expand"].into_iter().chain(flags.split(' ')).map(place))
}

#[test]
fn set_goes_before_later_files_earlier_files_and_the_environment() {
    let second = "\u{feff}b=2\r\nc=$a$b$s\r\n".encode_utf16().flat_map(u16::to_le_bytes);
    let files: [(_, &[u8]); 3] = [
        ("first", b"a=1\nb=1\ns=1\nCARGO_PKG_VERSION=$CARGO_PKG_NAME"),
        ("second", &Vec::from_iter(second)),
        ("template", b"$a $b $c $s $CARGO_PKG_VERSION"),
    ];
    let run =
        fill_among(&files, "--set=s=3 --env-file=./first --env-file=./second --file=./template");
    assert_eq!((run.text(), run.stderr.as_str()), ("1 2 123 3 chainl-tests", ""));
}

#[test]
fn keep_unset_leaves_the_defaults_of_an_env_file_at_work() {
    let run = fill_among(&[("env", b"a=${u:-1}")], "--keep-unset --env-file=./env $a${u:-2}");
    assert_eq!(run.text(), "1${u:-2}\n");
}

#[test]
fn each_fault_is_placed_in_its_file() {
    let places = |env: &[u8]| {
        let files = [("env", env), ("template", b"$host\n $prot $other")];
        let run = fill_among(&files, "-u --env-file=./env --file=./template --format=json");
        assert_eq!((run.code, &run.json()["output"]), (1, &json!(null)));
        Vec::from_iter(run.json()["diagnostics"].as_array().unwrap().iter().map(|it| {
            let name = it["file"].as_str().unwrap().rsplit('/').next().unwrap();
            format!("{name}:{}:{} {}", it["line"], it["column"], it["suggestion"])
        }))
    };
    let wanted = ["env:3:1 null", "template:2:2 \"$port\"", "template:2:8 null"];
    assert_eq!(places(b"host=a\nport=1\nalone"), wanted);
    assert_eq!(places(b"\xef\xbb\xbfhost=a\r\nport: 1"), ["env:2:5 \"=\""]);
}

#[test]
fn words_are_printed_quoted_or_as_json() {
    let words =
        |more: &[&str]| chainl(["subst", "--words", "--set=a=x\n\x1b y"].iter().chain(more));
    assert_eq!(words(&[r#"b "$a" ''"#]).text(), "b\n$'x\\n\\033 y'\n''\n");
    assert_eq!(words(&["--format=json", "$a"]).json()["fields"], json!(["x", "\x1b", "y"]));
    assert_eq!(words(&["--format=json", "a | b"]).json()["fields"], json!(null));
    assert_eq!(words(&["--", "-"]).text(), "-\n");
    assert_eq!(chainl_with_stdin(["subst", "--words", "-"], "a\r\nb").text(), "a\nb\n");
    assert_eq!(chainl_with_stdin(["subst", "--expand", "--", "-"], "a").text(), "a");
}

/// Valid templates: shapes in which each `_` is filled with a smaller template.
fn templates() -> impl Strategy<Value = String> {
    let leaves = [
        "x",
        " ",
        "é",
        "$a",
        "$1",
        "$@",
        r"\$",
        r"\\",
        "\\\n",
        "'y'",
        "${#l[@]}",
        "${!l[*]}",
        "${!a@}",
        "${b@Q}",
        "${10}",
        "$((n++ * 2))",
        "$(c)",
        r"`d \`e\` \\f`",
    ];
    let shapes = [
        "__",
        "${a:-_}",
        "${u=\"_\"}",
        "${!r+_}",
        "${a#x_}",
        "${a%%_}",
        "${a^^_}",
        "${a//x_/_}",
        "${l[@]/%_}",
        "${a:${n}_:${n}_}",
        "${m[k_]}",
        "$(($n + _))",
        "$[$n _]",
    ];
    select(leaves.to_vec()).prop_map(str::to_owned).prop_recursive(4, 24, 2, move |inner| {
        (select(shapes.to_vec()), inner.clone(), inner)
            .prop_map(|(shape, first, second)| shape.replacen('_', &first, 1).replace('_', &second))
    })
}

/// Mostly broken templates.
fn soups() -> impl Strategy<Value = String> {
    let pieces = "${ ${ ${a ${l[ $< $<a } } } > $(( )) $[ ] ( ) ` ' \" \\ \\\n $ # ! : - = / % ^ @ * ? Q a n 1";
    prop::collection::vec(select(Vec::from_iter(pieces.split(' '))), 0..9)
        .prop_map(|all| all.concat())
}

proptest! {
    #![proptest_config(Config { cases: 2000, rng_seed: RngSeed::Fixed(3), failure_persistence: None, ..Config::default() })]

    #[test]
    fn a_printed_tree_parses_back_to_itself(source in templates()) {
        prop_assert!(!chainl_subst::parse(&source).has_errors());
        fuzz::subst::check(source.as_bytes());
    }

    #[test]
    fn any_text_keeps_the_properties(source in soups()) {
        fuzz::subst::check(source.as_bytes());
    }
}
