//! The places through which other code may run.

use crate::{sound, texts};

#[track_caller]
fn assert_unread(source: &str, expected: &[&str]) {
    assert_eq!(texts(source, &sound(source).unread()), expected, "{source}");
}

#[test]
fn code_from_elsewhere() {
    let source = r#"@load "a"; @include "b"; @namespace "c"; { @f("x") }"#;
    assert_unread(source, &[r#"@load "a""#, r#"@include "b""#, r#"@f("x")"#]);
}

#[test]
fn a_change_to_the_environment_counts_beside_a_run() {
    for (change, place) in [
        ("% = 1", "ENVIRON[1]"),
        ("%++", "awk::ENVIRON[1]"),
        ("% = 1", "SYMTAB[a][b]"),
        ("delete %", "ENVIRON"),
        ("getline %", "ENVIRON[1]"),
        ("sub(a, b, %)", "ENVIRON[1]"),
        ("split(a, %)", "ENVIRON"),
        ("match(a, b, %)", "ENVIRON"),
        ("asort(a, %)", "ENVIRON"),
        ("f(%)", "ENVIRON"),
        ("f(%)", "SYMTAB[a]"),
    ] {
        let change = change.replace('%', place);
        assert_unread(&format!("{{ {change}; system(\"ls\") }}"), &[place]);
        assert_unread(&format!("{{ {change} }}"), &[]);
    }
    assert_unread(r#"{ for (k in ENVIRON) f(ENVIRON[k], length(ENVIRON)); system("ls") }"#, &[]);
}

#[test]
fn a_command_that_depends_on_the_awk() {
    assert_unread(r#"{ system("echo \'; date; \'\n") }"#, &[r"\'", r"\'"]);
    assert_unread(r#"{ system("a\0b\x41") }"#, &[r"\0", r"\x41"]);
    assert_unread(r#"{ "echo " "date" | getline }"#, &[r#""echo " "date""#]);
    assert_unread(r#"{ ("echo " "date") | getline }"#, &[]);
}

#[test]
fn a_command_that_another_awk_would_find() {
    assert_unread(r#"{ x = length /"/; system(c) #"; }"#, &["/"]);
    assert_unread(r#"{ x++ /"/; c | getline #"; }"#, &["/"]);
    assert_unread(r#"{ x /="/; system(c) #"; }"#, &["/"]);
    assert_unread("{ if (1) /1; system(c); x = 1/ }", &["/1; system(c); x = 1/"]);
    assert_unread("{ x = /[/; print | c; x = /]/ }", &["/[/; print | c; x = /]/"]);
    assert_unread("{ x = 0x1p1system(c) }", &["0x1"]);
}

#[test]
fn ordinary_programs_are_quiet() {
    for source in [
        r#"{ sub(/[^/]*$/, ""); print | "sort"; system("date") }"#,
        "{ n /= 2 }\n{ x = (a + b) / 2 }\n/a|b/",
        r#"{ x = (a) / (b) / c || d }"#,
        r#"/^[[:space:]]*[]a\t]\/|b/ { print "a|b system" }"#,
    ] {
        assert_unread(source, &[]);
    }
}
