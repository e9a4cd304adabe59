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
        ("~/bin/$x", UnknownName, "~/bin/$x"),
        ("~+/x", UnknownName, "~+/x"),
        ("find ~1 -print", UnknownArgument, "~1"),
        ("~ a", UnknownName, "~"),
        ("xargs -I% ~/bin/%", UnknownName, "~/bin/%"),
        ("git -c 'alias.a=!ls;' a", UnknownName, ""),
        ("find src/$x -name a", SplittingArgument, "src/$x"),
        ("find . -name a* -print", SplittingArgument, "a*"),
        (r#"fd -x a "$v" -x b"#, UnknownArgument, r#""$v""#),
        (r#"git -c "$key" log"#, UnknownArgument, r#""$key""#),
        ("parallel 'a {}' ::: b", UnknownScript, "'a {}'"),
        ("awk '{ system($1) }'", UnknownScript, "$1"),
        ("sed e", UnknownScript, "e"),
        ("GIT_PAGER=sh git log <<< a", StandardInput, "sh"),
        ("tar --to-command=sh -xf f <<< a", StandardInput, "sh"),
        ("zsh -c 'a | sh <<< b'", StandardInput, "sh"),
        ("POSIXLY_CORRECT=1 sort f", ShellMode, "POSIXLY_CORRECT=1"),
        ("POSIXLY_CORRECT=1 :", ShellMode, "POSIXLY_CORRECT=1"),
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
        ("zsh -c 'noglob a'", OtherShell, "'noglob a'"),
        ("sh -c 'a &>f rm'", BashFeature, "&>"),
        ("a ${x@P}", EvaluatedText, "${x@P}"),
        ("a['$(x)']=1", EvaluatedText, "'$(x)'"),
        ("a ${v['$(x)']}", EvaluatedText, "'$(x)'"),
        (r"a ${#v[\$(x)]}", EvaluatedText, r"\$(x)"),
        ("a {v['$(x)']}<f", EvaluatedText, "{v['$(x)']}"),
        ("(( $'$(x)' ))", EvaluatedText, "$'$(x)'"),
        (r#"a "${v:-$'$(x)'}""#, EvaluatedText, "${v:-$'$(x)'}"),
        (r#"a "${v:-"$"(x)}""#, EvaluatedText, r#"${v:-"$"(x)}"#),
        (r#"a "${v:-"$\(x)"}""#, EvaluatedText, r#"${v:-"$\(x)"}"#),
        (r#"a "${v:-"`b \; x`"}""#, EvaluatedText, r#"${v:-"`b \; x`"}"#),
        ("a {Y..a..3}'$(x)'", EvaluatedText, "{Y..a..3}'$(x)'"),
        ("for v in {$,}['$(x)']; do a; done", EvaluatedText, "{$,}['$(x)']"),
        ("a >&'$(x)'", EvaluatedText, "'$(x)'"),
        ("declare -a v='(<(x))'", EvaluatedText, "v='(<(x))'"),
        ("read v <<< 'w[$(x)]'", EvaluatedText, "'w[$(x)]'"),
        ("for PS4 in a; do b; done", EvaluatedText, "PS4"),
        ("a ${BASH_ENV:=f}", EvaluatedText, "${BASH_ENV:=f}"),
        ("read -r PS4", EvaluatedText, "PS4"),
        ("declare -n v=PS4", EvaluatedText, "v=PS4"),
        (r"PS4='\044(x)'", EvaluatedText, r"PS4='\044(x)'"),
        ("set -eo posix", ShellMode, "posix"),
        ("set -o pipefail -k", ShellMode, "-k"),
        ("shopt -s compat42", ShellMode, "compat42"),
        ("BASH_COMPAT=42", ShellMode, "BASH_COMPAT=42"),
        ("bash --posix -c a", ShellMode, "--posix"),
        ("fc -s", Opaque, "fc"),
        ("sh -sc a", ShellMode, "-s"),
        ("shopt -u extquote", ShellMode, "extquote"),
        ("printf -v PS4 a", EvaluatedText, "PS4"),
        (r#"a "${?#$'$(x)'}""#, EvaluatedText, "${?#$'$(x)'}"),
        (r#"a "${v~$'$(x)'}""#, EvaluatedText, "${v~$'$(x)'}"),
        (r#"a "${v[0-0]/a/$'`x`'}""#, EvaluatedText, "${v[0-0]/a/$'`x`'}"),
        (r#"a "${v:-<(b '$(x)')}""#, Syntax, "<("),
        ("a @(($(b #)\nx))", Syntax, ")"),
        ("a \"${v:-'$(b <<E\n)\nE\nx)'}\"", Syntax, "<<E"),
        ("mapfile -C eval v", UnknownScript, "eval"),
        (r#"xargs -E"$e" a b"#, UnknownArgument, "$e"),
        (r#"timeout "$t" 1 a"#, UnknownArgument, r#""$t""#),
        (r#"ssh "$host" a"#, UnknownArgument, r#""$host""#),
        (r#"bash -n "$v" -c a"#, UnknownArgument, r#""$v""#),
        ("#!/bin/sh\na $'b'", BashFeature, "$'b'"),
        ("sh -c 'timeout 10>f a b'", BashFeature, "10>f"),
        ("a <<$(b  c)\n$(b  c)\n", Syntax, "$(b  c)"),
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

#[test]
fn everyday_neighbours_of_the_blind_spots_are_resolved() {
    for script in [
        r#"a "${v:-$' \t\n'}" "${v:-"$"}" "${v:-"$w"/b}" ${v["$k"]} ${v['k']} {a..z} {A..Z}"#,
        r#"set -euo pipefail; set +o posix; set -- -k "$@"; shopt -s nullglob; a >&2 2>&-"#,
        r#"timeout -- "$t" a; flock ~/lock a; nice -n "$n" a; sudo --user="$u" a"#,
        r#"v=${v:-$'\e[31m'}; PS1='\u\$\n'; shopt -oq posix; shopt -q "$o"; shopt -s extquote"#,
        r#"bash +H -c a; printf '%s' PS1; read -p PS1 a; local v=PS1; flock -n "$fd""#,
        r#"PS1='\033[1m\w\$ '; printf '%s' a; bash -c a "$v""#,
    ] {
        assert_eq!(explain(script).unresolved(), [], "{script}");
    }
}

#[test]
fn lists_where_a_value_is_taken_for_code() {
    for (script, expected) in [
        ("a $((1 + n * $(b))) ${v[i]} ${v:o:1} ${!r}", "n $(b) i o ${!r}"),
        ("[[ $v -eq 1 && -v w && a == b ]]; v=([$k]=1); a >&$fd", "$v w $k $fd"),
        ("sh -c 'a $((n))'", "n"),
        ("a $((1 + 2)) ${v[0]} ${v[@]} ${v:1:2} 2>&1", ""),
    ] {
        let explanation = explain(script);
        let places: Vec<_> =
            explanation.evaluations().iter().map(|at| &script[at.range()]).collect();
        assert_eq!(places.join(" "), expected, "{script}");
        assert!(explanation.is_complete(), "{script}");
    }
}
