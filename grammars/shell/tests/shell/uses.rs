//! Where variables and functions are set and read.

use chainl_shell::Tree;
use chainl_shell::facts::{Access, By, Use};

use crate::tree;

/// Each use as the text at its span, with a sign for its access and a `?` if it is a guess.
fn shown(tree: &Tree<'_>, uses: &[Use]) -> String {
    let show = |it: &Use| {
        let sign = match it.access {
            Access::Read => "",
            Access::Set => "=",
            Access::Update => "+",
            Access::Declare => ":",
            Access::Unset => "-",
            other => panic!("{other:?}"),
        };
        let written = tree.text(it.span).to_string();
        assert_eq!(it.name, written.replace("\\\n", ""));
        format!("{written}{sign}{}", if it.is_guess { "?" } else { "" })
    };
    Vec::from_iter(uses.iter().map(show)).join(" ")
}

fn assert_variables(cases: &[(&str, &str)]) {
    for (source, expected) in cases {
        let tree = tree(source);
        assert_eq!(shown(&tree, tree.index().variables()), *expected, "{source}");
    }
}

#[test]
fn the_syntax_sets_and_reads() {
    assert_variables(&[
        ("a=$b c+=${d:-$1} e", "a= b c+ d"),
        (": ${a:=1} ${!b=1} ${#c} ${!d[@]} ${!e*} $f\\\ng '$h' \\$i", "a+ b c d f\\\ng"),
        ("for a in $b; do select c; do :; done; done", "a= b c="),
        ("declare -i a; a=b+1; local a=c; local -n d; d=e", "a: a= b? a= d: d= e+?"),
        ("coproc a { :; }; exec {b}>f {c}>&-", "a= b= c"),
        ("cat <<E <<'F'\n$a\nE\n$b\nF\n`: \\$c \\`: \\\\\\$d\\``", "a c d"),
    ]);
}

#[test]
fn arithmetic_sets_and_reads() {
    assert_variables(&[
        ("((a = b++ + -c, d *= $e)); : ${f:g:h} $[i]", "a= b+ c d+ e f g h i"),
        ("for ((a = 0; a < b; --a)); do :; done", "a= a b a+"),
        ("let a=b 'c += 1' \"d = $e\"; [[ f+1 -lt g && h == i ]]", "a= b c+ d= e f g"),
        ("((\"a\" = 1, x_$b)); : $((c $d e + 16#ff))", "a= b c? d e?"),
        ("declare -i a=b+1; export -i c=d", "a= b c="),
    ]);
}

#[test]
fn a_subscript_reads_only_if_it_may_be_arithmetic() {
    assert_variables(&[
        ("declare -A m=([k]=1); m[a-b]=${m[c$d]}; ((m[e]))", "m= m= m d m"),
        ("a=(x [i]=y); a[j+1]=${a[k]}", "a= i a= j a k"),
        (": ${u[i]} ${u[$j]} ${u['k']}", "u i? u j u"),
        ("unset 'a[$i]' \"b[\\$j+$k]\"; let 'c[${l}]++'", "a- i b- j k c+ l"),
    ]);
}

#[test]
fn builtins_take_names() {
    assert_variables(&[
        ("read -rp prompt -d '' -t1 a 'b' c[0]; read -ra d e; read -af", "a= b= c= d= f="),
        ("read -p\"$a\" -d$'\\n' b \"$c\"", "a b= c"),
        ("mapfile -t -n 3 a; readarray -- b; getopts ab: c d", "a= b= c="),
        ("printf -v a %s b; printf -vc d; printf %s -v e; wait -n -p f", "a= c= f="),
        ("unset a -v; unset -v b; unset -f c", "a- b-"),
        ("[[ -v a && -R b ]]; [ ! -v c -a -v d ]; test e = -v -o f", "a b c d"),
        ("local a b=1 c+=2; export d; declare -p e; declare -f g", "a: b= c+ d: e"),
        ("local -n a=b c=$1; export -n d=e", "a= b+ c= d="),
        ("command read a; builtin printf -v b c; env d=1 e", "a= b="),
    ]);
}

#[test]
fn eval_and_trap_run_in_this_shell() {
    assert_variables(&[
        ("trap 'rm \"$a\"; b=1' EXIT; trap -p c d; trap e=1", "a b="),
        ("eval a=1 '; eval \"b=\\$c\"'; sh -c 'echo $d'", "a= b= c"),
        ("eval \"a=\\$$b; $c=1\"", "a=? b c"),
        ("eval \"\\$a_$b; let c_$d\"", "b d"),
    ]);
}

#[test]
fn each_use_tells_its_construct() {
    let tree =
        tree("a=1; b=1 c; local -n d=e; : $f $((g)); for h; do read i; done; [[ -v j ]] {k}>l");
    let found = Vec::from_iter(tree.index().variables().iter().map(|it| it.by));
    use By::*;
    assert_eq!(
        found,
        [
            Assignment,
            Environment,
            Declaration,
            NameReference,
            Expansion,
            Arithmetic,
            Loop,
            Builtin,
            Test,
            Redirect
        ]
    );
}

#[test]
fn functions_are_defined_called_and_named() {
    let tree = tree(
        "a; a() { \"b-c\" $(a); ls; }; function b-c { command a; }\n\
         trap a EXIT; export -f a; declare -F d; unset -f a; complete -o x -F a y; complete -Fe z",
    );
    assert_eq!(shown(&tree, tree.index().functions()), "a a= b-c a b-c= a a: d a- a e");
}

#[test]
fn functions_are_also_reached_by_run_a_callback_and_a_plain_unset() {
    let tree = tree(
        "#!/usr/bin/bats\nf() { :; }\n@test t {\nrun -1 ! f; mapfile -C f; unset f g; run g f\n}",
    );
    assert_eq!(shown(&tree, tree.index().functions()), "f= f f f-?");
}
