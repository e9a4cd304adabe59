//! Corners in which the verdict is that of `bash -O extglob -n`.

use chainl_shell::parse;

#[test]
fn bash_accepts() {
    for source in [
        "declare v=\\\n(a) w\\\n+\\\n=(b)",
        "(\\\n(1)) && a $((1)\\\n)",
        "((a)\n)",
        "(( ${a + 1 )); b $(( (1) + ${c ))",
        "f() { a $(( ${b )); }",
        "{ coproc a }",
        "a ${v:-<(b })}",
        "case a in (}) b; esac",
        "for i; { case a in (a) ;; esac }",
        "a $(b <<E)\n'\nE\n",
        "a >&2>f",
        "[[ a =~ && ( b =~ ) ]]",
        "(( $(case a in a) b;; esac) )); c $(( $(case a in a) b;; esac) ))",
        "a @($(fi)); [[ a =~ ($(fi)) ]]",
        "a=1 >f v[",
        "v=$((a; b \"$(c in case of d)\") 2>&1); ((a $(for i in case b; do c; done)) | d)",
        "a ${v:0:'$(do)'} \"${v:-'$(do)'}\"",
        "while<\\\n(a) b",
        "((${($\\\n{)}))",
    ] {
        assert!(!parse(source).has_errors(), "{source}");
    }
}

#[test]
fn bash_refuses() {
    for source in [
        "((1)\\\n)",
        "for ((;;)\\\n) do a; done",
        "a ${v:-<(fi)}",
        "coproc a }",
        "coproc a b v=()",
        "a &>f v=(1)",
        "a >2>f",
        "[[ a =~ ) ]]",
        "[[ a =~ & ]]",
        "{ { a; } >f }",
        "a \"${v#<(fi)}\"",
        "a @($(case a in a) b;; esac))",
        "a ${$\\\n{}",
    ] {
        assert!(parse(source).has_errors(), "{source}");
    }
}
