//! The programs in `examples/`.

#[allow(dead_code)]
#[path = "../../examples/backquotes.rs"]
mod backquotes;
#[allow(dead_code)]
#[path = "../../examples/rename.rs"]
mod rename;

use crate::tree;

#[test]
fn backquotes_become_dollar_and_parentheses() {
    let cases = [
        ("a=`b  c` # `d`", "a=$(b  c) # `d`"),
        (r"`a \`b \\\`c \\\\\\\$d\\\`\` \\$e \$f`", r"$(a $(b $(c $d)) \$e $f)"),
        (r#""`a \"b\"`" `a \"b\"`"#, r#""$(a "b")" $(a \"b\")"#),
        ("`(a)` `b # c` ``", "$( (a)) $(b # c\n) $()"),
        ("`cat <<E\n\\`a\\`\nE`", "$(cat <<E\n$(a)\nE\n)"),
        ("cat <<E <<'F'\n`a`\nE\n`b`\nF\n", "cat <<E <<'F'\n$(a)\nE\n`b`\nF\n"),
        ("`a \\\n  'b\\\nc'`", "$(a \\\n  'bc')"),
        ("`\\\n`\r", "$()\r"),
        (": <<E\n`a \\\"`\nE", ": <<E\n`a \\\"`\nE"),
        ("`if` $`a` `time { \\`b\\`; }`", "`if` $`a` `time { $(b); }`"),
    ];
    for (source, expected) in cases {
        let script = backquotes::modernize(source.as_bytes()).unwrap();
        assert_eq!(String::from_utf8(script).unwrap(), expected);
    }
    for source in ["@(`a # )`)", "<<E\n`<<E\nE`\nE", "if `a`"] {
        assert!(backquotes::modernize(source.as_bytes()).is_err(), "{source}");
    }
}

#[test]
fn a_variable_is_renamed_wherever_it_is_named() {
    let renamed = |source: &str, old, new| {
        let script = rename::rename(&tree(source).index(), old, new).map_err(|it| it.to_string());
        script.map(|script| String::from_utf8(script).unwrap())
    };
    let source =
        "local N=1 NN; read N; let 'N++'; trap 'echo $N' 0; echo n '$n' ${N:-`echo \\$N`} $((N))";
    let expected = source.replace("NN", "@").replace('N', "count").replace('@', "NN");
    assert_eq!(renamed(source, "N", "count"), Ok(expected));
    assert_eq!(renamed(source, "N", "NN"), Err("1:11: `NN` is in use already".into()));
    assert_eq!(renamed("read a'b'", "ab", "c"), Err("1:6: the name is written in pieces".into()));
    assert_eq!(renamed(source, "n", "m"), Err("the script has no variable `n`".into()));
    assert_eq!(renamed(source, "N", "a b"), Err("`a b` is not the name of a variable".into()));
}
