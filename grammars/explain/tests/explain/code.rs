//! sed scripts and awk programs in a shell script.

use chainl_explain::{Reason, check};

use crate::{assert_names, at, explain};

#[test]
fn the_commands_that_they_run_are_listed() {
    assert_names(
        r#"sed -n -e 1p -e '2e nice rm' f => sed nice rm
        sed 's/.*/rm &/e' => sed rm
        sed "1e rm $f" => sed rm
        sed -e 'a\' -e 'e rm' => sed
        sed --sandbox '1e rm' => sed
        sed -e '1e rm' --sandbox => sed rm
        awk 'BEGIN { system("rm " $1); "da" "te" | getline; print | "sort -u" }' => awk rm date sort
        mawk '{ print "system(rm)" } $1 || /rm/' => mawk
        gawk -e 'BEGIN { system("sed \"1e ls\"") }' 'BEGIN { system("rm") }' => gawk sed ls"#,
    );
}

#[test]
fn only_a_program_that_was_read_whole_is_understood() {
    for (script, expected) in [
        ("sed -n 10,40p f", None),
        ("sed -Ei.bak 's/(e)/\\1/' f", None),
        ("awk -F: '{ print $1 | \"sort\" }' $files", None),
        ("awk 'BEGIN { switch = 1 }'", None),
        ("sed -f edit.sed", Some(Reason::UnreadCode)),
        ("sed \"s/a/$b/\"", Some(Reason::UnknownScript)),
        ("sed k", Some(Reason::Syntax)),
        ("gawk -E prog.awk", Some(Reason::UnreadCode)),
        ("gawk '@load \"x\"'", Some(Reason::UnreadCode)),
        ("gawk 'BEGIN { f = \"sys\" \"tem\"; @f(\"rm\") }'", Some(Reason::UnreadCode)),
        ("mawk -W exec prog.awk", Some(Reason::UnknownSetting)),
    ] {
        let explanation = explain(script);
        assert_eq!(explanation.commands().next().unwrap().reason(), expected, "{script}");
        assert_eq!(explanation.is_understood(), expected.is_none(), "{script}");
        assert!(explanation.is_complete(), "{script}");
    }
}

#[test]
fn a_fault_is_reported_where_it_was_typed() {
    for (script, code, place) in [
        (r#"sudo sh -c "sed -e 1d -e 's/a/b/x' f""#, "sed::invalid-flag", "x"),
        ("sed --posix z", "sed::other-dialect", "z"),
        ("awk 'BEGIN { system(\"find -nmae x\") }'", "find::unknown-primary", "-nmae"),
    ] {
        let [fault] = &check(script)[..] else { panic!("{script}") };
        assert_eq!((fault.code(), at(script, fault.span().unwrap())), (code, place));
    }
    assert!(check("awk '{ print $1 +* 2 }'")[0].is_error());
    assert!(!check("sed -i .bak 1d f")[0].is_error(), "BSD's sed takes it");
}

#[test]
fn no_fault_rests_on_what_is_not_known() {
    for script in ["sed \"s/a$rest\"", "sed -e '1{' -f rest.sed", r"sed 's/(a)/\1/' $options"] {
        assert_eq!(check(script), [], "{script}");
    }
}
