//! The diagnostics of all the grammars, and the false alarms that are kept out.

use chainl_explain::{Shell, check, shebang};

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
