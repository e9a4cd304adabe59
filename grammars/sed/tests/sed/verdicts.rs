//! What is taken, and what is left of a script after a fault.

use chainl::testing::apply_suggestions;
use chainl_sed::{Action, parse, parse_with};

use crate::{case, codes, parsed};

#[test]
fn sound_scripts_get_no_diagnostic() {
    for line in include_str!("ok.txt").lines() {
        assert_eq!(codes(line), [""; 0], "{line}");
    }
}

#[test]
fn a_suggestion_makes_its_script_sound() {
    for line in include_str!("err.txt").lines() {
        let ((script, options), faulty) = (case(line), parsed(line));
        if faulty.diagnostics()[0].suggestion().is_some() {
            let mended = apply_suggestions(faulty.diagnostics(), script);
            assert!(!parse_with(mended, &options).has_errors(), "{line}");
        }
    }
}

#[test]
fn no_delimiter_is_suggested_where_its_place_is_a_guess() {
    for line in ["s/ab/g", "s/ab/", "s/a/b;p"] {
        assert_eq!(parsed(line).diagnostics()[0].suggestion(), None, "{line}");
    }
}

#[test]
fn the_commands_around_a_fault_stay() {
    for line in ["p;k;d", "p;s/a/b⏎d", "p;1{k};d", "p;1{p}x;d", r"p;/\(/{x};d", "p;s/a/b/c;k/⏎d"]
    {
        let parsed = parsed(line);
        let commands = &parsed.tree().unwrap().commands;
        assert!(matches!(commands[0].action, Action::Print), "{line}");
        assert!(matches!(commands.last().unwrap().action, Action::Delete), "{line}");
        assert_eq!(parsed.diagnostics().len(), 1, "{line}");
    }
}

#[test]
fn what_was_skipped_is_not_missed() {
    for line in ["/a{⏎p⏎}", "1{s/a/b}", "k:a⏎ba", r"s/\(a/\1/", "/a⏎s//b/"] {
        assert_eq!(codes(line).len(), 1, "{line}");
    }
}

#[test]
fn separate_faults_are_each_reported() {
    assert_eq!(
        codes("k⏎k;p;y/a//"),
        ["sed::unknown-command", "sed::unknown-command", "sed::unequal-lengths"]
    );
}

#[test]
fn a_delimiter_that_the_locale_decides_on_is_refused() {
    assert!(parse(b"s\xa9\xc3\xa9\xa9e;#\xa9").has_errors());
}

#[test]
fn a_name_ends_at_nul() {
    assert!(!parse(":a\0b\nba").has_errors());
    assert!(parse(":\0a").has_errors());
    assert!(parse("w \0a").has_errors());
}
