//! bash itself says which arguments random words give.

use std::collections::BTreeMap;
use std::io::Write;
use std::process::{Command, Stdio};

use chainl_subst::{Value, expand_words};

const SETUP: &str = r#"a='x y' b=' p:q  r: ' c='::a::' e= n=3 HOME='/h o' l=('u v' '' w:x); set -f -- 'p 1' '' :p
show() { for field; do printf '<%s>' "$field"; done; echo; }
"#;

/// None runs a command. A blank between two of them starts a new word.
const PIECES: [&str; 36] = [
    " ",
    " ",
    " ~/",
    "k",
    "-",
    "=",
    "*",
    "''",
    "' '",
    r"\ ",
    r"\:",
    "\"\"",
    "${a}",
    "${b}",
    "${c}",
    "${e}",
    "${u}",
    "$1",
    "\"$b\"",
    "\"$e\"",
    "\"$@\"",
    "\"$*\"",
    "\"${l[@]}\"",
    "\"${z[@]}\"",
    "\"${l[*]}\"",
    "${#l[@]}",
    "${u:-$b}",
    "${u:-\"$b\" k}",
    "${a:+: }",
    "${b%r*}",
    "\"${l[@]:1}\"",
    "$((n * 11))",
    "{k,}",
    "{${a},\"$c\"}",
    "{1..2}",
    "{,}",
];

#[test]
fn words_give_the_arguments_that_bash_makes() {
    let mut random = fastrand::Rng::with_seed(1);
    let mut words =
        || String::from_iter((0..random.usize(1..6)).map(|_| PIECES[random.usize(..PIECES.len())]));
    let scalars = [
        ("a", "x y"),
        ("b", " p:q  r: "),
        ("c", "::a::"),
        ("e", ""),
        ("n", "3"),
        ("HOME", "/h o"),
        ("1", "p 1"),
        ("2", ""),
        ("3", ":p"),
    ];
    let mut variables = BTreeMap::from(scalars.map(|(name, text)| (name, Value::from(text))));
    variables.insert("l", Value::from_iter(["u v", "", "w:x"]));
    for ifs in [" \t\n", ":", " :", ""] {
        variables.insert("IFS", ifs.into());
        let lines = Vec::from_iter((0..1000).map(|_| words()));
        let mut script = tempfile::NamedTempFile::new().unwrap();
        writeln!(script, "{SETUP}IFS='{ifs}'\nshow {}", lines.join("\nshow ")).unwrap();
        let bash =
            Command::new("bash").arg(script.path()).env_clear().stdin(Stdio::null()).output();
        let printed = String::from_utf8(bash.unwrap().stdout).unwrap();
        assert_eq!(printed.lines().count(), lines.len());
        for (line, wanted) in lines.iter().zip(printed.lines()) {
            let fields = expand_words(line, &variables).unwrap().to_strings();
            let shown = String::from_iter(fields.iter().map(|field| format!("<{field}>")));
            assert_eq!(shown, wanted, "{line} with IFS {ifs:?}");
        }
    }
}
