//! Corners in which the verdict is that of `bash -O extglob -n`.

use chainl_shell::parse;

#[test]
fn backquotes_drop_a_line_continuation_even_where_it_is_text() {
    use chainl_shell::index::Node;

    for (source, expected) in [
        ("`a 'b\\\nc'`", "a bc"),
        ("`a \"'\" 'b\\\n\\\n'`", "a ' b"),
        ("`a # b\\\nc`", "a"),
        ("`a <<'E'\nE\\\n\nb`", "a E b"),
        ("$(a 'b\\\nc')", "a b\\\nc"),
    ] {
        let tree = crate::tree(source);
        let words = Vec::from_iter(tree.index().nodes().filter_map(|place| match place.node() {
            Node::Word(word) => {
                word.static_value().filter(|it| !it.is_empty()).map(|it| it.to_vec())
            }
            _ => None,
        }));
        assert_eq!(words.join(&b' '), expected.as_bytes(), "{source}");
    }
}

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
        "$(time a | { b; }) $(\ntime { a; }) $(a; time (b)) $(time [[ a ]]) `time { a; }`",
        "case a in a) ;; esac; for i\nin esac; do c; done",
        "{ case a in }|a) b; esac; }",
        "for ((${a:-;}; $(a; b); \"$(case a in a) ;; esac)\")); do a; done",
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
        "$(time { a; })",
        "<( time -p ! a=(1))",
        "$(time [[ ( a ) ]])",
        "case a in a) for i\nin b; do c; done;; esac",
        "case a in a) for i in esac; do c; done;; esac",
        "{ case a in a|}) b; esac; }",
        "for (((;);;)); do a; done",
        "for ((${;;)); do a; done",
        "for (($(case a in a) ;; esac);;)); do a; done",
    ] {
        assert!(parse(source).has_errors(), "{source}");
    }
}

#[test]
fn bash_takes_sixteen_here_documents_on_a_line() {
    let is_refused = |line: String| parse(line).has_errors();
    let documents = |count| " <<E".repeat(count);
    assert!(!is_refused(format!("a{}", documents(16))));
    assert!(is_refused(format!("a{}; b{}", documents(8), documents(9))));
    assert!(!is_refused(format!("a{} $(b{})", documents(8), documents(9))));
}
