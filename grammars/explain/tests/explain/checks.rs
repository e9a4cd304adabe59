//! The diagnostics of all the grammars, and the false alarms that are kept out.

use chainl_explain::{Model, Options, Shell, check, check_with, shebang};

use crate::at;

fn faults(script: &str) -> Vec<String> {
    let show = |fault: chainl_explain::Diagnostic| {
        format!("{} {} {}", fault.severity(), fault.code(), at(script, fault.span().unwrap()))
    };
    check(script).into_iter().map(show).collect()
}

#[test]
fn a_fault_is_underlined_in_the_outermost_text() {
    for (script, expected) in [
        ("sudo sh -c 'find / -nmae x'", "error find::unknown-primary -nmae"),
        (r#"ssh h "eval \"ls --al\"""#, "error call::ambiguous-option --al"),
        ("bash <<-'E'\n\ta\n\t\tfi\nE", "error shell::stray fi"),
        ("xargs rm --recursve", "warning call::unknown-option --recursve"),
        ("basename a b c", "warning call::operands c"),
        ("find . -flags uchg", "warning find::other-dialect -flags"),
        ("find . -perm +600", "warning find::obsolete-perm +"),
    ] {
        assert_eq!(faults(script), [expected], "{script}");
    }
}

#[test]
fn nothing_rests_on_what_is_unknown() {
    for script in [
        r#"find "$dir" $opts -name x"#,
        "xargs grep -e; xargs cp -t dir; xargs find",
        r"find . -exec cp {} +; find . -exec find {} -name x \;",
        r#"eval "if $x"; sh -c "find $x -nmae y""#,
    ] {
        assert_eq!(faults(script), [""; 0], "{script}");
    }
}

#[test]
fn a_function_is_not_judged_by_a_model() {
    assert_eq!(
        faults("main() { find -nmae; sudo ls --frob; }; find() { :; }; sudo() { :; }"),
        [""; 0]
    );
    assert_eq!(faults("ls() { :; }; eval 'ls --frob'"), [""; 0]);
    for script in ["ls() { command ls --frob; }", "ls() { :; }; sh -c 'ls --frob'"] {
        assert_eq!(faults(script), ["warning call::unknown-option --frob"], "{script}");
    }
}

#[test]
fn a_feature_of_bash_is_an_error_only_where_dash_refuses_it() {
    let is_refused = |line: &str| {
        let faults = check(format!("#!/bin/sh\n{line}\n"));
        assert_eq!(faults[0].code(), "shell::bash-feature", "{line}");
        faults.iter().any(|fault| fault.is_error())
    };
    for line in ["[[ a ]]", "((a++))", "a &>f", "a+=1", "a[1]=x", "exec {fd}>f", "coproc a"] {
        assert!(!is_refused(line), "{line}");
    }
    for line in ["a=(1)", "a+=(1)", "a <<< b", "a <(b)", "function f { a; }", "for a in b; { c; }"]
    {
        assert!(is_refused(line), "{line}");
    }
    // What counts is the feature, however its text starts.
    for line in ["a &>>f", "a ${ b; }", "a &\\\n>f", "a+\\\n=1"] {
        assert!(!is_refused(line), "{line}");
    }
    assert!(is_refused("coproc-a() { b; }"));
    assert!(!is_refused(&"[[ a ]]\n".repeat(150)));
    assert_eq!(faults("#!/bin/bash\na=(1); ssh host 'b=(2)'"), [""; 0]);
}

#[test]
fn another_shells_syntax_is_no_error() {
    for script in ["#!/bin/zsh\nfor x (a b) echo $x", "zsh -c 'for x (a b) echo $x'"] {
        assert!(!check(script).iter().any(|fault| fault.is_error()), "{script}");
    }
}

#[test]
fn a_file_is_for_another_shell_by_its_name_or_its_first_line() {
    let has_errors = |name: &str, first_line: &str| {
        let script = format!("{first_line}\nfor x (a b) echo $x[1]");
        check_with(script, &Options::default().with_file_name(name)).iter().any(|it| it.is_error())
    };
    for name in ["a.zsh", "dir/.zshrc", "a.ksh", "a.zsh-theme"] {
        assert!(!has_errors(name, "") && has_errors(name, "#!/bin/bash"), "{name}");
    }
    assert!(has_errors("zsh/a.sh", "") && has_errors("", ""));
    assert!(!has_errors("_tool", "#compdef tool"));
    assert_eq!(faults("#!/bin/zsh\necho $x[1]"), [""; 0]);
}

#[test]
fn a_namesake_is_not_judged_by_a_built_in_model() {
    assert_eq!(faults("lib/rmdir; ./readarray --x; /srv/app/sudo find -nmae"), [""; 0]);
    assert_eq!(faults("/usr/bin/ls --frob"), ["warning call::unknown-option --frob"]);
    let own = Model::from_toml("version = 1\nname = 'ls'").into_result().unwrap();
    assert_eq!(check_with("./ls --frob", &Options::default().with_model(own)).len(), 1);
}

#[test]
fn eval_hides_the_syntax_of_bash_from_dash() {
    let in_sh = |line: &str| faults(&format!("#!/bin/sh\n{line}\n"));
    assert_eq!(in_sh("eval 'a=(1 2)'; command eval 'trap \"b <<< c\" EXIT'"), [""; 0]);
    assert_eq!(in_sh("eval 'sh -c \"a <<< b\"'"), ["error shell::bash-feature <<<"]);
    assert_eq!(in_sh("eval 'a; fi'"), ["error shell::stray fi"]);
    assert!(
        !chainl_explain::parse("#!/bin/sh\neval 'a=(1 2)'").into_result().unwrap().is_complete()
    );
}

#[test]
fn builtins_take_help() {
    let names = "trap eval exec command builtin jobs mapfile source".split(' ');
    assert_eq!(faults(&names.map(|name| format!("{name} --help\n")).collect::<String>()), [""; 0]);
}

#[test]
fn what_bash_misreads_leaves_the_list_complete() {
    let parsed = chainl_explain::parse("count = $10; [ a b ]");
    assert_eq!(parsed.diagnostics().len(), 3);
    assert!(parsed.tree().unwrap().is_complete());
    assert_eq!(faults("sh <<E\n\n#!/bin/sh\nE"), [""; 0]);
}

#[test]
fn reads_the_shell_from_the_first_line() {
    for (line, shell) in [
        ("#! /bin/sh -e", Some(Shell::Posix)),
        ("\u{feff}#!/bin/bash\r\n", Some(Shell::Bash)),
        ("#!/usr/bin/env -u sh A=1 bash", Some(Shell::Bash)),
        ("#!/usr/bin/env -Sdash -e", Some(Shell::Posix)),
        ("#!/bin/busybox ash", Some(Shell::Posix)),
        ("#!/bin/zsh", Some(Shell::Other)),
        ("#!/usr/bin/env python3 sh", None),
        ("#!\nsh", None),
        ("# sh", None),
    ] {
        assert_eq!(shebang(line), shell, "{line}");
    }
}

#[test]
fn a_cause_in_the_file_is_named_once_for_all_layers() {
    for (script, expected) in [
        ("find . -print\r\nls -l\r\n", &["error shell::crlf \r"][..]),
        (
            "ls -l\r\nfind -nmae x; a\r\n",
            &["warning shell::crlf \r", "error find::unknown-primary -nmae"],
        ),
        ("sh <<E\r\nif a; then b; fi\r\nE\r\n", &["error shell::crlf \r"]),
        ("find -nmae a\r\n", &["error find::unknown-primary -nmae", "warning shell::crlf \r"]),
        ("find -nmae “a”", &["error find::unknown-primary -nmae", "warning shell::typographic “"]),
        ("sh -c “ls -l”", &["warning shell::typographic “"]),
        ("find . -name “a b”", &["error shell::typographic “"]),
    ] {
        assert_eq!(faults(script), expected, "{script}");
    }
}
