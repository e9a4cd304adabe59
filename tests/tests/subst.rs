//! `chainl subst`, and the round trip through printing.

use chainl_tests::{chainl, chainl_with_stdin, fuzz};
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
