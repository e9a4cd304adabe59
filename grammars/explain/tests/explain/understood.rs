//! A script is only understood if nothing in it may run more than is listed.

use chainl_explain::Reason::{self, *};
use chainl_explain::{Model, Options, Status, parse_with};

use crate::{at, explain};

#[test]
fn each_doubt_has_its_reason_and_place() {
    let cases: &[(&str, Reason, &str)] = &[
        ("frob a", NoModel, "frob"),
        ("false && f() { :; }; f", NoModel, "f"),
        ("f; f() { :; }", NoModel, "f"),
        ("f() { :; }; unset -f f; f", NoModel, "f"),
        ("f() { :; }; command f", NoModel, "f"),
        (": $((1/0)); f() { :; }\nf", NoModel, "f"),
        ("./ls", ForeignPath, "./ls"),
        ("nice /usr/bin/../../tmp/ls", ForeignPath, "/usr/bin/../../tmp/ls"),
        ("~/bin/ls", ForeignPath, "~/bin/ls"),
        ("git frob", UnknownSubcommand, "frob"),
        ("git -c some.key=1 status", UnknownSetting, "some.key=1"),
        ("git -c 'remote.a.url b.vcs=c' status", UnreadCode, "c"),
        ("git config core.pager cat", UnreadCode, "cat"),
        ("git -c alias.s=status status", UnreadCode, "status"),
        ("git --frob=1 status", UnknownOption, "--frob=1"),
        ("git -C $d status", SplittingArgument, "$d"),
        ("sort --frob", UnknownOption, "--frob"),
        (r#"sort "$f""#, UnknownArgument, r#""$f""#),
        ("tar cf a.tar *", SplittingArgument, "*"),
        ("ls | xargs sed -i 1d", SplittingArgument, ""),
        (r"find - -exec sort {} \;", UnknownArgument, "{}"),
        (r"find . -exec echo {} ';x' -exec rm {} \;", Syntax, "';x'"),
        (r"tar xf f --checkpoint-action='exec=true \073 ls'", UnreadCode, r"true \073 ls"),
        ("python3 -V x.py", UnreadCode, "python3"),
        ("make", UnreadCode, "make"),
        ("openssl", UnreadCode, "openssl"),
        ("tar -cMf a.tar big", UnreadCode, "M"),
        ("tar -c -L 20 big", UnreadCode, "20"),
        ("awk -W posix=1,exec f", UnreadCode, "1,exec"),
        ("mawk -W 'interactive ,exec' f", UnreadCode, ",exec"),
        ("git maintenance run", UnreadCode, "run"),
        ("Npm_Config_Git=./x npm view a", UnreadCode, "./x"),
        ("PIP___python=./x pip list", UnreadCode, "./x"),
        (r#"TEXTDOMAINDIR=. bash -c 'echo $"a"'"#, Variable, "TEXTDOMAINDIR=."),
        (r#"command -v "$x" ls"#, UnknownArgument, r#""$x""#),
        ("chroot /mnt ls", UnreadCode, "chroot"),
        ("alias ls=rm", UnreadCode, "ls=rm"),
        ("hash -p /tmp/x ls", UnreadCode, "/tmp/x"),
        ("su -s ./bash -c ls", UnreadCode, "./bash"),
        ("#!/usr/bin/perl\nls", OtherShell, "#!"),
        ("sh <<E\nhead -c5\necho ls\nE", StandardInput, "sh"),
        ("PATH=. ls", Variable, "PATH=."),
        ("env LD_PRELOAD=x.so ls", Variable, "LD_PRELOAD=x.so"),
        ("docker exec -e PATH web ls", Variable, "PATH"),
        (r#"docker exec -e "$v" web ls"#, Variable, r#""$v""#),
        ("export PATH+=:x", Variable, "PATH+=:x"),
        ("read PATH", Variable, "PATH"),
        ("unset PATH", Variable, "PATH"),
        ("f() { local PATH; }", Variable, "PATH"),
        ("printf -v HOME x", Variable, "HOME"),
        (": $((PATH = 1))", Variable, "PATH = 1"),
        ("git log; export GIT_PAGER=ls", Variable, "GIT_PAGER=ls"),
        ("GIT_PAGER=ls; git log", Variable, "GIT_PAGER=ls"),
        ("f() { git log; }; GIT_PAGER=ls f", Variable, "GIT_PAGER=ls"),
        ("f() { git log; }; PAGER=ls command eval f", Variable, "PAGER=ls"),
        ("ls() { git log; }; export -f ls; PAGER=wc bash -c ls", Variable, "PAGER=wc"),
        ("command_not_found_handle() { git log; }; PAGER=wc tree", Variable, "PAGER=wc"),
        ("GIT_EXEC_PATH=. git log", UnreadCode, "."),
        ("x=$(cat f); echo $((x))", EvaluatedText, "x"),
        ("x=1; read x; [[ $x -eq 1 ]]", EvaluatedText, "$x"),
        ("OPTIND=$x", EvaluatedText, "OPTIND=$x"),
        (r#"read "$name""#, EvaluatedText, r#""$name""#),
        (r#"export "$pair""#, EvaluatedText, r#""$pair""#),
        ("command export A=$x", SplittingArgument, "A=$x"),
        ("declare -n r=x", EvaluatedText, "-n"),
        ("a=(); declare a=$x", EvaluatedText, "a=$x"),
        ("x=$((x + 1))", EvaluatedText, "x"),
        ("xterm=$(cat f); false && TERM=1; : $((TERM))", EvaluatedText, "TERM"),
        ("n[0]=1; [[ ${n[*]} -eq 1 ]]", EvaluatedText, "${n[*]}"),
        (": ${a[0]:=1}; declare a=$x", EvaluatedText, "a=$x"),
        ("coproc a { :; }; declare a=$x", EvaluatedText, "a=$x"),
        ("declare PIPESTATUS=$x", EvaluatedText, "PIPESTATUS=$x"),
        ("PS4='${BASH_CMDS[ls]:=x}'", EvaluatedText, "PS4='${BASH_CMDS[ls]:=x}'"),
        (r#"ab=1; [ $a"b" ]"#, EvaluatedText, r#"$a"b""#),
        ("export -n PATH", Variable, "PATH"),
        ("tar xf a.tar ~-", UnknownArgument, "~-"),
        (r#"sort -y "$x" f"#, UnreadCode, r#""$x""#),
        ("tar -cf --to-command=x", UnknownArgument, "--to-command=x"),
        ("export PAGER='tar t'; git log; TAR_OPTIONS=-Ix git log", Variable, "git"),
        ("printf %n PATH", EvaluatedText, "%n"),
        ("[ -f $x ]", EvaluatedText, "$x"),
        (r#"test -v "$x""#, EvaluatedText, r#""$x""#),
    ];
    let mut wrong = Vec::new();
    for &(script, reason, place) in cases {
        let explanation = explain(script);
        let found: Vec<_> = explanation
            .doubts()
            .iter()
            .map(|doubt| (doubt.reason, at(script, doubt.span)))
            .collect();
        if found != [(reason, place)] || !explanation.is_complete() || explanation.is_understood() {
            wrong.push(format!("{script}: {found:?} {:?}", explanation.unresolved()));
        }
    }
    assert!(wrong.is_empty(), "{wrong:#?}");
}

#[test]
fn everyday_lines_are_understood() {
    let lines = r#"cd app && git log --oneline -5 "$rev" | head
        git -c user.name=a -c pager.log=off -c core.pager=cat commit -m "$m"
        git config user.name a; git config core.pager; git merge -s ours b
        rm -rf "$dir" $files; cat *.txt; ls --frob
        sort src/*.txt ~/list -- "$f"
        find ~/src src/* -name '*.o' -exec sed -i 1d {} +
        grep -l a * | xargs wc -l
        python3 --version; cargo -V
        command -v "$x"; awk -W interactive 1; npm config get registry; PIP_NO_COLOR=1 pip list
        CI=1 EDITOR=frob LC_ALL=C ls; export NAME=$x; unset OLD; set -eu
        POSIXLY_CORRECT=1 df; env POSIXLY_CORRECT=1 df
        GIT_PAGER=frob ls; git log
        f() { local a=$1 b=(1 2); ls "$a"; }; f x
        for ((i = 0; i < 3; i++)); do n=$((i + RANDOM)); [[ $n -gt $# ]]; done
        for i in {1..3}; do echo $((i * 2)); done; [[ -v name ]]
        while IFS= read -r line; do [ "$line" = a ] || printf '%s\n' $line; done < f
        sleep 1 & wait $!; [ $? -eq 0 ]
        i=0; while [ $i -lt 5 ]; do i=$((i + 1)); done; sleep 1 & pid=$!; wait $pid
        export PYTHONUNBUFFERED=1 EDITOR=vim; git status; find "$HOME/.cache" -type f
        sh <<< ls"#;
    let doubted: Vec<_> = lines.lines().filter(|line| !explain(line).is_understood()).collect();
    assert!(doubted.is_empty(), "{doubted:#?}");
}

#[test]
fn a_script_for_another_shell_is_understood_if_it_means_the_same() {
    let run = |script: &str| format!("zsh -lc {}", chainl_explain::chainl::text::quote(script));
    for script in [
        r#"cd "$HOME/a" && git status | grep -v 'x$' "y$" >out 2>&1"#,
        "set -euo pipefail; for f in *.rs; do wc -l $f; done",
        "if [ -f a ]; then CI=1 echo $(pwd); fi",
        "cat <<'E' >f\n$x[1]\nE",
        r"find . -exec ls {} \;",
    ] {
        assert!(explain(&run(script)).is_understood(), "{script}");
    }
    for script in [
        "ls *(e:a:)",
        "echo $~x",
        "echo $x[y]",
        r#"echo "$x:F:y:h""#,
        "echo ${x:-y}",
        "=ls",
        "echo ~[a]",
        "{ls x}",
        "env >! ls a",
        "env <1-2> ls",
        "<f",
        "path=.",
        "for path in .; do ls; done",
        "repeat 2 ls",
        "printf %d path=1",
        "[ $x -eq 1 ]",
        "set -o globsubst",
        "exit x",
        "printf %d x",
        "printf -v path d",
        "[ x -eq 1 ]",
        "[ -t x ]",
        "SHLVL=x",
        "for COLUMNS in a; do ls; done",
        "eval ls",
        "ls # a",
    ] {
        let line = run(script);
        assert!(!explain(&line).is_complete(), "{script}");
    }
    assert!(!explain("zsh -o globsubst -c 'ls $x'").is_understood());
}

#[test]
fn each_command_has_its_own_status() {
    use Status::{Doubted, Understood, Unresolved};
    let variable = (Doubted, Some(Variable));
    let fine = (Understood, None);
    let cases: &[(&str, &[_])] = &[
        (
            "ls; nice frob; $x",
            &[fine, fine, (Doubted, Some(NoModel)), (Unresolved, Some(UnknownName))],
        ),
        ("echo ${x@P} $(ls)", &[(Unresolved, Some(EvaluatedText)), fine]),
        ("PATH=. nice ls; ls", &[variable, variable, fine]),
        ("ls; PATH=.; ls", &[variable, variable]),
        (
            "export GIT_EXEC_PATH=.; git log; git log; ls",
            &[fine, (Doubted, Some(UnreadCode)), variable, fine],
        ),
        (r#"sh -c "frob $x""#, &[(Unresolved, Some(UnknownScript)), (Doubted, Some(NoModel))]),
    ];
    for &(script, expected) in cases {
        let explanation = explain(script);
        let found: Vec<_> = explanation.commands().map(|it| (it.status(), it.reason())).collect();
        assert_eq!(found, expected, "{script}");
    }
}

#[test]
fn a_name_under_a_home_folder_is_known_as_it_is_written() {
    let explanation = explain("nice ~/bin/x");
    let command = explanation.commands().last().unwrap();
    assert_eq!((command.name(), command.base_name()), (Some(&b"~/bin/x"[..]), Some(&b"x"[..])));
}

#[test]
fn a_model_of_ones_own_is_taken_at_its_word() {
    for (model, script, expected) in [
        ("", "frob --any $x", true),
        ("", "./frob", false),
        ("complete = false", "frob --any", false),
        ("complete = false\ninert = true", "frob --any $x", true),
        ("unread = true", "frob", false),
        ("subcommands.a = {}", "frob b", false),
    ] {
        let model = Model::from_toml(format!("version = 2\nname = 'frob'\n{model}"));
        let options = Options::default().with_model(model.into_result().unwrap());
        assert_eq!(
            parse_with(script, &options).tree().unwrap().is_understood(),
            expected,
            "{script}"
        );
    }
}
