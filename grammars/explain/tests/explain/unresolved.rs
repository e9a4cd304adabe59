//! What cannot be seen is reported.

use chainl_explain::Reason::{self, *};

use crate::{at, explain, lossy, names};

#[test]
fn each_blind_spot_has_its_reason_and_place() {
    let cases: &[(&str, Reason, &str)] = &[
        ("$cmd a", UnknownName, "$cmd"),
        ("/bin/r? a", UnknownName, "/bin/r?"),
        ("{rm,-rf,x}", UnknownName, "{rm,-rf,x}"),
        ("!(rm)", UnknownName, "!(rm)"),
        ("~/bin/x", UnknownName, "~/bin/x"),
        (r#"sudo "$@""#, UnknownName, r#""$@""#),
        (r"find . -exec {} \;", UnknownName, "{}"),
        ("xargs -I% % a", UnknownName, "%"),
        ("xargs env", UnknownName, ""),
        ("xargs -I{} -L1 env", UnknownName, ""),
        (r#"eval "$x""#, UnknownScript, r#""$x""#),
        ("eval echo *", UnknownScript, "*"),
        (r#"sh -c "a $x""#, UnknownScript, r#""a $x""#),
        ("xargs sh -c", UnknownScript, ""),
        (r"find . -exec sh -c 'a {}' \;", UnknownScript, "'a {}'"),
        ("sh <<E\na $x\nE", UnknownScript, "a $x\n"),
        ("a | sh", StandardInput, "sh"),
        ("sh <<E <f\na\nE", StandardInput, "sh"),
        ("sh 3<<E\na\nE", StandardInput, "sh"),
        ("sh -c 'a | bash' <<E\nb\nE", StandardInput, "bash"),
        ("source f", ScriptFile, "f"),
        ("bash <(a)", ScriptFile, "<(a)"),
        ("timeout $t a", SplittingArgument, "$t"),
        ("env A=$x a", SplittingArgument, "A=$x"),
        ("find . -name $x", SplittingArgument, "$x"),
        (r#"find "$d" -name x"#, UnknownArgument, r#""$d""#),
        (r#"find . -true "$x""#, UnknownArgument, r#""$x""#),
        (r#"find . -exec a "$x" -exec b \;"#, UnknownArgument, r#""$x""#),
        ("nice --frob a", UnknownOption, "--frob"),
        ("sudo -e f", Opaque, "f"),
        ("zsh -c a", OtherShell, "a"),
        ("sh -c 'a &>f rm'", BashFeature, "&>"),
        ("a ${x@P}", EvaluatedText, "${x@P}"),
        ("a['$(x)']=1", EvaluatedText, "a['$(x)']=1"),
        ("x='a[$(b)]'; ((x))", EvaluatedText, "x='a[$(b)]'"),
        ("printf -v 'a[`b`]' x", EvaluatedText, "'a[`b`]'"),
        ("[[ 'a[$(b)]' -eq 1 ]]", EvaluatedText, "'a[$(b)]'"),
        ("declare -a 'x=($(b))'", EvaluatedText, "'x=($(b))'"),
        ("export PS4='$(b)'", EvaluatedText, "PS4='$(b)'"),
        ("env BASH_ENV=f bash -c a", EvaluatedText, "BASH_ENV=f"),
        ("compgen -W '$(b)'", EvaluatedText, "'$(b)'"),
        ("a; fi", Syntax, "fi"),
        ("find . -nmae x", Syntax, "-nmae"),
        ("a\nr\0m", Syntax, "\0"),
    ];
    for &(script, reason, place) in cases {
        let explanation = explain(script);
        let found =
            explanation.unresolved().iter().map(|open| (open.reason, at(script, open.span)));
        assert_eq!(found.collect::<Vec<_>>(), [(reason, place)], "{script}");
        assert!(!explanation.is_complete());
    }
}

#[test]
fn a_fault_that_bash_finds_late_is_unresolved_too() {
    for script in
        ["a ${x y}", "a `fi`", "a `if b`", "a `b '`", "cat <<E\n$(fi)\nE", "cat <<E\n$(b\nE"]
    {
        assert!(!explain(script).is_complete(), "{script}");
    }
}

#[test]
fn the_visible_commands_of_a_script_with_gaps_are_listed_once() {
    for (script, expected) in [
        (r"find . -exec sh -c 'rm {}; {} x' \;", "find sh rm ?"),
        (r#"ssh host "cd $(pwd) && sudo rm '$f'""#, "ssh cd pwd sudo rm"),
        (r#"eval "sh -c 'a $x; $y'""#, "eval sh a ?"),
        (r#"eval "$x""#, "eval ?"),
        ("sh <<E\na $(b)\nE", "sh a b"),
    ] {
        assert_eq!(names(script), expected, "{script}");
    }
}

#[test]
fn a_gap_makes_its_word_unknown_even_in_single_quotes() {
    let script = r#"sh -c "rm -r 'in/${f}.o'""#;
    let explanation = explain(script);
    let operand = &explanation.commands().last().unwrap().arguments()[2];
    assert_eq!((operand.value(), lossy(operand.text()).as_str()), (None, "in/${f}.o"));
    assert_eq!((operand.known_prefix(), at(script, operand.span())), (&b"in/"[..], "'in/${f}.o'"));
}
