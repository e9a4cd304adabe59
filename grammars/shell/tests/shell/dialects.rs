//! The POSIX dialect names each feature of bash.

use chainl_shell::Severity::{Error, Warning};
use chainl_shell::{Dialect, Options, Parsed, Tree, parse_with};

fn in_posix(source: &str) -> Parsed<Tree<'_>> {
    parse_with(source, &Options::default().with_dialect(Dialect::Posix))
}

#[test]
fn each_feature_is_named_once() {
    let features = [
        ("[[ a =~ b ]]", "`[[ ]]`", Error),
        ("((a++))", "`(( ))`", Error),
        ("for ((;;)); do a; done", "`for (( ))`", Error),
        ("for a in b; { c; }", "body in braces", Error),
        ("select a in b; do c; done", "`select`", Error),
        ("function f { a; }", "`function`", Error),
        ("f-g() { a; }", "function name", Error),
        ("time a", "`time`", Warning),
        ("time { a; }", "`time`", Error),
        ("coproc a", "`coproc`", Error),
        ("! ! a", "`!`", Error),
        ("a=(b)", "an array", Error),
        ("export a=(b)", "an array", Error),
        ("a[1]=b", "subscript", Error),
        ("a+=b", "`+=`", Error),
        ("a <(b)", "process substitution", Error),
        ("a <<< b", "`<<<`", Error),
        ("a &> b", "`&>`", Error),
        ("a &>> b", "`&>>`", Error),
        ("a |& b", "`|&`", Error),
        ("a {fd}> b", "`{variable}`", Error),
        ("case a in b) ;& esac", "`;&`", Error),
        ("case a in b) ;;& esac", "`;;&`", Error),
        ("a @(b|c)", "extended glob", Error),
        ("a ${ b; }", "`${ commands; }`", Error),
        ("a ${b[1]}", "subscript", Warning),
        ("a ${!b}", "`${!name}`", Warning),
        ("a ${b/c/d}", "replacement", Warning),
        ("a ${b:1}", "slice", Warning),
        ("a ${b^^}", "case", Warning),
        ("a ${b@Q}", "transformation", Warning),
        ("a $\"b\"", "`$\"...\"`", Warning),
    ];
    let misnamed = features.iter().filter_map(|&(source, name, severity)| {
        assert_eq!(crate::codes(source), [""; 0], "{source}");
        let parsed = in_posix(source);
        let is_named = matches!(parsed.diagnostics(), [only] if only.code() == "shell::bash-feature"
            && only.message().contains(name) && only.severity() == severity);
        (!is_named).then(|| format!("{source}: {:?}", parsed.diagnostics()))
    });
    assert_eq!(misnamed.collect::<Vec<_>>(), [""; 0]);
}

#[test]
fn portable_scripts_are_clean() {
    for source in [
        "f() { a=1 b \"${c:-d}\" ${#e} ${f%%g} $((1 + 2)) `h` 2>&1 >|i; }",
        "for a do case $a in (b|c) ;; esac; done",
        "!(a) && until b; do c <<-E; done\n\tE",
        "a[ b; echo $[",
    ] {
        assert_eq!(in_posix(source).diagnostics(), [], "{source}");
    }
}

#[test]
fn the_verdict_is_that_of_dash() {
    #[rustfmt::skip]
    let refused = [
        "for \"i\" in a; do b; done", "for a-b; do c; done", "a $((b); (c))", "a >&2>/dev/null",
        "a <<$(b)\n$(b)", "a $'b\\'c'", "exit() { a; }", "a `if b`", "a `b <<< c`", "a <<E\n$(\nE",
        "$(a <<E\nb\nE)",
    ];
    for source in refused {
        assert!(
            in_posix(source).has_errors() && !chainl_shell::parse(source).has_errors(),
            "{source}"
        );
    }
    #[rustfmt::skip]
    let accepted = [
        "a $( (b); (c))", "a >&2 >/dev/null", "a $'b\\n'", "a `b; fi`", "f\\\n() { a; }",
        "case a in a) for i\nin b; do c; done;; esac",
    ];
    for source in accepted {
        assert!(!in_posix(source).has_errors(), "{source}");
    }
}

#[test]
fn dash_takes_any_command_for_a_body() {
    let options = chainl_shell::Options::default().with_dialect(chainl_shell::Dialect::Posix);
    let parsed = chainl_shell::parse_with("f() a b | c\n", &options);
    let codes: Vec<_> = parsed.diagnostics().iter().map(|each| each.code()).collect();
    assert_eq!((codes, parsed.has_errors()), (vec!["shell::bare-body"], false));
    assert_eq!(parsed.tree().unwrap().to_string(), "f () a b | c\n");
    assert!(chainl_shell::parse_with("f() ;", &options).has_errors());
    assert!(chainl_shell::parse("f() a").has_errors());
}

#[test]
fn details_tell_apart_faults_of_one_code() {
    use chainl_shell::detail::{loads_in_posix_shell, takes_rest_of_input};

    let options = Options::default().with_dialect(Dialect::Posix);
    let fault = |source: &str| parse_with(source, &options).diagnostics()[0].clone();
    let features = ["[[ a ]]", "a+=1", "a ${b/c}", "a <<< b", "a=(1)"];
    assert_eq!(
        features.map(|it| loads_in_posix_shell(&fault(it))),
        [true, true, true, false, false]
    );
    let documents = ["a <<E\nb", "`a <<E\nb`", "$(a <<E\nb\nE)"];
    assert_eq!(documents.map(|it| takes_rest_of_input(&fault(it))), [true, true, false]);
}
