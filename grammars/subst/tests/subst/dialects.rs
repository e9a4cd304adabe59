//! The dialects, and the substitutions that stay as they were written.

use chainl_subst::{Dialect, ExpandOptions, Options, parse_with};

use crate::{filled, filled_with};

fn of(dialect: Dialect) -> Options {
    Options::default().with_dialect(dialect)
}

#[track_caller]
fn assert_fills(options: &Options, cases: &[(&str, &str)]) {
    for (source, wanted) in cases {
        assert_eq!(filled(source, options), (Some(wanted.to_string()), vec![]), "{source}");
    }
}

#[test]
fn envsubst_knows_only_the_two_plain_forms() {
    let text = r"${n:-x} ${#n} ${ n} ${n } $1 ${1} $$ $(a) `a` $((1)) ${ ${} $ $é ${n";
    assert_fills(
        &of(Dialect::Envsubst),
        &[
            (text, text),
            ("$n${n}$u|$n_|$n.", "33||3."),
            (r"\$n $$n ${u:-$n} ${$n}", r"\3 $3 ${u:-3} ${3}"),
            ("$s\\\num", "a.b c.d\\\num"),
        ],
    );
}

#[test]
fn plain_keeps_the_text_of_other_languages() {
    let texts = [
        r"rewrite ^/(\w+)$ /app/$1?$2 last;",
        r"C:\Users\ada\\new\",
        "line \\\nnext",
        "$(POD_NAME) `date` $((1 + 2)) $[1] $? $@ $# $- $! $* ${1} ${@}",
        "${{ matrix.os }} ${project.version} ${ spaced } ${}",
        "5$ $ $'a' $\"a\" it's \"",
        "`open $(open ${",
    ];
    assert_fills(&of(Dialect::Plain), &texts.map(|text| (text, text)));
}

#[test]
fn plain_has_all_operators() {
    assert_fills(
        &of(Dialect::Plain),
        &[
            ("$$n $$$n $${n} $$$$", "$n $3 ${n} $$"),
            (r"\$n `$n` $($n) ${{ $n }}", r"\3 `3` $(3) ${{ 3 }}"),
            ("${u:0:7}${s:7:1}${u:-a} ${empty-a}${n:+b} ${v:=c}$v", "a b cc"),
            (
                "${s%% *} ${s//./-} ${s^^} ${s:n+1:1} ${#s} ${s@Q}",
                "a.b a-b c-d A.B C.D c 7 'a.b c.d'",
            ),
            ("${!ref} ${list[n-2]} ${!list[@]} ${!su*} ${s:$((n*2))}", "a.b c.d c d 0 1 2 sum d"),
            (r#"${s#"a."} ${s/\./'$'}"#, "b c.d a$b c.d"),
        ],
    );
}

#[test]
fn a_plain_default_is_plain_text_too() {
    assert_fills(
        &of(Dialect::Plain),
        &[
            (r"${u:-C:\new\\$n\}", r"C:\new\\3\"),
            (r#"${u:-{"a": [$n, "it's"]}}"#, r#"{"a": [3, "it's"]}"#),
            ("${n:+\r\n  on\r\n}", "\r\n  on\r\n"),
            ("${u:-$1 $(a) `b` $$n ${v:-$n}}", "$1 $(a) `b` $n 3"),
        ],
    );
}

#[test]
fn plain_speaks_up_where_a_substitution_was_likely_meant() {
    for (source, text, code) in [
        ("${n | upper}", Some("${n | upper}"), "subst::kept-as-text"),
        ("<${PORT:8080}>", Some("<>"), "subst::not-a-default"),
        ("<${n:8080}>", Some("<>"), "subst::not-a-default"),
        ("${n:localhost:80}", Some("3"), "subst::not-a-default"),
        ("${n:http://a}", None, "subst::bad-arithmetic"),
        ("{ ${n:-80;\n  b;\n}", Some("{ 3"), "subst::spans-lines"),
        ("${n\n}", None, "subst::unclosed"),
        ("${n:-x", None, "subst::unclosed"),
    ] {
        assert_eq!(filled(source, &of(Dialect::Plain)), (text.map(String::from), vec![code]));
    }
}

#[test]
fn angles_work_in_each_dialect() {
    let source = "${n} $<n> $n $<u:-x> $$ $<";
    assert_fills(&of(Dialect::Plain).with_angles(true), &[(source, "${n} 3 3 x $ $<")]);
    assert_fills(&of(Dialect::Envsubst).with_angles(true), &[(source, "${n} 3 3 $<u:-x> $$ $<")]);
}

#[test]
fn bash_warns_of_each_parameter_of_the_shell_that_it_drops() {
    let dropped = "subst::dropped-parameter";
    assert_eq!(filled("$3y$$ ${4%x}", &of(Dialect::Bash)), (Some("y ".into()), vec![dropped; 3]));
    assert_eq!(filled("a$?", &of(Dialect::Bash)), (Some("a0".into()), vec![dropped]));
    assert_fills(&of(Dialect::Bash), &[("$1 ${3:-x}${3:+y} $u$#", "one x 2")]);
}

#[test]
fn only_leaves_the_other_substitutions_whole() {
    let kept = "$s ${s} ${u:-$n} ${#s} ${!su*} $1 $((n)) $(a $n) `a` ${a b} ${s@Z}";
    assert_fills(
        &of(Dialect::Bash).with_only(["n", "li*"]).with_only(["u2"]),
        &[
            (kept, kept),
            ("$n ${n} $nn ${#list[@]} ${!list[@]} <$link>", "3 3 $nn 3 0 1 2 <>"),
            ("${u2:-$s $n} ${n/3/$s}", "$s 3 $s"),
            ("${list[1]#${array[9]-c }} ${list[$empty 0]}", "d ab"),
        ],
    );
    for dialect in [Dialect::Envsubst, Dialect::Plain] {
        assert_fills(&of(dialect).with_only(["n"]), &[("$host:$n ${s}${n}", "$host:3 ${s}3")]);
    }
}

#[test]
fn a_variable_that_is_left_out_is_not_read() {
    let template = parse_with("$a $b", &Options::default().with_only(["b"])).into_result().unwrap();
    let names = Vec::from_iter(template.variables().iter().map(|read| read.value.to_string()));
    assert_eq!(names, ["b"]);
    let nounset = ExpandOptions::default().with_nounset(true);
    assert_eq!(
        filled_with("$u $n", &of(Dialect::Plain).with_only(["n"]), &nounset).0.unwrap(),
        "$u 3"
    );
}

#[test]
fn keep_unset_leaves_what_another_pass_can_fill_in() {
    let keep = ExpandOptions::default().with_keep_unset(true);
    let kept = "$u ${u} ${u:-$n} ${u?} ${#u} ${u[0]} ${!u} $3 $$ $? $((n + u))";
    for (source, wanted) in [(kept, kept), ("<$empty> ${empty:-$u} $((n)) $1", "<> $u 3 one")] {
        assert_eq!(filled_with(source, &of(Dialect::Bash), &keep), (Some(wanted.into()), vec![]));
    }
}
