//! Which commands are listed, and what each has.

use chainl_explain::{Model, Options, RedirectOperator, parse_with};

use crate::{at, explain, lossy, names};

fn assert_complete(cases: &[(&str, &str)]) {
    for (script, expected) in cases {
        assert_eq!(names(script), *expected, "{script}");
        assert_eq!(explain(script).unresolved(), [], "{script}");
    }
}

#[test]
fn looks_wherever_the_shell_does() {
    assert_complete(&[
        ("a $(b) `c` <(d) >(e)", "a b c d e"),
        ("a ${x:-$(b)} ${x/$(c)/$(d)} ${x:$(e):1}", "a b c d e"),
        ("x[$(a)]=$(b) y=($(c)); ((z = $(d))); e $(($(f) + ${w[$(g)]}))", "a b c d e f g"),
        ("a >$(b) <<E; c\n$(d)\nE", "a b c d"),
        ("f() { a; }; case $(b) in $(c)) d;; esac; [[ $(e) ]]", "a b c d e"),
        ("for x in $(a); do b; done 2>$(c); time d; coproc e", "a b c d e"),
        ("X=$(a) b", "a b"),
    ]);
}

#[test]
fn finds_process_substitutions_where_bash_runs_them() {
    assert_complete(&[
        (r#"a "${v#<(b)}" "${v/p/<(c)}" "${v^^<(d)}" "${v:?<(e)}""#, "a b c d e"),
        (r#"a "${v#${w:-<(b)}}" $((${v#<(c)}1))"#, "a b c"),
        ("a <<E\n${v#<(b)}\nE", "a b"),
        ("a @(<(b)) @(${v:-<(c)}); v=([<(d)])", "a b c d"),
        (r#"a "${v:-<(b)}" "${v:=<(c)}" ${v[<(d)]}; v[i<($n+1)]=1"#, "a"),
    ]);
}

#[test]
fn a_word_ends_where_it_does_in_bash() {
    assert_complete(&[("v=1 >f w[; a; ]=1", "w[ a ]=1"), ("(( $(case v in v) a;; esac) ))", "a")]);
    assert_complete(&[("a <<${v-\"\"}\n$(b)\n${v-\"\"}\nc", "a b c")]);
    assert_eq!(names("a @(${v:-)}; b; c @(${v:-(})})"), "a b c");
}

#[test]
fn follows_every_wrapper() {
    let wrappers = [
        "env -i A=1",
        "env -S '-u B'",
        "sudo -u root",
        "doas",
        "nice -n 5",
        "nohup",
        "timeout 5",
        "stdbuf -oL",
        "setsid -w",
        "ionice -c3",
        "taskset 1",
        "flock lock",
        "chroot /mnt",
        "/usr/bin/time -v",
        "watch -n1",
        "xargs -0",
        "command",
        "builtin",
        "exec",
        "eval",
        "ssh -p 22 host",
        "su -c",
        "sh -c",
        "bash -ec",
        "flock lock -c",
    ];
    for wrapper in wrappers {
        let program = wrapper.split(' ').next().unwrap();
        assert_complete(&[(&format!("{wrapper} x"), &format!("{program} x"))]);
    }
    assert_complete(&[
        ("trap 'a; b' EXIT", "trap a b"),
        (r"find . -exec a {} + -okdir b \;", "find a b"),
        ("xargs", "xargs echo"),
        ("xargs -n1 -I{} env", "xargs env"),
        ("jobs -x a; bash -c + b", "jobs a bash b"),
        ("sh -c 'f() a; f'", "sh a f"),
        ("sh <<'E'\na $(b)\nE", "sh a b"),
        ("sudo sh <<E\na \\$(b)\nE", "sudo sh a b"),
        ("ssh host bash -s <<'E'\na\nE", "ssh bash a"),
        ("sh <<-A\n\tcat <<B\n\tb\n\tB\n\tc\n\tA", "sh cat c"),
        ("bash <<< 'a; b'", "bash a b"),
        (r#"xargs -I{} sh -c 'a "$1"' _ {}"#, "xargs sh a"),
        (r#"sudo a $x; find ./"$d" -exec b {} "$to" \;"#, "sudo a find b"),
    ]);
}

#[test]
fn lists_nothing_that_is_not_run() {
    assert_complete(&[
        ("command -v x", "command"),
        ("echo x '$(x)' # $(x)", "echo"),
        ("env -u x", "env"),
        ("cat <<'E'\n$(x)\nE", "cat"),
        ("cat <<`x`\n`x`", "cat"),
        ("sh -c true x", "sh true"),
        ("sh -c true <<E\nx\nE", "sh true"),
        ("find . -name x; trap - EXIT", "find trap"),
        ("x=y; >x", ""),
    ]);
}

#[test]
fn a_name_loses_its_quotes() {
    let explanation = explain(r#"r"m"; \rm; $'\x72m'; /bin/rm"#);
    assert!(explanation.commands().all(|command| command.base_name() == Some(b"rm")));
    assert_eq!(explanation.commands().last().unwrap().name(), Some(&b"/bin/rm"[..]));
}

#[test]
fn spans_lead_through_every_layer() {
    let script = r#"sudo find /var -name "*.log" -exec sh -c "gzip -9 \"\$1\"" _ {} \;"#;
    let explanation = explain(script);
    let gzip = explanation.commands().last().unwrap();
    assert_eq!(at(script, gzip.span()), r#"gzip -9 \"\$1\""#);
    let call = gzip.call();
    assert_eq!(at(script, call.options()[0].span()), "-9");
    let operand = call.operands().next().unwrap().argument;
    assert_eq!(
        (operand.is_known(), operand.may_split(), operand.text()),
        (false, false, &b"$1"[..])
    );
    assert_eq!(at(script, gzip.parent().unwrap().name_span()), "sh");
}

#[test]
fn a_quote_that_is_not_closed_keeps_its_last_byte_in_the_span() {
    let script = r#"sh -c "$a"' b"#;
    let explanation = explain(script);
    let last = explanation.commands().last().unwrap().arguments().last().unwrap();
    assert_eq!((last.text(), last.span().end as usize), (&b"b"[..], script.len()));
}

#[test]
fn a_here_document_in_backquotes_keeps_the_places_of_its_commands() {
    let script = "`sh <<'E'\necho \\$a\nls\nE`";
    let explanation = explain(script);
    assert_eq!(at(script, explanation.commands().last().unwrap().name_span()), "ls");
}

#[test]
fn the_chain_has_only_what_leads_to_a_command() {
    let chain = |script: &str| {
        let explanation = explain(script);
        let via = explanation.commands().last().unwrap().via();
        via.iter().map(ToString::to_string).collect::<Vec<_>>().join(" ")
    };
    assert_eq!(chain("f() { /bin/nice sh -c 'a <(b $(c))'; }"), "f() nice sh <() $()");
    // The substitution runs before sudo does.
    assert_eq!(chain("sudo a $(b)"), "$()");
}

#[test]
fn a_command_has_its_assignments_and_redirections() {
    let explanation = explain("Z=0; A=$(B=2 b >in) env 'C=x y' c 2>>\"$log\"; { d; } >out");
    let assigned = |index: usize| {
        let all = explanation.commands().nth(index).unwrap().assignments().iter();
        all.map(|each| format!("{}={}", lossy(&each.name), lossy(each.value.text()))).collect()
    };
    let assigned: Vec<String> = (0..4).map(assigned).collect();
    assert_eq!(assigned, ["B=2", "A=$(B=2 b >in)", "C=x y", ""]);
    let [log] = explanation.commands().nth(1).unwrap().redirections() else { panic!() };
    assert_eq!((log.descriptor, log.operator), (Some(2), RedirectOperator::Append));
    assert!(!log.target.is_known());
    assert_eq!((explanation.assignments().len(), explanation.redirections().len()), (4, 3));
}

#[test]
fn knows_which_arguments_may_split() {
    let explanation = explain(r#"a $x "$@" "${x[@]}" "${x:+"$@"}" *.c {a,b} "$x" "$*" ~ <(b) '*'"#);
    let arguments = &explanation.commands().next().unwrap().arguments()[1..];
    let kinds = arguments.iter().map(|each| match (each.is_known(), each.may_split()) {
        (true, _) => 'k',
        (false, true) => 's',
        (false, false) => 'u',
    });
    assert_eq!(kinds.collect::<String>(), "ssssssuuuuk");
}

#[test]
fn a_function_is_noted_and_hides_nothing() {
    let explanation = explain("false && sudo() { :; }; sudo rm x; command sudo; sh -c sudo");
    let named = explanation.commands().filter(|command| command.name() == Some(b"sudo"));
    assert_eq!(named.map(|sudo| sudo.may_be_function()).collect::<Vec<_>>(), [true, false, false]);
    assert!(explanation.commands().any(|command| command.name() == Some(b"rm")));
}

#[test]
fn a_model_adds_a_wrapper() {
    let file =
        "version = 1\nname = 'retry'\nstop-at-operand = 1\n[[runs]]\nkind = 'script'\nskip = 1";
    let options = Options::default().with_model(Model::from_toml(file).into_result().unwrap());
    let script = "retry 3 'a | b'";
    assert_eq!(parse_with(script, &options).into_result().unwrap().commands().len(), 3);
    assert_eq!(names(script), "retry");
}

#[test]
fn every_syntax_that_sets_a_variable_is_an_assignment() {
    let script = "for a in 1; do x ${b:=1} {c}<f; done; ((d = 1, e++)); coproc f { x; }; g=1 x";
    let explanation = explain(script);
    let names: Vec<_> = explanation.assignments().iter().map(|each| lossy(&each.name)).collect();
    assert_eq!(names.join(" "), "a b c d e f g");
    assert_eq!(explanation.commands().map(|each| each.assignments().len()).sum::<usize>(), 1);
}

#[test]
fn a_tilde_in_what_looks_like_an_assignment_is_unknown() {
    let explanation = explain("v=a:~ x if=~/f p=a:~/b --to=~ a=b=~ 'a'=~ a=\\~");
    let command = explanation.commands().next().unwrap();
    let known: Vec<_> = command.arguments().iter().map(|each| lossy(each.known_prefix())).collect();
    assert_eq!(known, ["x", "if=", "p=a:", "--to=~", "a=b=~", "a=~", "a=~"]);
    assert_eq!(command.assignments()[0].value.value(), None);
}
